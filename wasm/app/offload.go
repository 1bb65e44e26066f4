//go:build js && wasm

package app

import (
	"errors"
	"slices"
	"strings"

	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/wasm/remote"
	"pslp/web/saved"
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
	// cancelled says that the user wants the job ended.
	cancelled bool
	// work and source are the input that the job answers, and shelf keeps them once the user has changed it.
	work   saved.Work
	source state.Source
	shelf  *saved.Shelf
}

func (o *offload) cancel() {
	if o.cancelled = true; o.id != "" {
		o.server.Cancel(o.id)
	}
}

func (o *offload) leave() {
	if o == nil {
		return
	}
	if o.checking.Cancel(); o.unfollow != nil {
		o.unfollow()
	}
}

func (a *App) mountOffload() {
	a.On("offload", func(Event) { a.solveOnServer() })
	a.On("server-engine", func(e Event) { a.Server.Engine = e.Value() })
	a.On("server-address", func(e Event) { a.Server.Address = strings.TrimSpace(e.Value()) })
	a.On("server-token", func(e Event) { a.Server.Token = strings.TrimSpace(e.Value()) })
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
	a.abandonRun()
	a.whenRead(func() {
		if !a.Solvable() {
			return
		}
		o := a.beginOffload("Sending the network.")
		request := jobs.JobRequest{Net: a.Net, Request: api.Request{Criteria: a.Crit.Text, Engine: a.Server.Engine, TimeLimit: a.Work.TimeLimit}}
		a.solveJob = Start(a, jobs.WriteJob, request, nil, func(body []byte, err error) {
			if err != nil {
				a.failOffload(err)
				return
			}
			o.server.Submit(body, func(id string, err error) { a.submitted(o, id, err) })
		})
	})
	a.revealStatus()
}

func (a *App) beginOffload(phase string) *offload {
	a.begin(true)
	a.Run.Phase, a.offload = phase, &offload{server: a.server(), work: a.work(), source: a.Work.Source, shelf: saved.NewShelf(dom.Local)}
	return a.offload
}

// shelveJob keeps the server's job as earlier work while the user has left its input, and no longer once they are back.
func (a *App) shelveJob(left bool) {
	o := a.offload
	if o == nil || o.id == "" || left == (o.shelf.ID != "") {
		return
	}
	if left {
		o.work.Job, o.work.Left = o.id, true
		if o.shelf.Save(o.work, o.source, saved.Content) != nil {
			a.reportUnsaved()
		}
	} else {
		o.shelf.Delete(o.shelf.ID)
		o.shelf.Leave()
	}
	a.listEarlier()
}

// leaveRun is for other work that takes the page. A run in this tab ends, and one on the server goes on.
func (a *App) leaveRun() {
	if a.offload == nil || a.offload.id == "" {
		a.abandonRun()
		return
	}
	a.shelveJob(true)
	a.Run, a.Result = nil, nil
	a.clearRun()
	a.listEarlier()
}

func (a *App) cancelOffload() {
	a.shelveJob(false)
	a.offload.cancel()
}

func (a *App) submitted(o *offload, id string, err error) {
	switch o.id = id; {
	case o.cancelled:
		o.cancel()
		return
	case err != nil:
		a.failOffload(err)
	default:
		a.follow(o)
		a.saveNow()
	}
	a.Render()
}

// rejoin picks up a job of the input as it stands, after a reload.
func (a *App) rejoin(id string) {
	if a.Solvable() {
		o := a.beginOffload("Picking up the job again.")
		o.id = id
		a.follow(o)
	}
}

func (a *App) follow(o *offload) {
	a.Run.Job = o.id
	o.unfollow = o.server.Follow(o.id, remote.Listener{
		Event: func(event []byte) { a.hear(o, event) },
		Lost: func() {
			a.Run.Phase = "The connection is lost; trying again. The job goes on meanwhile."
			a.Render()
		},
		Refused: func(err error) {
			a.failOffload(err)
			a.Render()
		},
	})
}

// hear takes an event. One with a plan goes to a worker, which verifies the plan as it would its own.
func (a *App) hear(o *offload, event []byte) {
	if job, ok := jobs.HeardWithoutPlan(event); ok {
		a.track(o, job)
		a.Render()
		return
	}
	o.checking.Cancel()
	request := jobs.EventRequest{Net: a.Run.Net, Criteria: a.Run.Crit.Text, Event: event}
	o.checking = Start(a, jobs.ReadEvent, request, nil, func(heard jobs.Heard, err error) {
		if err != nil {
			o.cancel()
			a.failOffload(err)
			return
		}
		a.track(o, heard)
	})
}

func (a *App) track(o *offload, job jobs.Heard) {
	if job.Plan != nil {
		o.best = job.Plan
	}
	switch {
	case job.Failure != "" && (o.best == nil || !o.best.Found()):
		a.failOffload(errors.New("the job failed on the server: " + job.Failure))
	case job.Failure != "":
		a.warn("server", "The job failed on the server, so this is the best plan that it had found: "+job.Failure)
		a.Interrupt(o.best, plan.EngineFailure)
		a.conclude()
	case job.State.Ended() && !a.RunIsCurrent():
		a.leaveRun()
	case job.State.Ended() && job.Plan != nil:
		a.shelveJob(false)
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

// stopOffload does not wait for the server, which may be out of reach.
func (a *App) stopOffload() {
	a.cancelOffload()
	a.Interrupt(a.offload.best, plan.Cancelled)
	a.conclude()
}

func (a *App) failOffload(err error) {
	waiting := a.offload.id
	a.Fail(err.Error())
	a.conclude()
	if a.Server.Asking = remote.NeedsToken(err); !a.Server.Asking {
		return
	}
	a.Failure = "the server needs its access token. Type it under “Examples, goals and engines”, and send the run again."
	if waiting != "" {
		a.Notify(state.Notice{Topic: "server", Text: "Your job is still on the server. Type the token, then pick the job up.",
			ActionLabel: "Pick it up", Action: "rejoin"})
		net, crit := a.Net, a.Crit
		a.On("rejoin", func(Event) {
			if a.Dismiss("server"); a.Net == net && a.Crit == crit && a.Run == nil {
				a.rejoin(waiting)
			}
		})
	}
	a.Reveal(shell.TokenID)
}
