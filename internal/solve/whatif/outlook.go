package whatif

import (
	"cmp"
	"iter"
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Outlook is how a plan copes. A link is named by the facility at its lower end.
type Outlook struct {
	Delivery []StageTime `json:"delivery,omitempty"`
	Exposure []CutOff    `json:"exposure"`
	Growth   Margin      `json:"growth"`
}

// OutlookOf gives the outlook of a verified solution. Without a package, or under a window, it has no stages to time.
func OutlookOf(net *network.Network, crit *criteria.Criteria, sol *plan.Solution) *Outlook {
	outlook := &Outlook{Exposure: Exposure(net, sol), Growth: GrowthMargin(net, crit, sol.Placement)}
	if net.PackageBytes > 0 && !net.Windowed() {
		outlook.Delivery = Delivery(net, sol)
	}
	return outlook
}

// StageTime is a plan.StageTime, with the speed that it comes to.
type StageTime struct {
	Stage   int     `json:"stage"`
	Seconds float64 `json:"seconds"` // 0 for a stage with no clients
	Rate    float64 `json:"rate"`    // kbit/s, for the last to get the package
	Link    string  `json:"link,omitempty"`
}

// Delivery times each stage as the term time does.
func Delivery(net *network.Network, sol *plan.Solution) (times []StageTime) {
	for _, stage := range plan.Deliver(net, sol).Stages {
		row := StageTime{Stage: stage.Stage, Seconds: float64(stage.Seconds), Link: stage.Link}
		if stage.Seconds > 0 {
			row.Rate = float64(net.PackageBytes) * 8 / 1000 / row.Seconds
		}
		times = append(times, row)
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
	for flow := range inPeople(net, sol.Flows) {
		crossing := clients
		if flow.Stage == 0 {
			crossing = pservers
		}
		switch {
		case !net.OnCarrier():
			crossing[flow.To] += flow.Connections
			crossing[flow.From] -= flow.Connections
		case flow.From != flow.To:
			crossing[flow.To] += flow.Connections
			crossing[flow.From] += flow.Connections
		}
	}
	for _, i := range slices.Backward(net.Preorder[1:]) {
		if !net.OnCarrier() {
			clients[net.Parent[i]] += clients[i]
			pservers[net.Parent[i]] += pservers[i]
		}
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

// inPeople adds to each flow the clients who get the package from those in it.
func inPeople(net *network.Network, flows []plan.Flow) iter.Seq[plan.Flow] {
	return func(yield func(plan.Flow) bool) {
		counted := net.Table(len(net.Groups)) // so that a site's flows add up to its people exactly
		for _, flow := range flows {
			if g := flow.Stage - 1; g >= 0 && flow.Connections > 0 {
				people, fetching, before := net.Facilities[flow.To].Demand[g], net.Demand[flow.To][g], counted[flow.To][g]
				counted[flow.To][g] += flow.Connections
				flow.Connections = counted[flow.To][g]*people/fetching - before*people/fetching
			}
			if !yield(flow) {
				return
			}
		}
	}
}
