package whatif

import (
	"slices"
	"sort"

	"pslp/internal/problem/network"
)

// Margin is the growth that a placement absorbs before another server is needed, with clients free to change server.
type Margin struct {
	// Percent is the largest Scenario.GrowthPercent, in tenths, that the same servers carry.
	Percent float64 `json:"percent"`
	// Facility gives out first: by its link if LinkFull, else it is the root, with no capacity left for what reaches it.
	// It is empty where nothing gives out up to Percent, the most that a scenario allows.
	Facility string `json:"facility,omitempty"`
	LinkFull bool   `json:"linkFull"`
}

// GrowthMargin finds the margin of a placement that serves the network as it is.
func GrowthMargin(net *network.Network, servers [][]int64) Margin {
	const mostTenths = 10 * mostGrowthPercent
	tenths := sort.Search(mostTenths, func(t int) bool { return overloaded(net, servers, t+1) >= 0 })
	margin := Margin{Percent: float64(tenths) / 10}
	if i := overloaded(net, servers, tenths+1); i >= 0 {
		margin.Facility, margin.LinkFull = net.Facilities[i].ID, i != net.Root
	}
	return margin
}

// overloaded serves the grown clients as low as possible, and returns a facility that cannot pass on the rest, or -1.
func overloaded(net *network.Network, servers [][]int64, tenths int) int {
	waiting := make([]int64, net.Size())
	for g := range net.Groups {
		clear(waiting)
		for _, i := range slices.Backward(net.Preorder) {
			left := waiting[i] + grown(net.Facilities[i].Demand[g], 10*int64(tenths)) - net.Capacity(servers[i])
			if left <= 0 {
				continue
			}
			if i == net.Root || left > net.LinkConnections(i) {
				return i
			}
			waiting[net.Parent[i]] += left
		}
	}
	return -1
}
