package greedy

import (
	"cmp"
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// configuration is one way to equip a site.
type configuration struct {
	counts []int64 // by type
	transition.Equipment
	value float64
}

// price sets what a pass minimises: the sum of the levels' members, each times its level's weight.
func (p *pass) price(levels []level) {
	net := p.Net
	p.levels, p.sites = levels, make([]site, net.Size())
	for c, r := range p.Resources {
		p.perLink[c] = 0
		for _, l := range levels {
			for _, f := range l.members {
				if r.Kind == transition.Residual {
					p.perLink[c] += float64(l.weight * float64(f.PerLink[r.Stage]))
				}
			}
		}
	}
	types := make([]int, len(net.ServerTypes))
	for k := range types {
		types[k] = k
	}
	slices.SortStableFunc(types, func(a, b int) int { return cmp.Compare(net.ServerTypes[b].Capacity, net.ServerTypes[a].Capacity) })
	servers, first, sites := make([]int64, net.Size()), 0.0, 0.0
	for _, i := range slices.Backward(net.Preorder) {
		need := max(slices.Max(net.Below[i]), 1)
		if servers[i] = min(servers[i]+network.Total(net.Max[i]), network.Unlimited); i != net.Root {
			servers[net.Parent[i]] = min(servers[net.Parent[i]]+servers[i], network.Unlimited)
		}
		if p.Absorbs(i, 0, transition.Equipment{Servers: 1}) {
			need = max(need, servers[i])
		}
		list := p.configurations(i, types, need)
		if !p.goesOn(len(list)) {
			return
		}
		if p.sites[i].configurations = list; len(list) > 1 {
			first, sites = first+list[1].value-list[0].value, sites+1
		}
	}
	p.serverValue = max(first/max(sites, 1), 1e-9)
}

// configurations lists ways to equip a site that no other beats, the cheapest first. It adds servers a type at a time,
// and so many at once that the capacity grows by a sixteenth.
func (p *pass) configurations(i int, types []int, need int64) []configuration {
	net := p.Net
	beats := func(a, b configuration) bool {
		return a.value <= b.value && a.Servers <= b.Servers && min(a.Capacity, need) >= min(b.Capacity, need) &&
			(!net.Failover || min(a.Capacity-a.Largest, need) >= min(b.Capacity-b.Largest, need))
	}
	list := p.listed[:0]
	list = append(list, p.configure(i, net.Min[i]))
	for _, k := range types {
		for at := 0; at < len(list) && at < mostConfigurations*len(types); at++ {
			from := list[at]
			p.counts = append(p.counts[:0], from.counts...)
			p.counts[k] = min(from.counts[k]+max(from.Capacity/16/net.ServerTypes[k].Capacity, 1), net.Max[i][k])
			if p.counts[k] == from.counts[k] {
				continue
			}
			if c := p.configure(i, p.counts); !slices.ContainsFunc(list, func(other configuration) bool { return beats(other, c) }) {
				c.counts = slices.Clone(c.counts)
				list = append(list, c)
			}
		}
		slices.SortStableFunc(list, func(a, b configuration) int { return cmp.Compare(a.value, b.value) })
		kept := list[:0]
		for _, c := range list {
			if !slices.ContainsFunc(kept, func(other configuration) bool { return beats(other, c) }) {
				kept = append(kept, c)
			}
		}
		list = kept
	}
	p.listed = list
	return slices.Clone(list)
}

// mostConfigurations ends the list, for each type, at a site where more servers are ever better.
const mostConfigurations = 256

func (p *pass) configure(i int, counts []int64) configuration {
	c := configuration{counts: counts, Equipment: transition.Equip(p.Net, counts)}
	for _, l := range p.levels {
		for _, f := range l.members {
			if l.weight > 0 {
				c.value += float64(l.weight * float64(f.OfServers(p.Net, i, counts)+f.OfClients(p.Net, i, c.Capacity)))
			}
		}
	}
	return c
}
