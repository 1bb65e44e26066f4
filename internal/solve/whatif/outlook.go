package whatif

import (
	"cmp"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Outlook is how a plan copes. A link is named by the facility at its lower end.
type Outlook struct {
	Delivery []StageTime `json:"delivery,omitempty"`
	Exposure []CutOff    `json:"exposure"`
	Growth   Margin      `json:"growth"`
}

// Assess gives the outlook of a verified solution. Without a package, it has no delivery.
func Assess(net *network.Network, sol *plan.Solution, packageBytes int64) *Outlook {
	outlook := &Outlook{Exposure: Exposure(net, sol), Growth: GrowthMargin(net, sol.Servers)}
	if packageBytes > 0 {
		outlook.Delivery = Delivery(net, sol, packageBytes)
	}
	return outlook
}

// StageTime is how long the slowest connection of a stage takes over a package.
type StageTime struct {
	Stage   int     `json:"stage"`
	Seconds float64 `json:"seconds"` // 0 for a stage with no clients
	Rate    float64 `json:"rate"`    // kbit/s
	// Link holds the stage up; it is empty where only the most bandwidth per connection does.
	Link string `json:"link,omitempty"`
}

// Delivery times each stage with the links shared fairly. The first link to fill stays full until its last
// connection ends, so sharing out anew what faster connections leave would gain nothing.
func Delivery(net *network.Network, sol *plan.Solution, packageBytes int64) []StageTime {
	times := make([]StageTime, net.Stages())
	for stage := range times {
		times[stage].Stage = stage
	}
	for i, share := range assign.FairShares(net, sol.Flows) {
		flow := sol.Flows[i]
		if slowest := &times[flow.Stage]; flow.Connections > 0 && (slowest.Rate == 0 || share.Rate < slowest.Rate) {
			slowest.Rate, slowest.Seconds = share.Rate, kilobits(packageBytes)/share.Rate
			if share.Link >= 0 {
				slowest.Link = net.Facilities[share.Link].ID
			}
		}
	}
	return times
}

// CutOff is what the failure of one unreliable link would do.
type CutOff struct {
	Link string `json:"link"`
	// Clients, of all groups, lose their server; Pservers lose the root, and so get no new packages.
	Clients  int64 `json:"clients"`
	Pservers int64 `json:"pservers"`
}

// Exposure lists the unreliable links that carry any connection, those with the most clients first.
func Exposure(net *network.Network, sol *plan.Solution) []CutOff {
	clients, pservers := make([]int64, net.Size()), make([]int64, net.Size())
	for _, flow := range sol.Flows {
		crossing := clients
		if flow.Stage == 0 {
			crossing = pservers
		}
		crossing[flow.To] += flow.Connections
		crossing[flow.From] -= flow.Connections
	}
	for _, i := range slices.Backward(net.Preorder[1:]) {
		clients[net.Parent[i]] += clients[i]
		pservers[net.Parent[i]] += pservers[i]
	}
	links := []CutOff{}
	for i, f := range net.Facilities {
		if i != net.Root && !f.Reliable && clients[i]+pservers[i] > 0 {
			links = append(links, CutOff{f.ID, clients[i], pservers[i]})
		}
	}
	slices.SortStableFunc(links, func(a, b CutOff) int { return cmp.Compare(b.Clients, a.Clients) })
	return links
}
