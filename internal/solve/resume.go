package solve

import (
	"math"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
)

// earlierRun is what a run that did not end has left behind.
type earlierRun struct {
	solution *plan.Solution
	// bounds holds, by level, a value that the optimal plan does not beat.
	bounds map[int]float64
	proven map[int]bool
}

func (e *earlierRun) bound(level int) float64 {
	if bound, known := e.bounds[level]; known {
		return bound
	}
	return math.Inf(-1)
}

// resume takes an earlier plan and its bounds.
func (r *run) resume(start *plan.Plan) {
	if start == nil || !start.Found() {
		return
	}
	solution, err := start.Solution(r.net)
	if err != nil {
		return
	}
	// It is no news to the caller, so it is not reported.
	if r.best, _ = r.admit(solution); r.best == nil {
		return
	}
	r.earlier = earlierRun{solution, map[int]float64{}, map[int]bool{}}
	if start.Criteria != r.crit.Text || len(start.Levels) != len(r.crit.Levels) {
		return
	}
	for l, row := range start.Levels {
		if row.Bound != nil {
			r.earlier.bounds[l], r.earlier.proven[l] = boundInUnits(&r.crit.Levels[l], *row.Bound), row.Proven
		}
	}
	r.recall()
}

// boundInUnits undoes Level.Read, and errs on the low side where a plan's decimals have lost a unit.
func boundInUnits(level *criteria.Level, read float64) float64 {
	if level.Maximise {
		read = -read
	}
	bound := float64(read * float64(level.Scale))
	switch {
	case level.Counts(criteria.Bandw):
		return bound
	case level.Scale > 1 && math.Abs(bound) >= 1<<50:
		return math.Floor(bound) - float64(level.Scale)
	}
	return math.Round(bound)
}

// recall gives the open step what the earlier run knew of it. A level with a slack may have had its bound from its
// last step, which is no bound for its first.
func (r *run) recall() {
	if r.earlier.solution == nil || r.proven() {
		return
	}
	r.offer(r.earlier.solution)
	if step := r.steps[len(r.optima)]; step.Final {
		r.raiseBound(step.Level, r.earlier.bound(step.Level))
	}
}
