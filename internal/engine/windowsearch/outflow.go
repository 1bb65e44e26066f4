package windowsearch

import (
	"math"
	"slices"

	"pslp/internal/problem/network"
)

// bareLabel is what a site without pservers adds to an inflow.
func (w *worker) bareLabel(i int, o *option, pick int) label {
	l := w.emptyLabel()
	for g := range w.groups {
		*l.of(g) = w.ownQueue(i, o, g)
	}
	l.value, l.origin = o.value, picked(i, pick)
	return l
}

// boundOutflows works out the hulls of all the labels of an inner site, given those that it has listed.
func (w *worker) boundOutflows(i int) {
	s, perLink := &w.sites[i], w.weigh(w.link[0])
	s.outflows = s.outflows[:0]
	urgencies := []urgency{w.own(i, 0).urgency}
	for _, in := range s.inflows {
		urgencies = append(urgencies, in.urgency)
	}
	slices.Sort(urgencies)
	all := slices.Clone(w.hullOfList(s.listed, 0))
	for _, u := range slices.Compact(urgencies) {
		for pick := range s.bare {
			o := &s.picks[pick].option
			own := w.bareLabel(i, o, pick)
			for _, in := range s.inflows {
				if max(in.urgency, own.urgency) == u {
					all = lower(all, in.passedOn(w.room(i, o, 0, in.urgency), perLink, corner{own.waiting, w.costOf(&own, 0)}))
					w.work += int64(len(all))
				}
			}
		}
		s.outflows = append(s.outflows, urgentHull{u, all})
	}
}

func (w *worker) hullOfOutflows(i int, most urgency) hull {
	if s := &w.sites[i]; s.outflows != nil {
		return s.outflows.upTo(most)
	}
	return w.hullOfList(w.sites[i].listed, most)
}

// leastCost bounds the cost of a site's labels of at most an urgency.
func (w *worker) leastCost(i int, most urgency, price float64) float64 {
	s, least := &w.sites[i], math.Inf(1)
	if s.outflows != nil {
		least, _ = s.outflows.upTo(most).least(price, network.Unlimited)
		return least
	}
	for l := range s.listed {
		if cost := w.costOf(&s.listed[l], price); s.listed[l].urgency <= most && cost < least {
			least = cost
		}
	}
	return least
}

// outflows answers a request with the undominated labels of a site.
func (w *worker) outflows(i int, r *request) []label {
	s := &w.sites[i]
	var inflows []label
	if s.outflows != nil {
		if below, some := w.requestBelow(i, r); some {
			inflows = w.inflows(i, below)
		}
	}
	// Each option keeps the order of its inflows, so the lists are merged, not sorted.
	found, all := w.shifted[:0], w.sums[:0]
	keep := func(l *label) {
		if l.urgency <= r.mostUrgent && w.fits(r, l) && w.within(w.costOf(l, r.price), r.ceiling) {
			found = append(found, *l)
			r.blur(&found[len(found)-1])
		}
	}
	merge := func() {
		if len(found)+len(all) == 1 {
			all = append(all, found...)
		} else if len(found) > 0 {
			all, w.mergedSums = w.union(w.mergedSums[:0], all, found), all
		}
		found = found[:0]
	}
	for l := range s.listed {
		keep(&s.listed[l])
	}
	merge()
	w.work += int64(len(s.listed))
	w.record(inflows)
	for pick := 0; pick < s.bare && len(inflows) > 0; pick++ {
		o := &s.picks[pick].option
		own := w.bareLabel(i, o, pick)
		own.origin = w.recorded(own.origin)
		for _, l := range inflows {
			if w.takes(i, o, &l) {
				for g, perLink := range w.link {
					l.value = l.value.plus(perLink.times(l.of(g).waiting))
				}
				l.add(&own)
				l.origin = l.origin.with(own.origin)
				keep(&l)
			}
		}
		merge()
	}
	w.shifted, w.sums = found, all
	return w.labels.clone(all)
}

// requestBelow asks for every inflow that could answer a request under some option of a site without pservers.
func (w *worker) requestBelow(i int, r *request) (below request, some bool) {
	s := &w.sites[i]
	below = request{price: r.price + w.weigh(w.link[0]), ceiling: math.Inf(-1), leastUrgent: r.mostUrgent, bounds: w.bounds.take(len(w.groups))}
	for g := range below.bounds {
		below.bounds[g].harmless = r.bounds[g].harmless
	}
	for pick := range s.bare {
		o := &s.picks[pick].option
		own := w.bareLabel(i, o, pick)
		ceiling := r.ceiling - w.costOf(&own, r.price)
		for _, in := range s.inflows {
			if max(in.urgency, own.urgency) > r.mostUrgent {
				break
			}
			room := min(w.room(i, o, 0, in.urgency), r.bounds[0].waiting-own.waiting)
			if least, _ := in.least(below.price, room); !w.within(least, ceiling) {
				continue
			}
			some, below.ceiling = true, max(below.ceiling, ceiling)
			below.leastUrgent, below.mostUrgent = min(below.leastUrgent, in.urgency), max(below.mostUrgent, in.urgency)
			for g := range below.bounds {
				own, above, b := w.ownQueue(i, o, g).waiting, r.bounds[g], w.boundsOf(i, o, g, in.urgency)
				below.bounds[g] = queueBounds{
					max(below.bounds[g].waiting, min(b.waiting, above.waiting-own)),
					max(below.bounds[g].inFailure, min(b.inFailure, above.inFailure-own)), min(below.bounds[g].harmless, b.harmless),
				}
			}
		}
	}
	if w.net.OnCarrier() { // the site sets no bound of its own
		below.leastUrgent = max(below.leastUrgent, min(r.leastUrgent, below.mostUrgent))
	}
	return below, some
}
