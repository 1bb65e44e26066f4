package treesearch

import "pslp/internal/engine/assign"

// uplink charges a subtree's label for what crosses the link above it.
type uplink struct {
	*layout
	shape *shape
	// keepsLead says that it leaves the first value as it is.
	keepsLead bool
	waiting   []run
}

// equip adds each option to each inflow, and passes the clients that are left up the link. See combine.
func (w *worker) equip(p *pass, o *order, s *shape, inflow, options *set) *set {
	n := &p.nodes[s.id]
	w.uplink.layout, w.uplink.shape, w.uplink.keepsLead = &p.layout, s, !p.flowLeads
	f := w.newFrame(o)
	f.uplink, f.dropped = &w.uplink, ^n.wanted
	if p.permits.restrict(f, s, len(s.children)); s.cutAbove {
		f.lists = len(p.gainCells)
	}
	for c := range f.floor {
		if f.floor[c] = 0; n.tracked&(1<<c) != 0 {
			f.most[c] = s.connections
		}
	}
	return w.combine(inflow, options, f)
}

// charge adds the price of a label's residuals to its values.
func (u *uplink) charge(label []int64) {
	for _, toll := range u.tolls {
		label[toll.value] += toll.price * label[toll.residual]
	}
}

// cross charges a label, and takes from its clients the gain that the link does not carry.
func (u *uplink) cross(label, option []int64, inflow *gainLists, at int, into *gainLists) {
	if u.charge(label); !u.shape.cuts && !u.shape.cutAbove {
		return
	}
	for list, c := range u.gainCells {
		// A facility serves its own clients first, and then those that stand to gain most.
		own, gain := []run{{1, option[c]}}, u.wants[u.stages[c]] == assign.MostBandwidth
		if gain {
			own[0].gain = u.net.MaxBandwidth - u.net.MinBandwidth
		}
		if option[c] > 0 {
			u.waiting = mergeRuns(u.waiting[:0], own, inflow.of(at, list))
		} else {
			u.waiting = serveRuns(u.waiting[:0], inflow.of(at, list), -option[c])
		}
		var lost int64
		if gain && u.shape.cuts {
			u.waiting, lost = cutRuns(u.waiting, u.shape.bandwidth-label[c]*u.net.MinBandwidth)
		} else if !gain && u.shape.unreliable {
			u.waiting, lost = cutRuns(u.waiting, 0)
		}
		for member, prices := range u.perLoss {
			if prices != nil {
				label[len(u.stages)+member] += prices[list] * lost
			}
		}
		if into.perLabel > 0 {
			into.push(u.waiting)
		}
	}
}
