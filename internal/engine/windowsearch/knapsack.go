package windowsearch

import (
	"math"
	"slices"
)

// item is the labels of one child that have a choice left.
type item struct {
	labels []label
	// cost and waiting are those of its cheapest label.
	cost    float64
	waiting int64
	// To have more or fewer clients wait than that costs at least so much for each.
	more, fewer float64
}

func (w *worker) newItem(labels []label, price float64) item {
	it := item{labels: labels, cost: math.Inf(1), more: math.Inf(1), fewer: math.Inf(1)}
	for l := range labels {
		if cost := w.costOf(&labels[l], price); cost < it.cost {
			it.cost, it.waiting = cost, labels[l].waiting
		}
	}
	for l := range labels {
		if more := labels[l].waiting - it.waiting; more > 0 {
			it.more = min(it.more, (w.costOf(&labels[l], price)-it.cost)/float64(more))
		} else if more < 0 {
			it.fewer = min(it.fewer, (w.costOf(&labels[l], price)-it.cost)/float64(-more))
		}
	}
	return it
}

// knapsack is the inflows of one site while they are added up.
type knapsack struct {
	request
	// unused is the part of the price that is lost on each client by whom the bound on waiting is not met.
	unused float64
	// budget is how far the children's labels together may pass the cost of their cheapest.
	budget float64
	// fixed adds up the children that have no choice left, and core holds the others.
	fixed label
	core  []item
}

// inflows answers a request with the undominated inflows of a site.
func (w *worker) inflows(i int, r request) []label {
	bound, price := w.sites[i].inflows.upTo(r.mostUrgent).least(r.price, r.bounds[0].waiting)
	if !w.within(bound, r.ceiling) {
		return nil
	}
	k := knapsack{request: r, unused: price - r.price, budget: r.ceiling - bound, fixed: w.emptyLabel()}
	k.price, k.fixed.urgency = price, r.leastUrgent
	for _, child := range w.net.Children[i] {
		least := w.leastCost(child, r.mostUrgent, price)
		k.ceiling = least + k.budget
		labels := w.outflows(child, &k.request)
		if len(labels) == 0 || w.halted() {
			return nil
		}
		if len(labels) == 1 {
			k.budget -= w.costOf(&labels[0], price) - least
			k.fixed.add(&labels[0])
			k.fixed.origin = w.join(k.fixed.origin, labels[0].origin)
		} else {
			k.core = append(k.core, w.newItem(labels, price))
			k.budget -= k.core[len(k.core)-1].cost - least
		}
	}
	return w.addUp(&k)
}

// addUp takes the core's items from the break item outwards. The further out, the more it costs to mend a sum that
// has too many or too few clients, so the list of sums soon stops growing.
func (w *worker) addUp(k *knapsack) []label {
	slices.SortStableFunc(k.core, func(a, b item) int { return compareFloats(min(a.more, a.fewer), min(b.more, b.fewer)) })
	// rests[n] sums up the items from n on.
	rests := append(w.rests[:0], make([]item, len(k.core)+1)...)
	rests[len(k.core)] = item{more: k.unused, fewer: math.Inf(1)}
	for n, it := range slices.Backward(k.core) {
		later := &rests[n+1]
		rests[n] = item{waiting: later.waiting + it.waiting, more: min(later.more, it.more), fewer: min(later.fewer, it.fewer)}
	}
	ceiling := w.costOf(&k.fixed, k.price) + k.budget
	sums := w.sums[:0]
	if w.fits(&k.request, &k.fixed) && w.within(k.penalty(k.fixed.waiting, &rests[0]), k.budget) {
		sums = append(sums, k.fixed)
	}
	for n := 0; n < len(k.core) && len(sums) > 0 && !w.halted(); n++ {
		ceiling += k.core[n].cost
		next := w.pairSums(w.nextSums[:0], sums, k.core[n].labels, &pairing{k, &rests[n+1], ceiling})
		sums, w.nextSums = w.narrowed(next, k, &rests[n+1]), sums
	}
	w.rests, w.sums = rests, sums
	return w.labels.clone(sums)
}

// penalty is the least that it costs a sum of so many waiting clients to end off the bound, or to get back to it.
func (k *knapsack) penalty(waiting int64, rest *item) float64 {
	excess := waiting + rest.waiting - k.bounds[0].waiting
	if excess > 0 {
		return float64(float64(excess) * rest.fewer)
	}
	return float64(float64(-excess) * rest.more)
}
