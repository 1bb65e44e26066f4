// Package assign completes a placement of pservers with the assignment that a person expects where the criteria
// leave it free: clients go to the nearest pserver with room, and links are shared fairly.
package assign

import (
	"cmp"
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/transition"
)

// Nearest serves every client as low in the tree as possible, which puts the least possible load on every link at
// once: if its solution fails the verifier, so does every other with these pservers. Clients for whom there is no
// room are charged to the site that must serve them, and a narrow link is overloaded, so that the verifier names the place.
func Nearest(net *network.Network, servers [][]int64) *plan.Solution {
	return Best(net, servers, make([]Want, net.Stages()), 1)
}

// feedServers gives every server its copy, in stage 0.
func feedServers(m *transition.Model, servers [][]int64, flows []plan.Flow) []plan.Flow {
	net, feeder := m.Net, make([]int, m.Net.Size())
	for _, i := range net.Preorder {
		if feeder[i] = i; !m.Absorbs(i, 0, transition.Equip(net, servers[i])) {
			feeder[i] = feeder[net.Parent[i]]
		}
	}
	for i, counts := range servers {
		copies := network.Total(counts)
		if feeder[i] == i && i != net.Root {
			flows, copies = append(flows, plan.Flow{From: feeder[net.Parent[i]], To: i, Connections: 1}), copies-1
		}
		if copies > 0 {
			flows = append(flows, plan.Flow{From: feeder[i], To: i, Connections: copies})
		}
	}
	return flows
}

// waiting is clients of one facility that have no pserver yet, and what each stands to gain; see firstGain.
type waiting struct {
	facility      int
	clients, gain int64
}

func serveGroup(m *transition.Model, servers [][]int64, group int, want Want, flows []plan.Flow) []plan.Flow {
	net := m.Net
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
		equipment := transition.Equip(net, servers[i])
		room := equipment.Capacity
		if m.Absorbs(i, group+1, equipment) {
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
