package store

import (
	"context"
	"crypto/rand"
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"pslp/server/api"
)

const (
	// Heartbeat is how often a worker shows that it is alive, to the queue and in the job's record.
	Heartbeat = 500 * time.Millisecond
	// ackWait is the silence after which the queue offers a job to another worker.
	ackWait = 3 * time.Second
	// pullWait bounds how long a worker waits on a request that a dead node took with it.
	pullWait = 3 * time.Second
)

var diskFault = regexp.MustCompile(`no space left|file too large|quota exceeded|read-only file system|input/output error|insufficient resources`)

// Submit gives a job its id and queues it. Once it has returned without an error, the job is on disk.
func (s *Store) Submit(ctx context.Context, job Record, instance []byte) (api.Job, error) {
	job.ID, job.State, job.Created = rand.Text(), api.Queued, time.Now().UTC().Truncate(time.Millisecond)
	write := func(try func(context.Context) error) error {
		return retry(ctx, func(ctx context.Context) error {
			err := try(ctx)
			if err != nil && diskFault.MatchString(err.Error()) {
				return errors.Join(ErrUnwritable, err)
			}
			return err
		})
	}
	err := write(func(ctx context.Context) error {
		_, err := s.files.PutBytes(ctx, instanceName(job.ID), instance)
		if err == nil {
			_, err = s.records.Put(ctx, job.ID, job.encode())
		}
		return err
	})
	if err == nil {
		err = write(func(ctx context.Context) error { return s.enqueue(ctx, job.ID) })
	}
	if err != nil {
		s.tidyUp(ctx, func(ctx context.Context) error {
			if err := s.records.Delete(ctx, job.ID); err != nil { // or the job runs, with nobody to ask for it
				return err
			}
			s.deleteFile(ctx, instanceName(job.ID))
			return nil
		})
	}
	return job.Job, err
}

func (s *Store) enqueue(ctx context.Context, id string) error {
	_, err := s.js.Publish(ctx, queueSubject+id, []byte(id), jetstream.WithMsgID(id))
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok && strings.Contains(refusal.Description, "maximum messages") {
		return ErrFull
	}
	return err
}

// Backlog counts the jobs that wait or run, and says whether there is room for another.
func (s *Store) Backlog(ctx context.Context) (jobs int, room bool, err error) {
	err = retry(ctx, func(ctx context.Context) error {
		info, err := s.leader.StreamInfo(queueStream, nats.Context(ctx))
		if err == nil {
			jobs, room = int(info.State.Msgs), int64(info.State.Msgs) < info.Config.MaxMsgs
		}
		return err
	})
	return jobs, room, err
}

// Next waits for a message whose data is a job's id, and returns nil once ctx has ended. The message comes again
// unless it is acknowledged, or marked as in progress at every Heartbeat.
func (s *Store) Next(ctx context.Context) jetstream.Msg {
	for ctx.Err() == nil {
		pull, stop := context.WithTimeout(ctx, pullWait)
		message, err := s.pending.Next(jetstream.FetchContext(pull))
		stop()
		if err == nil {
			return message
		}
		if !errors.Is(err, nats.ErrTimeout) && !errors.Is(err, context.DeadlineExceeded) {
			time.Sleep(retryPause)
		}
	}
	return nil
}

// dequeue frees the place of a job that no worker will finish. If it fails, the worker that gets the id drops it.
func (s *Store) dequeue(ctx context.Context, id string) {
	ctx, stop := context.WithTimeout(ctx, firstTimeout)
	defer stop()
	_ = s.purge(ctx, queueStream, queueSubject+id)
}
