package simplex

import "math"

// Bounds returns the bounds of a variable.
func (lp *LP) Bounds(v int) (lower, upper float64) {
	return lp.trueLower[v] * lp.scale[v], lp.trueUpper[v] * lp.scale[v]
}

// SetBounds changes the bounds of a variable. The solution does not move until the next Solve.
func (lp *LP) SetBounds(v int, lower, upper float64) {
	lower, upper = scaleBound(lower, lp.scale[v]), scaleBound(upper, lp.scale[v])
	if lower == lp.trueLower[v] && upper == lp.trueUpper[v] {
		return
	}
	j := int32(v)
	lp.checkpoint.noteBounds(j, lp.trueLower[j], lp.trueUpper[j])
	lp.storeBounds(j, lower, upper)
	switch {
	case !lp.factored:
	case lp.state[j] == Basic:
		lp.limitSlot(lp.slotOf[j])
	case !lp.isChanged.Has(j):
		lp.isChanged.Add(j)
		lp.changed = append(lp.changed, j)
	}
}

func (lp *LP) storeBounds(v int32, lower, upper float64) {
	lp.crossed -= lp.crossing(v)
	lp.trueLower[v], lp.trueUpper[v], lp.lower[v], lp.upper[v] = lower, upper, lower, upper
	lp.crossed += lp.crossing(v)
}

// crossing is 1 if no value lies within a variable's bounds, and else 0.
func (lp *LP) crossing(v int32) int {
	if lp.trueLower[v]-lp.trueUpper[v] <= lp.tolerance[v] {
		return 0
	}
	return 1
}

// limitSlot copies a basic variable's bounds into its slot.
func (lp *LP) limitSlot(k int32) {
	s := &lp.slots[k]
	v := s.variable
	s.low, s.high = lp.lower[v]-lp.tolerance[v], lp.upper[v]+lp.tolerance[v]
	if s.value < s.low || s.value > s.high {
		lp.suspects.Add(k)
	}
}

// rest makes a variable nonbasic, in the wanted state if its bounds allow. It leaves the basic values alone.
func (lp *LP) rest(v int32, wanted State) {
	lower, upper := lp.lower[v], lp.upper[v]
	switch {
	case lower >= upper:
		lp.state[v], lp.x[v] = AtLower, lower
		lp.movable.Remove(v)
		return
	case isFinite(upper) && (wanted == AtUpper || !isFinite(lower)):
		lp.state[v], lp.x[v] = AtUpper, upper
	case isFinite(lower):
		lp.state[v], lp.x[v] = AtLower, lower
	default:
		lp.state[v], lp.x[v] = AtZero, 0
	}
	lp.movable.Add(v)
}

// move is rest, and gathers the effect on the rows for applyMoves.
func (lp *LP) move(v int32, wanted State) {
	before := lp.x[v]
	lp.rest(v, wanted)
	if step := lp.x[v] - before; step != 0 {
		lp.factor.AddColumn(&lp.flips, step, lp.columns.Line(v))
		lp.objective += float64(step * lp.cost[v])
		lp.run.moved = true
	}
}

// applyMoves lets the basic variables follow the nonbasic ones that moved.
func (lp *LP) applyMoves() {
	if !lp.run.moved {
		return
	}
	lp.run.moved = false
	lp.subtractSolution(&lp.flips)
}

// applyChanges moves the nonbasic variables with new bounds to the bound that their reduced cost asks for.
func (lp *LP) applyChanges() {
	for _, v := range lp.changed {
		lp.isChanged.Remove(v)
		if lp.lower[v] >= lp.upper[v] {
			lp.move(v, AtLower)
			continue
		}
		if !lp.movable.Has(v) {
			lp.reduced[v] = lp.trueReducedCost(v)
		}
		lp.move(v, lp.bestState(v))
		lp.dualInfeasible = lp.dualInfeasible || lp.dualViolation(v) > dualTolerance
	}
	lp.work += int64(20 * len(lp.changed))
	lp.changed = lp.changed[:0]
	lp.applyMoves()
}

// bestState is the bound at which a variable is dual feasible; if both are, the nearer one.
func (lp *LP) bestState(v int32) State {
	d := lp.reduced[v]
	if d < -dualTolerance || d <= dualTolerance && math.Abs(lp.upper[v]-lp.x[v]) < math.Abs(lp.x[v]-lp.lower[v]) {
		return AtUpper
	}
	return AtLower
}

// dualViolation is positive where moving a movable variable lowers the objective.
func (lp *LP) dualViolation(v int32) float64 {
	if lp.state[v] == AtZero {
		return math.Abs(lp.reduced[v])
	}
	return -lp.state[v].direction() * lp.reduced[v]
}

func (lp *LP) isBoxed(v int32) bool { return isFinite(lp.upper[v] - lp.lower[v]) }
