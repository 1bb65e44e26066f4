package treesearch

import (
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// room is the servers that a site may have. Sites with the same stock, prices and needs share one.
type room struct {
	id, site int
	// clients is the most of one group that can wait at the site, and copies the most that its servers must send below.
	clients, copies int64
}

// configuration is one way to equip a site.
type configuration struct {
	counts    []int64 // by type
	equipment transition.Equipment
	values    []int64 // by member
}

func (p *pass) newConfiguration(r *room, counts []int64) configuration {
	c := configuration{counts: counts, equipment: transition.Equip(p.net, counts), values: make([]int64, len(p.members))}
	// Capacity that cannot be used would only widen the margins for rounding.
	e, usable := &c.equipment, max(r.clients, r.copies+c.equipment.Servers)
	if !p.net.Failover {
		e.Largest = 0
	}
	e.Capacity, e.Largest = min(e.Capacity-e.Largest, usable)+min(e.Largest, usable), min(e.Largest, usable)
	at := place(p.net, r.site)
	for m, f := range p.members {
		c.values[m] = int64(f.atSite.AtSite(p.net, r.site, counts)) + e.Servers*f.perServer[at] + min(e.Servers, 1)*f.perSite[at]
	}
	return c
}

// The cells of a partial configuration, before its values. Less is better in each, and they join as a load does.
const (
	capacityCell  = iota // the negative of the capacity
	survivingCell        // the same without the largest server, under failover
	copiesCell           // what the servers add to stage 0, where that is checked
)

// configurations lists the undominated ways to fill a room. It adds one type at a time, as a pass adds children.
func (w *worker) configurations(p *pass, r *room) (list []configuration) {
	net, kinds := p.net, []transition.Resource{{Stage: 1}, {Stage: 1}, {Stage: 0}}
	if net.Failover {
		kinds[survivingCell].Kind = transition.Worst
	}
	values := make([]siteValue, len(p.members))
	for m, f := range p.members {
		values[m] = newSiteValue(f.atSite, net, r.site)
	}
	o, all := newOrder(len(kinds), p.order.rules, make([][]int64, len(values))), nothing(len(kinds)+len(values))
	for k, most := range net.Max[r.site] {
		if most == 0 {
			continue
		}
		counts := w.undominated(o, w.counts(p, r, k, values)).sealed(origin{})
		f := w.newFrame(o, kinds)
		f.floor[capacityCell], f.floor[survivingCell], f.floor[copiesCell] = -r.clients, -r.clients, -r.copies
		all = w.combine(all, counts, f).sealed(origin{left: all, right: counts, slot: k})
	}
	counts := network.Grid(all.len()+1, len(net.ServerTypes))
	for i := range all.len() {
		for s, at := all, int32(i); s.left != nil; s, at = s.left, s.pairs[at].left {
			counts[i][s.slot] = int64(s.right.pairs[s.pairs[at].right].right)
		}
		if network.Total(counts[i]) > 0 {
			list = append(list, p.newConfiguration(r, counts[i]))
		}
	}
	// Nothing dominates the empty site, which pays no fixed part and lets clients pass.
	if network.Total(net.Min[r.site]) == 0 {
		list = slices.Insert(list, 0, p.newConfiguration(r, counts[all.len()]))
	}
	return list
}

// A count is copied several times on its way to an option, and a hub keeps a bound for each.
const bytesPerCountCell = 64

// counts lists the numbers of one type that are worth having. Each label's pair holds its number.
func (w *worker) counts(p *pass, r *room, k int, values []siteValue) *set {
	net, at, width := p.net, place(p.net, r.site), copiesCell+1+len(values)
	capacity, least, most := net.ServerTypes[k].Capacity, net.Min[r.site][k], net.Max[r.site][k]
	value := func(m int, count int64) int64 { return values[m].ofType(k, count) + count*p.members[m].perServer[at] }
	// One more stands by under failover, and a server spends one connection on its own copy.
	enough := max(least, net.Existing(r.site, k), (r.clients-1)/capacity+1+flag(net.Failover), r.copies/max(capacity-1, 1)+1)
	worthMore := false
	for m := range values {
		worthMore = worthMore || enough < most && value(m, enough+1) < value(m, enough)
	}
	if !worthMore {
		most = min(most, enough)
	}
	w.picked.empty(width, 0)
	if !w.pool.affords((most - least + 1) * int64(width) * bytesPerCountCell) {
		return &w.picked
	}
	copies := flag(slices.Contains(p.stages, 0))
	if p.model.Absorbs(r.site, 0, transition.Equipment{Servers: 1}) {
		copies *= 1 - capacity
	}
	for count := least; count <= most; count++ {
		label := w.picked.grow(pair{right: int32(count)})
		label[capacityCell] = max(-count*capacity, -r.clients)
		label[survivingCell] = max(-max(count-1, 0)*capacity, -r.clients) * flag(net.Failover)
		label[copiesCell] = max(count*copies, -r.copies)
		for m := range values {
			label[copiesCell+1+m] = value(m, count)
		}
	}
	return &w.picked
}
