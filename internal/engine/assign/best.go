package assign

import (
	"slices"
	"sync"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/transition"
)

// Want is what criteria ask of a stage beyond serving its clients as low as possible. MostBandwidth goes with no other.
type Want uint8

// What a stage can be asked for.
const (
	LeastBandwidth Want = 1 << iota
	MostBandwidth
	ReliablePaths
)

// Stages are assigned side by side, where threads allow, in a network of this many facilities.
const facilitiesWorthThreads = 2000

// Best is Nearest with each stage's want met as well as these pservers allow.
func Best(net *network.Network, servers [][]int64, wants []Want, threads int) *plan.Solution {
	if net.Size() < facilitiesWorthThreads {
		threads = 1
	}
	// Each thread takes a run of stages. Stage 0 is small, and goes with the first.
	groups := len(net.Groups)
	parts := make([][]plan.Flow, min(max(threads, 1), groups))
	assign := func(part int) {
		from, to := 1+part*groups/len(parts), 1+(part+1)*groups/len(parts)
		if part == 0 {
			from = 0
		}
		flows, sharing := make([]plan.Flow, 0, net.Size()*(to-max(from, 1))*9/8), newFilling(net)
		for stage := from; stage < to; stage++ {
			flows = assignStage(sharing, servers, stage, wants[stage], flows)
		}
		parts[part] = flows
	}
	var others sync.WaitGroup
	for part := 1; part < len(parts); part++ {
		others.Go(func() { assign(part) })
	}
	assign(0)
	others.Wait()
	if len(parts) > 1 {
		parts[0] = slices.Concat(parts...)
	}
	return &plan.Solution{Placement: network.Placement{Servers: servers}, Flows: parts[0]}
}

func assignStage(sharing *filling, servers [][]int64, stage int, want Want, flows []plan.Flow) []plan.Flow {
	net, start := sharing.net, len(flows)
	m := transition.New(net, nil, false)
	if stage == 0 {
		flows = feedServers(m, servers, flows)
	} else {
		flows = serveGroup(m, servers, stage-1, want, flows)
	}
	switch own := flows[start:]; {
	case want&LeastBandwidth != 0:
		for i, flow := range own {
			own[i].Bandwidth = bandwidthOf(flow, net.MinBandwidth)
		}
	case want != MostBandwidth:
		sharing.setBandwidths(own)
	}
	return flows
}

func bandwidthOf(flow plan.Flow, each int64) float64 {
	if flow.From == flow.To {
		return 0
	}
	return float64(float64(each) * float64(flow.Connections))
}
