package worker

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/server/child"
	"pslp/server/store"
)

// fetchTime bounds the wait for a job's network, which never comes if its file is damaged.
const fetchTime = time.Minute

var errCalledOff = errors.New("the job was cancelled, or has gone to another worker")

// attempt is one try at one job.
type attempt struct {
	*Pool
	id, name string
	log      *slog.Logger
	progress atomic.Pointer[solve.Progress]
	newPlan  atomic.Pointer[[]byte]       // not stored yet
	stored   atomic.Pointer[[]plan.Level] // of the plan that the record names
	writing  sync.Mutex                   // keeps this attempt's updates from undoing each other's compare-and-swap
}

func (a *attempt) owns(r *store.Record) bool { return r.State == api.Running && r.Runner == a.name }

// run solves a job that this attempt has claimed, and records how that ended. Its second context outlives the first.
func (a *attempt) run(working, recording context.Context, job *store.Record) (*store.Record, error) {
	a.log.Info("job started", "engine", job.Engine, "attempt", job.Attempts)
	defer a.Metrics.Attempt(job.Engine)()
	ctx, stop := context.WithCancelCause(working)
	defer stop(nil)
	go func() {
		_ = a.Store.Watch(ctx, a.id, func(r *store.Record) bool { return a.owns(r) && !r.Cancelling })
		stop(errCalledOff) // whether it said so, or has expired
	}()
	// One goroutine shows signs of life and another stores plans, since a large plan takes a while.
	stopBeating := every(store.Heartbeat, func() {
		_, _ = a.update(recording, a.showProgress) // the last update reports errors
	})
	defer stopBeating()
	stopSaving := every(store.Heartbeat, func() {
		if a.newPlan.Load() != nil {
			_, _ = a.save(recording, func(*store.Record) {})
		}
	})
	last, cause := a.solve(ctx, job)
	stopSaving()

	if crash, ok := errors.AsType[*child.Crash](cause); ok && working.Err() == nil {
		a.log.Error("job crashed", "exit", crash.Exit, "stderr", crash.Complaint)
	}
	// An attempt that has found nothing leaves the plan of an earlier one in place.
	if last.Status != plan.Unknown || job.PlanFile == "" {
		a.note(last)
	}
	record, err := a.save(recording, func(r *store.Record) { conclude(r, last, cause, working.Err() != nil) })
	if err == nil {
		a.noteEnd(record)
	}
	return record, err
}

func (a *attempt) solve(ctx context.Context, job *store.Record) (child.Report, error) {
	fetching, stop := context.WithTimeout(ctx, fetchTime)
	defer stop()
	instance, err := a.Store.Instance(fetching, a.id)
	if err != nil {
		return child.Report{}, fmt.Errorf("its network could not be read: %w", err)
	}
	if job.PlanFile != "" {
		if job, err = a.Store.WithPlan(fetching, a.id); err != nil {
			return child.Report{}, fmt.Errorf("its best plan could not be read: %w", err)
		}
	}
	if job.Plan != nil {
		a.stored.Store(&job.Plan.Levels)
	}
	return child.Run(ctx, a.Program, child.Task{
		Start:    job.Plan,
		Instance: instance, Criteria: job.Criteria, Engine: job.Engine, Model: job.Model, Review: job.Review,
		TimeLimit: max(time.Duration(job.TimeLimit*float64(time.Second)), 1), Threads: a.Threads, MemoryLimit: a.MemoryLimit,
	}, a.note)
}

func (a *attempt) note(report child.Report) {
	if report.Progress != nil {
		a.progress.Store(report.Progress)
	}
	if report.Plan != nil {
		a.newPlan.Store((*[]byte)(&report.Plan))
	}
}

// showProgress puts into the record only what a restart cannot take back: the value of the stored plan, and a bound that is kept.
func (a *attempt) showProgress(r *store.Record) {
	latest := a.progress.Load()
	if latest == nil {
		return
	}
	shown := *latest
	if shown.Best = nil; shown.Bound != nil {
		if r.Bounds == nil {
			r.Bounds = map[int]float64{}
		}
		r.Bounds[shown.Level] = *shown.Bound
	}
	if levels := a.stored.Load(); levels != nil && shown.Level < len(*levels) {
		shown.Best = &(*levels)[shown.Level].Value
	}
	r.Progress = &shown
}

// conclude writes the end of an attempt into the record: the job has ended, or goes back to the queue.
func conclude(r *store.Record, last child.Report, cause error, shuttingDown bool) {
	proven := last.Status == plan.Optimal || last.Status == plan.Infeasible
	switch {
	case last.Refusal != "":
		fail(r, http.StatusBadRequest, last.Refusal)
	case proven || (cause == nil && !r.Cancelling):
		r.End(api.Done, last.Stopped)
	case r.Cancelling:
		r.End(api.Cancelled, plan.Cancelled)
	case errors.Is(cause, child.ErrTimeLimit):
		r.End(api.Done, plan.TimeLimit)
	case errors.Is(cause, child.ErrMemoryLimit):
		r.End(api.Done, plan.MemoryLimit)
	case shuttingDown:
		r.State, r.Progress = api.Queued, nil
		r.Attempts-- // no fault of the job's
	default:
		r.State, r.Progress, r.Crash = api.Queued, nil, cause.Error()
	}
}

// save is update that first stores the newest plan, and names it in the record.
func (a *attempt) save(ctx context.Context, change func(*store.Record)) (*store.Record, error) {
	data := a.newPlan.Swap(nil)
	if data == nil {
		return a.update(ctx, change)
	}
	var head struct{ Levels []plan.Level }
	file, err := a.Store.PutPlan(ctx, a.id, *data)
	if err = errors.Join(err, json.Unmarshal(*data, &head)); err != nil {
		return nil, err
	}
	return a.update(ctx, func(r *store.Record) {
		r.PlanFile = file
		a.stored.Store(&head.Levels)
		change(r)
	})
}

// update changes the record for as long as this attempt is the job's runner.
func (a *attempt) update(ctx context.Context, change func(*store.Record)) (*store.Record, error) {
	a.writing.Lock()
	defer a.writing.Unlock()
	return a.Store.Update(ctx, a.id, func(r *store.Record) bool {
		if !a.owns(r) {
			return false
		}
		change(r)
		return true
	})
}

func (a *attempt) noteEnd(r *store.Record) {
	if !r.State.Ended() || r.Runner != a.name {
		a.log.Info("job handed over", "state", r.State)
		return
	}
	a.Metrics.Ended(r.State)
	if r.Error != nil {
		a.log.Warn("job ended", "state", r.State, "error", r.Error.Detail)
		return
	}
	a.log.Info("job ended", "state", r.State)
}
