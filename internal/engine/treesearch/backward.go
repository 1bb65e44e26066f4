package treesearch

import (
	"math"
	"slices"
	"sort"

	"pslp/internal/problem/transition"
)

const (
	mostBounds = 96
	// With a slack nearly every label has a bound of its own, and coarse ones prune as well.
	mostSlackBounds = 24
	// mostGiven limits the memory of a shape that a hub grants bounds to many times.
	mostGiven = 1 << 12
	// A budget is split into at most so many shares between the first value and the residuals.
	budgetShares = 4
	// In a subtree with fewer sites and fewer labels than this, bounds cost more than they save.
	sitesWorthBounds, labelsWorthBounds = 10, 8
)

// newCompletions is the backward pass. It goes down the tree from the duals that proved the first step.
func newCompletions(root *lagrangian, target int64, slack, forOptions bool) *completions {
	p := root.hub.pass
	shapes := len(p.nodes)
	c := &completions{
		pass: p, order: newOrder(p.residuals(), []rule{{members: span{0, 1}}}, make([][]int64, 1)), most: mostBounds,
		bySlot: make([][]*set, shapes), given: make([]set, shapes), wanted: make([]bool, shapes),
	}
	if forOptions {
		c.options = make([]*set, shapes)
	}
	if slack {
		c.most = mostSlackBounds
	}
	for id, s := range p.tree.shapes {
		labels := p.nodes[id].labels
		c.given[id].width = c.order.residuals + 1
		c.wanted[id] = forOptions || labels == nil || s.sites >= sitesWorthBounds || labels.len() >= labelsWorthBounds ||
			slices.ContainsFunc(s.children, func(child *shape) bool { return c.wanted[child.id] })
	}
	c.spread(root, float64(target))
	for _, shapes := range slices.Backward(p.tree.byHeight) {
		p.pool.each(len(shapes), func(w *worker, task int) {
			if s := shapes[task]; p.nodes[s.id].hub == nil && c.wanted[s.id] {
				c.descend(w, s)
			}
		})
	}
	c.pass, c.given = nil, nil
	return c
}

// An option may use another's dual if that widens the budget by no more than this share.
const sharedDualAllowance = 0.1

// spread shares a hub's budget out to its children, under the dual of each option that can keep to it.
func (c *completions) spread(l *lagrangian, most float64) {
	options := l.hub.options
	for open := l.optionsWithin(most); len(open) > 0; {
		o := open[0]
		open = open[1:]
		if !l.reaches(o, most) {
			continue
		}
		d, spare := l.duals[o], most-l.bounds[o]
		widest := float64((1 + sharedDualAllowance) * spare)
		open = slices.DeleteFunc(open, func(other int) bool {
			needs := most - d.bound(options.label(other))
			if needs <= widest && l.bounds[other] <= most {
				spare = max(spare, needs)
			}
			return needs <= widest
		})
		for at, child := range l.hub.parts {
			if child.node.hub != nil {
				c.spread(child.node.hub.lagrangianAt(d.weights), d.least[at]+spare)
			} else if c.wanted[child.shape.id] {
				c.grant(child, budget{d.weights, d.least[at] + spare})
			}
		}
	}
}

// grant gives a hub's child bounds that hold every label within a budget.
func (c *completions) grant(child part, b budget) {
	w, first, given := c.pass.pool.first(), c.order.residuals, &c.given[child.shape.id]
	labels, unit := child.node.labels, max(c.pass.members[0].granularity, 1)
	w.spend(labels.len())
	for i := range labels.len() {
		label := labels.label(i)
		spare := b.most - weigh(b.weights, label)
		if spare < 0 {
			continue
		}
		perUnit := float64(b.weights[first] * float64(unit))
		units := min(buys(spare, perUnit), highest/unit) + 1
		share := (units + budgetShares - 1) / budgetShares
		for spent := int64(0); spent < units; spent += share {
			bound, left := given.grow(pair{}), spare-float64(perUnit*float64(spent))
			for cell := range first {
				bound[cell] = label[cell] + buys(left, b.weights[cell])
			}
			bound[first] = label[first] + (min(spent+share, units)-1)*unit
		}
	}
	if given.len() > mostGiven {
		*given = *c.widest(w, given)
	}
}

// buys is the most whole units that a budget pays for.
func buys(budget, price float64) int64 {
	if price <= 0 {
		return highest
	}
	return int64(math.Min(max(budget, 0)/price+1e-6, highest))
}

// descend works out the bounds within a shape from those on its labels, and hands its children theirs.
func (c *completions) descend(w *worker, s *shape) {
	n, given, last := &c.pass.nodes[s.id], &c.given[s.id], len(s.children)
	// Only resources that add up are bounded, and only where they are checked.
	limits, open := w.limitsOf(c.pass, s), make([]bool, c.order.residuals)
	for cell, r := range c.pass.model.Resources {
		open[cell] = r.Kind != transition.Residual || !c.pass.tracks(s, cell)
		for k := range given.len() {
			bound := given.label(k)
			bound[cell] = min(bound[cell], limits[cell])
			if open[cell] {
				bound[cell] = highest
			}
		}
	}
	slots, inflow := make([]*set, last+1), n.labels.left
	slots[last], c.bySlot[s.id] = c.widest(w, given), slots
	*given = set{}
	if c.options != nil {
		c.options[s.id] = c.widest(w, w.leftBy(inflow, slots[last], n.options, open))
	}
	bounds, added := slots[last], n.options
	for slot, child := range slices.Backward(s.children) {
		slots[slot] = c.widest(w, w.leftBy(added, bounds, inflow, open))
		if c.wanted[child.id] {
			c.give(child, w.leftBy(inflow.left, slots[slot], inflow.right, open))
		}
		bounds, added, inflow = slots[slot], inflow.right, inflow.left
	}
}

func (c *completions) give(s *shape, bounds *set) {
	c.lock.Lock()
	defer c.lock.Unlock()
	for k := range bounds.len() {
		c.given[s.id].add(bounds, k)
	}
}

// leftBy returns what each label of one set leaves of some bounds on a sum, where a label of the other lies within that.
func (w *worker) leftBy(one, bounds, other *set, open []bool) *set {
	first, rests := bounds.width-1, &w.rests
	rests.empty(bounds.width, 0)
	for k := range bounds.len() {
		bound := bounds.label(k)
		for i := 0; i < one.len() && one.label(i)[first]+other.low[first] <= bound[first]; i++ {
			rest, label := rests.grow(pair{}), one.label(i)
			copy(rest, bound)
			for cell, allowed := range label[min(len(label), other.width):] {
				rest[cell] = min(rest[cell], allowed)
			}
			for cell := range rest {
				rest[cell] -= label[cell]
				if cell < first && open[cell] {
					rest[cell] = highest
				}
			}
			if !w.anyWithin(other, rest) {
				rests.dropLast()
			}
		}
	}
	return rests
}

func (w *worker) anyWithin(labels *set, bound []int64) bool {
	first := len(bound) - 1
	if !atMost(labels.low[:first], bound) {
		return false
	}
	// The dearest labels leave the fewest clients.
	end := sort.Search(labels.len(), func(i int) bool { return labels.label(i)[first] > bound[first] })
	i := end - 1
	for i >= 0 && !atMost(labels.label(i)[:first], bound) {
		i--
	}
	w.spend(end - i + cursorWork)
	return i >= 0
}
