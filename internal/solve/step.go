package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"pslp/internal/engine/formulation"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
)

// closeStep proves the open step with a MILP solver, or ends the run.
func (r *run) closeStep() {
	goal := r.goal()
	r.raiseBound(goal, formulation.Floor(r.net, &r.crit.Levels[goal]))
	if !r.meetsBound() {
		r.usedSolver = true
		r.conclude(r.minimise())
	} else {
		r.settle(r.best.values[goal])
	}
}

// solveWhole gives the solver the whole network, for at most so many nodes; 0 for no limit.
func (r *run) solveWhole(nodes int64) linear.Result {
	request, before := r.request(), r.nodes
	r.narrow(&request)
	result := r.solveModel(request, linear.Options{NodeLimit: nodes, OnProgress: func(p linear.Progress) {
		r.raiseBound(request.Goal, p.Bound)
		r.nodes = before + p.Nodes
		r.report()
	}}, func(solution *plan.Solution) { r.offer(solution) })
	if result.Status != linear.Failed && result.Status != linear.Infeasible {
		r.raiseBound(request.Goal, result.Bound)
	}
	r.nodes = before + result.Nodes
	return result
}

// request asks for the model of the open step.
func (r *run) request() formulation.Request {
	return formulation.Request{
		Net: r.net, Levels: r.crit.Levels, Goal: r.goal(), Holds: r.holds,
		Paper: r.Model == PaperModel, Stop: r.interrupted, MemoryLimit: r.MemoryLimit,
	}
}

// solveModel builds a model, solves it from the best plan on, and hands each solution to found.
func (r *run) solveModel(request formulation.Request, options linear.Options, found func(*plan.Solution)) linear.Result {
	m, err := formulation.Build(request)
	if err != nil {
		return r.unbuilt(err)
	}
	options.WholeObjective = m.Whole
	if r.best != nil {
		options.Start = m.Point(r.best.Solution)
	}
	if !request.Paper {
		options.Separate = m.Separate
		if request.Goal < len(r.bounds) && !math.IsInf(r.bounds[request.Goal], 0) {
			options.KnownBound = new(r.bounds[request.Goal])
		}
	}
	var last []float64
	options.OnSolution = func(x []float64, _ float64) {
		if last = x; r.crit.Counts(criteria.Bandw) {
			x = r.polish(m.Problem, x)
		}
		found(m.Solution(x))
	}
	result := r.callSolver(m.Problem, options)
	if result.X != nil && !slices.Equal(result.X, last) {
		options.OnSolution(result.X, result.Objective)
	}
	return result
}

func (r *run) unbuilt(err error) linear.Result {
	result := linear.Result{Status: linear.TimeLimit, Bound: -linear.Inf}
	if errors.Is(err, formulation.ErrTooLarge) {
		result.Status = linear.MemoryLimit
	} else if r.cancelled() {
		result.Status = linear.Cancelled
	}
	return result
}

// conclude takes a solver's word for a proof only where it agrees with the verified plans.
func (r *run) conclude(result linear.Result) {
	goal := r.goal()
	switch {
	case r.meetsBound() && r.bounds[goal]-r.best.values[goal] <= solverTolerance(r.bounds[goal]),
		result.Status == linear.Optimal && r.best != nil && agrees(result.Objective, r.best.values[goal]):
		r.settle(r.best.values[goal])
	case result.Status == linear.Infeasible && r.best == nil:
		r.infeasible = true
	case StopOf(result.Status) != plan.EngineFailure:
		r.stopped = StopOf(result.Status)
	default:
		r.bounds[goal] = math.Inf(-1)
		r.fail(cmp.Or(result.Err, fmt.Errorf("its answer for level %d is not exact enough for a proof; "+
			"weights that lie very far apart can cause this, and separate levels of -lex[…] avoid them", goal+1)))
	}
}

// largestProvable is the size from which a solver's roundoff may hide a whole unit.
const largestProvable = 4e12

// agrees says whether a solver's optimum proves a verified value. They must lie less than a unit apart.
func agrees(optimum, value float64) bool {
	return math.Abs(value) <= largestProvable && math.Abs(value-optimum) <= min(10*solverTolerance(value), 0.99)
}
