package simplex

import "math"

// trustsPivot compares a pivot as computed by column and by row. A gap between them shows an unstable factorisation.
func (lp *LP) trustsPivot(byColumn, byRow float64) bool {
	size, gap := math.Abs(byColumn), math.Abs(byColumn-byRow)
	switch {
	case size >= safePivot && gap <= pivotAgreement*size:
		return true
	case lp.factor.Updates() > 0:
		return false
	case gap > pivotAgreement*size:
		lp.threshold = min(1.5*lp.threshold, safeThreshold)
	}
	return gap < 0.01*size && (size >= safePivot || lp.run.desperate)
}

// exchange moves the entering variable by a step along its column, and makes it basic in place of a slot's variable.
func (lp *LP) exchange(leaving, entering int32, step float64, side State) {
	lp.stepValues(step)
	lp.objective += float64(step * lp.reduced[entering])
	old := lp.slots[leaving]
	lp.slots[leaving] = slot{variable: -1}
	lp.suspects.Remove(leaving)
	lp.weights[old.variable] = 1
	lp.rest(old.variable, side)

	k := lp.factor.Update(leaving, lp.column.Values[leaving])
	lp.slots = append(lp.slots, slot{variable: entering, value: lp.x[entering] + step, weight: old.weight})
	lp.state[entering], lp.slotOf[entering], lp.x[entering], lp.reduced[entering] = Basic, k, 0, 0
	lp.movable.Remove(entering)
	lp.limitSlot(k)

	lp.iterations++
	lp.dualAge++
	lp.run.desperate, lp.report.hasDuals = false, false
	lp.work += 200
}

// stepValues moves the basic values along the entering column.
func (lp *LP) stepValues(step float64) {
	slots, column, suspects := lp.slots, lp.column.Values, lp.suspects
	for _, k := range lp.column.Nonzeros {
		s := &slots[k]
		s.value -= float64(step * column[k])
		if s.value < s.low || s.value > s.high {
			suspects.Add(k)
		}
	}
	lp.polished, lp.report.hasValues = false, false
}
