package formulation

import (
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
)

// offerColumn is 1 where a facility takes its upgrade, or the cloud.
type offerColumn struct {
	column, site int
	cloud        bool
}

func (o offerColumn) marks(placed network.Placement) []bool {
	if o.cloud {
		return placed.Cloud
	}
	return placed.Upgraded
}

func (b *builder) offer(n name, cloud bool) expr {
	j := b.column(n, linear.Column{Upper: 1, Integer: true, Priority: serverPriority})
	b.model.offers = append(b.model.offers, offerColumn{j, n.facility, cloud})
	return variable(j)
}

// upgraded is 1 where facility i takes its faster link, and else 0.
func (b *builder) upgraded(i int) expr {
	if !b.Net.OffersUpgrade(i) {
		return expr{}
	}
	return b.once(at("upgrade", i, none), func(n name) expr { return b.offer(n, false) })
}

// onCloud is 1 where facility i takes the cloud, and else 0. Whether that is quick enough depends on nothing else.
func (b *builder) onCloud(i int) expr {
	net := b.Net
	if !net.OffersCloud(i) || network.Total(b.Min[i]) > 0 || slices.Max(net.Demand[i]) > net.CopiesWithin(net.Allowed(i), net.Internet(i).Usable()) {
		return expr{}
	}
	return b.once(at("cloud", i, none), func(n name) expr {
		cloud := b.offer(n, true)
		b.within(-linear.Inf, cloud.plus(b.equipped(i)), 1)
		return cloud
	})
}

// servedFromAbove is 1 where the clients of facility i get the package over its link, and else 0.
func (b *builder) servedFromAbove(i int) expr {
	open := b.unequipped(i).minus(b.onCloud(i))
	if !b.Net.Windowed() {
		return open
	}
	return b.once(at("above", i, none), func(name) expr { return b.overOwnLink(i, open, b.Net.Allowed(i)) })
}

// overOwnLink lets a condition be 1 only where the link of facility i carries its own clients in time, with the
// upgrade if it takes that. It returns the condition, or 0 where that is all it can be.
func (b *builder) overOwnLink(i int, condition expr, seconds int64) expr {
	net := b.Net
	carries := func(upgraded bool) bool {
		return slices.Max(net.Demand[i]) <= net.CopiesWithin(seconds, net.Link(i, network.Choice{Upgraded: upgraded}).Usable())
	}
	switch {
	case carries(false):
	case carries(net.OffersUpgrade(i)):
		b.within(-linear.Inf, condition.minus(b.upgraded(i)), 0)
	default:
		b.within(-linear.Inf, condition, 0)
		return expr{}
	}
	return condition
}
