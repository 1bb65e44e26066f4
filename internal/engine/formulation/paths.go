package formulation

import (
	"iter"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// route is the way from a facility down to a descendant, or to itself.
type route struct {
	from, to int
	// first is the link by which it leaves from; none at home, and in stage 0.
	first int
	trip
	// bandwidth is that of its narrowest link.
	bandwidth int64
}

// routesTo yields the routes that end at a facility, shortest first.
func routesTo(net *network.Network, to int) iter.Seq[route] {
	return func(yield func(route) bool) {
		r := route{to, to, none, atHome, network.Unlimited}
		for yield(r) && r.from != net.Root {
			r = route{net.Parent[r.from], to, r.from, r.over(net.Facilities[r.from].Reliable), min(r.bandwidth, net.LinkBandwidth(r.from))}
		}
	}
}

// path is the connections on a route, and the bandwidth that they have on top of prices.each.
type path struct {
	route
	connections expr
	// count is the column of the connections; none where the pservers alone decide them.
	count int
	// extra is the column of the bandwidth; none for no more.
	extra int
}

// pathStage assigns one stage path by path. Bandwidth needs that: two connections that share a link cannot trade it.
type pathStage struct {
	net    *network.Network
	prices *prices
	paths  []path
}

// addServerStage adds a stage 0 that is fed from the root. Its connections are the pservers themselves.
func (b *builder) addServerStage(p *prices) stage {
	net, s := b.Net, &pathStage{net: b.Net, prices: p}
	narrowest := make([]int64, net.Size())
	var all expr
	for _, i := range net.Preorder {
		if narrowest[i] = network.Unlimited; i != net.Root {
			narrowest[i] = min(narrowest[net.Parent[i]], net.LinkBandwidth(i))
		}
		if pservers := b.model.servers.total(i); b.going() && (!pservers.isConstant() || pservers.constant > 0) {
			all.add(1, pservers)
			b.addPath(s, route{net.Root, i, none, trip{net.Level[i], net.Reliable[i]}, narrowest[i]}, pservers, none)
		}
	}
	b.within(-linear.Inf, all.minus(b.model.servers.capacity(net, net.Root, b.most(all))), 0)
	canFill := func(i int) bool { return b.mostBelow(i, 0) > net.LinkConnections(i) }
	if slices.ContainsFunc(net.Preorder, canFill) || b.countsTime(0) {
		b.model.uplinks[0] = b.limitConnections(s)
	}
	b.limitBandwidth(s)
	return s
}

func (b *builder) addPathStage(p *prices) stage {
	net, s := b.Net, &pathStage{net: b.Net, prices: p}
	nearest, sent := goesToNearest(net, p.stage), make([]expr, net.Size())
	for _, to := range net.Preorder {
		// open is the part of the demand whose paths the model chooses.
		open := b.demand(to, p.stage)
		if b.most(open) == 0 || !b.going() {
			continue
		}
		var received expr
		for r := range routesTo(net, to) {
			if r.trip == atHome && nearest {
				local := b.collected(open.minus(b.fromAbove(to, p.stage)))
				b.addPath(s, r, local, none)
				sent[to].add(1, local)
				open = b.fromAbove(to, p.stage)
				continue
			}
			most := min(b.most(open), net.Capacity(b.Max[r.from]), r.bandwidth/net.MinBandwidth)
			if most == 0 {
				continue
			}
			count := b.column(at("z", to, p.stage).and(r.from), linear.Column{Upper: float64(most), Integer: true})
			b.addPath(s, r, variable(count), count)
			received.addColumn(1, count)
			sent[r.from].addColumn(1, count)
			if r.trip == atHome && len(net.Children[to]) > 0 {
				b.within(-linear.Inf, variable(count).minus(b.model.servers.capacity(net, to, most)), 0)
			}
		}
		b.row(0, received.minus(open), 0)
	}
	for i := 0; i < net.Size() && b.going(); i++ {
		b.within(-linear.Inf, sent[i].minus(b.model.servers.capacity(net, i, b.most(sent[i]))), 0)
	}
	b.model.uplinks[p.stage] = b.countConnections(s)
	if nearest && b.going() {
		b.stopAtEquipped(p.stage)
	}
	b.limitBandwidth(s)
	return s
}

// addPath prices the connections on a route, and gives them a column for more bandwidth where a level gains by it.
func (b *builder) addPath(s *pathStage, r route, connections expr, count int) {
	added := path{r, connections, count, none}
	if s.prices.sharing == sought && s.prices.rewardsBandwidth(r.length, r.reliable) && r.bandwidth > b.Net.MinBandwidth {
		each := float64(min(b.Net.MaxBandwidth, r.bandwidth) - b.Net.MinBandwidth)
		var room expr
		room.add(each, connections)
		_, most := room.span(b.problem.Columns)
		most = min(most, limit(r.bandwidth)-s.prices.each)
		added.extra = b.column(at("w", r.to, s.prices.stage).and(r.from), linear.Column{Upper: most})
		b.within(-linear.Inf, variable(added.extra).minus(room), 0)
	}
	b.chargePath(s, added)
}

func (b *builder) chargePath(s *pathStage, added path) {
	p, r := s.prices, added.route
	s.paths = append(s.paths, added)
	if r.trip == atHome {
		b.chargeLocal(p, r.to, added.connections)
		return
	}
	b.chargeAll(p, added.connections, func(t *tariff) float64 { return p.connection(t, r.length, r.reliable) })
	if added.extra != none {
		b.chargeAll(p, variable(added.extra), func(t *tariff) float64 { return t.bandw.at(r.length, r.reliable) })
	}
}

// crossing gives each facility what the paths that end there carry, less those that start there.
// Its sum over a subtree is what crosses the link above.
func (s *pathStage) crossing(carried func(*path) expr) []expr {
	own := make([]expr, s.net.Size())
	for n := range s.paths {
		if p := &s.paths[n]; p.from != p.to {
			load := carried(p)
			own[p.to].add(1, load)
			if p.from != s.net.Root {
				own[p.from].add(-1, load)
			}
		}
	}
	return own
}

// limitLinks keeps what crosses each link within its limit, and returns it.
func (b *builder) limitLinks(s *pathStage, kind string, most func(i int) int64, carried func(*path) expr) []expr {
	if !b.going() {
		return nil
	}
	loads := b.sumSubtrees(kind, s.prices.stage, s.crossing(carried), func(i int) (float64, float64) { return -linear.Inf, limit(most(i)) })
	loads[b.Net.Root] = expr{}
	return loads
}

func (b *builder) limitConnections(s *pathStage) []expr {
	return b.limitLinks(s, "f", b.Net.LinkConnections, func(p *path) expr { return p.connections })
}

// countConnections is limitConnections with a whole column for each link, to branch on.
func (b *builder) countConnections(s *pathStage) []expr {
	net, own := b.Net, s.crossing(func(p *path) expr { return p.connections })
	for n := net.Size() - 1; n > 0 && b.going(); n-- {
		i := net.Preorder[n]
		if own[i] = b.collected(own[i]); len(net.Children[i]) == 0 || own[i].isConstant() {
			b.within(-linear.Inf, own[i], limit(net.LinkConnections(i)))
		} else {
			most := min(net.LinkConnections(i), b.mostBelow(i, s.prices.stage))
			own[i] = b.defineTotal(at("f", i, s.prices.stage), own[i], float64(most))
		}
		own[net.Parent[i]].add(1, own[i])
	}
	own[net.Root] = expr{}
	return own
}

func (b *builder) limitBandwidth(s *pathStage) {
	if s.prices.sharing != sought {
		return
	}
	b.limitLinks(s, "load", b.Net.LinkBandwidth, s.load)
}

func (s *pathStage) flows(x []float64, _ [][]int64) []plan.Flow {
	var flows []plan.Flow
	for _, p := range s.paths {
		flow := plan.Flow{Stage: s.prices.stage, From: p.from, To: p.to, Connections: whole(p.connections.at(x))}
		if p.extra != none {
			flow.Bandwidth = x[p.extra]
		}
		if flow.Connections > 0 {
			flows = append(flows, flow)
		}
	}
	return s.prices.withBandwidth(s.net, flows)
}

func (s *pathStage) place(x []float64, flows []plan.Flow) {
	byEnds := make(map[[2]int]plan.Flow, len(flows))
	for _, flow := range flows {
		ends := [2]int{flow.From, flow.To}
		flow.Connections += byEnds[ends].Connections
		flow.Bandwidth += byEnds[ends].Bandwidth
		byEnds[ends] = flow
	}
	for _, p := range s.paths {
		flow := byEnds[[2]int{p.from, p.to}]
		if p.count != none {
			x[p.count] = float64(flow.Connections)
		}
		if p.extra != none {
			x[p.extra] = flow.Bandwidth - float64(s.prices.each*float64(flow.Connections))
		}
	}
}
