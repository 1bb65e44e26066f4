// Package store keeps jobs on NATS JetStream: a work queue of ids, a key-value bucket with one Record per job, and
// an object store for networks and plans, which are too large for a message.
//
// The record is the truth, and changes only by compare-and-swap. The queue may deliver an id twice, and two workers
// may even run it at once, but only the one that the record names can end the job. So each job has one result.
package store

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The names carry the version of what they hold, since a cluster has no data folder to say it.
const (
	queueStream    = "pslp_v1_queue"
	queueSubject   = "pslp.v1.queue."
	changedSubject = "pslp.v1.changed."
	recordsBucket  = "pslp_v1_jobs"
	filesBucket    = "pslp_v1_files"
	consumerName   = "workers"
)

const (
	firstTimeout = 2 * time.Second
	retryPause   = 100 * time.Millisecond
)

// Errors that no retry mends.
var (
	ErrNotFound   = errors.New("there is no such job")
	ErrFull       = errors.New("the queue is full")
	ErrUnwritable = errors.New("the disk takes no more")
)

// Settings shape the streams.
type Settings struct {
	Queue    int           // jobs that may wait or run
	Keep     time.Duration // how long a job outlives its end
	MaxTime  time.Duration // the longest that a job may run
	Replicas int           // 0 for three in a cluster, and otherwise one
}

// Store is safe for concurrent use. Its methods try again until their context ends, to outlast a cluster's election.
type Store struct {
	conn    *nats.Conn
	js      jetstream.JetStream
	records jetstream.KeyValue
	files   jetstream.ObjectStore
	pending jetstream.Consumer
	// leader manages streams, and reads them at their leader: a bucket's own Get may ask a replica that lags.
	leader nats.JetStreamManager
}

// Create makes the streams, or brings them in line with the settings, and opens them.
func Create(ctx context.Context, conn *nats.Conn, settings Settings) (*Store, error) {
	js, err := jetstream.New(conn)
	if err != nil {
		return nil, err
	}
	if settings.Replicas == 0 && conn.ConnectedClusterName() != "" {
		settings.Replicas = 3
	}
	if err := retry(ctx, func(ctx context.Context) error { return createStreams(ctx, js, settings) }); err != nil {
		return nil, err
	}
	return Open(ctx, conn)
}

func createStreams(ctx context.Context, js jetstream.JetStream, s Settings) error {
	_, err := js.CreateOrUpdateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: recordsBucket, Replicas: s.Replicas})
	if err != nil {
		return err
	}
	_, err = js.CreateOrUpdateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: filesBucket, Replicas: s.Replicas})
	if err != nil {
		return err
	}
	// A limit below the number of jobs that wait would drop the oldest of them.
	limit := uint64(s.Queue)
	if queue, err := js.Stream(ctx, queueStream); err == nil {
		limit = max(limit, queue.CachedInfo().State.Msgs)
	} else if !errors.Is(err, jetstream.ErrStreamNotFound) {
		return err
	}
	queue, err := js.CreateOrUpdateStream(ctx, jetstream.StreamConfig{
		Name: queueStream, Subjects: []string{queueSubject + "*"}, Retention: jetstream.WorkQueuePolicy,
		MaxMsgs: int64(limit), Discard: jetstream.DiscardNew, Replicas: s.Replicas,
	})
	if err != nil {
		return err
	}
	_, err = queue.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{Durable: consumerName, AckWait: ackWait, MaxAckPending: -1})
	return err
}

// Open waits for the streams that Create makes.
func Open(ctx context.Context, conn *nats.Conn) (*Store, error) {
	s := &Store{conn: conn}
	var err error
	if s.js, err = jetstream.New(conn); err != nil {
		return nil, err
	}
	if s.leader, err = conn.JetStream(); err != nil {
		return nil, err
	}
	return s, retry(ctx, func(ctx context.Context) (err error) {
		if s.pending, err = s.js.Consumer(ctx, queueStream, consumerName); err != nil {
			return err
		}
		if s.records, err = s.js.KeyValue(ctx, recordsBucket); err != nil {
			return err
		}
		s.files, err = s.js.ObjectStore(ctx, filesBucket)
		return err
	})
}

// Check tries one write.
func (s *Store) Check(ctx context.Context) error {
	ctx, stop := context.WithTimeout(ctx, firstTimeout)
	defer stop()
	_, err := s.records.Put(ctx, "health", []byte("ok"))
	return err
}

// retry gives each try a short time at first, since a node that has died never answers, and more after each
// time-out, since a large file needs it.
func retry(ctx context.Context, try func(context.Context) error) error {
	var cause error
	for timeout := firstTimeout; ; {
		limited, stop := context.WithTimeout(ctx, timeout)
		err := try(limited)
		if limited.Err() != nil {
			timeout += timeout / 2
		}
		stop()
		if err == nil || errors.Is(err, ErrNotFound) || errors.Is(err, ErrFull) || errors.Is(err, ErrUnwritable) {
			return err
		}
		if cause == nil || ctx.Err() == nil {
			cause = err
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("JetStream: %w", cause)
		case <-time.After(retryPause):
		}
	}
}
