package milp

import (
	"errors"
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/milp/presolve"
)

// Probing may touch this many coefficients, and this many more for each one of the problem.
const probingBase, probingPerNonzero = 2_000_000, 200

// task is the solving of one problem that minimises: the caller's, or a neighbourhood within another task.
type task struct {
	// whole says that the caller needs the optimum to the unit.
	whole   bool
	problem *linear.Problem
	budget  *budget
	// nesting is 0 for the caller's problem.
	nesting              int
	nodes, nodeLimit     int64
	work, workLimit      int64
	separate             func(x []float64) []linear.Row
	found                func(x []float64)
	watch                func(*search)
	best                 []float64
	value, cutoff, bound float64
	grids                []grid

	// reductions lead from the problem to the one that is searched now. The rest is in that one's columns.
	reductions []*presolve.Reduction
	inherited  []linear.Row
	records    []record
}

func newTask(p *linear.Problem, b *budget) *task {
	return &task{
		problem: p, budget: b, nodeLimit: math.MaxInt64, workLimit: math.MaxInt64, found: func([]float64) {},
		value: linear.Inf, cutoff: linear.Inf, bound: -linear.Inf, records: make([]record, len(p.Columns)),
	}
}

// run solves the problem. Unbounded speaks only of the relaxation.
func (t *task) run() linear.Status {
	t.addGrid(t.problem)
	if t.proven() {
		return t.verdict()
	}
	bytes := footprint(t.problem)
	if bytes > t.budget.memory {
		return linear.MemoryLimit
	}
	t.budget.memory -= bytes
	defer func() { t.budget.memory += bytes }()
	for p := t.problem; ; {
		reduced, err := t.reduce(p)
		switch {
		case errors.Is(err, presolve.ErrStopped):
			return t.budget.reason
		case err != nil:
			t.bound = linear.Inf
			return t.verdict()
		}
		s := newSearch(t, reduced)
		status := s.run()
		if status == linear.Failed && !s.restarting && len(s.integers) == 0 {
			return t.runUnreduced()
		}
		if !s.restarting {
			return status
		}
		p, t.inherited = s.remainder(), s.lp.tightCuts()
	}
}

// runUnreduced is the second try at a linear program whose solution did not survive the way back from presolve.
func (t *task) runUnreduced() linear.Status {
	t.reductions, t.inherited, t.records = nil, nil, make([]record, len(t.problem.Columns))
	return newSearch(t, t.problem).run()
}

func (t *task) verdict() linear.Status {
	if t.best == nil {
		return linear.Infeasible
	}
	return linear.Optimal
}

func (t *task) addGrid(p *linear.Problem) {
	if g, found := gridOf(p); found {
		t.grids = append(t.grids, g)
	}
	t.updateCutoff()
	t.raiseBound(t.roundUp(t.bound))
}

// reduce presolves p, and carries over all that is written in its columns.
func (t *task) reduce(p *linear.Problem) (*linear.Problem, error) {
	if t.budget.spent() {
		return nil, presolve.ErrStopped
	}
	probing := (probingBase + probingPerNonzero*int64(p.Nonzeros())) >> (3 * t.nesting)
	r, err := presolve.Run(p, presolve.Options{Stop: t.budget.spent, ProbingWork: probing})
	t.work += presolveWork * int64(p.Nonzeros()+len(p.Columns))
	if err != nil {
		return nil, err
	}
	t.work += touchWork * r.Work
	t.reductions = append(t.reductions, r)
	t.inherited, t.records = r.Rows(t.inherited), presolve.Project(r, t.records)
	t.addGrid(r.Problem)
	return r.Problem, nil
}

// expand takes a point of the searched problem to the task's own.
func (t *task) expand(x []float64) []float64 {
	if len(t.reductions) == 0 {
		return slices.Clone(x)
	}
	for _, r := range slices.Backward(t.reductions) {
		x = r.Expand(x)
	}
	return x
}

// guide is the best solution in the searched problem's columns, where it need not be feasible; or nil.
func (t *task) guide() []float64 {
	x := t.best
	for _, r := range t.reductions {
		if x != nil {
			x = presolve.Project(r, x)
		}
	}
	return x
}

// callersCuts asks the caller for cuts at a point of the searched problem.
func (t *task) callersCuts(x []float64) []linear.Row {
	if t.separate == nil {
		return nil
	}
	rows := t.separate(t.expand(x))
	for _, r := range t.reductions {
		rows = r.Rows(rows)
	}
	return rows
}

// offer takes over a point as the best solution if it is feasible and better, and reports whether it did.
func (t *task) offer(x []float64, tolerance float64) bool {
	for j := range x {
		c := &t.problem.Columns[j]
		if c.Integer {
			x[j] = num.Round(x[j])
		}
		x[j] += 0 // no negative zero
	}
	value := t.problem.Objective(x)
	if !(value < t.value) || t.problem.Check(x, tolerance) != nil {
		return false
	}
	t.best, t.value = x, value
	t.updateCutoff()
	t.found(x)
	return true
}
