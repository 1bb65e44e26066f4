package milp

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/simplex"
)

func senseOf(p *linear.Problem) float64 {
	if p.Maximise {
		return -1
	}
	return 1
}

// enumerate tries every point of a problem whose columns are all whole and bounded. It returns a best one, or nil.
func enumerate(p *linear.Problem) (best []float64) {
	x := make([]float64, len(p.Columns))
	breaks := func(r linear.Row) bool {
		activity := r.Activity(x)
		return activity < r.Lower-1e-9 || activity > r.Upper+1e-9
	}
	var extend func(j int)
	extend = func(j int) {
		if j < len(x) {
			for x[j] = p.Columns[j].Lower; x[j] <= p.Columns[j].Upper; x[j]++ {
				extend(j + 1)
			}
		} else if (best == nil || senseOf(p)*(p.Objective(x)-p.Objective(best)) < 0) && !slices.ContainsFunc(p.Rows, breaks) {
			best = slices.Clone(x)
		}
	}
	extend(0)
	return best
}

// branchPlainly is the textbook's branch and bound, with no presolve, cuts or propagation.
// It returns a best point or nil, and says whether the relaxation is unbounded instead.
func branchPlainly(p *linear.Problem) (best []float64, unbounded bool) {
	lp, least := simplex.New(p), linear.Inf
	var visit func()
	visit = func() {
		status := lp.Solve(simplex.Limits{})
		if unbounded = unbounded || status == simplex.Unbounded; status != simplex.Optimal || lp.Objective() > least-1e-7 {
			return
		}
		x := lp.Values()[:len(p.Columns)]
		for j, value := range x {
			if p.Columns[j].Integer && math.Abs(value-math.Round(value)) > 1e-6 {
				lower, upper := lp.Bounds(j)
				lp.SetBounds(j, math.Ceil(value), upper)
				visit()
				lp.SetBounds(j, lower, math.Floor(value))
				visit()
				lp.SetBounds(j, lower, upper)
				return
			}
		}
		best, least = slices.Clone(x), lp.Objective()
	}
	visit()
	return best, unbounded
}
