package treesearch

import (
	"math"
	"slices"
	"sort"
)

// lookBack goes down the tree from the prices that proved the first step, and works out the permits for a target.
func (p *pass) lookBack(root *pricing, target int64, slack, forOptions bool) *permits {
	a := &permits{
		residuals: len(p.stages), order: newOrder(len(p.stages), []rule{{span{0, 1}, true}}, make([][]int64, 1)),
		bySlot: make([][]*set, len(p.shapes)), given: make([]set, len(p.shapes)), most: mostPermits,
	}
	if forOptions {
		a.options = make([]*set, len(p.shapes))
	}
	if slack {
		a.most = mostSlackPermits
	}
	for id := range a.given {
		a.given[id].width = a.residuals + 1
	}
	a.findWanted(p)
	a.spread(root, float64(target))
	for _, shapes := range slices.Backward(p.byHeight) {
		p.each(len(shapes), func(w *worker, task int) {
			if s := shapes[task]; p.nodes[s.id].hub == nil && a.wanted[s.id] {
				a.descend(w, p, s)
			}
		})
	}
	a.given = nil
	return a
}

// In a subtree with fewer sites and fewer labels than this, permits cost more than they save.
const (
	sitesWorthPermits  = 10
	labelsWorthPermits = 8
)

func (a *permits) findWanted(p *pass) {
	a.wanted = make([]bool, len(p.shapes))
	for id, s := range p.shapes {
		labels := p.nodes[id].labels
		a.wanted[id] = a.options != nil || labels == nil || s.sites >= sitesWorthPermits || labels.len() >= labelsWorthPermits ||
			slices.ContainsFunc(s.children, func(child *shape) bool { return a.wanted[child.id] })
	}
}

// spread shares a hub's budget out to its children, under the prices of each option that can keep to it.
func (a *permits) spread(r *pricing, most float64) {
	for open := r.optionsWithin(most); len(open) > 0; {
		if !r.keepsTo(open[0], most) {
			open = open[1:]
			continue
		}
		q, spare, taken := r.quotes[open[0]], 0.0, []int(nil)
		taken, open = r.share(open, []quoted{{q, most}})
		for _, o := range taken {
			spare = max(spare, most-q.bound(r.options.label(o)))
		}
		for at, child := range r.parts {
			if n := &r.nodes[child.id]; n.hub != nil {
				a.spread(n.hub.pricedAt(q.weights), q.least[at]+spare)
			} else if a.wanted[child.id] {
				a.grant(r.pass, child.shape, q.weights, q.least[at]+spare)
			}
		}
	}
}

// grant gives a shape permits that hold every label whose priced value is at most most.
func (a *permits) grant(p *pass, s *shape, weights []float64, most float64) {
	labels, grain := p.nodes[s.id].labels, max(p.members[0].grain, 1)
	p.workers[0].spend(labels.len())
	for i := range labels.len() {
		label := labels.label(i)
		spare := most - weigh(weights, label)
		if spare < 0 {
			continue
		}
		perGrain := float64(weights[a.residuals] * float64(grain))
		grains := min(affordable(spare, perGrain), highest/grain) + 1
		share := (grains + budgetShares - 1) / budgetShares
		for spent := int64(0); spent < grains; spent += share {
			permit, left := a.given[s.id].grow(link{}), spare-float64(perGrain*float64(spent))
			for c := range a.residuals {
				permit[c] = -label[c] - affordable(left, weights[c])
			}
			permit[a.residuals] = -label[a.residuals] - (min(spent+share, grains)-1)*grain
		}
	}
	if given := &a.given[s.id]; given.len() > mostGiven {
		*given = *a.widest(p.workers[0], given)
	}
}

// affordable is the most whole units that a budget buys.
func affordable(budget, price float64) int64 {
	if price <= 0 {
		return highest
	}
	return int64(math.Min(max(budget, 0)/price+1e-6, highest))
}

// descend works out the permits within a shape from those of its labels, and hands its children theirs.
func (a *permits) descend(w *worker, p *pass, s *shape) {
	n, slots := &p.nodes[s.id], make([]*set, len(s.children)+1)
	given := &a.given[s.id]
	for k := range given.len() {
		permit := given.label(k)
		for c := range a.residuals {
			if permit[c] = max(permit[c], -s.connections); n.tracked&(1<<c) == 0 {
				permit[c] = lowest
			}
		}
	}
	slots[len(s.children)] = a.widest(w, given)
	*given = set{}
	a.bySlot[s.id] = slots
	left, right := &w.halves[0], &w.halves[1]
	inflow := n.labels.left
	if a.options != nil {
		a.split(w, slots[len(s.children)], inflow, n.options, n.tracked, left, right)
		a.options[s.id] = a.widest(w, right)
	} else if len(s.children) > 0 {
		a.split(w, slots[len(s.children)], inflow, n.options, n.tracked, left, nil)
	}
	for slot, child := range slices.Backward(s.children) {
		slots[slot] = a.widest(w, left)
		if a.wanted[child.id] {
			a.split(w, slots[slot], inflow.left, inflow.right, n.tracked, left, right)
			a.give(child, right)
		} else if slot > 0 {
			a.split(w, slots[slot], inflow.left, inflow.right, n.tracked, left, nil)
		}
		inflow = inflow.left
	}
}

func (a *permits) give(s *shape, all *set) {
	a.lock.Lock()
	defer a.lock.Unlock()
	for k := range all.len() {
		a.given[s.id].add(all, k)
	}
}

// split finds the pairs of labels whose sum keeps within a permit. Each of the two is then permitted what the other
// leaves. forRight may be nil.
func (a *permits) split(w *worker, all, left, right *set, tracked uint64, forLeft, forRight *set) {
	lead := a.residuals
	if forLeft.empty(lead+1, 0); forRight != nil {
		forRight.empty(lead+1, 0)
	}
	w.floors = residualFloors(residualFloors(w.floors[:0], left, lead, tracked), right, lead, tracked)
	leftFloors, rightFloors := w.floors[:left.len()], w.floors[left.len():]
	for k := range all.len() {
		permit := all.label(k)
		for j := 0; j < right.len() && right.label(j)[lead]+left.low[lead] <= -permit[lead]; j++ {
			leave(w, permit, right.label(j), left, leftFloors, tracked, forLeft)
		}
		for i := 0; forRight != nil && i < left.len() && left.label(i)[lead]+right.low[lead] <= -permit[lead]; i++ {
			leave(w, permit, left.label(i), right, rightFloors, tracked, forRight)
		}
	}
}

// residualFloors appends, for each label, the least sum of tracked residuals among the labels up to it.
func residualFloors(floors []int64, s *set, residuals int, tracked uint64) []int64 {
	least := int64(highest)
	for i := range s.len() {
		var sum int64
		for c, residual := range s.label(i)[:residuals] {
			sum += residual * int64(tracked>>c&1)
		}
		least = min(least, sum)
		floors = append(floors, least)
	}
	return floors
}

// leave adds what is left of a permit after one label, if some label of the other set keeps within that.
func leave(w *worker, permit, label []int64, other *set, floors []int64, tracked uint64, into *set) {
	lead := len(permit) - 1
	var room int64
	for c := range lead {
		if tracked&(1<<c) != 0 {
			if -permit[c]-label[c] < other.low[c] {
				return
			}
			room += min(-permit[c]-label[c], other.high[c])
		}
	}
	if other.len() == 0 || floors[other.len()-1] > room {
		return
	}
	rest := into.grow(link{})
	for c := range rest {
		if rest[c] = permit[c] + label[c]; c < lead && tracked&(1<<c) == 0 {
			rest[c] = lowest
		}
	}
	last := sort.Search(other.len(), func(i int) bool { return other.cells[i*other.width+lead] > -rest[lead] }) - 1
	i := last
	for i >= 0 && floors[i] <= room && !keepsWithin(other.label(i)[:lead], rest) {
		i--
	}
	if w.spend(last - i + 4); i < 0 || floors[i] > room {
		into.dropLast()
	}
}
