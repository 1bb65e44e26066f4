package solve

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp"
)

// A value this near to a whole number is free of a solver's noise.
const cleanDistance = 1e-9

// polish solves for a point's real columns again, with its whole ones fixed. A solver's tolerance on a count of
// connections is thousands of times larger in their bandwidth: enough to break a hold, or to set one that no plan meets.
func (j *job) polish(problem *linear.Problem, x []float64) []float64 {
	if !slices.ContainsFunc(x, func(value float64) bool { return math.Abs(value-math.Round(value)) > cleanDistance }) {
		return x
	}
	fixed := *problem
	fixed.Columns = slices.Clone(problem.Columns)
	for c := range fixed.Columns {
		if column := &fixed.Columns[c]; column.Integer {
			column.Lower, column.Upper, column.Integer = math.Round(x[c]), math.Round(x[c]), false
		}
	}
	if result := milp.Solve(&fixed, linear.Options{Deadline: j.deadline, Cancelled: j.cancelled}); result.Status == linear.Optimal {
		return result.X
	}
	return x
}
