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
	// Most limits count what growth leaves alone. One that is passed from the start needs another assignment than the nearest.
	budgets := slices.DeleteFunc(crit.Limited(len(crit.Levels)), func(l criteria.Level) bool {
		_, isDeadline := l.Deadline()
		grows := l.Counts(criteria.Cost) && slices.Contains(placed.Cloud, true) ||
			slices.ContainsFunc([]criteria.Quantity{criteria.Local, criteria.Conn, criteria.Bandw, criteria.Time}, l.Counts)
		return isDeadline || !grows || passesLimit(net, placed, l)
	})
	// margin is what gave out last, and so at the least growth.
	var margin Margin
	givesOut := func(tenths int) bool {
		grown, cause := withGrowth(net, float64(tenths)/10), Margin{}
		if net.Windowed() {
			cause = overrun(grown, placed)
		} else {
			cause = overload(grown, placed, crit.Deadline())
		}
		if cause.Cause == "" && passesLimit(grown, placed, budgets...) {
			cause.Cause = Budget
		}
		if cause.Cause != "" {
			margin = cause
		}
		return cause.Cause != ""
	}
	// Most margins are small.
	const most = 10 * setup.MostGrowthPercent
	copes, fails := 0, 1
	for fails <= most && !givesOut(fails) {
		copes, fails = fails, min(16*fails, most+1)
	}
	tenths := copes + sort.Search(fails-copes-1, func(more int) bool { return givesOut(copes + more + 1) })
	if margin.Cause == Deadline {
		grown := withGrowth(net, float64(tenths+1)/10)
		margin.Facility = plan.Deliver(grown, connect(grown, placed)).Bottleneck()
	}
	margin.Percent, margin.LinkFull = float64(tenths)/10, margin.Cause == Link || margin.Cause == Deadline && margin.Facility != ""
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

// overload finds what gives out without a window, under a deadline unless that is 0.
func overload(net *network.Network, placed network.Placement, deadline int64) Margin {
	walk := transition.NewWalk(transition.Whole(net, deadline > 0))
	if walk.Run(placed.Servers, nil) {
		if deadline > 0 && network.Total(walk.Times()) > deadline {
			return Margin{Cause: Deadline}
		}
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

// passesLimit says whether a placement that keeps to the rules passes the limit of any of some levels.
func passesLimit(net *network.Network, placed network.Placement, levels ...criteria.Level) bool {
	if len(levels) == 0 {
		return false
	}
	for l, value := range plan.Values(net, &criteria.Criteria{Levels: levels}, connect(net, placed)) {
		if value > float64(*levels[l].Limit) {
			return true
		}
	}
	return false
}
