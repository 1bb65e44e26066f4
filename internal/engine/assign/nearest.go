// Package assign completes a placement of pservers with the assignment that a person expects where the criteria
// leave it free: clients go to the nearest pserver with room, and links are shared fairly.
package assign

import (
	"cmp"
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Nearest serves every client as low in the tree as possible, which puts the least possible load on every link at
// once: if its solution fails the verifier, so does every other with these pservers. Clients for whom there is no
// room are charged to the root, and a link that is too narrow is overloaded, so that the verifier names the place.
func Nearest(net *network.Network, servers [][]int64) *plan.Solution {
	return Best(net, servers, make([]Want, net.Stages()), 1)
}

func servePservers(net *network.Network, servers [][]int64, flows []plan.Flow) []plan.Flow {
	for i, counts := range servers {
		var pservers int64
		for _, count := range counts {
			pservers += count
		}
		if pservers > 0 {
			flows = append(flows, plan.Flow{From: net.Root, To: i, Connections: pservers})
		}
	}
	return flows
}

// waiting is clients of one facility that have no pserver yet, and what each stands to gain; see firstGain.
type waiting struct {
	facility      int
	clients, gain int64
}

func serveGroup(net *network.Network, servers [][]int64, group int, want Want, flows []plan.Flow) []plan.Flow {
	// In reverse preorder a subtree's waiting clients are the top of one stack, from start[i] on.
	var stack []waiting
	start, gain := make([]int, net.Size()), firstGain(net, want)
	for _, i := range slices.Backward(net.Preorder) {
		start[i] = len(stack)
		if children := net.Children[i]; len(children) > 0 {
			start[i] = start[children[len(children)-1]]
		}
		if clients := net.Demand[i][group]; clients > 0 {
			stack = append(stack, waiting{i, clients, gain})
		}
		room := net.Capacity(servers[i])
		if i == net.Root {
			room = network.Unlimited
		}
		if room == 0 && gain == 0 {
			continue
		}
		// Those that gain most end up on top, the nearest first among equals. Where all are served the order is free.
		if i != net.Root && len(stack) > start[i]+1 {
			slices.SortStableFunc(stack[start[i]:], func(a, b waiting) int {
				if a.gain != b.gain {
					return cmp.Compare(a.gain, b.gain)
				}
				return net.Level[b.facility] - net.Level[a.facility]
			})
		}
		first := len(flows)
		for room > 0 && len(stack) > start[i] {
			next := &stack[len(stack)-1]
			flow := plan.Flow{Stage: group + 1, From: i, To: next.facility, Connections: min(room, next.clients)}
			flow.Bandwidth = bandwidthOf(flow, net.MinBandwidth+next.gain)
			flows, room = append(flows, flow), room-flow.Connections
			if next.clients -= flow.Connections; next.clients == 0 {
				stack = stack[:len(stack)-1]
			}
		}
		if gain > 0 {
			flows = flows[:first+len(joinFlows(flows[first:]))]
			stack = cutGains(net, i, want, stack, start[i])
		}
	}
	return flows
}
