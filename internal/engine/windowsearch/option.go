package windowsearch

import (
	"slices"

	"pslp/internal/problem/network"
)

// option is one choice at a site, and the value that it has whatever happens below.
type option struct {
	value
	network.Choice // without pservers, Servers is nil
	// lone says that its only pserver may fail.
	lone bool
}

// eachOption passes on the options of a site under which its own clients are on time, the plainest first.
func (w *worker) eachOption(i int, urgencies []urgency, yield func(option)) {
	net, at := w.net, w.pricesAt(i)
	bare := w.change.times(network.Total(net.Facilities[i].Existing))
	passing, equipped := bare, bare.plus(at.equipped).plus(w.money(net.Facilities[i].SiteCost))
	for g := range w.groups {
		own := w.own(i, g).waiting
		passing, equipped = passing.plus(w.remote[g].plus(w.link[g]).times(own)), equipped.plus(at.local[g].times(own))
	}
	offer := func(o option) {
		if w.servesItself(i, &o) {
			yield(o)
		}
		if o.Upgraded = true; net.OffersUpgrade(i) && w.servesItself(i, &o) {
			o.value = o.plus(w.money(net.UpgradeCost(i))).plus(w.change)
			yield(o)
		}
	}
	if network.Total(net.Min[i]) == 0 {
		offer(option{value: passing})
		if net.OffersCloud(i) && network.Total(net.Demand[i]) > 0 {
			offer(option{value: bare.plus(w.money(net.CloudCost(i))), Choice: network.Choice{Cloud: true}})
		}
	}
	for _, set := range w.sharedServerSets(i, urgencies) {
		if set.size > 0 {
			offer(option{equipped.plus(set.value), network.Choice{Servers: set.counts}, net.Failover && set.size == 1})
		}
	}
}

func (w *worker) servesItself(i int, o *option) bool {
	net, most := w.net, slices.Max(w.net.Demand[i])
	switch own := w.urgencies[i]; {
	case o.Cloud:
		return most <= w.carries(net.Internet(i), own)
	case o.Servers == nil:
		return most <= w.carries(net.Link(i, o.Choice), own)
	case most > w.served(o.Servers, own):
		return false
	case o.lone:
		return most <= w.leavingInFailure(i, o)
	}
	return !net.Failover || most <= w.servedByTheRest(o.Servers)
}

func (p *problem) served(servers []int64, u urgency) (clients int64) {
	for k, count := range servers {
		clients = min(clients+product(count, p.serves[u][k]), network.Unlimited)
	}
	return clients
}

// servedByTheRest is what a site's pservers serve once the largest has failed.
func (p *problem) servedByTheRest(servers []int64) int64 {
	var largest int64
	for k, count := range servers {
		if count > 0 {
			largest = max(largest, p.serves[p.inFailure()][k])
		}
	}
	return p.served(servers, p.inFailure()) - largest
}

// leavingInFailure is how many clients a site's link takes once its lone pserver has failed.
func (p *problem) leavingInFailure(i int, o *option) int64 {
	if i == p.net.Root {
		return 0
	}
	return p.carries(p.net.Link(i, o.Choice), p.inFailure())
}

// ownQueue is a site's own clients of a group that use the network or its pservers under an option.
func (p *problem) ownQueue(i int, o *option, group int) queue {
	if o.Cloud {
		return queue{}
	}
	return p.own(i, group)
}

// through is how many clients of a group from below an option lets through its lines, or serves, if they have the
// time of one urgency, and the site's own clients with them that of another.
func (p *problem) through(i int, o *option, group int, below, all urgency) int64 {
	net, own := p.net, p.ownQueue(i, o, group).waiting
	switch {
	case o.Servers != nil:
		return min(p.carries(net.Upload(i, o.Choice), below), p.served(o.Servers, all)-own)
	case net.OnCarrier():
		return network.Unlimited
	}
	return min(p.carries(net.Upload(i, o.Choice), below), p.carries(net.Link(i, o.Choice), all)-own)
}

// room is how many clients of a group, of an urgency, may wait below a site under an option.
func (p *problem) room(i int, o *option, group int, u urgency) int64 {
	if u == 0 {
		return 0
	}
	own := p.ownQueue(i, o, group)
	room := min(p.through(i, o, group, u, max(u, own.urgency)), p.fromBelow(i, group))
	switch {
	case o.Servers == nil || !p.net.Failover:
	case !o.lone:
		room = min(room, p.servedByTheRest(o.Servers)-own.waiting)
	case !p.net.OnCarrier() || i == p.net.Root:
		room = min(room, p.leavingInFailure(i, o)-own.waiting)
	}
	return max(room, 0)
}

// roomInFailure is how many clients of a group may reach a site from below while a pserver there is down.
func (p *problem) roomInFailure(i int, o *option, group int) int64 {
	if !p.net.Failover {
		return network.Unlimited
	}
	return p.through(i, o, group, p.inFailure(), p.inFailure())
}

// boundsOf is what an option asks of a group's queue from below, where the priced group has an urgency.
func (p *problem) boundsOf(i int, o *option, group int, priced urgency) queueBounds {
	b := queueBounds{waiting: p.room(i, o, group, p.impliedUrgency(group, priced)), inFailure: p.roomInFailure(i, o, group)}
	if b.harmless = b.inFailure - b.waiting; b.inFailure >= p.fromBelow(i, group) {
		b.harmless = network.Unlimited
	}
	return b
}

// takes says whether an inflow fits an option.
func (w *worker) takes(i int, o *option, inflow *label) bool {
	for g := range w.groups {
		if q := inflow.of(g); q.waiting > w.room(i, o, g, q.urgency) || q.moved > 0 && q.waiting+q.moved > w.roomInFailure(i, o, g) {
			w.misled = w.misled || g > 0
			return false
		}
	}
	return true
}

// harmless is the most clients that a failure at a site may move, and never matter. It is known only below the root,
// whose pserver of the first type must be spare.
func (p *problem) harmless(i int) int64 {
	net := p.net
	if net.Parent[i] != net.Root {
		return 0
	}
	most, upload := p.serves[p.inFailure()][0], net.Upload(net.Root, network.Choice{})
	if inFailure := p.carries(upload, p.inFailure()); inFailure < slices.Max(net.Below[net.Root]) {
		most = min(most, inFailure-p.carries(upload, 0))
	}
	return most
}
