package formulation

import (
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// goesToNearest says whether the rules let no connection of a stage pass an equipped facility.
func goesToNearest(net *network.Network, stage int) bool {
	if stage == 0 {
		return net.Feeding == network.FeedRelay
	}
	return net.Serving == network.ServeNearest
}

// fromAbove is the part of its demand that facility i gets over its link in a stage that goes to the nearest:
// one copy for its pservers if it has any, and all its clients if it has none and does not take the cloud.
func (b *builder) fromAbove(i, stage int) expr {
	switch {
	case i == b.Net.Root:
		return expr{}
	case stage == 0:
		return b.equipped(i)
	}
	return b.servedFromAbove(i).times(b.Net.Demand[i][stage-1])
}

func (b *builder) unequipped(i int) expr { return constant(1).minus(b.equipped(i)) }

// nearestStage is a stage that goes to the nearest. The pservers decide it whole, so all its columns are derived.
type nearestStage struct {
	net    *network.Network
	prices *prices
}

// load is some connections, with the most that they can be.
type load struct {
	expr
	most int64
}

func (l *load) join(other load) {
	l.add(1, other.expr)
	l.most += other.most
}

// junction is what a stage that goes to the nearest does at one facility.
type junction struct {
	site int
	// arriving comes from the children. It is either stopped, by the pservers here, or it goes on in the uplink.
	arriving, stopped load
	// sent and uplink include the facility's own.
	sent, uplink load
}

// addNearestStage hands each junction, children first, to what limits it. carried is the most that a link then passes.
func (b *builder) addNearestStage(p *prices, carried func(i int) int64, limit func(junction)) stage {
	net, classes := b.Net, b.classify(p)
	arriving := make([][]load, net.Size()) // from the children, by facility and class
	for i := range arriving {
		arriving[i] = make([]load, len(classes.at[i]))
	}
	for _, i := range slices.Backward(net.Preorder) {
		if !b.going() {
			break
		}
		demand, own := b.demand(i, p.stage), b.fromAbove(i, p.stage)
		b.chargeLocal(p, i, demand)
		local := b.collected(demand.minus(own))
		j := junction{site: i}
		for c, below := range arriving[i] {
			passing := b.passUnequipped(at("f", i, p.stage).and(c), below, carried(i), classes.monotone && !net.Windowed())
			j.arriving.join(below)
			j.stopped.join(load{below.minus(passing.expr), below.most})
			if i == net.Root {
				continue
			}
			if c == 0 {
				passing = load{passing.plus(own), passing.most + b.most(own)}
			}
			class := classes.at[i][c]
			j.uplink.join(passing)
			passing.most = min(passing.most, carried(i))
			arriving[net.Parent[i]][class.next].join(passing)
			b.chargeAll(p, passing.expr, func(t *tariff) float64 { return b.leaving(p, t, i, class.sample) })
		}
		j.sent = load{local.plus(j.stopped.expr), b.most(local) + j.stopped.most}
		limit(j)
		b.model.uplinks[p.stage][i] = b.collected(j.uplink.expr)
	}
	return &nearestStage{net, p}
}

// limitJunction keeps a junction within its pservers' capacity and its link's connections.
func (b *builder) limitJunction(j junction) {
	capacity := b.model.servers.capacity(b.Net, j.site, j.sent.most)
	b.within(-linear.Inf, b.collected(j.sent.minus(capacity)), 0)
	b.within(-linear.Inf, j.uplink.expr, limit(b.Net.LinkConnections(j.site)))
}

// passUnequipped is what goes on from the name's facility, of a load that arrives there: all of it, or nothing
// where the facility is equipped.
func (b *builder) passUnequipped(n name, arriving load, carried int64, monotone bool) load {
	open := b.unequipped(n.facility)
	switch {
	case arriving.most == 0 || open.isConstant() && open.constant == 0:
		return load{}
	case arriving.isConstant():
		return load{open.times(int64(arriving.constant)), arriving.most}
	case open.isConstant() && len(arriving.entries) <= longestCarriedSum:
		return arriving
	}
	most := min(arriving.most, carried)
	passing := variable(b.derive(n, linear.Column{Upper: float64(most)}, func(x []float64) float64 { return arriving.at(x) * open.at(x) }))
	b.within(-linear.Inf, passing.minus(open.times(most)), 0)
	b.atMost(arriving.minus(passing).minus(b.equipped(n.facility).times(arriving.most)), 0)
	if !monotone {
		b.atMost(passing.minus(arriving.expr), 0)
	}
	return load{passing, most}
}

func (s *nearestStage) flows(_ []float64, servers [][]int64) []plan.Flow {
	net, stage := s.net, s.prices.stage
	var flows []plan.Flow
	send := func(from, to int, connections int64) {
		if connections > 0 {
			flows = append(flows, plan.Flow{Stage: stage, From: from, To: to, Connections: connections})
		}
	}
	nearest := make([]int, net.Size())
	for _, i := range net.Preorder {
		pservers := network.Total(servers[i])
		if nearest[i] = i; pservers == 0 && i != net.Root {
			nearest[i] = nearest[net.Parent[i]]
		}
		switch {
		case stage > 0:
			send(nearest[i], i, net.Demand[i][stage-1])
		case i == net.Root:
			send(i, i, pservers)
		default:
			send(nearest[net.Parent[i]], i, min(pservers, 1))
			send(i, i, pservers-1)
		}
	}
	return s.prices.withBandwidth(net, flows)
}

func (s *nearestStage) place([]float64, []plan.Flow) {}

// stopAtEquipped makes a stage of single paths go to the nearest: only its own copy crosses an equipped facility's link.
func (b *builder) stopAtEquipped(stage int) {
	for _, i := range b.Net.Preorder[1:] {
		passing := b.collected(b.model.uplinks[stage][i].minus(b.fromAbove(i, stage)))
		b.within(-linear.Inf, passing.minus(b.unequipped(i).times(max(0, b.most(passing)))), 0)
	}
}
