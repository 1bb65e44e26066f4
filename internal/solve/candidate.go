package solve

import (
	"fmt"
	"math"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
)

// What a value made of real numbers may be off by: the verifier's own allowance, and the rounding in a long sum.
const (
	absoluteTolerance = 1e-6
	relativeTolerance = 1e-11
	// However large two values are, a whole unit tells them apart.
	largestTolerance = 0.25
)

// candidate is a solution that has passed the verifier, with its value on each level.
type candidate struct {
	*plan.Solution
	scored *plan.Scored
	values []float64
}

// tolerance is how far apart two values of a level may lie and still be the same. Only bandwidth is not whole.
func (r *run) tolerance(level int, value float64) float64 {
	if !r.crit.Levels[level].Counts(criteria.Bandw) {
		return 0
	}
	return min(absoluteTolerance+float64(relativeTolerance*math.Abs(value)), largestTolerance)
}

// solverTolerance is how far a MILP solver's own figure for a value may be off.
func solverTolerance(value float64) float64 { return 1e-4 + float64(1e-9*math.Abs(value)) }

// admit verifies a solution, and checks it against the holds.
func (r *run) admit(solution *plan.Solution) (*candidate, error) {
	scored, err := plan.Score(r.net, r.crit, solution)
	if err != nil {
		return nil, err
	}
	c := &candidate{solution, scored, scored.Values()}
	for _, hold := range r.holds {
		level, value := &r.crit.Levels[hold.Level], c.values[hold.Level]
		allowed := r.tolerance(hold.Level, hold.Most)
		if level.Limit != nil && hold.Most == float64(*level.Limit) {
			allowed = min(allowed, absoluteTolerance)
		}
		if value > hold.Most+allowed {
			return nil, fmt.Errorf("level %d is %s, and is held at %s",
				hold.Level+1, plan.Figure(level.Read(value)), plan.Figure(level.Read(hold.Most)))
		}
	}
	return c, nil
}

// offer keeps a solution if it is admitted and beats the best one, and says whether it did.
func (r *run) offer(solution *plan.Solution) bool {
	c, err := r.admit(solution)
	if err != nil || r.best != nil && r.compare(c, r.best) >= 0 {
		return false
	}
	r.keep(c)
	return true
}

func (r *run) keep(c *candidate) {
	r.best = c
	r.planChanged()
}

// compare orders two candidates by the steps that are still open.
func (r *run) compare(a, b *candidate) int {
	for _, step := range r.steps[len(r.optima):] {
		if order := r.compareOn(step.Level, a.values[step.Level], b.values[step.Level]); order != 0 {
			return order
		}
	}
	return 0
}

func (r *run) compareOn(level int, a, b float64) int {
	switch tolerance := r.tolerance(level, a); {
	case a < b-tolerance:
		return -1
	case a > b+tolerance:
		return 1
	}
	return 0
}

// meetsBound says whether the best plan is known to be optimal for the open step.
func (r *run) meetsBound() bool {
	goal := r.goal()
	return r.best != nil && r.compareOn(goal, r.best.values[goal], r.bounds[goal]) <= 0
}
