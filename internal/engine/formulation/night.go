package formulation

import (
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
)

// night limits one group's stage under a window. A resource has the least time of any client that uses it, so its
// limit is a staircase, with a step down for each shorter window that may be among them.
type night struct {
	*builder
	stage int
	// arrivingTimes and passingTimes list, by facility and in order, the times allowed to the clients that may reach it
	// from below, and to those that may pass it.
	arrivingTimes, passingTimes [][]int64
	// moved holds the most that one failure adds to each facility's uplink.
	moved []load
}

// hurry is the times that a load's clients may be allowed, in order. within is at least 1 where any of them has no
// more than one of those times.
type hurry struct {
	times  []int64
	within func(seconds int64) expr
}

func (b *builder) addNight(p *prices) {
	net := b.Net
	switch {
	case p.stage > 0:
		n := &night{b, p.stage, make([][]int64, net.Size()), make([][]int64, net.Size()), make([]load, net.Size())}
		_, longest := net.Windows()
		b.addNearestStage(p, func(i int) int64 { return n.carried(i, net.Tightest.Nights*longest) }, n.limit)
	case p.tariffs == nil: // stage 0 limits nothing, so it matters only where a level counts it
	case net.Feeding == network.FeedRelay:
		b.addNearestStage(p, func(int) int64 { return network.Unlimited }, func(junction) {})
	default:
		b.chargeLocal(p, net.Root, b.demand(net.Root, 0))
		for _, i := range net.Preorder[1:] {
			b.chargeAll(p, b.demand(i, 0), func(t *tariff) float64 { return p.connection(t, net.Level[i], net.Reliable[i]) })
		}
	}
}

// carried is the most clients that can pass facility i in so many seconds.
func (n *night) carried(i int, seconds int64) int64 {
	if n.Net.OnCarrier() {
		return network.Unlimited
	}
	return n.Net.CopiesWithin(seconds, n.Net.Link(i, network.Choice{Upgraded: n.Net.OffersUpgrade(i)}).Usable())
}

func (n *night) limit(j junction) {
	net, i := n.Net, j.site
	slices.Sort(n.arrivingTimes[i])
	n.arrivingTimes[i] = slices.Compact(n.arrivingTimes[i])
	arriving := hurry{n.arrivingTimes[i], func(seconds int64) expr { return n.arrivesWithin(i, seconds) }}
	served, passing := arriving, hurry{nil, func(seconds int64) expr { return n.passesWithin(i, seconds) }}
	if net.Demand[i][n.stage-1] > 0 {
		shorter, _ := slices.BinarySearch(arriving.times, net.Allowed(i))
		served.times = append(slices.Clip(arriving.times[:shorter]), net.Allowed(i))
	}
	n.fitServers(i, j.sent, served)
	if net.OnCarrier() {
		n.fitLine(i, net.Upload, j.stopped, arriving, n.equipped(i))
	} else {
		n.fitLine(i, net.Upload, j.arriving, arriving, constant(1))
	}
	if j.uplink.most > 0 {
		if passing.times = slices.Clone(arriving.times); n.most(n.fromAbove(i, n.stage)) > 0 {
			passing.times = append(passing.times, net.Allowed(i))
		}
		slices.Sort(passing.times)
		passing.times = slices.Compact(passing.times)
		n.passingTimes[i], n.arrivingTimes[net.Parent[i]] = passing.times, append(n.arrivingTimes[net.Parent[i]], passing.times...)
		n.bytes += 8 * int64(len(passing.times))
	}
	// A facility's own clients have been kept within its link already.
	if !net.OnCarrier() && j.arriving.most > 0 {
		n.fitLine(i, net.Link, j.uplink, passing, n.unequipped(i))
	}
	if net.Failover {
		n.limitFailure(j)
	}
}

// arrivesWithin is at least 1 where a client that has no more than so many seconds reaches facility i from below.
func (n *night) arrivesWithin(i int, seconds int64) expr {
	count, _ := slices.BinarySearch(n.arrivingTimes[i], seconds+1)
	return n.once(at("hurry", i, n.stage).and(count), func(name name) expr {
		flags := []expr{{}}
		for _, child := range n.Net.Children[i] {
			flags = append(flags, n.passesWithin(child, seconds))
		}
		return n.maximum(name, 1, flags...)
	})
}

// passesWithin is at least 1 where such a client passes facility i.
func (n *night) passesWithin(i int, seconds int64) (own expr) {
	count, _ := slices.BinarySearch(n.passingTimes[i], seconds+1)
	if count == 0 {
		return expr{}
	}
	if n.Net.Demand[i][n.stage-1] > 0 && n.Net.Allowed(i) <= seconds {
		own = n.servedFromAbove(i)
	}
	if below := n.arrivingTimes[i]; len(below) == 0 || below[0] > seconds {
		return own
	}
	return n.once(at("hurried", i, n.stage).and(count), func(name name) expr {
		return n.maximum(name, 1, expr{}, own, n.arrivesWithin(i, seconds).minus(n.equipped(i)))
	})
}

// fitLine keeps a load within a link or an upload of facility i. The load is 0 wherever used is.
func (n *night) fitLine(i int, line func(int, network.Choice) network.Line, l load, h hurry, used expr) {
	net, last := n.Net, len(h.times)-1
	if l.most == 0 {
		return
	}
	var plain, fast []int64
	var gain int64
	for t, seconds := range h.times {
		copies := func(upgraded bool) int64 {
			return min(l.most, net.CopiesWithin(seconds, line(i, network.Choice{Upgraded: upgraded}).Usable()))
		}
		plain, fast = append(plain, copies(false)), append(fast, copies(net.OffersUpgrade(i)))
		gain = max(gain, fast[t]-plain[t])
	}
	fit := func(room expr) { n.within(-linear.Inf, n.collected(l.minus(room)), 0) }
	staircase := func(copies []int64) expr {
		room := constant(copies[last])
		for t, seconds := range h.times[:last] {
			if step := copies[t+1] - copies[t]; step > 0 {
				room.add(-float64(step), h.within(seconds))
			}
		}
		return room
	}
	if plain[last] < l.most {
		fit(used.times(plain[last]).plus(n.upgraded(i).times(fast[last] - plain[last])))
	}
	if plain[0] < plain[last] || gain > fast[last]-plain[last] {
		fit(staircase(plain).plus(n.upgraded(i).times(gain)))
	}
	if gain > 0 && fast[0] < fast[last] {
		fit(staircase(fast))
	}
}

// serves is, by type, what one pserver sends in so many seconds, of a load that is at most so large.
func (n *night) serves(seconds, most int64) func(k int) float64 {
	return func(k int) float64 { return float64(min(n.Net.ServedWithin(seconds, k), most)) }
}

// fitServers keeps a load within what the pservers of facility i send.
func (n *night) fitServers(i int, l load, h hurry) {
	if l.most == 0 || network.Total(n.Max[i]) == 0 {
		return
	}
	last := len(h.times) - 1
	atLeisure := n.serves(h.times[last], l.most)
	n.within(-linear.Inf, n.collected(l.minus(n.model.servers.weighted(i, atLeisure))), 0)
	for _, seconds := range h.times[:last] {
		hurried, gain, sure := n.serves(seconds, l.most), 0.0, 0.0
		for k, most := range n.Max[i] {
			gain, sure = gain+float64(float64(most)*(atLeisure(k)-hurried(k))), sure+float64(float64(n.Min[i][k])*hurried(k))
		}
		if gain = min(gain, float64(l.most)-sure); gain > 0 {
			room := n.model.servers.weighted(i, hurried)
			room.add(gain, constant(1).minus(h.within(seconds)))
			n.within(-linear.Inf, n.collected(l.minus(room)), 0)
		}
	}
}
