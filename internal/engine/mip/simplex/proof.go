package simplex

import (
	"math"

	"pslp/internal/engine/mip/simplex/sparse"
)

// proofMargin is the share of its own size by which a proof of infeasibility must hold.
const proofMargin = 1e-11

// roundingShare is the share of its terms' size that rounding can add to a bound.
const roundingShare = 0x1p-48

// provesInfeasible checks, on the program's own rows and bounds, that their sum with the multipliers sign·rho
// cannot be met. The check does not rest on the accuracy of rho.
func (lp *LP) provesInfeasible(sign float64) bool {
	lp.spreadRow()
	least, size, seen := 0.0, 0.0, 0
	for v := range lp.touched.All {
		a := sign * lp.byVariable[v]
		lp.byVariable[v] = 0
		seen++
		bound := lp.trueLower[v]
		if a < 0 {
			bound = lp.trueUpper[v]
		}
		if math.Abs(a) <= leastPivot && math.Abs(bound) > 1/leastPivot {
			continue
		}
		least += float64(a * bound)
		size += float64(math.Abs(a) * (1 + math.Abs(bound)))
	}
	clear(lp.touched)
	lp.work += int64(10 * seen)
	if least <= leastPrimalTolerance+float64(proofMargin*size) {
		return false
	}
	ray := sparse.Zeros(lp.report.ray, lp.m)
	for _, k := range lp.rho.Nonzeros {
		row := lp.factor.RowOfSlot[k]
		ray[row] = sign * lp.rho.Values[k] / lp.scale[lp.n+int(row)]
	}
	lp.report.ray, lp.report.hasRay = ray, true
	return true
}

// Farkas returns, after Infeasible, a multiplier y for each row such that no x within its bounds meets
// Σ y·(Ax) ≥ Σ y·(the row's lower bound where y > 0, else its upper). It is nil where a variable's own bounds cross.
func (lp *LP) Farkas() []float64 {
	if !lp.report.hasRay {
		return nil
	}
	return lp.report.ray
}

// provesCutoff checks a working objective above the cutoff against the true costs. Each failure puts off the next try.
func (lp *LP) provesCutoff() bool {
	r := &lp.run
	if lp.iterations < r.nextCutoffTry {
		return false
	}
	if bound := lp.Bound(); bound > r.limits.Cutoff {
		lp.report.objective = bound
		return true
	}
	r.cutoffTries++
	r.nextCutoffTry = lp.iterations + r.cutoffTries*r.cutoffTries
	return false
}

// Bound is the lower bound on the optimum that the present duals prove, or -Inf. Following Neumaier and Shcherbina
// (2004), it holds for any duals, and gives away the most that its own rounding can have added.
func (lp *LP) Bound() float64 {
	lp.ensureFactor()
	y, bound, size, effort := lp.trueDuals(), 0.0, 0.0, len(lp.state)
	for v := range lp.state {
		lower, upper := lp.trueLower[v], lp.trueUpper[v]
		if lower == 0 && upper == 0 {
			continue
		}
		column := lp.columns.Line(int32(v))
		effort += 3 + len(column)
		priced := sparse.Dot(column, y)
		d, best := lp.trueCost[v]-priced, lower
		if d < 0 {
			best = upper
		}
		// Without a bound nothing can be proven, and a reduced cost within the tolerance is taken for 0.
		if math.Abs(d) <= dualTolerance && math.Abs(best) > 1/dualTolerance {
			best = min(max(lp.x[v], lower), upper)
		}
		bound += float64(d * best)
		size += float64((math.Abs(lp.trueCost[v]) + math.Abs(priced)) * math.Abs(best))
	}
	lp.work += int64(effort)
	return lp.unscaleObjective(bound - float64(roundingShare*size))
}
