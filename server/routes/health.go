package routes

import (
	"context"
	"net/http"
	"sync"
	"time"
)

// A check writes to the store, and anyone may ask for one, so its result stands for this long.
const healthKept = 500 * time.Millisecond

type health struct {
	sync.Mutex
	checked time.Time
	fault   error
}

var errUnwritable = problem(http.StatusServiceUnavailable,
	"the job store cannot write, as when its disk is full; the server recovers by itself once it can, so try again shortly")

func (s *Server) healthz(w http.ResponseWriter, r *http.Request) error {
	if s.Fault(0) != nil {
		return errUnwritable
	}
	s.health.Lock()
	if time.Since(s.health.checked) > healthKept {
		s.health.fault = s.Store.Check(context.WithoutCancel(r.Context()))
		s.health.checked = time.Now()
	}
	fault := s.health.fault
	s.health.Unlock()
	if fault != nil {
		return fault
	}
	return writeJSON(w, http.StatusOK, map[string]string{"status": "ok"})
}

// whileWritable runs a change that adds so many bytes to the store, but refuses it as soon as the store is known to have a fault.
func (s *Server) whileWritable(ctx context.Context, bytes int, change func(context.Context) error) error {
	// What does not fit is refused before its first piece is written, since NATS frees room only a block at a time.
	if bytes > 0 {
		defer s.storing.Add(-int64(bytes))
		bytes = int(s.storing.Add(int64(bytes)))
	}
	if err := s.Fault(bytes); err != nil {
		s.Log.Error("store failed", "error", err)
		return errUnwritable
	}
	ctx, stop := context.WithTimeout(ctx, storeTime)
	defer stop()
	watching, refuse := context.WithCancelCause(ctx)
	defer refuse(nil)
	go func() {
		for ticks := time.Tick(250 * time.Millisecond); watching.Err() == nil; {
			if <-ticks; watching.Err() == nil && s.Fault(0) != nil {
				refuse(errUnwritable)
			}
		}
	}()
	err := change(watching)
	if err != nil && watching.Err() != nil && ctx.Err() == nil {
		return errUnwritable
	}
	return err
}
