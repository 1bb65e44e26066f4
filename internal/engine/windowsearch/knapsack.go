package windowsearch

import (
	"math"
	"slices"
)

// request asks for the labels that fit some bounds, and whose cost is at most a ceiling. A label's cost is its
// weighed value, and a price for each waiting client of the priced group.
type request struct {
	price, ceiling float64
	// The priced group's urgency may be at most mostUrgent. Below leastUrgent it makes no difference.
	leastUrgent, mostUrgent urgency
	bounds                  []queueBounds // by group
}

type queueBounds struct {
	waiting int64
	// inFailure bounds those waiting and moved together. So many moved as are harmless make no difference.
	inFailure, harmless int64
}

func (r *request) fits(l *label) bool {
	if l.waiting > r.bounds[0].waiting || l.waiting+l.moved > r.bounds[0].inFailure {
		return false
	}
	for g, q := range l.others {
		if q.waiting > r.bounds[g+1].waiting || q.waiting+q.moved > r.bounds[g+1].inFailure {
			return false
		}
	}
	return true
}

// blur drops what makes no difference to the request, so that more labels dominate each other.
func (r *request) blur(l *label) {
	if l.urgency = max(l.urgency, r.leastUrgent); l.moved <= r.bounds[0].harmless {
		l.moved = 0
	}
	for g, q := range l.others {
		if q.moved > 0 && q.moved <= r.bounds[g+1].harmless {
			l.others = slices.Clone(l.others)
			l.others[g].moved = 0
		}
	}
}

func (w *worker) costOf(l *label, price float64) float64 {
	return w.weigh(l.value) + float64(price*float64(l.waiting))
}

// within says whether a cost is at most a ceiling, and notes by how little it is not.
func (w *worker) within(cost, ceiling float64) bool {
	if cost <= ceiling {
		return true
	}
	if cost-ceiling < w.nearestMiss {
		w.nearestMiss = cost - ceiling
	}
	return false
}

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
	ceiling, nothing := w.costOf(&k.fixed, k.price)+k.budget, w.emptyLabel()
	sums := w.shift(w.sums[:0], []label{k.fixed}, &nothing, k, &rests[0], ceiling)
	next, merged := w.nextSums, w.mergedSums
	for n := 0; n < len(k.core) && len(sums) > 0 && !w.halted(); n++ {
		long, short := sums, k.core[n].labels
		if len(long) < len(short) {
			long, short = short, long
		}
		w.record(long)
		w.record(short)
		ceiling, next = ceiling+k.core[n].cost, next[:0]
		for s := 0; s < len(short) && !w.halted(); s++ {
			if w.shifted = w.shift(w.shifted[:0], long, &short[s], k, &rests[n+1], ceiling); len(w.shifted) > 0 {
				next, merged = w.union(merged[:0], next, w.shifted), next
			}
		}
		sums, next = w.narrowed(next, k, &rests[n+1]), sums
	}
	w.rests, w.sums, w.nextSums, w.mergedSums = rests, sums, next, merged
	return w.labels.clone(sums)
}

// shift appends the sums of a label with each of a list, where the rest of the items could still complete them.
func (w *worker) shift(into, list []label, b *label, k *knapsack, rest *item, ceiling float64) []label {
	w.work += int64(len(list))
	ceiling -= w.costOf(b, k.price)
	for l := range list {
		a := &list[l]
		if a.waiting+b.waiting > k.bounds[0].waiting {
			break
		}
		if !w.within(w.costOf(a, k.price)+k.penalty(a.waiting+b.waiting, rest), ceiling) {
			continue
		}
		into = append(into, *a)
		sum := &into[len(into)-1]
		if sum.add(b); k.fits(sum) {
			sum.origin = a.origin.with(b.origin)
		} else {
			into = into[:len(into)-1]
		}
	}
	return into
}

// penalty is the least that it costs a sum of so many waiting clients to end off the bound, or to get back to it.
func (k *knapsack) penalty(waiting int64, rest *item) float64 {
	excess := waiting + rest.waiting - k.bounds[0].waiting
	if excess > 0 {
		return float64(float64(excess) * rest.fewer)
	}
	return float64(float64(-excess) * rest.more)
}

// narrowed cuts a list down to Options.Width: the sums that promise most, and the one that asks least of those above.
func (w *worker) narrowed(sums []label, k *knapsack, rest *item) []label {
	if w.Width == 0 || len(sums) <= w.Width {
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
	sums = append(sums[:w.Width-1], lightest)
	slices.SortStableFunc(sums, compareLabels)
	return sums
}
