package formulation

import (
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
)

// addPaperStage adds one stage as the paper has it, with nothing tightened and nothing left out:
// z and b per path, the connections f per link, and the connections y that each facility sends.
func (b *builder) addPaperStage(p *prices) stage {
	net := b.Net
	p.each = 0
	if p.sharing != fair {
		p.sharing = sought
	}
	s := &pathStage{net: net, prices: p}
	sent, received := make([]expr, net.Size()), make([]expr, net.Size())
	connections, bandwidth := make([]expr, net.Size()), make([]expr, net.Size())
	for _, to := range net.Preorder {
		for r := range routesTo(net, to) {
			if !b.going() {
				return s
			}
			added := b.addPaperPath(s, r)
			sent[r.from].addColumn(1, added.count)
			received[to].addColumn(1, added.count)
			for i := to; i != r.from; i = net.Parent[i] {
				connections[i].addColumn(1, added.count)
				bandwidth[i].addColumn(1, added.extra)
			}
			b.bytes += bytesPerEntry * int64(r.length)
		}
	}
	balance := make([]expr, net.Size())
	for _, i := range net.Preorder[1:] {
		if !b.going() {
			return s
		}
		f := variable(b.derive(at("f", i, p.stage), naturalNumber, connections[i].at))
		b.row(0, connections[i].minus(f), 0)
		if most := net.LinkBandwidth(i); most != network.Unlimited {
			b.atMost(bandwidth[i], float64(most))
		}
		b.model.uplinks[p.stage][i] = f
		balance[i].add(1, f)
		balance[net.Parent[i]].add(-1, f)
	}
	for i := 0; i < net.Size() && b.going(); i++ {
		b.addPaperFacility(p.stage, i, sent[i], received[i], balance[i])
	}
	return s
}

var naturalNumber = linear.Column{Upper: linear.Inf, Integer: true}

func (b *builder) addPaperPath(s *pathStage, r route) path {
	count := b.column(at("z", r.to, s.prices.stage).and(r.from), naturalNumber)
	added := path{r, variable(count), count, none}
	if r.trip != atHome {
		added.extra = b.column(at("b", r.to, s.prices.stage).and(r.from), linear.Column{Upper: linear.Inf})
		overLeast, overMost := variable(added.extra), variable(added.extra)
		overLeast.addColumn(-float64(b.Net.MinBandwidth), count)
		overMost.addColumn(-float64(b.Net.MaxBandwidth), count)
		b.row(0, overLeast, linear.Inf)
		b.atMost(overMost, 0)
	}
	b.chargePath(s, added)
	return added
}

// addPaperFacility adds the rows for a facility's capacity, for the flow through it, and for its demand.
func (b *builder) addPaperFacility(stage, i int, sent, received, balance expr) {
	servers, demand := b.model.servers, b.demand(i, stage)
	y := variable(b.derive(at("y", i, stage), naturalNumber, sent.at))
	b.atMost(y.minus(servers.weighted(i, func(k int) float64 { return float64(b.Net.ServerTypes[k].Capacity) })), 0)
	balance.add(1, y)
	b.row(0, balance.minus(demand), 0)
	b.row(0, received.minus(demand), 0)
	if stage == 0 && i != b.Net.Root {
		b.row(0, y, 0)
	}
}
