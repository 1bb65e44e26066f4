package treesearch

import "slices"

// pass holds the labels of every shape under one layout.
type pass struct {
	layout
	*forest
	*crew
	order, menuOrder *order
	choices          []*set // by menu
	nodes            []node // by shape
	nothing          *set
	// permits is what the look back over an earlier pass allows; nil for everything.
	permits *permits
	// rough keeps a few labels of each set: enough for a fair plan, and no proof.
	rough bool
	// A facility becomes a hub once listing its labels is bound to take more work than hubWork.
	hubWork int64
	// headroom is the most that the look back may allow above the first optimum; it needs labels that much worse.
	headroom int64
}

// node is what a pass knows of one shape.
type node struct {
	// tracked marks the residuals that the facility's link is checked for, and wanted those that a parent tracks.
	tracked, wanted uint64
	options         *set
	// labels is nil at a hub.
	labels *set
	hub    *hub
	// bytes is what its sets take, and work what making them took.
	bytes, work int64
}

// Each hub on a path from the root multiplies the work of pricing, so deeper facilities never become one.
const deepestHub = 6

// sweep goes up the tree. It takes over the labels of an earlier pass with the same layout, where they still hold.
func (p *pass) sweep(earlier *pass) {
	if p.nothing = nothing(p.width()); earlier != nil {
		p.choices = earlier.choices
	} else {
		p.choices = make([]*set, len(p.menus))
		p.each(len(p.menus), func(w *worker, m int) { p.choices[m] = w.choices(p, p.menus[m]) })
	}
	for _, shapes := range p.byHeight {
		p.each(len(shapes), func(w *worker, task int) {
			s := shapes[task]
			if n := &p.nodes[s.id]; earlier != nil && p.unchanged(earlier, s) {
				*n = earlier.nodes[s.id]
			} else {
				start := w.work
				w.solveShape(p, s)
				n.work = w.work - start
			}
			w.newBytes += p.nodes[s.id].bytes
		})
	}
}

func (p *pass) unchanged(earlier *pass, s *shape) bool {
	now, before := &p.nodes[s.id], &earlier.nodes[s.id]
	return before.labels != nil && now.tracked == before.tracked && now.wanted == before.wanted &&
		!slices.ContainsFunc(s.children, func(c *shape) bool { return p.nodes[c.id].labels != earlier.nodes[c.id].labels })
}

// solveShape lists a shape's labels, or makes it a hub.
func (w *worker) solveShape(p *pass, s *shape) {
	n := &p.nodes[s.id]
	n.options = w.options(p, s)
	if s != p.root() && !slices.ContainsFunc(s.children, func(c *shape) bool { return p.nodes[c.id].hub != nil }) {
		if inflow := w.gather(p, s); inflow != nil {
			n.labels = p.thinned(w.equip(p, p.order, s, inflow, n.options)).sealed(origin{left: inflow, right: n.options})
			w.newLabels += int64(n.labels.len())
			n.bytes += n.options.bytes() + n.labels.bytes()
			w.spend(n.labels.len() + shapeWork)
			return
		}
	}
	n.hub, n.bytes = newHub(p, s), n.options.bytes()
}

// shapeWork is what setting up the sets of the smallest shape costs.
const shapeWork = 512

// gather adds up the labels of a shape's children. It gives up, and returns nil, where a hub would do better.
func (w *worker) gather(p *pass, s *shape) *set {
	n, inflow := &p.nodes[s.id], p.nothing
	lead := len(p.stages)
	restLow, restLabels := make([]int64, lead+1), n.options.len()
	for _, child := range s.children {
		labels := p.nodes[child.id].labels
		restLabels += labels.len()
		for c := range restLow {
			restLow[c] += labels.low[c]
		}
	}
	start, pairs, mostLead := w.work, int64(1), w.worthwhile(p, s, restLabels)+p.headroom-n.options.low[lead]
	for slot, child := range s.children {
		labels := p.nodes[child.id].labels
		// The inflow only grows, so each pair to come costs about what one has cost so far.
		perPair := min(max((w.work-start)/pairs, 1), 4*sieveWork)
		if !p.rough && s.depth <= deepestHub && w.work-start+int64(inflow.len())*int64(restLabels)*perPair > p.hubWork {
			return nil
		}
		f := w.newFrame(p.order)
		f.dropped, f.lists = ^n.tracked, labels.gains.perLabel
		restLow[lead] -= labels.low[lead]
		f.mostLead = mostLead - restLow[lead]
		p.permits.restrict(f, s, slot)
		for c := range lead {
			if restLow[c] -= labels.low[c]; n.tracked&(1<<c) != 0 {
				f.most[c] = s.connections - n.options.low[c] - restLow[c]
			}
		}
		restLabels, pairs = restLabels-labels.len(), pairs+int64(inflow.len())*int64(labels.len())
		inflow = p.thinned(w.combine(inflow, labels, f)).sealed(origin{left: inflow, right: labels, slot: slot})
		w.newLabels += int64(inflow.len())
		if n.bytes += inflow.bytes(); !w.affords(n.bytes) {
			break
		}
	}
	return inflow
}

// huntWork is how much work a hunt may take before a pass with fewer hubs is the better bet.
func (p *pass) huntWork() int64 {
	if !slices.ContainsFunc(p.nodes[:p.root().id], func(n node) bool { return n.hub != nil }) {
		return highest
	}
	work := 4 * p.hubWork
	for _, n := range p.nodes {
		work += n.work
	}
	return work
}
