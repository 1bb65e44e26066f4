package plan

import (
	"slices"

	"pslp/internal/problem/network"
)

// traffic is the copies that each resource carries under a window: for one group of clients, or for the pservers.
type traffic struct {
	net    *network.Network
	placed network.Placement
	at     []passage
	// toServers lifts the pservers' capacity, which counts clients.
	toServers bool
}

// passage is what happens at one facility.
type passage struct {
	// sends says that the copies for those below start here.
	sends bool
	// own is its copies that use the network or its pservers, and cloud those that do not.
	own, cloud int64
	// forBelow is the copies for those below that no site in between sends.
	forBelow int64
	// sent is all that its pservers send, and passed all that it leaves to those above.
	sent, passed int64
	// shortestBelow is the least time allowed to a copy in forBelow, and shortest to one in forBelow or own.
	shortestBelow, shortest int64
}

func clientTraffic(net *network.Network, placed network.Placement, group int) *traffic {
	t := &traffic{net: net, placed: placed, at: make([]passage, net.Size())}
	for i := range t.at {
		choice, p := placed.At(i), &t.at[i]
		p.sends, p.own = i == net.Root || choice.Equipped(), net.Demand[i][group]
		if choice.Cloud {
			p.own, p.cloud = 0, p.own
		}
	}
	t.addUp()
	return t
}

func serverTraffic(net *network.Network, placed network.Placement) *traffic {
	t := &traffic{net: net, placed: placed, at: make([]passage, net.Size()), toServers: true}
	for _, i := range net.Preorder[1:] {
		p := &t.at[i]
		if p.own = network.Total(placed.Servers[i]); net.Feeding == network.FeedRelay && p.own > 0 {
			p.sends, p.own = true, 1
		}
	}
	t.at[net.Root].sends = true
	t.addUp()
	return t
}

func (t *traffic) addUp() {
	for i := range t.at {
		t.at[i].shortestBelow = Never
	}
	for _, i := range slices.Backward(t.net.Preorder) {
		p := &t.at[i]
		if p.shortest = p.shortestBelow; p.own > 0 {
			p.shortest = min(p.shortest, t.net.Allowed(i))
		}
		switch {
		case !p.sends:
			p.passed = p.forBelow + p.own
		case t.toServers:
			p.sent, p.passed = p.forBelow, p.own
		default:
			p.sent = p.forBelow + p.own
		}
		if p.passed > 0 {
			above := &t.at[t.net.Parent[i]]
			above.forBelow, above.shortestBelow = above.forBelow+p.passed, min(above.shortestBelow, p.shortest)
		}
	}
}

func (t *traffic) load(resource Resource, i int, copies int64) Load {
	net, choice := t.net, t.placed.At(i)
	load := Load{Resource: resource, Facility: net.Facilities[i].ID, Copies: copies}
	switch resource {
	case Servers:
		load.Seconds = serversBusy(net, choice.Servers, copies, !t.toServers)
	case Link:
		load.Seconds = lineBusy(net, net.Link(i, choice), copies)
	case Upload:
		load.Seconds = lineBusy(net, net.Upload(i, choice), copies)
	case Internet:
		load.Seconds = lineBusy(net, net.Internet(i), copies)
	}
	return load
}

func lineBusy(net *network.Network, line network.Line, copies int64) int64 {
	if copies > 0 && line.Speed == 0 {
		return Never
	}
	return min(net.Seconds(copies, line.Usable()), Never)
}

// serversBusy is the least time in which a site's pservers, counted by type, send so many copies.
func serversBusy(net *network.Network, servers []int64, copies int64, capped bool) int64 {
	if copies == 0 {
		return 0
	}
	all := network.Total(servers)
	if all == 0 || capped && copies > net.Capacity(servers) {
		return Never
	}
	most := func(k int) int64 {
		if capped {
			return min(net.ServerTypes[k].Capacity, copies)
		}
		return copies
	}
	var low, high int64
	for k, count := range servers {
		if count == all {
			return min(net.Seconds((copies+all-1)/all, net.ServerSpeed(k)), Never)
		} else if count > 0 {
			high = max(high, min(net.Seconds(most(k), net.ServerSpeed(k)), Never))
		}
	}
	for low < high {
		middle, left := (low+high)/2, copies
		for k, count := range servers {
			if each := min(most(k), net.CopiesWithin(middle, net.ServerSpeed(k))); each > 0 && left > 0 {
				left -= each * min(count, left/each+1)
			}
		}
		if left <= 0 {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

func longer(a, b Load) Load {
	if b.Seconds > a.Seconds || a.Resource == "" {
		return b
	}
	return a
}

// busiest gives each facility the busiest resource that its own copies use, or the zero Load where it has none.
// No resource is taken to carry more than so many copies.
func (t *traffic) busiest(mostCopies int64) []Load {
	net, carrier := t.net, t.net.OnCarrier()
	load := func(resource Resource, i int, copies int64) Load { return t.load(resource, i, min(copies, mostCopies)) }
	own, forBelow := make([]Load, net.Size()), make([]Load, net.Size())
	for _, i := range net.Preorder {
		p := &t.at[i]
		var source, fromAbove Load
		if p.passed > 0 {
			if fromAbove = forBelow[net.Parent[i]]; !carrier {
				fromAbove = longer(load(Link, i, p.passed), fromAbove)
			}
		}
		if source = fromAbove; p.sends {
			source = load(Servers, i, p.sent)
		}
		if forBelow[i] = source; p.forBelow > 0 && (p.sends || !carrier) {
			forBelow[i] = longer(source, load(Upload, i, p.forBelow))
		}
		switch {
		case p.cloud > 0:
			own[i] = load(Internet, i, p.cloud)
		case p.own == 0:
		case p.passed == 0:
			own[i] = source
		case carrier:
			own[i] = longer(load(Link, i, p.own), fromAbove)
		default:
			own[i] = fromAbove
		}
	}
	return own
}

// Timing gives each facility of a network under a window the resource that sets its time, or the zero Load where it
// has no clients. The placement need not be on time.
func Timing(net *network.Network, placed network.Placement) []Load {
	return timing(trafficByGroup(net, placed))
}

func trafficByGroup(net *network.Network, placed network.Placement) []*traffic {
	groups := make([]*traffic, len(net.Groups))
	for g := range groups {
		groups[g] = clientTraffic(net, placed, g)
	}
	return groups
}

func timing(groups []*traffic) []Load {
	loads := groups[0].busiest(Never)
	for _, t := range groups[1:] {
		for i, load := range t.busiest(Never) {
			loads[i] = longer(loads[i], load)
		}
	}
	return loads
}

// Place gives a placement the connections that follow from it under a window.
func Place(net *network.Network, placed network.Placement) *Solution {
	nearest := nearestEquipped(net, placed.Servers)
	flows := make([]Flow, 0, net.Size()*net.Stages())
	add := func(stage, from, to int, copies int64) {
		if copies > 0 {
			flows = append(flows, Flow{Stage: stage, From: from, To: to, Connections: copies})
		}
	}
	for i, counts := range placed.Servers {
		if copies := network.Total(counts); copies > 0 && i != net.Root && net.Feeding == network.FeedRelay {
			add(0, nearest[net.Parent[i]], i, 1)
			add(0, i, i, copies-1)
		} else {
			add(0, net.Root, i, copies)
		}
		for g, clients := range net.Demand[i] {
			if !placed.At(i).Cloud {
				add(g+1, nearest[i], i, clients)
			}
		}
	}
	return &Solution{placed, flows}
}
