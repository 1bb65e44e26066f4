package treesearch

import (
	"cmp"
	"slices"
)

// within lists the hub's labels that keep to all budgets. The first budget is the one that leads the search.
func (h *hub) within(budgets []budget, d *dive) *set {
	pricings := make([]*pricing, len(budgets))
	for b, budget := range budgets {
		pricings[b] = h.pricedAt(budget.weights)
		pricings[b].least()
	}
	all, from := &set{width: h.width()}, origin{right: h.options, inflows: map[int32]*set{}}
	for open := pricings[0].optionsWithin(budgets[0].most); len(open) > 0; {
		var quotes []quoted
		for b, r := range pricings {
			if r.keepsTo(open[0], budgets[b].most) {
				quotes = append(quotes, quoted{r.quotes[open[0]], budgets[b].most})
			}
		}
		if len(quotes) < len(budgets) {
			open = open[1:]
			continue
		}
		var labels *set
		labels, open = pricings[0].nextLabels(open, quotes, d)
		for i := range labels.len() {
			if keepsTo(budgets, labels.label(i)) {
				from.inflows[labels.links[i].right], all.gains.perLabel = labels.left, labels.gains.perLabel
				all.add(labels, i)
			}
		}
	}
	return h.workers[0].sift(d.order, all).sealed(from)
}

const (
	// Options with nearly the same bound under one quote share one inflow, once there are this many. A facility with
	// room for any number of pservers has hundreds.
	optionsWorthSharing = 5
	// Sharing may widen the budget by this much of it.
	sharingAllowance = 0.1
)

// share splits the open options into the first with those that its quote suits as well, and the rest. It leaves out
// those that a quote rules out.
func (r *pricing) share(open []int, quotes []quoted) (taken, rest []int) {
	q := quotes[0]
	least := r.bounds[open[0]] - float64(sharingAllowance*(q.most-r.bounds[open[0]]))
	taken = open[:1:1]
	for _, o := range open[1:] {
		switch option := r.options.label(o); {
		case r.bounds[o] > q.most || slices.ContainsFunc(quotes, func(q quoted) bool { return q.bound(option) > q.most }):
		case q.bound(option) >= least:
			taken = append(taken, o)
		default:
			rest = append(rest, o)
		}
	}
	r.workers[0].spend(len(open))
	return taken, rest
}

// nextLabels lists the labels that keep to the quotes with the first open option, and with any that can share its
// inflow. It also returns the options that are still open.
func (r *pricing) nextLabels(open []int, quotes []quoted, d *dive) (labels *set, rest []int) {
	w := r.workers[0]
	taken, rest := r.share(open, quotes)
	if len(taken) < optionsWorthSharing {
		taken, rest = open[:1], open[1:]
	}
	slices.Sort(taken)
	w.picked.empty(r.width(), 0)
	for _, o := range taken {
		w.picked.add(r.options, o)
	}
	options := w.picked.sealed(origin{})
	inflow := r.inflowWithin(options, quotes, d)
	if inflow == nil {
		return &set{}, rest
	}
	labels = w.equip(r.pass, d.order, r.shape, inflow, options).sealed(origin{left: inflow, right: r.options})
	for i := range labels.links {
		labels.links[i].right = int32(taken[labels.links[i].right])
	}
	return labels, rest
}

// inflowWithin lists the sums of the children's labels with which some option may keep to all quotes; nil for none.
func (r *pricing) inflowWithin(options *set, quotes []quoted, d *dive) *set {
	w, spare, budgets := r.workers[0], make([]float64, len(quotes)), make([]budget, len(quotes))
	for b, q := range quotes {
		cheapest, _ := options.cheapest(q.weights)
		spare[b] = q.most - q.bound(options.label(int(cheapest)))
	}
	// Hubs come first: their true cheapest labels may cost more than their bounds, which leaves less for the rest.
	order, choices := make([]int, len(r.parts)), make([]choice, len(r.parts))
	for at := range order {
		order[at] = at
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(flag(r.nodes[r.parts[a].id].hub == nil), flag(r.nodes[r.parts[b].id].hub == nil))
	})
	for _, at := range order {
		for b, q := range quotes {
			budgets[b] = budget{q.weights, q.least[at] + spare[b]}
		}
		n, c := &r.nodes[r.parts[at].id], &choices[at]
		if c.part = r.parts[at]; n.hub == nil {
			c.set = w.subset(n.labels, func(i int) bool { return keepsTo(budgets, n.labels.label(i)) })
			w.spend(n.labels.len())
		} else {
			c.set = n.hub.within(budgets, d)
		}
		if c.len() == 0 || r.halted() {
			return nil
		}
		for b, q := range quotes {
			_, least := c.cheapest(q.weights)
			spare[b] -= float64(max(least-q.least[at], 0) * float64(c.count))
		}
	}
	return newFilling(r.hub, options, choices, r.budgetsAround(options, quotes, d), d).fill()
}
