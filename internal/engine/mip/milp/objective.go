package milp

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// A solution is better than another if it gains this much.
	leastGain = 1e-6
	// The simplex method's tolerances leave bounds this share of the value too low; a gap that small is closed, up to a size.
	noiseShare, largestNoise = 1e-8, 1e-4
	// Through those tolerances a bound may be too high by this share of a step, plus this share of its value.
	gridMargin, gridMarginShare = 0.005, 1e-10
)

// grid says that the optimum is origin + a whole multiple of step.
type grid struct{ origin, step float64 }

// gridOf finds the grid of a problem in which only whole columns have costs.
func gridOf(p *linear.Problem) (grid, bool) {
	var divisor num.Divisor
	for _, c := range p.Columns {
		if c.Cost != 0 && (!c.Integer || !divisor.Add(c.Cost)) {
			return grid{}, false
		}
	}
	return grid{p.Offset, divisor.Step()}, divisor.Step() > 0
}

func (g grid) margin(v float64) float64 {
	return min(0.5, gridMargin+gridMarginShare*math.Abs(v)/g.step)
}

// below is the highest bound that leaves room for a point of the grid under a solution's value.
func (g grid) below(value float64) float64 {
	steps := math.Ceil((value-g.origin)/g.step - num.Whole - min(num.Roundoff*10*math.Abs(value)/g.step, 0.25))
	return g.origin + float64((steps-1+g.margin(value))*g.step)
}

// above rounds a bound up to the grid.
func (g grid) above(bound float64) float64 {
	return g.origin + float64(math.Ceil((bound-g.origin)/g.step-g.margin(bound))*g.step)
}

// updateCutoff sets the objective above which nothing is of interest.
func (t *task) updateCutoff() {
	if !num.Finite(t.value) {
		return
	}
	t.cutoff = t.value - leastGain - float64(num.Roundoff*math.Abs(t.value)) - min(noiseShare*math.Abs(t.value), largestNoise)
	for _, g := range t.grids {
		t.cutoff = min(t.cutoff, g.below(t.value))
	}
}

// roundUp is the best bound that follows from a relaxation's objective.
func (t *task) roundUp(objective float64) float64 {
	if !num.Finite(objective) {
		return objective
	}
	bound := -linear.Inf
	for _, g := range t.grids {
		bound = max(bound, g.above(objective))
	}
	if len(t.grids) == 0 {
		return objective
	}
	return bound
}

func (t *task) raiseBound(bound float64) { t.bound = max(t.bound, bound) }

// proven says whether no better solution is left.
func (t *task) proven() bool { return t.bound > t.cutoff || t.bound == linear.Inf }

func (t *task) provenBound() float64 {
	if t.proven() {
		return t.value
	}
	return t.bound
}
