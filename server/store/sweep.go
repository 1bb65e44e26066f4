package store

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// NATS could forget old messages by itself, but counts from when they were written, and so would drop a job that waits.

// settled is the age at which a file or a record is no longer part of a request under way.
const settled = 10 * time.Minute

// Sweep forgets the jobs that ended longer ago than keep, and mends what a failed write or a kill has left behind.
func (s *Store) Sweep(ctx context.Context, keep time.Duration) error {
	records, err := s.records.WatchAll(ctx, jetstream.IgnoreDeletes())
	if err != nil {
		return err
	}
	defer func() { _ = records.Stop() }()
	needed, forgotten := map[string]bool{}, map[string]bool{}
	for {
		entry, open := <-records.Updates()
		var r Record
		switch {
		case !open:
			return errors.Join(errors.New("the list of jobs was cut short"), ctx.Err())
		case entry == nil:
			// A deletion's mark stays for a while: without it, NATS brings an earlier revision back after a kill.
			return errors.Join(s.sweepFiles(ctx, needed, forgotten), s.records.PurgeDeletes(ctx, jetstream.DeleteMarkersOlderThan(settled)))
		case !idPattern.MatchString(entry.Key()) || json.Unmarshal(entry.Value(), &r) != nil:
		case r.State.Ended() && time.Since(entry.Created()) > keep:
			forgotten[r.ID] = s.records.Delete(ctx, r.ID) == nil
			needed[r.PlanFile] = !forgotten[r.ID]
		case r.State.Ended():
			needed[r.PlanFile] = true
		default:
			needed[r.PlanFile], needed[instanceName(r.ID)] = true, true
			if _, err := s.leader.GetLastMsg(queueStream, queueSubject+r.ID, nats.Context(ctx)); errors.Is(err, nats.ErrMsgNotFound) && time.Since(r.Created) > settled {
				_ = s.enqueue(ctx, r.ID) // the next sweep tries again
			}
		}
	}
}

func (s *Store) purge(ctx context.Context, stream, subject string) error {
	return s.leader.PurgeStream(stream, &nats.StreamPurgeRequest{Subject: subject}, nats.Context(ctx))
}

// The subjects of the object store, which keeps a mark of each deleted file, and the chunks of one that was cut short.
const filesStream, fileNames, fileChunks = "OBJ_" + filesBucket, "$O." + filesBucket + ".M.", "$O." + filesBucket + ".C."

func (s *Store) listFiles(ctx context.Context) ([]*jetstream.ObjectInfo, error) {
	files, err := s.files.List(ctx, jetstream.ListObjectsShowDeleted())
	if errors.Is(err, jetstream.ErrNoObjectsFound) {
		return nil, nil
	}
	return files, err
}

func (s *Store) sweepFiles(ctx context.Context, needed, forgotten map[string]bool) error {
	files, err := s.listFiles(ctx)
	if err != nil {
		return err
	}
	for _, file := range files {
		id, _, _ := strings.Cut(file.Name, "/")
		if !file.Deleted && !forgotten[id] && (needed[file.Name] || time.Since(file.ModTime) < settled) {
			continue
		}
		name := fileNames + base64.URLEncoding.EncodeToString([]byte(file.Name))
		if err := errors.Join(s.purge(ctx, filesStream, fileChunks+file.NUID), s.purge(ctx, filesStream, name)); err != nil {
			return err
		}
	}
	return s.DropPieces(ctx, time.Now().Add(-settled))
}

// DropPieces deletes the chunks of the files that were cut short before some time.
func (s *Store) DropPieces(ctx context.Context, before time.Time) error {
	info, err := s.leader.StreamInfo(filesStream, &nats.StreamInfoRequest{SubjectsFilter: fileChunks + ">"}, nats.Context(ctx))
	if err != nil {
		return err
	}
	files, err := s.listFiles(ctx)
	if err != nil {
		return err
	}
	for _, file := range files {
		if !file.Deleted {
			delete(info.State.Subjects, fileChunks+file.NUID)
		}
	}
	for subject := range info.State.Subjects {
		last, err := s.leader.GetLastMsg(filesStream, subject, nats.Context(ctx))
		if err == nil && last.Time.Before(before) {
			err = s.purge(ctx, filesStream, subject)
		}
		if err != nil && !errors.Is(err, nats.ErrMsgNotFound) {
			return err
		}
	}
	return nil
}

// tidyUp deletes what a failed write of a file has left, as soon as the store works again. It does not wait for that.
func (s *Store) tidyUp(ctx context.Context, undo func(context.Context) error) {
	go func() {
		ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), settled) // from then on, a sweep does it
		defer stop()
		_ = retry(ctx, undo)
		working := time.Now()    // chunks that waited for the connection have arrived
		time.Sleep(firstTimeout) // a file that is under way grows or ends meanwhile
		_ = retry(ctx, func(ctx context.Context) error { return s.DropPieces(ctx, working) })
	}()
}
