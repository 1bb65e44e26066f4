package simplex

import (
	"math"

	"pslp/internal/engine/mip/simplex/lu"
	"pslp/internal/engine/mip/simplex/sparse"
)

// dropFactor gives up the slots, and keeps their weights.
func (lp *LP) dropFactor() {
	for k := range lp.slots {
		if s := &lp.slots[k]; s.variable >= 0 {
			lp.weights[s.variable] = s.weight
		}
	}
	lp.slots, lp.factored = lp.slots[:0], false
	lp.report.forget()
}

func (lp *LP) ensureFactor() {
	if !lp.factored {
		lp.factorise()
		lp.restAll()
		lp.computeValues()
		lp.computeDuals()
	}
}

// refactorise starts afresh from the present basis, which clears the rounding errors of the updates.
func (lp *LP) refactorise() {
	lp.factorise()
	lp.computeValues()
	lp.computeDuals()
}

// factorIsDue weighs what the updates have cost against a new factorisation.
func (lp *LP) factorIsDue() bool {
	updates := lp.factor.Updates()
	if updates >= lu.MaxUpdates {
		return true
	}
	return lp.updateCost > lp.factor.Effort+len(lp.columns.Entries)+4*lp.n+2000 && !lp.checkpoint.shields(lp)
}

func (lp *LP) factorise() {
	lp.dropFactor()
	if lp.reshaped {
		lp.reshape()
	}
	basic := lp.basic[:0]
	for v, state := range lp.state {
		if state == Basic {
			basic = append(basic, int32(v))
			lp.slotOf[v] = -1
		}
	}
	lp.basic = basic
	lp.factor.Factorise(&lp.columns, lp.m, basic, lp.threshold)
	lp.slots = sparse.Resize(lp.slots, lp.m+lu.MaxUpdates)[:lp.m]
	for k, v := range lp.factor.Columns {
		lp.state[v], lp.slotOf[v], lp.x[v] = Basic, int32(k), 0
		lp.movable.Remove(v)
		lp.slots[k] = slot{variable: v, weight: lp.weights[v]}
	}
	for _, v := range basic {
		if lp.slotOf[v] < 0 {
			lp.rest(v, AtLower)
			lp.run.repairs++
		}
	}
	lp.factored, lp.updateCost = true, 0
	lp.factorisations++
	lp.work += int64(2*lp.factor.Effort + lp.n)
}

// restAll puts every nonbasic variable on its working bounds.
func (lp *LP) restAll() {
	for v, state := range lp.state {
		if state != Basic {
			lp.rest(int32(v), state)
		}
	}
	clear(lp.isChanged)
	lp.changed = lp.changed[:0]
	lp.work += int64(3 * len(lp.state))
}

// computeValues solves for the basic values and the objective.
func (lp *LP) computeValues() {
	lp.objective = 0
	for v, x := range lp.x {
		if x != 0 {
			lp.factor.AddColumn(&lp.dense, x, lp.columns.Line(int32(v)))
			lp.objective += float64(x * lp.cost[v])
		}
	}
	for k := range lp.slots {
		lp.slots[k].value = 0
	}
	lp.suspects = lp.suspects.Emptied(lp.m + lu.MaxUpdates)
	lp.subtractSolution(&lp.dense)
	lp.limitSlots()
	lp.work += int64(lp.n)
}

// limitSlots finds anew which slots are out of their bounds.
func (lp *LP) limitSlots() {
	clear(lp.suspects)
	for k := range lp.slots {
		if lp.slots[k].variable >= 0 {
			lp.limitSlot(int32(k))
		}
	}
	lp.work += int64(4 * lp.m)
}

// subtractSolution takes B⁻¹v off the basic values, and clears v.
func (lp *LP) subtractSolution(v *lu.Vector) {
	lp.factor.Solve(v)
	change := 0.0
	for _, k := range v.Nonzeros {
		s := &lp.slots[k]
		s.value -= v.Values[k]
		change += float64(v.Values[k] * lp.cost[s.variable])
		lp.suspects.Add(k)
	}
	lp.objective -= change
	lp.countSolve(v)
	v.Clear()
	lp.polished, lp.report.hasValues = false, false
}

// countSolve adds a solve to the work, and the share of it that is due to updates to their cost.
func (lp *LP) countSolve(v *lu.Vector) {
	growth := lp.factor.Growth()
	updates := 2*lp.factor.Updates() + growth/4 + int(int64(growth)*int64(len(v.Nonzeros))/int64(lp.m+1))
	lp.updateCost += updates
	lp.work += int64(40+updates+lp.m/32) + int64(len(v.Nonzeros))*int64(10+(lp.factor.Nonzeros()-growth)/(lp.m+1))
}

// solveDuals writes the multipliers of the rows under some costs to y.
func (lp *LP) solveDuals(cost, y []float64) {
	for k := range lp.slots {
		if v := lp.slots[k].variable; v >= 0 && cost[v] != 0 {
			lp.dense.Add(int32(k), cost[v])
		}
	}
	lp.factor.SolveTransposed(&lp.dense)
	for _, k := range lp.dense.Nonzeros {
		y[lp.factor.RowOfSlot[k]] = lp.dense.Values[k]
	}
	lp.countSolve(&lp.dense)
	lp.dense.Clear()
	lp.work += int64(2 * lp.m)
}

// computeDuals solves for the reduced costs under the working costs.
func (lp *LP) computeDuals() {
	y := lp.byRow
	if lp.costsShifted {
		lp.solveDuals(lp.cost, y)
	} else {
		y = lp.trueDuals()
	}
	worst, effort := 0.0, 0
	for v := range lp.movable.All {
		column := lp.columns.Line(v)
		lp.reduced[v] = lp.cost[v] - sparse.Dot(column, y)
		if violation := lp.dualViolation(v); violation > worst {
			worst = violation
		}
		effort += 5 + len(column)
	}
	clear(lp.byRow)
	lp.dualInfeasible, lp.dualsStale, lp.dualAge = worst > dualTolerance, false, 0
	lp.work += int64(effort)
}

// polish checks the solution against the rows themselves, and corrects the basic values if they have drifted.
func (lp *LP) polish() {
	residual, objective, effort := lp.byRow, 0.0, 0
	for v, x := range lp.x {
		if x != 0 {
			column := lp.columns.Line(int32(v))
			sparse.Add(residual, x, column)
			objective += float64(x * lp.cost[v])
			effort += len(column)
		}
	}
	for k := range lp.slots {
		if s := &lp.slots[k]; s.value != 0 {
			column := lp.columns.Line(s.variable)
			sparse.Add(residual, s.value, column)
			objective += float64(s.value * lp.cost[s.variable])
			effort += len(column)
		}
	}
	lp.objective = objective
	worst := 0.0
	for row, r := range residual {
		if size := math.Abs(r); size > residualTolerance {
			worst = max(worst, size)
			lp.dense.Add(lp.factor.SlotOfRow[row], r)
		}
	}
	clear(residual)
	lp.work += int64(effort + lp.n + 6*lp.m)
	if worst > 0 {
		lp.subtractSolution(&lp.dense)
	}
	if worst > widestTolerance && lp.factor.Updates() > 0 {
		lp.refactorise()
		return
	}
	lp.polished = true
}
