//go:build js && wasm

package app

import (
	"errors"
	"slices"
	"strings"
	"time"

	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/wasm/remote"
	"pslp/web/shell"
	"pslp/web/state"
)

// offload is a run on a server.
type offload struct {
	server remote.Server
	// id is empty until the server has taken the job.
	id       string
	best     *plan.Plan
	unfollow func()
	// checking is the worker that is verifying a plan from the server.
	checking *pool.Job
	// stopping says that the user wants the job ended, and locked that the server wants a token before it tells of it.
	stopping, locked bool
	unlocking        *dom.Timer
	// input is what the job answers.
	input state.Left
}

func (o *offload) leave() {
	if o == nil {
		return
	}
	o.unlocking.Stop()
	if o.checking.Cancel(); o.unfollow != nil {
		o.unfollow()
	}
}

func (a *App) mountOffload() {
	a.On("offload", func(Event) { a.solveOnServer() })
	a.On("server-engine", func(e Event) { a.Server.Engine = e.Value() })
	a.On("server-address", func(e Event) { a.Server.Address = strings.TrimSpace(e.Value()) })
	a.On("server-token", func(e Event) {
		if a.Server.Token = strings.TrimSpace(e.Value()); a.offload != nil && a.offload.locked {
			o := a.offload
			o.unlocking.Stop()
			o.unlocking = dom.After(typingPause, func() { a.act(func() { a.unlock(o) }) })
		}
	})
}

func homeAddress() string { return dom.Global().Get("pslpLoader").Get("home").String() }

// findHomeServer asks the page's own host whether it is a pslp server. The question holds nothing of the user's.
func (a *App) findHomeServer() {
	token := a.Server.Token
	if a.Server.Address != "" {
		token = "" // it is another server's
	}
	remote.At(homeAddress(), token).Engines(func(engines []string, err error) {
		if a.Server.Home = len(engines) > 0 || remote.NeedsToken(err); slices.Contains(engines, solve.Auto) {
			a.Server.Engines = engines
		}
		a.Render()
	})
}

func (a *App) server() remote.Server {
	if a.Server.Home || a.Server.Address == "" {
		return remote.At(homeAddress(), a.Server.Token)
	}
	return remote.At(a.Server.Address, a.Server.Token)
}

func (a *App) solveOnServer() {
	if a.Server.Asking = !a.Server.Known(); a.Server.Asking {
		a.Reveal(shell.AddressID)
		return
	}
	a.Ask(state.OnServer)
	a.revealStatus()
}

func (a *App) submit() {
	o := a.beginOffload("Sending the network.")
	request := jobs.JobRequest{Net: a.Net, Request: api.Request{Criteria: a.Crit.Text, Engine: a.Server.Engine, TimeLimit: a.TimeLimit.Seconds()}}
	a.solveJob = Start(a, jobs.WriteJob, request, nil, func(body []byte, err error) {
		if err != nil {
			a.failOffload(err)
			return
		}
		o.server.Submit(body, func(id string, err error) { a.act(func() { a.submitted(o, id, err) }) })
	})
}

func (a *App) beginOffload(phase string) *offload {
	a.begin(true)
	a.Run.Phase, a.offload = phase, &offload{server: a.server(), input: state.Left{Work: a.Work, Title: a.Title()}}
	return a.offload
}

func (a *App) submitted(o *offload, id string, err error) {
	switch o.id = id; {
	case err != nil && a.offload == o:
		a.failOffload(err)
	case err != nil:
	case o.stopping:
		a.cancel(o)
	case a.offload != o: // the user has gone on meanwhile
		o.input.Job = id
		a.Left = append(a.Left, o.input)
	default:
		a.listenTo(o)
		a.saveNow()
	}
}

// pickUp follows a job of the input as it stands, after a reload.
func (a *App) pickUp(id string) {
	o := a.beginOffload("Picking up the job again.")
	o.id = id
	a.listenTo(o)
}

func (a *App) listenTo(o *offload) {
	a.Run.Job = o.id
	o.unfollow = o.server.Follow(o.id, remote.Listener{
		Event: func(event []byte) { a.hear(o, event) },
		Lost: func() {
			a.Run.Phase = "The connection is lost; trying again. The job goes on meanwhile."
			a.Render()
		},
		Refused: func(err error) {
			if remote.NeedsToken(err) {
				a.lock(o)
			} else {
				a.failOffload(err)
			}
			a.follow()
			a.Render()
		},
	})
}

// lock keeps the job until the user has typed the token, which a new tab does not have.
func (a *App) lock(o *offload) {
	o.locked, a.Run.Phase = true, "Your job is on the server. Type its access token, and the page picks the job up."
	a.Reveal(shell.TokenID)
}

func (a *App) unlock(o *offload) {
	o.unfollow()
	o.server = o.server.With(a.Server.Token)
	a.listenTo(o)
}

// hear takes an event. One with a plan goes to a worker, which verifies the plan as it would its own.
func (a *App) hear(o *offload, event []byte) {
	if job, ok := jobs.HeardWithoutPlan(event); ok {
		a.track(o, job)
		if job.State.Ended() {
			a.follow()
		}
		a.Render()
		return
	}
	o.checking.Cancel()
	request := jobs.EventRequest{Net: a.Run.Net, Criteria: a.Run.Crit.Text, Event: event}
	o.checking = Start(a, jobs.ReadEvent, request, nil, func(heard jobs.Heard, err error) {
		if err != nil {
			o.server.Cancel(o.id, func(error) {}) // a server that never hears of it has its time limit
			a.failOffload(err)
			return
		}
		a.track(o, heard)
	})
}

func (a *App) track(o *offload, job jobs.Heard) {
	if o.locked = false; job.Plan != nil {
		o.best = job.Plan
	}
	switch {
	case job.Failure != "" && (o.best == nil || !o.best.Found()):
		a.failOffload(errors.New("the job failed on the server: " + job.Failure))
	case job.Failure != "":
		a.Warn("server", "The job failed on the server, so this is the best plan that it had found: "+job.Failure)
		a.Interrupt(o.best, plan.EngineFailure)
		a.conclude()
	case job.State.Ended() && !a.RunIsCurrent(): // the user is in the middle of a change
		a.LeaveJob()
	case job.State.Ended() && job.Plan != nil:
		a.Finish(job.Plan)
		a.conclude()
	case job.State.Ended():
		a.Interrupt(o.best, plan.Cancelled)
		a.conclude()
	case job.State == api.Queued:
		a.Run.Phase = "Waiting in the server’s queue."
	default:
		if a.Run.Phase = ""; job.Progress != nil {
			a.Run.Advance(*job.Progress)
		}
		if job.Plan != nil {
			a.Offer(job.Plan)
		}
	}
}

// stopOffload says "Stopped" only once the server has heard of it.
func (a *App) stopOffload() {
	o := a.offload
	if !o.stopping {
		o.stopping, a.Run.Stopping = true, true
		if o.id != "" {
			a.cancel(o)
		}
	}
}

// cancel keeps trying, whatever the page shows meanwhile.
func (a *App) cancel(o *offload) {
	const pause = time.Second
	o.server.Cancel(o.id, func(err error) {
		if err != nil {
			dom.After(pause, func() { a.cancel(o) })
		} else if a.offload == o {
			a.act(func() {
				a.Interrupt(o.best, plan.Cancelled)
				a.conclude()
			})
		}
	})
}

func (a *App) failOffload(err error) {
	a.Fail(err.Error())
	a.conclude()
	if a.Server.Asking = remote.NeedsToken(err); a.Server.Asking {
		a.Failure = "the server needs its access token. Type it under Access token, and send the run again"
		a.Reveal(shell.TokenID)
	}
}
