package state

import (
	"errors"
	"fmt"
	"time"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/chart"
	"pslp/internal/solve"
)

// samplesKept bounds a trace, however long the run.
const samplesKept = 240

// QuickSolve is the longest after which changes are still solved unasked.
const QuickSolve = 3 * time.Second

// Result is a verified plan with the input that it answers.
type Result struct {
	Net  *network.Network
	Crit *criteria.Criteria
	Plan *plan.Plan
	// Solution is nil unless the plan places servers.
	Solution *plan.Solution
	// Origin names a plan that is not the answer to the criteria, such as a baseline.
	Origin string
	// Job is the server's job that gave it, if any.
	Job string
	// Trace is the course of the run, where it was long enough to have one.
	Trace *Trace

	answer *answer.Answer
}

// Run is a solve under way, of the input as it was when it began.
type Run struct {
	Net      *network.Network
	Crit     *criteria.Criteria
	OnServer bool
	// Unasked says that a change started it, rather than Solve.
	Unasked bool
	// Job is the server's job, once the server has taken it.
	Job string
	// Stopping says that the server has been asked to end the job, and has not said that it did.
	Stopping bool
	// Unseen says that the run has a better plan than the one shown.
	Unseen bool
	// Phase tells of a wait, such as in the server's queue; empty while an engine works.
	Phase string
	// Slow says that the run has gone on long enough for its progress to be of interest.
	Slow     bool
	Progress *solve.Progress
	Trace    *Trace
}

// Trace is the best value and the bound of one level, over time.
type Trace struct {
	Level   int
	Label   string
	Samples []chart.Sample
}

// Server is where runs can be sent.
type Server struct {
	// Home says that the page came from a pslp server, which lets it reach no other.
	Home           bool
	Address, Token string
	Engine         string
	// Engines are those that the home server has; nil where that is not known.
	Engines []string
	// Offered says that a run has been slow or too large for the tab.
	Offered bool
	// Asking says that a run could not be sent for want of an address or a token.
	Asking bool
}

// Known says that there is a server to send a run to.
func (s Server) Known() bool { return s.Home || s.Address != "" }

// Use takes the address that goes with stored work. The token is for one server alone.
func (s *Server) Use(address string) {
	if s.Address != "" && s.Address != address {
		s.Token = ""
	}
	s.Address = address
}

// Quick says that the work, once it is opened again, may be solved unasked.
func (s *State) Quick() bool { return s.Live && (s.Run == nil || !s.Run.Slow) }

// Wish is a run that the user has asked for, which starts once the input has been read.
type Wish uint8

// The wishes. PickUp follows the job that State.Awaited names.
const (
	NoWish Wish = iota
	Here
	OnServer
	PickUp
)

// Ask makes a wish, in the place of any other. A server's job that was awaited goes on without the page.
func (s *State) Ask(wish Wish) {
	if s.Awaited != "" {
		s.LeaveJob()
	}
	s.Wish = wish
}

// Granted gives the wish once it can be met, and forgets it then, or when the input turns out to be at fault.
func (s *State) Granted() (wish Wish) {
	if !s.Reading {
		if s.Solvable() {
			wish = s.Wish
		}
		s.Wish = NoWish
	}
	return wish
}

// Await has the page pick up a server's job of the work as it stands.
func (s *State) Await(job string) {
	if s.Awaited = job; job != "" {
		s.Wish = PickUp
	}
}

// LeaveJob lets a job go on at the server without the page. Its input is kept, and a notice leads back to it.
func (s *State) LeaveJob() {
	job := s.Awaited
	if s.Run != nil && s.Run.OnServer {
		job, s.Run, s.Result = s.Run.Job, nil, nil
	}
	if s.Awaited = ""; s.Wish == PickUp {
		s.Wish = NoWish
	}
	if job != "" {
		s.Left = append(s.Left, Left{Work: s.Work, Title: s.Title(), Job: job})
	}
}

// Begin starts a run of the input, which must be Solvable.
func (s *State) Begin(onServer bool) {
	s.Run = &Run{Net: s.Net, Crit: s.Crit, OnServer: onServer}
	s.Result, s.Outdated, s.Failure, s.Awaited = nil, false, "", ""
}

// RunIsCurrent says that a run is under way, and that the input is still the one it began with.
func (s *State) RunIsCurrent() bool {
	return s.Run != nil && s.Solvable() && s.Run.Net == s.Net && s.Run.Crit.Text == s.Crit.Text
}

// Job is the server's job for the input as it stands, under way or ended, or else empty.
func (s *State) Job() string {
	switch {
	case s.Run != nil:
		return s.Run.Job
	case s.Result != nil:
		return s.Result.Job
	}
	return s.Awaited
}

// Advance takes a report of the run's progress.
func (r *Run) Advance(p solve.Progress) {
	r.Phase, r.Progress = "", &p
	if p.Best == nil && p.Bound == nil {
		return
	}
	if r.Trace == nil || r.Trace.Level != p.Level {
		r.Trace = &Trace{Level: p.Level, Label: p.Label}
	}
	r.Trace.Samples = append(r.Trace.Samples, chart.Sample{Seconds: p.Seconds, Best: p.Best, Bound: p.Bound})
	if len(r.Trace.Samples) > samplesKept {
		r.Trace.Samples = thinned(r.Trace.Samples)
	}
}

// thinned drops every other sample, but neither the first nor the last.
func thinned(samples []chart.Sample) []chart.Sample {
	kept := samples[:0]
	for i, sample := range samples {
		if i%2 == 0 || i == len(samples)-1 {
			kept = append(kept, sample)
		}
	}
	return kept
}

// Offer shows a plan of the run, unless the input has changed since the run began.
func (s *State) Offer(p *plan.Plan) {
	if !s.RunIsCurrent() {
		return
	}
	run := s.Run
	if err := s.Show(p, ""); err != nil {
		s.Result, s.Failure = nil, err.Error()
		return
	}
	s.Result.Job, run.Unseen = run.Job, false
	if run.Slow {
		s.Result.Trace = run.Trace
	}
}

// Show makes a verified plan of the current input the Result.
func (s *State) Show(p *plan.Plan, origin string) error {
	if !s.Solvable() {
		return errors.New("the plan cannot be shown while the input is changing or at fault")
	}
	result := &Result{Net: s.Net, Crit: s.Crit, Plan: p, Origin: origin}
	if p.Found() {
		var err error
		if result.Solution, err = p.Solution(s.Net); err != nil {
			return fmt.Errorf("the plan is not of this network: %w", err)
		}
	}
	s.Result, s.Outdated, s.Failure = result, false, ""
	return nil
}

// Finish ends the run with its last plan.
func (s *State) Finish(p *plan.Plan) {
	s.Outdated = !s.RunIsCurrent()
	s.Offer(p)
	s.Run, s.Live = nil, !s.Run.OnServer && p.Stopped == "" && p.Seconds <= QuickSolve.Seconds()
}

// Interrupt ends the run before its engine has. Best is the last plan that it gave, or nil.
func (s *State) Interrupt(best *plan.Plan, cause plan.Stop) {
	if best == nil {
		best = plan.Without(s.Run.Crit, plan.Unknown)
	}
	stopped := *best
	if stopped.Status != plan.Optimal {
		stopped.Stopped = cause
	}
	if progress := s.Run.Progress; progress != nil {
		stopped.Seconds = max(stopped.Seconds, progress.Seconds)
	}
	s.Finish(&stopped)
	s.Live = false
}

// Fail ends the run, if there is one, without a plan.
func (s *State) Fail(reason string) { s.Run, s.Result, s.Failure = nil, nil, reason }
