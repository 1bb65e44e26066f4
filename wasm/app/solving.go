//go:build js && wasm

package app

import (
	"errors"
	"slices"
	"time"

	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/wasm/task"
	"pslp/wasm/wire"
	"pslp/web/shell"
	"pslp/web/state"
)

const (
	// A run shows its progress after this long.
	slowAfter = 500 * time.Millisecond
	// While changes come one after the other, as from a slider, a run gives way to the next no sooner than this.
	restartPause = 120 * time.Millisecond
	// The best plan so far is drawn during a run only up to this size, past which that would hold up the keyboard.
	largestDrawnLive = 200 << 10
)

// solver is the run under way, in a worker or on a server.
type solver struct {
	// followed is the state's run that the fields below belong to.
	followed *state.Run
	solveJob *pool.Job
	offload  *offload
	// packedBest is the worker's best plan so far, which is unpacked only when it is needed.
	packedBest []byte
	runTimers  []*dom.Timer
	restart    *dom.Timer
	// rehearsed lists whether the networks had a window, for which the solver has been brought up to speed.
	rehearsed []bool

	onResult   []func(*state.Result)
	stoppables []stoppable
}

type stoppable struct {
	running func() bool
	stop    func()
}

func (a *App) mountSolving() {
	a.On("solve", func(Event) {
		a.Solve()
		a.revealStatus()
	})
	a.On("stop", func(Event) { a.stop() })
	a.On("criteria", func(e Event) { a.TypeCriteria(e.Value()) })
	a.On("criteria-key", func(e Event) {
		if e.Key() == "Enter" {
			a.solveOnEnter()
		}
	})
	a.On("goal", func(e Event) { a.SetCriteria(e.Value()) })
	a.On("engine", func(e Event) { a.SetEngine(e.Value()) })
	a.On("time-limit", func(e Event) { a.SetTimeLimit(e.Value()) })
	a.BeforeRender(func() {
		a.Busy = a.Wish != state.NoWish || a.Due() || slices.ContainsFunc(a.stoppables, func(s stoppable) bool { return s.running() })
	})
}

// OnResult adds a hook for the end of each run that answers the input as it stands.
func (a *App) OnResult(hook func(*state.Result)) { a.onResult = append(a.onResult, hook) }

// Stoppable lets the Stop button end a panel's work too.
func (a *App) Stoppable(running func() bool, stop func()) {
	a.stoppables = append(a.stoppables, stoppable{running, stop})
}

// Options are the user's choices for a run in this tab.
func (a *App) Options() solve.Options {
	return solve.Options{Engine: a.Work.Engine, TimeLimit: a.TimeLimit}
}

// Solve asks for a run in this tab, in place of any other, as soon as the input has been read.
func (a *App) Solve() { a.Ask(state.Here) }

// solveOnEnter leaves a server's job in front, since Enter may only have been meant to end the typing.
func (a *App) solveOnEnter() {
	if a.offload == nil {
		a.Solve()
	}
}

func (a *App) solveHere() {
	a.begin(false)
	a.after(state.QuickSolve, func() { a.Server.Offered = true })
	a.solveJob = Start(a, jobs.Solve, jobs.SolveRequest{Net: a.Net, Criteria: a.Crit.Text, Options: a.Options()}, a.advance, a.end)
	if a.Net.Size() <= largeNetwork {
		a.solveJob.SendNow() // so that the worker solves while the page is rendered
	}
}

// solveIfDue follows a change. A run that nobody asked for ends once its input has a fault, or has been replaced.
func (a *App) solveIfDue() {
	switch wish := a.Granted(); {
	case wish != state.NoWish:
		a.grant(wish)
	case a.Run == nil && a.Due():
		a.solveHere()
		a.Run.Unasked = true
	case a.Run == nil || !a.Run.Unasked || a.RunIsCurrent():
	case !a.Solvable():
		a.abandonRun()
	case !a.restart.Pending():
		a.restart = dom.After(restartPause, func() {
			a.abandonRun()
			a.follow()
			a.Render()
		})
	}
}

func (a *App) grant(wish state.Wish) {
	if wish == state.PickUp {
		a.pickUp(a.Awaited)
		return
	}
	if a.abandonRun(); wish == state.OnServer {
		a.submit()
	} else {
		a.solveHere()
	}
}

// prepare uses the pause after the first solve of a kind: it gets the solver up to speed, and the rest of the page cached.
func (a *App) prepare() {
	windowed := a.Net == nil || a.Net.Windowed()
	if slices.Contains(a.rehearsed, windowed) {
		return
	}
	Start(a, jobs.Rehearse, windowed, nil, func(task.None, error) {})
	a.workers.Warm()
	if a.rehearsed = append(a.rehearsed, windowed); len(a.rehearsed) == 1 {
		a.keepWorkbooks()
	}
}

// revealStatus scrolls to the result where it lies under the inputs, as on a phone.
func (a *App) revealStatus() {
	status := dom.ByID(shell.StatusID)
	frame := status.Call("getBoundingClientRect")
	if frame.Get("top").Float() < 0 || frame.Get("bottom").Float() > dom.Global().Get("innerHeight").Float()/2 {
		a.Render()
		status.Call("scrollIntoView")
	}
}

func (a *App) begin(onServer bool) {
	a.Begin(onServer)
	a.followed = a.Run
	a.after(slowAfter, func() { a.Run.Slow = true })
}

// after calls f if the run lasts that long.
func (a *App) after(delay time.Duration, f func()) {
	a.runTimers = append(a.runTimers, dom.After(delay, func() {
		f()
		a.Render()
	}))
}

func (a *App) advance(update jobs.SolveUpdate) {
	if update.Progress != nil {
		a.Run.Advance(*update.Progress)
	}
	if update.PackedPlan != nil {
		a.packedBest, a.Run.Unseen = update.PackedPlan, true
	}
	if a.Run.Slow && a.Run.Unseen && len(a.packedBest) <= largestDrawnLive {
		a.Offer(a.best())
	}
}

// best is nil where the worker has found no plan.
func (a *App) best() *plan.Plan {
	p, _ := wire.Decode[*plan.Plan](a.packedBest)
	return p
}

func (a *App) end(p *plan.Plan, err error) {
	switch {
	case errors.Is(err, pool.ErrCrashed):
		a.Interrupt(a.best(), plan.MemoryLimit)
	case err != nil:
		a.Fail(err.Error())
	default:
		a.Finish(p)
	}
	a.conclude()
}

// conclude follows the end of a run.
func (a *App) conclude() {
	a.clearRun()
	if result := a.Result; result != nil {
		a.Server.Offered = a.Server.Offered || result.Plan.Stopped == plan.MemoryLimit
		for _, hook := range a.onResult {
			hook(result)
		}
	}
	a.prepare()
}

func (a *App) stop() {
	a.Live = a.Live && !a.Due()
	a.Ask(state.NoWish)
	for _, s := range a.stoppables {
		s.stop()
	}
	switch {
	case a.offload != nil:
		a.stopOffload()
	case a.Run != nil:
		a.Interrupt(a.best(), plan.Cancelled)
		a.conclude()
	}
	a.focus(shell.SolveID) // Stop is about to be disabled
}

// abandonRun ends a run in this tab, and shows nothing of it. One on a server goes on.
func (a *App) abandonRun() {
	if a.LeaveJob(); a.Run != nil {
		a.Run, a.Result = nil, nil
	}
	a.clearRun()
}

func (a *App) clearRun() {
	a.solveJob.Cancel()
	a.restart.Stop()
	a.offload.leave()
	for _, timer := range a.runTimers {
		timer.Stop()
	}
	a.followed, a.solveJob, a.offload, a.packedBest, a.runTimers = nil, nil, nil, nil, nil
}
