package treesearch

import (
	"pslp/internal/engine/assign"
	"pslp/internal/problem/transition"
)

// uplink takes a site's totals across the link above it.
type uplink struct {
	layout  *layout
	shape   *shape
	waiting []run
}

// equip adds each option to each inflow, and passes the clients that are left up the link. See combine.
func (w *worker) equip(p *pass, o *order, s *shape, inflow, options *set) *set {
	w.uplink.layout, w.uplink.shape = &p.layout, s
	f := w.newFrame(o, p.model.Resources)
	f.uplink = &w.uplink
	copy(f.most, options.high[p.width():])
	clear(f.floor)
	f.keepOnly(p.nodes[s.id].wanted)
	p.completions.restrict(f, s, len(s.children))
	if s.cutAbove {
		f.lists = len(p.gainCells)
	}
	return w.combine(inflow, options, f)
}

// cross turns a total into a label, and says whether the site copes with it.
func (u *uplink) cross(total, option []int64) bool {
	l := u.layout
	allowance := option[l.width():]
	if !atMost(total[:len(allowance)], allowance) {
		return false
	}
	l.model.Cross(total, option, u.shape.site)
	for c, r := range l.model.Resources {
		if r.Kind == transition.Chain && total[c] > allowance[c] {
			return false
		}
	}
	u.charge(total)
	return true
}

// charge adds the price of a label's residuals to its values.
func (u *uplink) charge(label []int64) {
	for _, cost := range u.layout.linkCosts {
		label[cost.value] += cost.price * label[cost.residual]
	}
}

// carryGains takes from a label's clients the gain that the link does not carry.
func (u *uplink) carryGains(label, option []int64, inflow *gainLists, at int, into *gainLists) {
	l, s := u.layout, u.shape
	if !s.cuts && !s.cutAbove {
		return
	}
	for list, c := range l.gainCells {
		// A site serves its own clients first, and then those that stand to gain most.
		own, bandwidth := []run{{1, option[c]}}, l.wants[l.model.Resources[c].Stage] == assign.MostBandwidth
		if bandwidth {
			own[0].gain = l.net.MaxBandwidth - l.net.MinBandwidth
		}
		if option[c] > 0 {
			u.waiting = mergeRuns(u.waiting[:0], own, inflow.of(at, list))
		} else {
			u.waiting = serveRuns(u.waiting[:0], inflow.of(at, list), -option[c])
		}
		var lost int64
		if s.cuts && bandwidth {
			u.waiting, lost = cutRuns(u.waiting, l.net.LinkBandwidth(s.site)-label[c]*l.net.MinBandwidth)
		} else if s.cuts && !l.net.Facilities[s.site].Reliable {
			u.waiting, lost = cutRuns(u.waiting, 0)
		}
		for member, prices := range l.perLoss {
			if prices != nil {
				label[l.residuals()+member] += prices[list] * lost
			}
		}
		if into.perLabel > 0 {
			into.push(u.waiting)
		}
	}
}
