package windowsearch

import (
	"math"
	"slices"
)

// item is the labels of one child that have a choice left.
type item struct {
	labels []label
	// cost is that of its cheapest label, and nearest the least that it costs for each client to leave that.
	cost, nearest float64
	slopes        []slopes // by group
}

// slopes says how many clients of a group some items leave waiting at their cheapest, and the least that it costs, for
// each client, to have more or fewer wait.
type slopes struct {
	waiting     int64
	more, fewer float64
}

// penalty is the least that it costs to end on a bound, or below it, after so many clients already wait.
func (s *slopes) penalty(waiting, bound int64) float64 {
	excess := waiting + s.waiting - bound
	if excess > 0 {
		return float64(float64(excess) * s.fewer)
	}
	return float64(float64(-excess) * s.more)
}

func (w *worker) newItem(labels []label, price float64) item {
	it, cheapest := item{labels: labels, cost: math.Inf(1), nearest: math.Inf(1), slopes: w.slopes.take(w.tracked())}, 0
	for l := range labels {
		if cost := w.costOf(&labels[l], price); cost < it.cost {
			it.cost, cheapest = cost, l
		}
	}
	for g := range it.slopes {
		s := slopes{labels[cheapest].of(g).waiting, math.Inf(1), math.Inf(1)}
		for l := range labels {
			if more := labels[l].of(g).waiting - s.waiting; more > 0 {
				s.more = min(s.more, (w.costOf(&labels[l], price)-it.cost)/float64(more))
			} else if more < 0 {
				s.fewer = min(s.fewer, (w.costOf(&labels[l], price)-it.cost)/float64(-more))
			}
		}
		it.slopes[g], it.nearest = s, min(it.nearest, s.more, s.fewer)
	}
	return it
}

// tracked counts the groups whose bounds the lists keep to.
func (w *worker) tracked() int {
	if w.pricedOnly {
		return 1
	}
	return len(w.groups)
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
	slices.SortStableFunc(k.core, func(a, b item) int { return compareFloats(a.nearest, b.nearest) })
	if k.unused == 0 && w.pricedOnly && w.width == 0 { // nothing needs mending, and the dear items leave the fewest sums
		slices.Reverse(k.core)
	}
	groups := w.tracked()
	rests := w.slopes.take(groups * (len(k.core) + 1))
	// rest sums up the items from n on.
	rest := func(n int) []slopes { return rests[n*groups : (n+1)*groups] }
	for g := range groups {
		last := &rest(len(k.core))[g]
		if last.fewer = math.Inf(1); g == 0 {
			last.more = k.unused
		} else if k.refunded && w.tolls != nil {
			last.more = w.tolls[g-1]
		}
		for n, it := range slices.Backward(k.core) {
			later, s := rest(n + 1)[g], it.slopes[g]
			rest(n)[g] = slopes{later.waiting + s.waiting, min(later.more, s.more), min(later.fewer, s.fewer)}
		}
	}
	p := pairing{k, rest(0), w.costOf(&k.fixed, k.price) + k.budget}
	sums := w.sums[:0]
	if w.fits(&k.request, &k.fixed) && w.within(p.penalty(&k.fixed), k.budget) {
		sums = append(sums, k.fixed)
	}
	for n := 0; n < len(k.core) && len(sums) > 0 && !w.halted(); n++ {
		p.rest, p.ceiling = rest(n+1), p.ceiling+k.core[n].cost
		next := w.pairSums(w.nextSums[:0], sums, k.core[n].labels, &p)
		sums, w.nextSums = w.narrowed(next, &p), sums
	}
	w.sums = sums
	return w.labels.clone(sums)
}
