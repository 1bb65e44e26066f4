package solve

import (
	"math"
	"time"

	"pslp/internal/engine/formulation"
	"pslp/internal/problem/plan"
)

const (
	reportInterval = 100 * time.Millisecond
	// After writing out a plan, the run solves for at least this many times as long before it writes out another.
	workPerReport = 10
)

// reporter is what a run has told its caller so far.
type reporter struct {
	// usedTree and usedSolver say which engines have worked on the run.
	usedTree, usedSolver bool
	nodes                int64
	unsent               bool
	nextPlan             time.Time
}

func (r *run) engineName() string {
	if r.Engine != Auto {
		return r.Engine
	}
	return r.prover()
}

// prover names the engines that have proven the steps.
func (r *run) prover() string {
	switch {
	case r.usedTree && r.usedSolver:
		return Tree + "+" + MILP
	case r.usedSolver:
		return MILP
	}
	return Tree
}

func (r *run) planChanged() {
	r.unsent = true
	r.report()
}

// report tells the caller what is new, unless it was told a moment ago. Engines call it as they go.
func (r *run) report() {
	now := time.Now()
	if r.OnPlan != nil && r.unsent && r.best != nil && !r.proven() && !now.Before(r.nextPlan) {
		r.OnPlan(r.plan())
		r.unsent, r.nextPlan = false, time.Now().Add(max(reportInterval, workPerReport*time.Since(now)))
	}
	if r.OnProgress != nil && now.Sub(r.lastProgress) >= reportInterval {
		r.lastProgress = now
		r.OnProgress(r.progress())
	}
}

func (r *run) progress() Progress {
	goal := r.goal()
	level := &r.crit.Levels[goal]
	p := Progress{Seconds: r.seconds(), Engine: r.engineName(), Level: goal, Levels: len(r.crit.Levels), Label: level.Label, Nodes: r.nodes}
	bound := max(r.bounds[goal], r.earlier.bound(goal))
	if r.best != nil {
		p.Best, bound = new(level.Read(r.best.values[goal])), min(bound, r.best.values[goal])
	}
	if !math.IsInf(bound, 0) {
		p.Bound = new(level.Read(bound))
	}
	return p
}

// plan is the state of the run as a user gets it.
func (r *run) plan() *plan.Plan {
	var p *plan.Plan
	switch {
	case r.infeasible:
		p = plan.Without(r.crit, plan.Infeasible)
	case r.best == nil:
		p = plan.Without(r.crit, plan.Unknown)
	default:
		p = r.foundPlan()
	}
	if p.Status == plan.Feasible || p.Status == plan.Unknown {
		p.Stopped = r.stopped
	}
	if r.Engine == LPSolve && (len(r.optima) > 0 || r.infeasible) {
		p.ConfirmedBy = r.prover()
	}
	p.Engine, p.Seconds, p.Warnings = r.engineName(), r.seconds(), append(p.Warnings, r.warnings...)
	return p
}

func (r *run) foundPlan() *plan.Plan {
	p, err := r.best.scored.Plan()
	if err != nil {
		r.fail(err)
		return plan.Without(r.crit, plan.Unknown)
	}
	closed := make([]bool, len(r.crit.Levels))
	for _, step := range r.steps[:len(r.optima)] {
		closed[step.Level] = step.Final
	}
	for l, bound := range r.bounds {
		if !closed[l] {
			bound = max(bound, r.earlier.bound(l), formulation.Floor(r.net, &r.crit.Levels[l]))
			closed[l] = r.earlier.proven[l] && r.compareOn(l, r.best.values[l], bound) == 0
		}
		p.SetBound(r.crit, l, bound, closed[l])
	}
	if r.proven() {
		p.Status = plan.Optimal
	}
	return p
}
