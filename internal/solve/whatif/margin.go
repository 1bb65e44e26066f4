package whatif

import (
	"sort"

	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
	"pslp/internal/problem/transition"
)

// Margin is the growth that a placement absorbs under the network's rules before another server is needed.
// It takes no heed of a deadline.
type Margin struct {
	// Percent is the largest growth, in tenths, that the same servers carry.
	Percent float64 `json:"percent"`
	// Facility gives out first: by its link if LinkFull, else by the capacity of its servers.
	// It is empty where nothing gives out up to Percent, the most that a set-up allows.
	Facility string `json:"facility,omitempty"`
	LinkFull bool   `json:"linkFull"`
}

// GrowthMargin finds the margin of a placement that serves the network as it is.
func GrowthMargin(net *network.Network, servers [][]int64) Margin {
	walk := transition.NewWalk(transition.Whole(net, false))
	walk.Demand = net.Table(len(net.Groups))
	copes := func(tenths int) bool {
		for i := range net.Facilities {
			for g, clients := range net.Facilities[i].Demand {
				walk.Demand[i][g] = net.Fetching(&net.Facilities[i], setup.Grown(clients, float64(tenths)/10))
			}
		}
		return walk.Run(servers, nil)
	}
	tenths := sort.Search(10*setup.MostGrowthPercent, func(t int) bool { return !copes(t + 1) })
	margin := Margin{Percent: float64(tenths) / 10}
	if !copes(tenths + 1) {
		first := walk.Overloads[0]
		margin.Facility = net.Facilities[first.Site].ID
		margin.LinkFull = !walk.Absorbs(first.Site, first.Stage, transition.Equip(net, servers[first.Site]))
	}
	return margin
}
