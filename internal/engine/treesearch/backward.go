package treesearch

import (
	"math"
	"slices"
	"sort"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch/bound"
	"pslp/internal/engine/treesearch/label"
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
func newCompletions(p *pass, d *bound.Deepening, target int64, forOptions bool) *completions {
	shapes := len(p.nodes)
	c := &completions{
		pass: p, order: label.NewOrder(p.Residuals(), []label.Rule{{Members: objective.Span{To: 1}}}), most: mostBounds,
		bySlot: make([][]*label.Set, shapes), turns: make([][]int, shapes), given: make([]label.Set, shapes), wanted: make([]bool, shapes),
	}
	if forOptions {
		c.options = make([]*label.Set, shapes)
	}
	if target > d.Upper {
		c.most = mostSlackBounds
	}
	for id, s := range p.tree.shapes {
		labels := p.nodes[id].labels
		c.given[id].Width = c.order.Residuals + 1
		c.wanted[id] = forOptions || labels == nil || s.sites >= sitesWorthBounds || labels.Len() >= labelsWorthBounds ||
			slices.ContainsFunc(s.children, func(child *shape) bool { return c.wanted[child.id] })
	}
	d.Spread(target, c.grant)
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

// grant gives a hub's child bounds that hold every label within a budget.
func (c *completions) grant(child bound.Part, b bound.Budget) {
	if !c.wanted[child.ID] {
		return
	}
	w, first, given := c.pass.pool.first(), c.order.Residuals, &c.given[child.ID]
	labels, unit := child.Labels, max(c.pass.Members[0].Granularity, 1)
	w.Spend(labels.Len())
	for i := range labels.Len() {
		cells := labels.Label(i)
		spare := b.Most - label.Weigh(b.Weights, cells)
		if spare < 0 {
			continue
		}
		perUnit := float64(b.Weights[first] * float64(unit))
		units := min(buys(spare, perUnit), label.Highest/unit) + 1
		share := (units + budgetShares - 1) / budgetShares
		for spent := int64(0); spent < units; spent += share {
			most, left := given.Grow(label.Pair{}), spare-float64(perUnit*float64(spent))
			for cell := range first {
				most[cell] = cells[cell] + buys(left, b.Weights[cell])
			}
			most[first] = cells[first] + (min(spent+share, units)-1)*unit
		}
	}
	if given.Len() > mostGiven {
		*given = *c.widest(w, given)
	}
}

// buys is the most whole units that a budget pays for.
func buys(budget, price float64) int64 {
	if price <= 0 {
		return label.Highest
	}
	return int64(math.Min(max(budget, 0)/price+1e-6, label.Highest))
}

// descend works out the bounds within a shape from those on its labels, and hands its children theirs.
func (c *completions) descend(w *worker, s *shape) {
	n, given, last := &c.pass.nodes[s.id], &c.given[s.id], len(s.children)
	// Only resources that add up are bounded, and only where they are checked.
	limits, open := w.limitsOf(c.pass, s), make([]bool, c.order.Residuals)
	for cell, r := range c.pass.Model.Resources {
		open[cell] = r.Kind != transition.Residual || !n.Tracks(cell)
		for k := range given.Len() {
			most := given.Label(k)
			most[cell] = min(most[cell], limits[cell])
			if open[cell] {
				most[cell] = label.Highest
			}
		}
	}
	slots, inflow := make([]*label.Set, last+1), n.labels.Left
	slots[last], c.bySlot[s.id] = c.widest(w, given), slots
	*given = label.Set{}
	if c.options != nil {
		c.options[s.id] = c.widest(w, w.leftBy(inflow, slots[last], n.options, open))
	}
	bounds, added := slots[last], n.options
	c.turns[s.id] = make([]int, last)
	for slot := last - 1; slot >= 0; slot-- {
		child := s.children[inflow.Slot]
		c.turns[s.id][slot] = inflow.Slot
		slots[slot] = c.widest(w, w.leftBy(added, bounds, inflow, open))
		if c.wanted[child.id] {
			c.give(child, w.leftBy(inflow.Left, slots[slot], inflow.Right, open))
		}
		bounds, added, inflow = slots[slot], inflow.Right, inflow.Left
	}
}

func (c *completions) give(s *shape, bounds *label.Set) {
	c.lock.Lock()
	defer c.lock.Unlock()
	for k := range bounds.Len() {
		c.given[s.id].Add(bounds, k)
	}
}

// leftBy returns what each label of one set leaves of some bounds on a sum, where a label of the other lies within that.
func (w *worker) leftBy(one, bounds, other *label.Set, open []bool) *label.Set {
	first, rests := bounds.Width-1, w.Draft(bounds.Width)
	for k := range bounds.Len() {
		most := bounds.Label(k)
		for i := 0; i < one.Len() && one.Label(i)[first]+other.Low[first] <= most[first]; i++ {
			rest, cells := rests.Grow(label.Pair{}), one.Label(i)
			copy(rest, most)
			for cell, allowed := range cells[min(len(cells), other.Width):] {
				rest[cell] = min(rest[cell], allowed)
			}
			for cell := range rest {
				rest[cell] -= cells[cell]
				if cell < first && open[cell] {
					rest[cell] = label.Highest
				}
			}
			if !w.anyWithin(other, rest) {
				rests.DropLast()
			}
		}
	}
	return rests
}

func (w *worker) anyWithin(labels *label.Set, most []int64) bool {
	first := len(most) - 1
	if !label.AtMost(labels.Low[:first], most) {
		return false
	}
	// The dearest labels leave the fewest clients.
	end := sort.Search(labels.Len(), func(i int) bool { return labels.Label(i)[first] > most[first] })
	i := end - 1
	for i >= 0 && !label.AtMost(labels.Label(i)[:first], most) {
		i--
	}
	w.Spend(end - i + label.CursorWork)
	return i >= 0
}
