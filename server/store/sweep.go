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

// sweepFiles goes by the subjects of the object store, which keeps a mark of each deleted file, and the chunks of one that was cut short.
func (s *Store) sweepFiles(ctx context.Context, needed, forgotten map[string]bool) error {
	const stream, names, chunks = "OBJ_" + filesBucket, "$O." + filesBucket + ".M.", "$O." + filesBucket + ".C."
	files, err := s.files.List(ctx, jetstream.ListObjectsShowDeleted())
	if err != nil && !errors.Is(err, jetstream.ErrNoObjectsFound) {
		return err
	}
	inUse := map[string]bool{}
	for _, file := range files {
		id, _, _ := strings.Cut(file.Name, "/")
		if inUse[chunks+file.NUID] = true; !file.Deleted && !forgotten[id] && (needed[file.Name] || time.Since(file.ModTime) < settled) {
			continue
		}
		if err := errors.Join(s.purge(ctx, stream, chunks+file.NUID), s.purge(ctx, stream, names+base64.URLEncoding.EncodeToString([]byte(file.Name)))); err != nil {
			return err
		}
	}
	info, err := s.leader.StreamInfo(stream, &nats.StreamInfoRequest{SubjectsFilter: chunks + ">"}, nats.Context(ctx))
	if err != nil {
		return err
	}
	for subject := range info.State.Subjects {
		if inUse[subject] {
			continue
		}
		if last, err := s.leader.GetLastMsg(stream, subject, nats.Context(ctx)); err == nil && time.Since(last.Time) > settled {
			_ = s.purge(ctx, stream, subject) // the next sweep tries again
		}
	}
	return nil
}
