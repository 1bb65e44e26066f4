// Package worker takes jobs from the queue, runs each in a child process, and keeps its record up to date.
package worker

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"pslp/internal/problem/plan"
	"pslp/server/api"
	"pslp/server/metrics"
	"pslp/server/store"
)

const (
	maxAttempts = 3
	// silence is how long a running job's record must stand still before its worker is taken for dead.
	silence = 4 * store.Heartbeat
	// handBackTime is how long a worker that shuts down tries to record where its jobs stand.
	handBackTime = 5 * time.Second
)

// Pool is the workers of one process.
type Pool struct {
	Size        int
	Threads     int    // per job
	MemoryLimit int64  // bytes per job
	Program     string // this program's path
	Store       *store.Store
	Metrics     *metrics.Metrics
	Log         *slog.Logger
}

// Run works until ctx ends, and then hands the running jobs back to the queue.
func (p *Pool) Run(ctx context.Context) {
	recording, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	context.AfterFunc(ctx, func() { time.AfterFunc(handBackTime, stop) })
	var workers sync.WaitGroup
	for range p.Size {
		workers.Go(func() {
			for message := p.Store.Next(ctx); message != nil; message = p.Store.Next(ctx) {
				id := string(message.Data())
				a := &attempt{Pool: p, id: id, name: rand.Text(), log: p.Log.With("job", store.ShortID(id))}
				a.handle(ctx, recording, message)
			}
		})
	}
	workers.Wait()
}

// handle sees one delivery through. An answer to the queue that gets lost only brings the job round again.
func (a *attempt) handle(working, recording context.Context, message jetstream.Msg) {
	stopBeating := every(store.Heartbeat, func() { _ = message.InProgress() })
	record, err := a.claim(working)
	if err == nil && a.owns(record) {
		record, err = a.run(working, recording, record)
	}
	stopBeating()
	switch {
	case errors.Is(err, store.ErrNotFound) || (err == nil && record.State.Ended()):
		_ = message.Ack()
	case err != nil:
		a.log.Warn("job left to the queue", "error", err)
	case record.State == api.Queued:
		_ = message.Nak()
	}
}

// claim makes this attempt the job's runner, unless the job has ended, must end, or has a runner that is alive.
func (a *attempt) claim(ctx context.Context) (*store.Record, error) {
	seen, err := a.Store.Record(ctx, a.id)
	if err != nil || seen.State.Ended() {
		return seen, err
	}
	// The queue also delivers again when a heartbeat was only late, as during an election. Nor does silence say
	// anything while no write succeeds.
	for sure := seen.State != api.Running; !sure; {
		writable := a.Store.Check(ctx) == nil
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(silence):
		}
		sure = writable && a.Store.Check(ctx) == nil
	}
	record, err := a.Store.Update(ctx, a.id, func(r *store.Record) bool {
		switch {
		case r.State == api.Running && r.Revision != seen.Revision:
			return false
		case r.Cancelling:
			r.End(api.Cancelled, plan.Cancelled)
		case r.Attempts >= maxAttempts:
			reason := cmp.Or(r.Crash, "its worker died or was cut off")
			fail(r, http.StatusInternalServerError, fmt.Sprintf("the job was tried %d times, and the last time %s", r.Attempts, reason))
		default:
			r.State, r.Crash, r.Progress = api.Running, "", nil
			r.Attempts++
		}
		r.Runner = a.name
		return true
	})
	if err == nil && record.State.Ended() {
		a.noteEnd(record)
	}
	return record, err
}

func fail(r *store.Record, status int, detail string) {
	r.End(api.Failed, plan.EngineFailure)
	r.Error = &api.Problem{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: detail}
}

// every calls do at each interval, until the function that it returns is called. That waits for a call under way.
func every(interval time.Duration, do func()) (stop func()) {
	quit, done := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(done)
		for ticks := time.Tick(interval); ; {
			select {
			case <-quit:
				return
			case <-ticks:
				do()
			}
		}
	}()
	return func() {
		close(quit)
		<-done
	}
}
