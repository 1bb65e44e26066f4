// Package child solves one job in a process of its own, so that a crash, a cancel or a limit ends only that job.
//
// The parent writes a Task to the child's standard input and keeps it open. The child answers with one Report to a
// line. The end of the input tells the child to stop, which covers both a cancel and the parent's death.
package child

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"pslp/internal/format/instancejson"
	"pslp/internal/format/setting"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

// Command is the hidden subcommand that calls Main.
const Command = "run-job"

// stopGrace is how long a child that was told to stop has to hand in its last plan.
const stopGrace = 400 * time.Millisecond

// Task is one job, and the limits under which it runs.
type Task struct {
	Instance                json.RawMessage
	Criteria, Engine, Model string
	TimeLimit               time.Duration
	Review                  setting.Review
	// Start is the best plan of earlier attempts, or nil.
	Start       *plan.Plan
	Threads     int
	MemoryLimit int64 // bytes, for the whole process
}

// Report is one line from the child.
type Report struct {
	Progress *solve.Progress `json:",omitempty"`
	Plan     json.RawMessage `json:",omitempty"`
	// Status is set on the last report, whose plan is the result.
	Status plan.Status `json:",omitempty"`
	// Stopped is the result's own cause, if it has no proof.
	Stopped plan.Stop `json:",omitempty"`
	// Refusal says why the task cannot be run as asked.
	Refusal string `json:",omitempty"`
}

// Main is the child's side. It returns early if ctx ends, leaving the parent to treat that as a crash.
func Main(ctx context.Context, in io.Reader, out io.Writer) error {
	var task Task
	if err := json.NewDecoder(in).Decode(&task); err != nil {
		return err
	}
	debug.SetMemoryLimit(task.MemoryLimit / 4 * 3)
	// Where Linux runs out of memory all the same, it should end this process and not the server.
	_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0)

	running, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	ended := make(chan error, 2)
	go func() { ended <- task.run(running, out) }()
	go func() {
		_, _ = io.Copy(io.Discard, in) // an error is an end too
		stop()
		time.Sleep(stopGrace)
		ended <- errors.New("the engine did not stop in time")
	}()
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
		return errors.New("ended by a signal")
	}
}

func (t *Task) run(ctx context.Context, out io.Writer) error {
	var turn sync.Mutex
	send := func(report Report) error {
		turn.Lock()
		defer turn.Unlock()
		return json.NewEncoder(out).Encode(report)
	}
	sendPlan := func(p *plan.Plan, status plan.Status) error {
		data, err := json.Marshal(p)
		if err != nil {
			return err
		}
		return send(Report{Plan: data, Status: status, Stopped: p.Stopped})
	}
	result, err := t.solve(ctx, solve.Options{
		Engine: t.Engine, Model: t.Model, TimeLimit: t.TimeLimit, Threads: t.Threads, Start: t.Start,
		MemoryLimit: t.MemoryLimit / 2, // the rest is for the network, the plans and garbage
		// If these are lost, so is the last report.
		OnProgress: func(p solve.Progress) { _ = send(Report{Progress: &p}) },
		OnPlan:     func(p *plan.Plan) { _ = sendPlan(p, "") },
	})
	if err != nil {
		return send(Report{Refusal: err.Error()})
	}
	return sendPlan(result, result.Status)
}

func (t *Task) solve(ctx context.Context, options solve.Options) (*plan.Plan, error) {
	instance, err := instancejson.Read(t.Instance)
	if err != nil {
		return nil, err
	}
	net, err := network.New(instance)
	if err != nil {
		return nil, err
	}
	crit, err := criteria.Compile(t.Criteria, net)
	if err != nil {
		return nil, err
	}
	result, err := solve.Solve(ctx, net, crit, options)
	if err == nil {
		result.Warnings = append(result.Warnings, note.Strings(t.Review.About(net, result))...)
	}
	return result, err
}
