package simplex

import "math"

const (
	// costPerturbation and boundPerturbation are the relative sizes of the changes that break ties.
	costPerturbation  = 5e-7
	boundPerturbation = 5e-7
)

// stallLimit is the number of degenerate pivots in a row after which the program is perturbed.
func (lp *LP) stallLimit() int {
	if lp.run.perturbed {
		return 100
	}
	return 3
}

// uniform draws from [1, 2), by xorshift.
func (lp *LP) uniform() float64 {
	lp.random ^= lp.random << 13
	lp.random ^= lp.random >> 7
	lp.random ^= lp.random << 17
	return math.Float64frombits(1023<<52 | lp.random>>12)
}

// perturbCosts moves each nonbasic reduced cost a little away from zero, at random, so that dual steps have length.
func (lp *LP) perturbCosts() {
	for v := range lp.movable.All {
		size := costPerturbation * (lp.typicalCost + math.Abs(lp.trueCost[v])) * lp.uniform()
		lp.shiftCost(v, size*lp.state[v].direction())
	}
	lp.run.stalled, lp.run.perturbed = 0, true
	lp.work += int64(5 * lp.n)
}

// shiftCost changes the working cost of a nonbasic variable.
func (lp *LP) shiftCost(v int32, by float64) {
	lp.cost[v] += float64(by)
	lp.reduced[v] += float64(by)
	lp.objective += float64(by * lp.x[v])
	lp.costsShifted = true
}

// flipToFeasible mends the reduced costs of boxed variables by moving them to their other bound.
func (lp *LP) flipToFeasible() {
	lp.dualInfeasible = false
	for v := range lp.movable.All {
		switch {
		case lp.dualViolation(v) <= dualTolerance:
		case lp.isBoxed(v):
			lp.move(v, lp.state[v].opposite())
		default:
			lp.dualInfeasible = true
		}
	}
	lp.applyMoves()
	lp.work += int64(2 * lp.n)
}

// shiftToFeasible mends all reduced costs by shifting costs.
func (lp *LP) shiftToFeasible() {
	if !lp.dualInfeasible {
		return
	}
	for v := range lp.movable.All {
		lp.shiftIfViolated(v)
	}
	lp.dualInfeasible = false
}

// shiftSmallEntries mends what a long step did to variables whose entries were too small for the ratio test.
func (lp *LP) shiftSmallEntries() {
	for _, e := range lp.pivotRow {
		if math.Abs(e.Value) <= leastPivot {
			lp.shiftIfViolated(e.Index)
		}
	}
}

func (lp *LP) shiftIfViolated(v int32) {
	if lp.dualViolation(v) > dualTolerance {
		lp.shiftCost(v, float64(dualTolerance*lp.uniform()*lp.state[v].direction())-lp.reduced[v])
	}
}

// perturbBounds widens the bounds of the basic variables a little, at random, so that primal steps have length.
// It takes in any value that lies outside them.
func (lp *LP) perturbBounds() {
	for k := range lp.slots {
		s := &lp.slots[k]
		if v := s.variable; v >= 0 {
			margin := float64(boundPerturbation * (1 + float64(0.01*math.Abs(s.value))) * lp.uniform())
			lp.lower[v], lp.upper[v] = min(lp.lower[v], s.value-margin), max(lp.upper[v], s.value+margin)
			lp.limitSlot(int32(k))
		}
	}
	lp.boundsShifted, lp.run.stalled = true, 0
}

// shiftBound widens a basic variable's bounds to take in its value.
func (lp *LP) shiftBound(k int32) {
	s := &lp.slots[k]
	v := s.variable
	lp.lower[v], lp.upper[v] = min(lp.lower[v], s.value), max(lp.upper[v], s.value)
	lp.limitSlot(k)
	lp.boundsShifted = true
}
