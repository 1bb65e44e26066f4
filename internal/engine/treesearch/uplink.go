package treesearch

import "pslp/internal/engine/assign"

// uplink charges a subtree's label for what crosses the link above it.
type uplink struct {
	layout  *layout
	shape   *shape
	waiting []run
}

// equip adds each option to each inflow, and passes the clients that are left up the link. See combine.
func (w *worker) equip(p *pass, o *order, s *shape, inflow, options *set) *set {
	n := &p.nodes[s.id]
	w.uplink.layout, w.uplink.shape = &p.layout, s
	f := w.newFrame(o)
	f.uplink, f.dropped = &w.uplink, ^n.wanted
	p.completions.restrict(f, s, len(s.children))
	if s.cutAbove {
		f.lists = len(p.gainCells)
	}
	for c := range f.floor {
		f.floor[c] = 0
		if n.tracks(c) {
			f.most[c] = s.connections
		}
	}
	return w.combine(inflow, options, f)
}

// charge adds the price of a label's residuals to its values.
func (u *uplink) charge(label []int64) {
	for _, cost := range u.layout.linkCosts {
		label[cost.value] += cost.price * label[cost.residual]
	}
}

// cross charges a label, and takes from its clients the gain that the link does not carry.
func (u *uplink) cross(label, option []int64, inflow *gainLists, at int, into *gainLists) {
	l := u.layout
	u.charge(label)
	if !u.shape.cuts && !u.shape.cutAbove {
		return
	}
	for list, c := range l.gainCells {
		// A site serves its own clients first, and then those that stand to gain most.
		own, gain := []run{{1, option[c]}}, l.wants[l.stages[c]] == assign.MostBandwidth
		if gain {
			own[0].gain = l.net.MaxBandwidth - l.net.MinBandwidth
		}
		if option[c] > 0 {
			u.waiting = mergeRuns(u.waiting[:0], own, inflow.of(at, list))
		} else {
			u.waiting = serveRuns(u.waiting[:0], inflow.of(at, list), -option[c])
		}
		var lost int64
		if gain && u.shape.cuts {
			u.waiting, lost = cutRuns(u.waiting, u.shape.bandwidth-label[c]*l.net.MinBandwidth)
		} else if !gain && u.shape.unreliable {
			u.waiting, lost = cutRuns(u.waiting, 0)
		}
		for member, prices := range l.perLoss {
			if prices != nil {
				label[len(l.stages)+member] += prices[list] * lost
			}
		}
		if into.perLabel > 0 {
			into.push(u.waiting)
		}
	}
}
