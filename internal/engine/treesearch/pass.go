package treesearch

import (
	"slices"

	"pslp/internal/engine/treesearch/bound"
	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/transition"
)

// pass holds the labels of every shape under one layout.
type pass struct {
	*label.Layout
	tree           *tree
	pool           *pool
	order          *label.Order
	times          Times
	configurations [][]configuration // by class
	nodes          []node            // by shape
	nothing        *label.Set
	// completions comes from a backward pass over an earlier one; nil for none.
	completions *completions
	// short ends the pass where a site would become a hub if it did not lie so deep.
	short bool
	// A site becomes a hub once listing its labels is bound to take more work than hubWork.
	hubWork int64
	// slack is the most that the backward pass may allow above the first optimum; it needs labels that much worse.
	slack int64
}

// node is what a pass knows of one shape.
type node struct {
	label.Site
	options *label.Set
	// labels is nil at a hub.
	labels *label.Set
	hub    *bound.Hub
	// bytes is what its sets take, and work what making them took.
	bytes, work int64
}

// Each hub on a path from the root multiplies the work of bounding, so deeper sites never become one.
const deepestHub = 6

// run goes up the tree.
func (p *pass) run() {
	p.nothing = label.Alone(make([]int64, p.Width()))
	if p.configurations == nil {
		p.configurations = make([][]configuration, len(p.tree.classes))
		p.pool.each(len(p.tree.classes), func(w *worker, r int) { p.configurations[r] = w.configurations(p, p.tree.classes[r]) })
	}
	for _, shapes := range p.tree.byHeight {
		p.pool.each(len(shapes), func(w *worker, task int) {
			n, start := &p.nodes[shapes[task].id], w.Work
			w.solveShape(p, shapes[task])
			n.work, w.newBytes = w.Work-start, w.newBytes+n.bytes
		})
	}
}

// solveShape lists a shape's labels, or makes it a hub.
func (w *worker) solveShape(p *pass, s *shape) {
	n := &p.nodes[s.id]
	n.options = w.options(p, s)
	if s != p.tree.root() && !slices.ContainsFunc(s.children, func(c *shape) bool { return p.nodes[c.id].hub != nil }) {
		cutoff := w.cutoff(p, s) + p.slack
		if inflow := w.inflows(p, s, cutoff); inflow != nil {
			n.labels = w.Equip(&n.Site, p.order, inflow, n.options, cutoff).Sealed(label.Origin{Left: inflow, Right: n.options})
			w.Made += int64(n.labels.Len())
			n.bytes += n.options.Bytes() + n.labels.Bytes()
			w.Spend(n.labels.Len() + label.SetWork)
			return
		}
	}
	var parts []bound.Part
	for slot, child := range s.children {
		if slot == 0 || child != s.children[slot-1] {
			parts = append(parts, bound.Part{Labels: p.nodes[child.id].labels, Hub: p.nodes[child.id].hub, ID: child.id, First: slot})
		}
		parts[len(parts)-1].Count++
	}
	n.hub, n.bytes = bound.NewHub(&n.Site, n.options, parts, s.depth, p.pool.first().Workspace), n.options.Bytes()
}

// inflows adds up the labels of a shape's children. It gives up, and returns nil, where a hub would do better.
func (w *worker) inflows(p *pass, s *shape, cutoff int64) *label.Set {
	n, inflow, first := &p.nodes[s.id], p.nothing, p.Residuals()
	if len(s.children) == 0 {
		return inflow
	}
	// restLow covers the children that are still to come, and restLabels those and the options.
	most, restLow, restLabels := n.MostInflow(n.options), make([]int64, first+1), n.options.Len()
	for _, child := range s.children {
		labels := p.nodes[child.id].labels
		restLabels += labels.Len()
		for c := range restLow {
			restLow[c] += labels.Low[c]
		}
	}
	start, pairs := w.Work, int64(1)
	for at, slot := range p.turns(s) {
		labels := p.nodes[s.children[slot].id].labels
		// The inflow only grows, so each pair to come costs about what one has cost so far.
		perPair := min(max((w.Work-start)/pairs, 1), 4*label.FilterWork)
		if (s.depth <= deepestHub || p.short) && w.Work-start+int64(inflow.Len())*int64(restLabels)*perPair > p.hubWork {
			if s.depth > deepestHub {
				p.pool.end(TooWide)
			}
			return nil
		}
		for c := range restLow {
			restLow[c] -= labels.Low[c]
		}
		f := w.Towards(&n.Site, p.order, labels, most, restLow)
		f.Cutoff = cutoff - n.options.Low[first] - restLow[first]
		f.Restrict(p.completions.at(s, at))
		restLabels, pairs = restLabels-labels.Len(), pairs+int64(inflow.Len())*int64(labels.Len())
		inflow = w.Combine(inflow, labels, f).Sealed(label.Origin{Left: inflow, Right: labels, Slot: slot})
		w.Made += int64(inflow.Len())
		n.bytes += inflow.Bytes()
		if !w.Affords(n.bytes) {
			break
		}
	}
	return inflow
}

// turns lists a shape's slots in the order in which they are added up. Children that leave the same clients under
// all their labels come first, while the inflow is still short. Completion bounds hold only for the order they were made in.
func (p *pass) turns(s *shape) []int {
	if p.completions.at(s, 0) != nil {
		return p.completions.turns[s.id]
	}
	slots, last := make([]int, 0, len(s.children)), []int{}
	for slot, child := range s.children {
		labels, varies := p.nodes[child.id].labels, false
		for c, r := range p.Model.Resources {
			varies = varies || r.Kind == transition.Residual && r.Stage > 0 && labels.Low[c] < labels.High[c]
		}
		if varies {
			last = append(last, slot)
		} else {
			slots = append(slots, slot)
		}
	}
	return append(slots, last...)
}

// deepeningWork is how much work the root's deepening may take before a pass with fewer hubs is the better bet.
func (p *pass) deepeningWork() int64 {
	if !slices.ContainsFunc(p.nodes[:p.tree.root().id], func(n node) bool { return n.hub != nil }) {
		return label.Highest
	}
	return 4*p.hubWork + p.work()
}

// work is what making the pass's sets took.
func (p *pass) work() (work int64) {
	for _, n := range p.nodes {
		work += n.work
	}
	return work
}
