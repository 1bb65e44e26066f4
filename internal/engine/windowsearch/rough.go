package windowsearch

import "slices"

// tryRoughly is deepen without a proof: each of the likeliest attempts ends at the first labels that it finds.
func (w *worker) tryRoughly(i int, attempts []attempt) float64 {
	const likeliest, firstCut = 4, 64
	least, misled := noCeiling, false
	for n, a := range attempts {
		if n >= likeliest && least < noCeiling {
			break
		}
		// Where another group does not fit, fewer of the priced one most often mend that.
		for cut := max(a.room/firstCut, 1); a.room >= 0 && !w.halted(); a.room, cut = a.room-cut, cut+cut/4+1 {
			w.misled = false
			found := w.firstFound(i, a, least)
			if least, misled = min(least, found), misled || w.misled; found < noCeiling || !w.misled || !w.pricedOnly {
				break
			}
		}
	}
	w.misled = misled
	return least
}

// firstFound raises an attempt's ceiling until it finds a label, or could no longer beat a weighed value.
func (w *worker) firstFound(i int, a attempt, toBeat float64) float64 {
	const growth = 8
	for budget := 1.0; a.bound+budget/growth < toBeat && !w.halted(); budget = max(growth*budget, budget+w.nearestMiss) {
		w.nearestMiss = noCeiling
		if found := w.try(i, a, a.bound+budget); found < noCeiling || w.nearestMiss == noCeiling || w.pricedOnly && w.misled {
			return found
		}
	}
	return noCeiling
}

// narrowed cuts a list down to the width: the sums that promise most, and the one that asks least of those above.
func (w *worker) narrowed(sums []label, k *knapsack, rest *item) []label {
	if w.width == 0 || len(sums) <= w.width {
		return sums
	}
	promise := func(l *label) float64 { return w.costOf(l, k.price) + k.penalty(l.waiting, rest) }
	load := func(l label) (clients int64) {
		for g := range w.groups {
			clients += l.of(g).waiting + l.of(g).moved
		}
		return clients
	}
	lightest := slices.MinFunc(sums, func(a, b label) int { return compareFloats(float64(load(a)), float64(load(b))) })
	slices.SortStableFunc(sums, func(a, b label) int { return compareFloats(promise(&a), promise(&b)) })
	sums = append(sums[:w.width-1], lightest)
	slices.SortStableFunc(sums, compareLabels)
	return sums
}
