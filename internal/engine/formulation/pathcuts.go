package formulation

import (
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
)

// A cut on bandwidth is kept where the point passes it by this share of one connection's most.
const leastOverload = 1e-3

// load is the bandwidth of a path's connections.
func (s *pathStage) load(p *path) (load expr) {
	load.add(s.prices.each, p.connections)
	if p.extra != none {
		load.addColumn(1, p.extra)
	}
	return load
}

// lastConnectionCuts are the residual capacity inequalities of the links (Magnanti, Mirchandani and Vachani, 1993).
// A link has room for some connections at full speed and one that gets the rest, and the relaxation would pay for
// only a fraction of that last one. Each cut is slack ≥ 0.
func (s *pathStage) lastConnectionCuts(x []float64) (cuts []expr) {
	net := s.net
	slacks := make([]expr, net.Size())
	for n := range s.paths {
		p := &s.paths[n]
		connections := p.connections.at(x)
		if p.extra == none || connections <= countTolerance {
			continue
		}
		load := s.load(p)
		for i := p.to; i != p.from; i = net.Parent[i] {
			rest := float64(net.LinkBandwidth(i) % net.MaxBandwidth)
			if net.LinkBandwidth(i) != network.Unlimited && rest > 0 && load.at(x) > float64(rest*connections) {
				slacks[i].add(rest, p.connections)
				slacks[i].add(-1, load)
			}
		}
	}
	for i, slack := range slacks {
		full, rest := net.LinkBandwidth(i)/net.MaxBandwidth, net.LinkBandwidth(i)%net.MaxBandwidth
		if slack.constant += float64(full * (net.MaxBandwidth - rest)); s.overloaded(slack, x) {
			cuts = append(cuts, slack)
		}
	}
	return cuts
}

func (s *pathStage) overloaded(slack expr, x []float64) bool {
	return slack.at(x) < -leastOverload*float64(s.net.MaxBandwidth)
}

// senderCuts keep a sliver of a pserver from filling a link, or from serving all of a branch: what a facility sends
// down one of its links, or along one path, is at most its number of pservers times what that way can take.
func (s *pathStage) senderCuts(x []float64, servers *servers) (cuts []expr) {
	net, group := s.net, s.prices.stage-1
	try := func(from int, connections, load expr, clients, bandwidth int64) {
		clients = min(clients, bandwidth/net.MinBandwidth)
		if slack := servers.capacity(net, from, clients).minus(connections); slack.at(x) < -leastDepth {
			cuts = append(cuts, slack)
		}
		if bandwidth/net.MaxBandwidth >= clients {
			return
		}
		supply := servers.weighted(from, func(k int) float64 {
			return min(float64(bandwidth), float64(net.ServerTypes[k].Capacity)*float64(net.MaxBandwidth))
		})
		if slack := supply.minus(load); s.overloaded(slack, x) {
			cuts = append(cuts, slack)
		}
	}
	connections, loads := make([]expr, net.Size()), make([]expr, net.Size())
	for n := range s.paths {
		p := &s.paths[n]
		if p.from == p.to || p.from == net.Root {
			continue
		}
		load := s.load(p)
		connections[p.first].add(1, p.connections)
		loads[p.first].add(1, load)
		if len(net.Children[p.first]) > 0 && p.connections.at(x) > countTolerance {
			try(p.from, p.connections, load, net.Demand[p.to][group], p.bandwidth)
		}
	}
	for i := range connections {
		if connections[i].at(x) > countTolerance {
			try(net.Parent[i], connections[i], loads[i], net.Below[i][group], net.LinkBandwidth(i))
		}
	}
	return cuts
}

// separatePaths returns the cuts of the stages in which bandwidth is sought.
func (m *Model) separatePaths(x []float64) (rows []linear.Row) {
	for _, stage := range m.stages[1:] {
		if s, byPath := stage.(*pathStage); byPath && s.prices.sharing == sought {
			for _, slack := range append(s.lastConnectionCuts(x), s.senderCuts(x, m.servers)...) {
				rows = append(rows, m.twins.atLeastZero(slack))
			}
		}
	}
	return rows
}
