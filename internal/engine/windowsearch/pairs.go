package windowsearch

// With so few labels on one side, merging its shifted copies of the other is quicker than a table.
const fewLabels = 3

// pairing says which sums of two labels are wanted: those that the rest of a knapsack's items could still complete.
type pairing struct {
	*knapsack
	rest    []slopes // by group
	ceiling float64
}

// penalty is the least that the rest of the items add to the cost of their cheapest, after a sum.
func (p *pairing) penalty(sum *label) (most float64) {
	for g := range p.rest {
		most = max(most, p.rest[g].penalty(sum.of(g).waiting, p.bounds[g].waiting))
	}
	return most
}

// pairSums appends to an empty list the undominated sums of a label of each of two lists.
func (w *worker) pairSums(into, long, short []label, p *pairing) []label {
	if len(long) < len(short) {
		long, short = short, long
	}
	w.record(long)
	w.record(short)
	w.costs = w.costs[:0]
	for l := range long {
		w.costs = append(w.costs, corner{long[l].waiting, w.costOf(&long[l], p.price)})
	}
	least := long[0].waiting + short[0].waiting
	span := min(long[len(long)-1].waiting+short[len(short)-1].waiting, p.bounds[0].waiting) - least + 1
	if len(short) > fewLabels && w.pricedOnly && 0 < span && span <= 4*int64(len(long))*int64(len(short)) {
		return w.union(into, w.tabled(long, short, p, least, int(span)), nil)
	}
	for s := 0; s < len(short) && !w.halted(); s++ {
		shifted := w.shifted[:0]
		for _, l := range w.partners(&short[s], p) {
			shifted = append(shifted, long[l])
			if sum := &shifted[len(shifted)-1]; !w.pair(sum, &short[s], p) {
				shifted = shifted[:len(shifted)-1]
			}
		}
		if len(into) == 0 && short[s].moved == 0 && w.pricedOnly { // nothing has changed among them
			into, w.shifted = shifted, into
		} else if w.shifted = shifted; len(shifted) > 0 {
			into, w.mergedSums = w.union(w.mergedSums[:0], into, shifted), into
		}
	}
	return into
}

// partners lists the places of those in w.costs that a label can be added to, within the ceiling.
func (w *worker) partners(b *label, p *pairing) []int32 {
	places, ceiling, room := w.places[:0], p.ceiling-w.costOf(b, p.price), p.bounds[0].waiting-b.waiting
	// The penalty is written out, since this is the innermost loop of the search.
	free, more, fewer, nearest := room-p.rest[0].waiting, p.rest[0].more, p.rest[0].fewer, w.nearestMiss
	for l, a := range w.costs {
		if a.waiting > room {
			break
		}
		miss := a.value - ceiling + float64(float64(free-a.waiting)*more)
		if a.waiting > free {
			miss = a.value - ceiling + float64(float64(a.waiting-free)*fewer)
		}
		if miss <= 0 {
			places = append(places, int32(l))
		} else if miss < nearest {
			nearest = miss
		}
	}
	w.nearestMiss = nearest
	w.places, w.work = places, w.work+int64(len(places)+len(w.costs)/8)
	return places
}

// pair adds a recorded label to another, and says whether the sum is wanted for the other groups too.
func (w *worker) pair(sum, b *label, p *pairing) bool {
	sum.add(b)
	sum.origin = sum.origin.with(b.origin)
	return w.fits(&p.request, sum) && (w.pricedOnly || w.within(w.costOf(sum, p.price)+p.penalty(sum), p.ceiling))
}
