package whatif

import (
	"slices"
	"sort"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
	"pslp/internal/problem/transition"
)

// Cause is what gives out as clients grow in number.
type Cause string

// The causes. A Budget is any limit in the criteria but a deadline.
const (
	Capacity       = Cause(plan.Servers)
	Link           = Cause(plan.Link)
	Upload         = Cause(plan.Upload)
	Internet       = Cause(plan.Internet)
	Deadline Cause = "deadline"
	Budget   Cause = "budget"
)

// Margin is the growth that a placement absorbs before the request needs another.
type Margin struct {
	// Percent is the largest growth, in tenths, under which it keeps to every rule and limit.
	Percent float64 `json:"percent"`
	// Cause is empty where nothing gives out up to Percent, the most that a set-up allows.
	Cause Cause `json:"cause,omitempty"`
	// Facility is where it gives out, if at any one place. LinkFull says that its link does.
	Facility string `json:"facility,omitempty"`
	LinkFull bool   `json:"linkFull"`
	// OnFailure says that it gives out only while a server is down.
	OnFailure bool `json:"onFailure,omitempty"`
}

// GrowthMargin finds the margin of a placement that serves the network as it is.
func GrowthMargin(net *network.Network, crit *criteria.Criteria, placed network.Placement) Margin {
	limits := &criteria.Criteria{Levels: crit.Limited(len(crit.Levels))}
	// Only another assignment than the nearest could keep to these.
	limits.Levels = slices.DeleteFunc(limits.Levels, func(l criteria.Level) bool {
		return passedLimit(net, &criteria.Criteria{Levels: []criteria.Level{l}}, placed).Cause != ""
	})
	givesOut := func(tenths int) Margin {
		grown, overloaded := withGrowth(net, float64(tenths)/10), overload
		if net.Windowed() {
			overloaded = overrun
		}
		if margin := overloaded(grown, placed); margin.Cause != "" || len(limits.Levels) == 0 {
			return margin
		}
		return passedLimit(grown, limits, placed)
	}
	tenths := sort.Search(10*setup.MostGrowthPercent, func(t int) bool { return givesOut(t+1).Cause != "" })
	margin := givesOut(tenths + 1)
	margin.Percent, margin.LinkFull = float64(tenths)/10, margin.LinkFull || margin.Cause == Link
	return margin
}

// withGrowth is a network with more clients. It skips New, whose limits on counts a large growth would pass.
func withGrowth(net *network.Network, percent float64) *network.Network {
	grown := *net
	grown.Demand, grown.Below = net.Table(len(net.Groups)), net.Table(len(net.Groups))
	for _, i := range slices.Backward(net.Preorder) {
		for g, clients := range net.Facilities[i].Demand {
			grown.Demand[i][g] = net.Fetching(&net.Facilities[i], setup.Grown(clients, percent))
			if grown.Below[i][g] += grown.Demand[i][g]; i != net.Root {
				grown.Below[net.Parent[i]][g] += grown.Below[i][g]
			}
		}
	}
	return &grown
}

// overload finds what gives out without a window.
func overload(net *network.Network, placed network.Placement) Margin {
	walk := transition.NewWalk(transition.Whole(net, false))
	if walk.Run(placed.Servers, nil) {
		return Margin{}
	}
	first := walk.Overloads[0]
	margin := Margin{Cause: Link, Facility: net.Facilities[first.Site].ID, OnFailure: first.Kind == transition.Worst}
	if walk.Absorbs(first.Site, first.Stage, transition.Equip(net, placed.Servers[first.Site])) {
		margin.Cause = Capacity
	}
	return margin
}

// overrun finds what gives out under a window.
func overrun(net *network.Network, placed network.Placement) Margin {
	for i, load := range plan.Timing(net, placed) {
		if load.Seconds > net.Allowed(i) {
			return Margin{Cause: Cause(load.Resource), Facility: load.Facility}
		}
	}
	if !net.Failover || plan.Verify(net, &plan.Solution{Placement: placed}) == nil {
		return Margin{}
	}
	for _, failure := range plan.Assess(net, placed).Failures {
		if failure.Late {
			return Margin{Cause: Cause(failure.Busiest.Resource), Facility: failure.Busiest.Facility, OnFailure: true}
		}
	}
	return Margin{}
}

// passedLimit finds a limit that a placement passes, where it keeps to the rules.
func passedLimit(net *network.Network, limits *criteria.Criteria, placed network.Placement) Margin {
	sol := connect(net, placed)
	for l, value := range plan.Values(net, limits, sol) {
		level := &limits.Levels[l]
		switch _, isDeadline := level.Deadline(); {
		case value <= float64(*level.Limit):
		case isDeadline:
			link := plan.Deliver(net, sol).Bottleneck()
			return Margin{Cause: Deadline, Facility: link, LinkFull: link != ""}
		default:
			return Margin{Cause: Budget}
		}
	}
	return Margin{}
}
