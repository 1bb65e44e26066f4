package explain

import (
	"cmp"
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// pservers looks at stage 0: it bounds from below the pservers that each subtree needs, and sets that against the
// link or the root that must supply them.
func (e *explainer) pservers() {
	net := e.net
	needed := make([]int64, net.Size())
	room := net.Table(len(net.ServerTypes)) // by type, in the subtree
	for _, i := range slices.Backward(net.Preorder) {
		for k := range net.ServerTypes {
			needed[i] += net.Min[i][k]
			room[i][k] = min(room[i][k]+net.Max[i][k], network.Unlimited)
		}
		if i == net.Root {
			needed[i] = max(needed[i], e.fewestToServe(slices.Max(net.Below[i]), room[i]))
			if capacity := net.Capacity(net.Max[i]); needed[i] > capacity {
				e.blame(i, "at least %d servers are needed, and the root must send the package to each, but the servers that it has room for take %d. "+
					"Allow more servers at the root, or larger ones anywhere.", needed[i], capacity)
			}
			return
		}
		carried := net.LinkConnections(i)
		needed[i] = max(needed[i], e.fewestToServe(slices.Max(net.Below[i])-carried, room[i]))
		if needed[i] > carried {
			e.blame(i, "at least %d servers are needed here and further down, and each must get the package from the root, "+
				"but the link of %d kbit/s carries %d connections at the minimum of %d kbit/s each. Raise the link to %s kbit/s, or lower the minimum bandwidth.",
				needed[i], net.LinkBandwidth(i), carried, net.MinBandwidth, plan.Figure(float64(needed[i])*float64(net.MinBandwidth)))
		}
		needed[net.Parent[i]] += min(needed[i], carried)
		for k, most := range room[i] {
			room[net.Parent[i]][k] = min(room[net.Parent[i]][k]+most, network.Unlimited)
		}
	}
}

// fewestToServe counts the pservers that the clients need if the largest that there is room for are taken first.
func (e *explainer) fewestToServe(clients int64, room []int64) int64 {
	if clients <= 0 {
		return 0
	}
	types := e.net.ServerTypes
	order := make([]int, len(types))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(types[b].Capacity, types[a].Capacity) })
	var count int64
	for _, k := range order {
		if clients > 0 {
			taken := min(room[k], (clients+types[k].Capacity-1)/types[k].Capacity)
			count, clients = count+taken, clients-taken*types[k].Capacity
		}
	}
	return count
}
