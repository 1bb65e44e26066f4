// Package milp solves mixed-integer linear programs by branch and cut. It knows nothing of networks, and it is
// deterministic: effort is shared out by counted work, and the clock only ever ends a solve.
//
// A task (task.go) presolves its problem and hands it to a search (search.go), which works on the root (root.go)
// and then on the tree (tree.go, node.go, branch.go). Once many columns are fixed, the task starts over on what is
// left. Heuristics are in round.go, dive.go, pump.go and neighbourhood.go. docs/branch-and-cut.md is the tour.
package milp

import (
	"errors"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

var errNumerical = errors.New("the simplex method lost its accuracy on this problem; very large or very small coefficients are the usual cause")

// Solve is a linear.Solver.
func Solve(p *linear.Problem, options linear.Options) linear.Result {
	return solveWatched(p, options, nil)
}

// solveWatched shows each search of the whole problem to watch before it starts.
func solveWatched(p *linear.Problem, options linear.Options, watch func(*search)) linear.Result {
	sense := 1.0
	if p.Maximise {
		sense = -1
	}
	if err := p.Validate(); err != nil {
		return linear.Result{Status: linear.Failed, Err: err, Bound: -sense * linear.Inf}
	}
	t := newTask(withCosts(p, sense), newBudget(options))
	t.watch = watch
	t.follow(options, sense)
	status := t.run()
	if status == linear.Unbounded {
		status = t.confirmUnbounded()
	}
	result := linear.Result{Status: status, Bound: sense * t.provenBound(), Nodes: t.nodes, Iterations: t.budget.iterations}
	if t.best != nil && status != linear.Unbounded {
		result.X, result.Objective = t.best, p.Objective(t.best)
	}
	if status == linear.Failed {
		result.Err = errNumerical
	}
	return result
}

// withCosts is the problem of minimising a multiple of p's objective. It shares p's rows.
func withCosts(p *linear.Problem, factor float64) *linear.Problem {
	scaled := &linear.Problem{Offset: factor * p.Offset, Columns: slices.Clone(p.Columns), Rows: p.Rows}
	for j := range scaled.Columns {
		scaled.Columns[j].Cost *= factor
	}
	return scaled
}

// follow makes a task serve the caller's options.
func (t *task) follow(options linear.Options, sense float64) {
	t.separate = options.Separate
	if options.NodeLimit > 0 {
		t.nodeLimit = options.NodeLimit
	}
	if options.WholeObjective {
		t.grids, t.whole = append(t.grids, grid{step: 1}), true
	}
	if options.KnownBound != nil {
		t.bound = sense * *options.KnownBound
	}
	if options.OnProgress != nil {
		t.budget.report = func() {
			options.OnProgress(linear.Progress{Best: sense * t.value, Bound: sense * t.provenBound(), Nodes: t.nodes})
		}
	}
	t.found = func(x []float64) {
		if options.OnSolution != nil {
			options.OnSolution(slices.Clone(x), sense*t.value)
		}
		t.budget.report()
	}
	if options.Start != nil && t.problem.Check(options.Start, num.Feasible) == nil {
		t.offer(slices.Clone(options.Start), num.Feasible)
	}
}

// confirmUnbounded decides a problem whose relaxation is unbounded: it is unbounded too if it has any solution.
func (t *task) confirmUnbounded() linear.Status {
	t.bound = -linear.Inf
	if t.best != nil {
		return linear.Unbounded
	}
	feasibility := newTask(withCosts(t.problem, 0), t.budget)
	feasibility.nodeLimit = t.nodeLimit
	status := feasibility.run()
	t.nodes += feasibility.nodes
	if status == linear.Optimal {
		return linear.Unbounded
	}
	return status
}
