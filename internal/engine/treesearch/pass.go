package treesearch

import (
	"slices"

	"pslp/internal/problem/transition"
)

// pass holds the labels of every shape under one layout.
type pass struct {
	layout
	tree           *tree
	pool           *pool
	order          *order
	times          Times
	configurations [][]configuration // by room
	nodes          []node            // by shape
	nothing        *set
	// completions comes from a backward pass over an earlier one; nil for none.
	completions *completions
	// rough keeps a few labels of each set: enough for a fair plan, and no proof.
	rough bool
	// short ends the pass where a site would become a hub if it did not lie so deep.
	short bool
	// A site becomes a hub once listing its labels is bound to take more work than hubWork.
	hubWork int64
	// headroom is the most that the backward pass may allow above the first optimum; it needs labels that much worse.
	headroom int64
}

// node is what a pass knows of one shape.
type node struct {
	// tracked marks the stages that the site's link is checked for, and wanted those that a parent tracks.
	tracked, wanted stageSet
	options         *set
	// labels is nil at a hub.
	labels *set
	hub    *hub
	// bytes is what its sets take, and work what making them took.
	bytes, work int64
}

func (p *pass) tracks(s *shape, cell int) bool {
	return p.nodes[s.id].tracked.has(p.model.Resources[cell].Stage)
}

const (
	// Each hub on a path from the root multiplies the work of bounding, so deeper sites never become one.
	deepestHub = 6
	// shapeWork is what setting up the sets of the smallest shape costs.
	shapeWork = 512
)

// run goes up the tree.
func (p *pass) run() {
	p.nothing = nothing(p.width())
	if p.configurations == nil {
		p.configurations = make([][]configuration, len(p.tree.rooms))
		p.pool.each(len(p.tree.rooms), func(w *worker, r int) { p.configurations[r] = w.configurations(p, p.tree.rooms[r]) })
	}
	for _, shapes := range p.tree.byHeight {
		p.pool.each(len(shapes), func(w *worker, task int) {
			n, start := &p.nodes[shapes[task].id], w.work
			w.solveShape(p, shapes[task])
			n.work, w.newBytes = w.work-start, w.newBytes+n.bytes
		})
	}
}

// solveShape lists a shape's labels, or makes it a hub.
func (w *worker) solveShape(p *pass, s *shape) {
	n := &p.nodes[s.id]
	n.options = w.options(p, s)
	if s != p.tree.root() && !slices.ContainsFunc(s.children, func(c *shape) bool { return p.nodes[c.id].hub != nil }) {
		if inflow := w.inflows(p, s); inflow != nil {
			n.labels = w.thinned(p, w.equip(p, p.order, s, inflow, n.options)).sealed(origin{left: inflow, right: n.options})
			w.newLabels += int64(n.labels.len())
			n.bytes += n.options.bytes() + n.labels.bytes()
			w.spend(n.labels.len() + shapeWork)
			return
		}
	}
	n.hub, n.bytes = newHub(p, s), n.options.bytes()
}

// inflows adds up the labels of a shape's children. It gives up, and returns nil, where a hub would do better.
func (w *worker) inflows(p *pass, s *shape) *set {
	n, inflow, first := &p.nodes[s.id], p.nothing, p.residuals()
	if len(s.children) == 0 {
		return inflow
	}
	// restLow covers the children that are still to come, and restLabels those and the options.
	room, restLow, restLabels := p.roomForInflow(n.options), make([]int64, first+1), n.options.len()
	for _, child := range s.children {
		labels := p.nodes[child.id].labels
		restLabels += labels.len()
		for c := range restLow {
			restLow[c] += labels.low[c]
		}
	}
	start, pairs, cutoff := w.work, int64(1), w.cutoff(p, s, restLabels)+p.headroom-n.options.low[first]
	for slot, child := range s.children {
		labels := p.nodes[child.id].labels
		// The inflow only grows, so each pair to come costs about what one has cost so far.
		perPair := min(max((w.work-start)/pairs, 1), 4*filterWork)
		if !p.rough && (s.depth <= deepestHub || p.short) && w.work-start+int64(inflow.len())*int64(restLabels)*perPair > p.hubWork {
			if s.depth > deepestHub {
				p.pool.end(TooWide)
			}
			return nil
		}
		for c := range restLow {
			restLow[c] -= labels.low[c]
		}
		f := w.inflowFrame(p, p.order, s, room, restLow)
		f.lists, f.cutoff = labels.gains.perLabel, cutoff-restLow[first]
		p.completions.restrict(f, s, slot)
		restLabels, pairs = restLabels-labels.len(), pairs+int64(inflow.len())*int64(labels.len())
		inflow = w.thinned(p, w.combine(inflow, labels, f)).sealed(origin{left: inflow, right: labels, slot: slot})
		w.newLabels += int64(inflow.len())
		n.bytes += inflow.bytes()
		if !p.pool.affords(n.bytes) {
			break
		}
	}
	return inflow
}

// roomForInflow is the most of each resource that can arrive at a site with any of some options.
func (p *pass) roomForInflow(options *set) []int64 {
	room := slices.Repeat([]int64{lowest}, p.residuals())
	for o := range options.len() {
		option := options.label(o)
		for c := range room {
			room[c] = max(room[c], option[p.width()+c]-transition.SurelyAdds(p.model.Resources, option, c))
		}
	}
	return room
}

// inflowFrame refuses the sums that leave no room for the least that the other children send.
func (w *worker) inflowFrame(p *pass, o *order, s *shape, room, restLow []int64) *frame {
	f := w.newFrame(o, p.model.Resources)
	f.keepOnly(p.nodes[s.id].tracked)
	for c := range f.most {
		if p.tracks(s, c) {
			f.most[c] = room[c] - transition.SurelyAdds(f.resources, restLow, c)
		}
	}
	return f
}

// deepeningWork is how much work the root's deepening may take before a pass with fewer hubs is the better bet.
func (p *pass) deepeningWork() int64 {
	if !slices.ContainsFunc(p.nodes[:p.tree.root().id], func(n node) bool { return n.hub != nil }) {
		return highest
	}
	work := 4 * p.hubWork
	for _, n := range p.nodes {
		work += n.work
	}
	return work
}
