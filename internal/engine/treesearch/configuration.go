package treesearch

import (
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// class is the sites with the same catalogue, prices and needs, which share their configurations.
type class struct {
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

func (p *pass) newConfiguration(r *class, counts []int64) configuration {
	c := configuration{counts: counts, equipment: transition.Equip(p.Net, counts), values: make([]int64, len(p.Members))}
	// Capacity that cannot be used would only widen the margins for rounding.
	e, usable := &c.equipment, max(r.clients, r.copies+c.equipment.Servers)
	if !p.Net.Failover {
		e.Largest = 0
	}
	e.Capacity, e.Largest = min(e.Capacity-e.Largest, usable)+min(e.Largest, usable), min(e.Largest, usable)
	for m, f := range p.Members {
		c.values[m] = f.OfServers(p.Net, r.site, counts)
	}
	return c
}

// The cells of a partial configuration, before its values. Less is better in each, and they join as a load does.
const (
	capacityCell  = iota // the negative of the capacity
	survivingCell        // the same without the largest server, under failover
	copiesCell           // what the servers add to stage 0, where that is checked
)

// configurations lists the undominated ways to equip the sites of a class. It adds one type at a time, as a pass adds children.
func (w *worker) configurations(p *pass, r *class) (list []configuration) {
	net, kinds := p.Net, []transition.Resource{{Stage: 1}, {Stage: 1}, {Stage: 0}}
	if net.Failover {
		kinds[survivingCell].Kind = transition.Worst
	}
	values := make([]objective.SiteValue, len(p.Members))
	for m, f := range p.Members {
		values[m] = objective.NewSiteValue(f.AtSite, net, r.site)
	}
	o, all := label.NewOrder(len(kinds), p.order.Rules), label.Alone(make([]int64, len(kinds)+len(values)))
	for k, most := range net.Max[r.site] {
		if most == 0 {
			continue
		}
		counts := w.Undominated(o, w.counts(p, r, k, values)).Sealed(label.Origin{})
		f := w.NewExtension(o, kinds)
		f.Floor[capacityCell], f.Floor[survivingCell], f.Floor[copiesCell] = -r.clients, -r.clients, -r.copies
		all = w.Combine(all, counts, f).Sealed(label.Origin{Left: all, Right: counts, Slot: k})
	}
	counts := network.Grid(all.Len()+1, len(net.ServerTypes))
	for i := range all.Len() {
		for s, at := all, int32(i); s.Left != nil; s, at = s.Left, s.Pairs[at].Left {
			counts[i][s.Slot] = int64(s.Right.Pairs[s.Pairs[at].Right].Right)
		}
		if network.Total(counts[i]) > 0 {
			list = append(list, p.newConfiguration(r, counts[i]))
		}
	}
	// Nothing dominates the empty site, which pays no fixed part and lets clients pass.
	if network.Total(net.Min[r.site]) == 0 {
		list = slices.Insert(list, 0, p.newConfiguration(r, counts[all.Len()]))
	}
	return list
}

// A count is copied several times on its way to an option, and a hub keeps a bound for each.
const bytesPerCountCell = 64

// counts lists the numbers of one type that are worth having. Each label's pair holds its number.
func (w *worker) counts(p *pass, r *class, k int, values []objective.SiteValue) *label.Set {
	net, at, width := p.Net, objective.Place(p.Net, r.site), copiesCell+1+len(values)
	capacity, least, most := net.ServerTypes[k].Capacity, net.Min[r.site][k], net.Max[r.site][k]
	value := func(m int, count int64) int64 { return values[m].OfType(k, count) + count*p.Members[m].PerServer[at] }
	// One more stands by under failover, and a server spends one connection on its own copy.
	enough := max(least, net.Existing(r.site, k), (r.clients-1)/capacity+1+flag(net.Failover), r.copies/max(capacity-1, 1)+1)
	worthMore := false
	for m := range values {
		worthMore = worthMore || enough < most && value(m, enough+1) < value(m, enough)
	}
	if !worthMore {
		most = min(most, enough)
	}
	labels := w.Draft(width)
	if !w.Affords((most - least + 1) * int64(width) * bytesPerCountCell) {
		return labels
	}
	copies := flag(slices.Contains(p.Stages, 0))
	if p.Model.Absorbs(r.site, 0, transition.Equipment{Servers: 1}) {
		copies *= 1 - capacity
	}
	for count := least; count <= most; count++ {
		cells := labels.Grow(label.Pair{Right: int32(count)})
		cells[capacityCell] = max(-count*capacity, -r.clients)
		cells[survivingCell] = max(-max(count-1, 0)*capacity, -r.clients) * flag(net.Failover)
		cells[copiesCell] = max(count*copies, -r.copies)
		for m := range values {
			cells[copiesCell+1+m] = value(m, count)
		}
	}
	return labels
}
