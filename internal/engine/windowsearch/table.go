package windowsearch

import (
	"math"
	"slices"
)

// tabled lists the sums of two long lists in order. It has a row for each count of waiting clients from the least on,
// which chains its sums, and whose ceiling falls to the cheapest of them. So most pairs take one comparison.
func (w *worker) tabled(long, short []label, p *pairing, least int64, span int) []label {
	// heads and links hold places in sums, counted from 1.
	heads, links, sums := zeroes(w.heads, span), w.links[:0], w.mergedSums[:0]
	ceilings, mild := w.rowCeilings(short, p, least, span), mildest(long).plus(mildest(short))
	for s := 0; s < len(short) && !w.halted(); s++ {
		b := &short[s]
	pairs:
		for _, l := range w.underCeilings(w.costOf(b, p.price), ceilings[min(b.waiting-short[0].waiting, int64(span)):]) {
			a := &long[l]
			row := a.waiting + b.waiting - least
			if head := heads[row]; head > 0 { // ties end here, before they are made
				known := &sums[head-1]
				if known.noWorse(a.value.plus(b.value)) && known.moved <= max(a.moved, b.moved) && known.urgency <= max(a.urgency, b.urgency) {
					continue
				}
			}
			sum := *a
			if !w.pair(&sum, b, p) {
				continue
			}
			if !w.limited && sum.moved == mild.moved && sum.urgency == mild.urgency { // it dominates any dearer sum
				ceilings[row] = min(ceilings[row], w.costOf(&sum, p.price)+0.5+float64(roundoff*w.largest))
			}
			for at := heads[row]; at > 0; at = links[at-1] {
				if known := &sums[at-1]; w.covers(known, &sum) {
					continue pairs
				} else if w.covers(&sum, known) {
					*known = sum
					continue pairs
				}
				w.work++
			}
			sums, links = append(sums, sum), append(links, heads[row])
			heads[row] = int32(len(sums))
		}
	}
	ordered := w.shifted[:0]
	for _, at := range heads {
		start := len(ordered)
		for ; at > 0; at = links[at-1] {
			ordered = append(ordered, sums[at-1])
		}
		if len(ordered) > start+1 {
			slices.SortStableFunc(ordered[start:], compareLabels)
		}
	}
	w.heads, w.links, w.mergedSums, w.shifted = heads, links, sums, ordered
	return ordered
}

// rowCeilings is the most that a sum may cost in each row. Where one might pass that, it notes a miss of next to nothing.
func (w *worker) rowCeilings(short []label, p *pairing, least int64, span int) []float64 {
	dearest := math.Inf(-1)
	for s := range short {
		dearest = max(dearest, w.costOf(&short[s], p.price))
	}
	dearest += slices.MaxFunc(w.costs, func(a, b corner) int { return compareFloats(a.value, b.value) }).value
	w.floats = w.floats[:0]
	for row := range int64(span) {
		ceiling := p.ceiling - p.rest[0].penalty(least+row, p.bounds[0].waiting)
		if w.floats = append(w.floats, ceiling); dearest > ceiling && !math.IsInf(ceiling, 0) {
			w.nearestMiss = 0
		}
	}
	return w.floats
}

// underCeilings lists the places of those in w.costs that keep to their rows' ceilings with a further cost.
func (w *worker) underCeilings(cost float64, ceilings []float64) []int32 {
	places, first := w.places[:0], w.costs[0].waiting
	for l, a := range w.costs {
		row := uint64(a.waiting - first)
		if row >= uint64(len(ceilings)) {
			break
		}
		if a.value+cost <= ceilings[row] {
			places = append(places, int32(l))
		}
	}
	w.places, w.work = places, w.work+int64(len(places)+len(w.costs)/8)
	return places
}

// mildest has the least urgency of some labels, and the fewest clients that they move.
func mildest(labels []label) queue {
	q := labels[0].queue
	for l := range labels {
		q.moved, q.urgency = min(q.moved, labels[l].moved), min(q.urgency, labels[l].urgency)
	}
	return q
}
