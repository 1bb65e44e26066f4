package formulation

import (
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const (
	// A solver's bandwidth this near to a whole number, absolutely or as a share of it, is taken to be that number.
	wholeBandwidthTolerance = 1e-6
	wholeBandwidthShare     = 1e-12
	// A link may be this much over its limit, which is the noise of adding fractions and far less than a verifier allows.
	overloadTolerance = 1e-8
)

// withBandwidth completes a stage's flows, whose Bandwidth so far is what the model adds to that of each connection.
func (p *prices) withBandwidth(net *network.Network, flows []plan.Flow) []plan.Flow {
	for n := range flows {
		if flow := &flows[n]; flow.From != flow.To {
			connections := float64(flow.Connections)
			bandwidth := snapped(float64(p.each*connections) + flow.Bandwidth)
			flow.Bandwidth = max(float64(net.MinBandwidth)*connections, min(bandwidth, float64(net.MaxBandwidth)*connections))
		}
	}
	switch p.sharing {
	case fair:
		assign.ShareFairly(net, flows)
	case sought:
		relieveLinks(net, flows)
	}
	return flows
}

func snapped(bandwidth float64) float64 {
	nearest := math.Round(bandwidth)
	if math.Abs(bandwidth-nearest) <= wholeBandwidthTolerance+float64(wholeBandwidthShare*nearest) {
		return nearest
	}
	return bandwidth
}

// relieveLinks takes back what a solver's tolerances put on a link beyond its limit.
func relieveLinks(net *network.Network, flows []plan.Flow) {
	load := make([]float64, net.Size())
	for _, flow := range flows {
		for i := flow.To; i != flow.From; i = net.Parent[i] {
			load[i] += flow.Bandwidth
		}
	}
	for n := range slices.Backward(flows) {
		flow, excess := &flows[n], 0.0
		for i := flow.To; i != flow.From; i = net.Parent[i] {
			excess = max(excess, load[i]-limit(net.LinkBandwidth(i)))
		}
		if excess <= overloadTolerance {
			continue
		}
		excess = min(excess, flow.Bandwidth-float64(float64(net.MinBandwidth)*float64(flow.Connections)))
		flow.Bandwidth -= excess
		for i := flow.To; i != flow.From; i = net.Parent[i] {
			load[i] -= excess
		}
	}
}
