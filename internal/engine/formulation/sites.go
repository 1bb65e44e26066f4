package formulation

import (
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// atSite is the part of a sum that facility i's choice decides by itself, as criteria.Sum.AtChoice counts it.
func (b *builder) atSite(sum criteria.Sum, i int) expr {
	net := b.Net
	total := b.model.servers.weighted(i, func(k int) float64 { return serverPrice(net, sum, i, k) })
	for t := range sum {
		term := &sum[t]
		if !term.Level.Has(net.Level[i]) || !term.Reliable.Allows(net.Reliable[i]) {
			continue
		}
		switch term.Quantity {
		case criteria.Cost:
			total.add(float64(term.Weight), b.cost(i))
		case criteria.Sites:
			total.add(float64(term.Weight), b.equipped(i))
		case criteria.Changes:
			total.add(float64(term.Weight), b.changes(i))
		case criteria.Pserv, criteria.Local, criteria.Conn, criteria.Bandw, criteria.Time:
		}
	}
	return total
}

// serverPrice is what the terms pserv of a sum count for one pserver.
func serverPrice(net *network.Network, sum criteria.Sum, i, k int) float64 {
	var price int64
	for t := range sum {
		term := &sum[t]
		if term.Quantity == criteria.Pserv && term.Type.Has(k) && term.Level.Has(net.Level[i]) && term.Reliable.Allows(net.Reliable[i]) {
			price += term.Weight
		}
	}
	return float64(price)
}

// cost charges the upkeep and the years for every pserver, and the rest of the price for those that are new.
func (b *builder) cost(i int) expr {
	net := b.Net
	units := func(amount network.Cents) float64 { return float64(amount / net.CostUnit) }
	total := b.model.servers.weighted(i, func(k int) float64 {
		return units(net.Upkeep(i, k) + network.Cents(net.CostYears())*net.ServerTypes[k].Yearly.Value)
	})
	total.add(units(net.UpgradeCost(i)), b.upgraded(i))
	total.add(units(net.CloudCost(i)), b.onCloud(i))
	for k := range net.ServerTypes {
		if rest := net.Price(i, k) - net.Upkeep(i, k); rest > 0 {
			total.add(units(rest), b.installed(i, k))
		}
	}
	if siteCost := net.Facilities[i].SiteCost; siteCost > 0 {
		total.add(units(siteCost), b.equipped(i))
	}
	return total
}

// changes uses that |x − existing| = 2·max(0, x − existing) − (x − existing).
func (b *builder) changes(i int) (total expr) {
	for k := range b.Net.ServerTypes {
		total.add(2, b.installed(i, k))
		total.add(-1, b.beyondExisting(i, k))
	}
	return total.plus(b.upgraded(i))
}

func (b *builder) beyondExisting(i, k int) expr {
	return b.model.servers.count(i, k).minus(constant(b.Net.Existing(i, k)))
}

// installed is at least the new pservers of a type. No level gains by more, since cost and changes are only minimised.
func (b *builder) installed(i, k int) expr {
	return b.once(at("new", i, k), func(n name) expr { return b.maximum(n, linear.Inf, expr{}, b.beyondExisting(i, k)) })
}

// equipped is 1 where facility i has a pserver, and else 0.
func (b *builder) equipped(i int) expr {
	return b.anyOf(at("equipped", i, none), 0, len(b.Net.ServerTypes))
}

// present is 1 where facility i has a pserver of type k, and else 0.
func (b *builder) present(i, k int) expr {
	if b.Max[i][k] == network.Total(b.Max[i]) {
		return b.equipped(i)
	}
	return b.anyOf(at("present", i, k), k, k+1)
}

// anyOf is 1 where the name's facility has a pserver of a type in the range, which excludes its end.
func (b *builder) anyOf(n name, first, end int) expr {
	i, servers := n.facility, b.model.servers
	if network.Total(b.Min[i][first:end]) > 0 {
		return constant(1)
	}
	count := servers.weighted(i, func(k int) float64 { return float64(bit(first <= k && k < end)) })
	if network.Total(b.Max[i][first:end]) <= 1 {
		return count
	}
	return b.once(n, func(n name) expr {
		column := linear.Column{Upper: 1, Integer: true, Priority: serverPriority}
		flag := b.derive(n, column, func(x []float64) float64 { return min(1, count.at(x)) })
		b.atMost(variable(flag).minus(count), 0)
		for k := first; k < end; k++ {
			if most := b.Max[i][k]; most > 0 {
				b.atMost(servers.count(i, k).minus(variable(flag).times(most)), 0)
			}
		}
		return variable(flag)
	})
}

// once builds what a name stands for when it is first asked for.
func (b *builder) once(n name, build func(name) expr) expr {
	if _, built := b.named[n]; !built {
		b.named[n] = build(n)
	}
	return b.named[n]
}
