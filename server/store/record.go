package store

import (
	"context"
	"encoding/json"
	"errors"
	"regexp"
	"time"

	"github.com/nats-io/nats.go"

	"pslp/internal/format/setting"
	"pslp/internal/problem/plan"
	"pslp/server/api"
)

const (
	// pollInterval makes up for a notice of change that was lost with a connection.
	pollInterval = time.Second
	// cancelWait is how long a cancel waits for the worker's last plan.
	cancelWait = 2 * time.Second
)

var idPattern = regexp.MustCompile(`^[A-Z2-7]{26,64}$`)

// Record is a job without its plan, and what workers need to know of it.
type Record struct {
	api.Job
	// Review lets the worker add the warnings that need the finished plan.
	Review setting.Review `json:"review,omitzero"`
	// Runner names the last attempt to claim the job. No other may end it.
	Runner     string `json:"runner,omitempty"`
	Cancelling bool   `json:"cancelling,omitempty"`
	PlanFile   string `json:"planFile,omitempty"`
	// Bounds holds, by level, the last bound that the job's progress showed. It may be newer than the plan.
	Bounds map[int]float64 `json:"bounds,omitempty"`
	// Stopped is why a job ended with no proof.
	Stopped plan.Stop `json:"stopped,omitempty"`
	// Crash is how the last attempt's process died.
	Crash string `json:"crash,omitempty"`

	Revision uint64    `json:"-"`
	Changed  time.Time `json:"-"`
}

// End makes the record final. Its cause is empty after a proof.
func (r *Record) End(state api.State, cause plan.Stop) {
	r.State, r.Stopped, r.Progress = state, cause, nil
}

func (r *Record) encode() []byte {
	data, _ := json.Marshal(r) // its numbers all came from JSON, so none is infinite
	return data
}

// ShortID is enough of an id to follow a job in logs. The whole of it gives access to the job.
func ShortID(id string) string { return id[:min(len(id), 8)] }

// Record reads a job's record.
func (s *Store) Record(ctx context.Context, id string) (record *Record, err error) {
	err = retry(ctx, func(ctx context.Context) error {
		record, err = s.read(ctx, id)
		return err
	})
	return record, err
}

func (s *Store) read(ctx context.Context, id string) (*Record, error) {
	if !idPattern.MatchString(id) {
		return nil, ErrNotFound
	}
	message, err := s.leader.GetLastMsg("KV_"+recordsBucket, "$KV."+recordsBucket+"."+id, nats.Context(ctx))
	if errors.Is(err, nats.ErrMsgNotFound) || (err == nil && len(message.Data) == 0) {
		return nil, ErrNotFound
	} else if err != nil {
		return nil, err
	}
	record := &Record{Revision: message.Sequence, Changed: message.Time}
	return record, json.Unmarshal(message.Data, record)
}

// Update applies change to a job that has not ended, and returns the record as it then stands. Change says whether
// to write. It may be called again, even on a record that already holds what it did.
func (s *Store) Update(ctx context.Context, id string, change func(*Record) bool) (record *Record, err error) {
	var replacedPlan string
	err = retry(ctx, func(ctx context.Context) error {
		if record, err = s.read(ctx, id); err != nil {
			return err
		}
		oldPlan := record.PlanFile
		if record.State.Ended() || !change(record) {
			return nil
		}
		if oldPlan != record.PlanFile {
			replacedPlan = oldPlan
		}
		if record.Revision, err = s.records.Update(ctx, id, record.encode(), record.Revision); err != nil {
			return err
		}
		record.Changed = time.Now()
		_ = s.conn.Publish(changedSubject+id, nil) // watchers also poll
		return nil
	})
	if err != nil {
		return nil, err
	}
	if replacedPlan != "" && replacedPlan != record.PlanFile {
		s.deleteFile(ctx, replacedPlan)
	}
	if record.State.Ended() {
		s.deleteFile(ctx, instanceName(id))
	}
	return record, nil
}

// Watch calls see with the record now, and after each change, until see returns false. It may skip changes.
func (s *Store) Watch(ctx context.Context, id string, see func(*Record) bool) error {
	if !idPattern.MatchString(id) {
		return ErrNotFound
	}
	changed := make(chan struct{}, 1)
	subscription, err := s.conn.Subscribe(changedSubject+id, func(*nats.Msg) {
		select {
		case changed <- struct{}{}:
		default:
		}
	})
	if err != nil {
		return err
	}
	defer func() { _ = subscription.Unsubscribe() }()
	for seen := uint64(0); ; {
		record, err := s.Record(ctx, id)
		if err != nil || (record.Revision != seen && !see(record)) {
			return err
		}
		seen = record.Revision
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-changed:
		case <-time.After(pollInterval):
		}
	}
}

// Cancel ends a job. A running one is first given a moment to hand in its best plan.
func (s *Store) Cancel(ctx context.Context, id string) error {
	record, err := s.Update(ctx, id, func(r *Record) bool {
		r.Cancelling = true
		return true
	})
	if err != nil || record.State.Ended() {
		return err
	}
	grace, stop := context.WithTimeout(ctx, cancelWait)
	defer stop()
	_ = s.Watch(grace, id, func(r *Record) bool { return r.State == api.Running }) // however that ends, the job does now
	_, err = s.Update(ctx, id, func(r *Record) bool {
		r.End(api.Cancelled, plan.Cancelled)
		return true
	})
	if err == nil {
		s.dequeue(ctx, id)
	}
	return err
}
