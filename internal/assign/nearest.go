// Package assign completes a placement of pservers with the assignment that a person expects where the criteria
// leave it free: clients go to the nearest pserver with room, and links are shared fairly.
package assign

import (
	"slices"

	"pslp/internal/network"
	"pslp/internal/plan"
)

// Nearest serves every client as low in the tree as possible, which puts the least possible load on every link at
// once: if its solution fails the verifier, so does every other with these pservers. Clients for whom there is no
// room are charged to the root, and a link that is too narrow is overloaded, so that the verifier names the place.
func Nearest(net *network.Network, servers [][]int64) *plan.Solution {
	flows := make([]plan.Flow, 0, net.Size()*len(net.Groups))
	for i, counts := range servers {
		var pservers int64
		for _, count := range counts {
			pservers += count
		}
		if pservers > 0 {
			flows = append(flows, plan.Flow{From: net.Root, To: i, Connections: pservers})
		}
	}
	for group := range net.Groups {
		flows = serveGroup(net, servers, group, flows)
	}
	ShareFairly(net, flows)
	return &plan.Solution{Servers: servers, Flows: flows}
}

type waiting struct {
	facility int
	clients  int64
}

func serveGroup(net *network.Network, servers [][]int64, group int, flows []plan.Flow) []plan.Flow {
	// In reverse preorder a subtree's waiting clients are the top of one stack, from start[i] on.
	var stack []waiting
	start := make([]int, net.Size())
	for _, i := range slices.Backward(net.Preorder) {
		start[i] = len(stack)
		if children := net.Children[i]; len(children) > 0 {
			start[i] = start[children[len(children)-1]]
		}
		if clients := net.Facilities[i].Demand[group]; clients > 0 {
			stack = append(stack, waiting{i, clients})
		}
		room := net.Capacity(servers[i])
		if i == net.Root {
			room = network.Unlimited
		}
		if room == 0 {
			continue
		}
		// The nearest end up on top, and are served first.
		slices.SortStableFunc(stack[start[i]:], func(a, b waiting) int { return net.Level[b.facility] - net.Level[a.facility] })
		for room > 0 && len(stack) > start[i] {
			next := &stack[len(stack)-1]
			served := min(room, next.clients)
			flows = append(flows, plan.Flow{Stage: group + 1, From: i, To: next.facility, Connections: served})
			room -= served
			if next.clients -= served; next.clients == 0 {
				stack = stack[:len(stack)-1]
			}
		}
	}
	return flows
}
