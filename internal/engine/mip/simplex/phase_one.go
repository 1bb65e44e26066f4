package simplex

import "math"

// freeBox is the bound of a free variable in phase 1. It is wide, so that free variables enter first.
const freeBox = 1000

// phaseOne looks for a dual feasible basis. It gives each variable a unit of room on the sides where it has no
// bound, and none elsewhere: the optimum of that program minimises the sum of the dual violations.
// What violations are left, the caller shifts away, and the primal method later finds the ray behind them.
func (lp *LP) phaseOne() Status {
	for v := range lp.state {
		lower, upper := 0.0, 0.0
		if !isFinite(lp.trueLower[v]) {
			lower = -1
		}
		if !isFinite(lp.trueUpper[v]) {
			upper = 1
		}
		if upper-lower == 2 {
			lower, upper = -freeBox, freeBox
		}
		lp.lower[v], lp.upper[v] = lower, upper
	}
	lp.restAll()
	lp.computeValues()
	cutoff := lp.run.cutoff
	lp.run.phaseOne, lp.run.cutoff = true, math.Inf(1)
	status := lp.iterateDual()
	lp.run.phaseOne, lp.run.cutoff = false, cutoff
	lp.restoreBounds()
	lp.computeDuals()
	return status
}
