package assign_test

import (
	"slices"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// A hub under the root has one server, for 10 clients. Under it are a site with 10 clients on a fast and reliable
// link, and one with 10 on a slow and unreliable link. The hub's own link is the narrowest.
func fork(t *testing.T) (*network.Network, [][]int64) {
	site := func(id, parent string, bandwidth, clients int64) network.Facility {
		return network.Facility{ID: id, Parent: parent, Bandwidth: bandwidth, Reliable: id == "fast", Demand: []int64{clients}, MaxServers: []int64{2}, MinServers: []int64{0}}
	}
	return fixture.Network(t, &network.Instance{
		Groups: []string{"all"}, ServerTypes: []network.ServerType{{Capacity: 10}}, MinBandwidth: 1, MaxBandwidth: 100,
		Facilities: []network.Facility{site("root", "", 0, 0), site("hub", "root", 45, 0), site("slow", "hub", 70, 10), site("fast", "hub", 900, 10)},
	}), [][]int64{{1}, {1}, {0}, {0}}
}

func TestEachWantDecidesWhoIsServedFirst(t *testing.T) {
	net, servers := fork(t)
	for want, flows := range map[assign.Want][]plan.Flow{
		// Both sites' links are full: each site has its bandwidth on the clients that the hub serves.
		assign.MostBandwidth: {
			{Stage: 1, From: 1, To: 2, Connections: 1, Bandwidth: 61}, {Stage: 1, From: 1, To: 3, Connections: 9, Bandwidth: 899},
			{Stage: 1, To: 2, Connections: 9, Bandwidth: 9}, {Stage: 1, To: 3, Connections: 1, Bandwidth: 1},
		},
		assign.ReliablePaths:                         {{Stage: 1, From: 1, To: 3, Connections: 10, Bandwidth: 900}, {Stage: 1, To: 2, Connections: 10, Bandwidth: 40}},
		assign.ReliablePaths | assign.LeastBandwidth: {{Stage: 1, From: 1, To: 3, Connections: 10, Bandwidth: 10}, {Stage: 1, To: 2, Connections: 10, Bandwidth: 10}},
	} {
		solution := assign.Best(net, servers, []assign.Want{0, want}, 1)
		if err := plan.Verify(net, solution); err != nil || !slices.Equal(solution.Flows[2:], flows) {
			t.Errorf("want %d: got %v, %v; want %v", want, solution.Flows[2:], err, flows)
		}
	}
}

func TestLinksAreSharedMaxMin(t *testing.T) {
	net, _ := fork(t)
	// The hub's link gives its 5 connections 9 each. Those 2 take 18 of the slow link, which leaves 52 for the other 4.
	flows := []plan.Flow{{To: 2, Connections: 2}, {To: 3, Connections: 3}, {From: 1, To: 2, Connections: 4}, {From: 1, To: 3, Connections: 1}}
	assign.ShareFairly(net, flows)
	for i, each := range []float64{9, 9, 13, 100} {
		if flows[i].Bandwidth != each*float64(flows[i].Connections) {
			t.Errorf("got %+v, want %v for each connection", flows[i], each)
		}
	}
}
