package windowsearch

import "slices"

// tryRoughly is deepen without a proof: each of the likeliest attempts ends at the first labels that it finds.
func (w *worker) tryRoughly(i int, attempts []attempt) float64 {
	const likeliest = 4
	least := noCeiling
	for n, a := range attempts {
		if n >= likeliest && least < noCeiling || w.pricedOnly && w.misled {
			break
		}
		least = min(least, w.firstFound(i, a, least))
	}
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
func (w *worker) narrowed(sums []label, p *pairing) []label {
	if w.width == 0 || len(sums) <= w.width {
		return sums
	}
	// Where many items tie, the penalty cannot tell sums apart, so some of the price steers them towards the bounds.
	const steering = 0.1
	promise := func(l *label) float64 {
		cost := w.costOf(l, p.price) + p.penalty(l)
		for g, rest := range p.rest {
			price := p.unused
			if g > 0 && w.tolls != nil {
				price = max(price, w.tolls[g-1])
			}
			off := l.of(g).waiting + rest.waiting - p.bounds[g].waiting
			cost += float64(float64(steering*price) * float64(max(off, 0)))
		}
		return cost
	}
	load := func(l *label) (clients int64) {
		for g := range w.groups {
			clients += l.of(g).waiting + l.of(g).moved
		}
		return clients
	}
	promises, lightest := w.floats[:0], 0
	for s := range sums {
		if promises = append(promises, promise(&sums[s])); load(&sums[s]) < load(&sums[lightest]) {
			lightest = s
		}
	}
	promises = append(promises, promises...)
	slices.Sort(promises[len(sums):])
	w.floats = promises
	best := promises[len(sums):][:w.width-1]
	last, kept := best[len(best)-1], sums[:0]
	ties := len(best) - slices.Index(best, last)
	for s := range sums {
		if promises[s] == last {
			ties--
		}
		if promises[s] < last || promises[s] == last && ties >= 0 || s == lightest {
			kept = append(kept, sums[s])
		}
	}
	return kept
}
