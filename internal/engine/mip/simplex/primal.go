package simplex

import (
	"math"

	"pslp/internal/engine/mip/simplex/sparse"
)

const (
	// primalStallLimit is the number of degenerate pivots in a row after which the bounds are perturbed.
	primalStallLimit = 30
	// largestDevex is the weight at which the Devex reference framework starts afresh.
	largestDevex = 1e6
)

// runPrimal pivots from a feasible basis to an optimal one, with Devex pricing (Harris, 1973).
// It may shift bounds to stay feasible.
func (lp *LP) runPrimal() Status {
	lp.devex = sparse.Filled(lp.devex, len(lp.state), 1)
	lp.run.stalled, lp.run.skipped, lp.run.desperate = 0, false, false
	for {
		if lp.factorIsDue() {
			lp.refactorise()
		}
		for k := lp.chooseLeaving(); k >= 0; k = lp.chooseLeaving() {
			lp.shiftBound(k)
		}
		entering := lp.chooseImproving()
		if entering < 0 && lp.run.skipped {
			lp.run.skipped, lp.run.desperate = false, true
			lp.computeDuals()
			continue
		}
		if entering < 0 {
			lp.dualsStale = true
			return Optimal
		}
		if status := lp.checkLimits(); status != running {
			lp.dualsStale = true
			return status
		}
		if status := lp.primalStep(entering); status != running {
			lp.dualsStale = true
			return status
		}
	}
}

// chooseImproving returns the variable whose edge lowers the objective most steeply, or -1.
func (lp *LP) chooseImproving() int32 {
	best, bestScore := int32(-1), 0.0
	for v := range lp.movable.All {
		if violation := lp.dualViolation(v); violation > dualTolerance && violation*violation > bestScore*lp.devex[v] {
			best, bestScore = v, violation*violation/lp.devex[v]
		}
	}
	lp.work += int64(2 * lp.n)
	return best
}

func (lp *LP) primalStep(entering int32) Status {
	lp.solveColumn(entering)
	direction := math.Copysign(1, -lp.reduced[entering])
	leaving, reach := lp.chooseBlocking(direction)
	if span := lp.upper[entering] - lp.lower[entering]; isFinite(span) && span <= reach {
		lp.stepValues(direction * span)
		lp.objective += float64(direction * span * lp.reduced[entering])
		lp.rest(entering, lp.state[entering].opposite())
		return running
	}
	if leaving < 0 {
		if lp.factor.Updates() == 0 && lp.dualAge == 0 {
			return Unbounded
		}
		lp.refactorise()
		return running
	}
	pivot := lp.column.Values[leaving]
	weight := lp.solveRow(leaving)
	if !lp.trustsPivot(pivot, lp.pivotEntry(entering)) {
		return lp.rejectColumn(entering)
	}
	lp.priceRow()
	s := &lp.slots[leaving]
	side, step := lp.blockedStep(leaving, direction)
	lp.stepPrices(entering, s.variable, pivot)
	s.weight = max(weight/(pivot*pivot), leastWeight)
	lp.exchange(leaving, entering, step, side)
	if lp.run.stalled > primalStallLimit {
		lp.perturbBounds()
	}
	return running
}

// chooseBlocking is Harris's ratio test: of the slots that block within the longest step that the tolerance
// allows, it returns the one with the largest pivot, or -1.
func (lp *LP) chooseBlocking(direction float64) (leaving int32, reach float64) {
	reach = math.Inf(1)
	for _, k := range lp.column.Nonzeros {
		if room, rate := lp.room(k, direction); rate > leastPivot && room < reach*rate {
			reach = room / rate
		}
	}
	leaving, largest := -1, leastPivot
	for _, k := range lp.column.Nonzeros {
		room, rate := lp.room(k, direction)
		if rate > largest && isFinite(room) && room-lp.tolerance[lp.slots[k].variable] <= reach*rate*(1+1e-14) {
			leaving, largest = k, rate
		}
	}
	return leaving, reach
}

// room is how far a slot's value may go as the entering variable moves, and rate is how fast it goes.
func (lp *LP) room(k int32, direction float64) (room, rate float64) {
	s := &lp.slots[k]
	if rate = direction * lp.column.Values[k]; rate > 0 {
		return s.value - s.low, rate
	}
	return s.high - s.value, -rate
}

// blockedStep returns the bound that a blocking slot reaches, and the step to it. One that is past its bound
// already has the bound shifted, since a step backwards could cycle.
func (lp *LP) blockedStep(k int32, direction float64) (State, float64) {
	s, pivot := &lp.slots[k], lp.column.Values[k]
	side, gap := AtLower, s.value-lp.lower[s.variable]
	if direction*pivot < 0 {
		side, gap = AtUpper, s.value-lp.upper[s.variable]
	}
	if gap*side.direction() > noise {
		lp.run.stalled = 0
		return side, gap / pivot
	}
	if math.Abs(gap) > noise {
		lp.shiftBound(k)
	}
	lp.run.stalled++
	return side, 0
}

// stepPrices updates the reduced costs and the Devex weights.
func (lp *LP) stepPrices(entering, leaving int32, pivot float64) {
	before := lp.reduced[entering]
	step, weight := before/pivot, lp.devex[entering]/(pivot*pivot)
	for _, e := range lp.pivotRow {
		lp.reduced[e.Index] -= float64(step * e.Value)
		if grown := e.Value * e.Value * weight; grown > lp.devex[e.Index] {
			lp.devex[e.Index] = grown
		}
	}
	lp.reduced[entering], lp.reduced[leaving], lp.devex[leaving] = before, -step, max(weight, 1)
	if lp.devex[entering] > largestDevex {
		lp.devex = sparse.Filled(lp.devex, len(lp.state), 1)
	}
}

// rejectColumn deals with a variable that offers no safe pivot: it refactorises, else tries the others first.
func (lp *LP) rejectColumn(entering int32) Status {
	lp.run.troubles++
	switch {
	case lp.factor.Updates() > 0:
		lp.refactorise()
	case !lp.run.desperate:
		lp.reduced[entering], lp.run.skipped = 0, true
	default:
		return Failed
	}
	return running
}
