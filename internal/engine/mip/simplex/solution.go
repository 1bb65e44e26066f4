package simplex

import (
	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/simplex/sparse"
)

// report holds what callers ask about a solution, each part computed when first asked for.
type report struct {
	objective                   float64
	values, duals, ray          []float64
	scaledDuals                 []float64 // under the true costs
	hasValues, hasDuals, hasRay bool
}

func (r *report) forget() { r.hasValues, r.hasDuals = false, false }

// Objective is the outcome of the last solve, with the offset: the optimum, a proven bound after Cutoff,
// or an estimate after a limit.
func (lp *LP) Objective() float64 { return lp.report.objective }

// Values returns the values of the columns, then the activities of the rows.
func (lp *LP) Values() []float64 {
	lp.ensureFactor()
	r := &lp.report
	if r.hasValues {
		return r.values
	}
	values, scale := sparse.Resize(r.values, len(lp.x)), lp.scale[:len(lp.x)]
	for v, x := range lp.x {
		values[v] = x * scale[v]
	}
	for k := range lp.slots {
		if s := &lp.slots[k]; s.variable >= 0 {
			values[s.variable] = s.value * scale[s.variable]
		}
	}
	r.values, r.hasValues = values, true
	return values
}

// ReducedCost returns the reduced cost of a variable: for a row's activity, the row's dual.
func (lp *LP) ReducedCost(v int) float64 {
	lp.ensureFactor()
	d := lp.reduced[v]
	switch {
	case lp.state[v] == Basic:
		return 0
	case lp.costsShifted || lp.dualsStale || !lp.movable.Has(int32(v)):
		d = lp.trueReducedCost(int32(v))
	}
	return d / (lp.scale[v] * lp.costScale)
}

// Duals returns the multiplier y of each row: reduced costs are cost − y·A, and y > 0 holds a row at its lower bound.
func (lp *LP) Duals() []float64 {
	lp.ensureFactor()
	duals := sparse.Resize(lp.report.duals, lp.m)
	for i, y := range lp.trueDuals() {
		duals[i] = -y / (lp.scale[lp.n+i] * lp.costScale)
	}
	lp.report.duals = duals
	return duals
}

func (lp *LP) trueDuals() []float64 {
	r := &lp.report
	if !r.hasDuals {
		r.scaledDuals, r.hasDuals = sparse.Zeros(r.scaledDuals, lp.m), true
		lp.solveDuals(lp.trueCost, r.scaledDuals)
	}
	return r.scaledDuals
}

func (lp *LP) trueReducedCost(v int32) float64 {
	return lp.trueCost[v] - sparse.Dot(lp.columns.Line(v), lp.trueDuals())
}

// RowMultipliers returns, in the memory of dst, the rows that add up to a basic variable's row of the tableau:
// that is Σ Value·(row Column's sum − its activity) = 0.
func (lp *LP) RowMultipliers(v int, dst []linear.Entry) []linear.Entry {
	dst = dst[:0]
	if lp.ensureFactor(); lp.state[v] != Basic {
		return dst
	}
	lp.solveRow(lp.slotOf[v])
	for _, k := range lp.rho.Nonzeros {
		row := int(lp.factor.RowOfSlot[k])
		dst = append(dst, linear.Entry{Column: row, Value: -lp.rho.Values[k] * lp.scale[v] / lp.scale[lp.n+row]})
	}
	return dst
}

// RowWeight estimates the squared norm of a basic variable's row of the inverse basis.
func (lp *LP) RowWeight(v int) float64 {
	if lp.ensureFactor(); lp.state[v] != Basic {
		return 1
	}
	return lp.slots[lp.slotOf[v]].weight
}
