package simplex

import (
	"math"

	"pslp/internal/engine/mip/simplex/sparse"
)

const (
	// leastWeight keeps rounding from making a row look steeper than any can be.
	leastWeight = 1e-4
	// weightTrust is the share of its true value below which a weight is taken to have misled the choice of row.
	weightTrust = 0.25
)

// runDual makes the basis dual feasible, by shifting costs if need be, and pivots until it is feasible.
func (lp *LP) runDual(first bool) Status {
	if lp.dualInfeasible {
		lp.flipToFeasible()
	}
	if first && lp.iterations == 0 {
		lp.perturbCosts()
	}
	if first && lp.dualInfeasible {
		if status := lp.phaseOne(); status != Optimal {
			return status
		}
	}
	return lp.iterateDual()
}

func (lp *LP) iterateDual() Status {
	lp.run.stalled, lp.run.skipped, lp.run.desperate = 0, false, false
	for {
		if lp.factorIsDue() {
			lp.refactorise()
		}
		if lp.dualInfeasible {
			lp.flipToFeasible()
			lp.shiftToFeasible()
		}
		if lp.objective > lp.run.cutoff && lp.provesCutoff() {
			return Cutoff
		}
		leaving := lp.chooseLeaving()
		if leaving < 0 && lp.run.skipped {
			lp.run.skipped, lp.run.desperate = false, true
			lp.limitSlots()
			continue
		}
		if leaving < 0 {
			return Optimal
		}
		if status := lp.checkLimits(); status != running {
			return status
		}
		if status := lp.dualStep(leaving); status != running {
			return status
		}
	}
}

// chooseLeaving returns the slot with the steepest edge among those out of their bounds, or -1.
func (lp *LP) chooseLeaving() int32 {
	best, bestScore, slots, seen := int32(-1), 0.0, lp.slots, 0
	for w, word := range lp.suspects {
		kept := word
		for ; word != 0; word &= word - 1 {
			k := sparse.Lowest(w, word)
			s := &slots[k]
			seen++
			violation := s.low - s.value
			if above := s.value - s.high; above > 0 {
				violation = above
			} else if violation <= 0 {
				kept &^= word & -word
				continue
			}
			violation += primalTolerance
			if square := violation * violation; square > bestScore*s.weight {
				best, bestScore = k, square/s.weight
			}
		}
		lp.suspects[w] = kept
	}
	lp.work += int64(3*seen + len(lp.suspects))
	return best
}

// dualStep tries to pivot a slot's variable out of the basis, onto the bound that it violates.
func (lp *LP) dualStep(leaving int32) Status {
	s := &lp.slots[leaving]
	guess := s.weight
	s.weight = lp.solveRow(leaving)
	if guess < weightTrust*s.weight && lp.chooseLeaving() != leaving {
		return running
	}
	lp.priceRow()
	side, bound := AtLower, lp.lower[s.variable]
	if s.value > s.high {
		side, bound = AtUpper, lp.upper[s.variable]
	}
	sign := -side.direction()
	entering, exhausted := lp.chooseEntering(sign, max(math.Abs(s.value-bound)-lp.tolerance[s.variable], noise))
	if exhausted && !lp.run.phaseOne && lp.provesInfeasible(-sign) {
		return Infeasible
	}
	if entering.Index < 0 {
		return lp.rejectRow(leaving, math.Abs(s.value-bound))
	}
	lp.solveColumn(entering.Index)
	pivot := lp.column.Values[leaving]
	if !lp.trustsPivot(pivot, entering.Value) {
		return lp.rejectRow(leaving, math.Abs(s.value-bound))
	}
	for _, c := range lp.ratio.flipped {
		lp.move(c.variable, lp.state[c.variable].opposite())
	}
	lp.applyMoves()
	lp.stepDuals(entering, s.variable)
	lp.updateWeights(leaving, pivot)
	lp.exchange(leaving, entering.Index, (s.value-bound)/pivot, side)
	if lp.run.stalled > lp.stallLimit() {
		lp.perturbCosts()
	}
	return running
}

// stepDuals brings the entering variable's reduced cost to zero. Where that would be a step backwards, as Harris's
// test allows, it shifts the cost instead.
func (lp *LP) stepDuals(entering sparse.Entry, leaving int32) {
	q := entering.Index
	if lp.dualViolation(q) > 0 && lp.state[q] != AtZero {
		if math.Abs(lp.reduced[q]) > noise {
			lp.shiftCost(q, -lp.reduced[q])
		}
		lp.reduced[q] = 0
	}
	step := lp.reduced[q] / entering.Value
	lp.reduced[leaving] = -step
	lp.run.stalled++
	if step == 0 {
		return
	}
	if math.Abs(lp.reduced[q]) > noise {
		lp.run.stalled = 0
	}
	// The objective moves by the entering variable's cost before the step, which exchange can no longer see.
	reduced, before := lp.reduced, lp.reduced[q]
	for _, e := range lp.pivotRow {
		reduced[e.Index] -= float64(step * e.Value)
	}
	reduced[q] = before
	if math.Abs(step)*leastPivot > dualTolerance/100 {
		lp.shiftSmallEntries()
	}
}

// updateWeights keeps the squared norms of the rows of B⁻¹ (Forrest and Goldfarb, 1992).
func (lp *LP) updateWeights(leaving int32, pivot float64) {
	weight := lp.slots[leaving].weight / (pivot * pivot)
	if len(lp.column.Nonzeros) > 1 {
		for _, k := range lp.rho.Nonzeros {
			lp.tau.Add(k, lp.rho.Values[k])
		}
		lp.factor.Solve(&lp.tau)
		lp.countSolve(&lp.tau)
		slots, column, tau, cross := lp.slots, lp.column.Values, lp.tau.Values, -2/pivot
		for _, k := range lp.column.Nonzeros {
			a := column[k]
			updated := slots[k].weight + float64(a*(float64(a*weight)+float64(cross*tau[k])))
			if updated < leastWeight {
				updated = leastWeight
			}
			slots[k].weight = updated
		}
		lp.tau.Clear()
	}
	lp.slots[leaving].weight = max(weight, leastWeight)
}

// rejectRow deals with a slot that offers no safe pivot and no proof: it refactorises, else tries the other slots
// first, and at last puts up with a small violation.
func (lp *LP) rejectRow(leaving int32, violation float64) Status {
	lp.run.troubles++
	switch {
	case lp.factor.Updates() > 0:
		lp.refactorise()
	case !lp.run.desperate:
		lp.suspects.Remove(leaving)
		lp.run.skipped = true
	case violation < widestTolerance:
		lp.tolerance[lp.slots[leaving].variable] = 2 * violation
		lp.limitSlot(leaving)
	default:
		return Failed
	}
	return running
}
