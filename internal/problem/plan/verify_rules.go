package plan

import (
	"slices"

	"pslp/internal/problem/network"
)

// nearestEquipped gives each facility the nearest one at or above it that has a pserver, or else the root.
func nearestEquipped(net *network.Network, servers [][]int64) []int {
	nearest := make([]int, net.Size())
	for _, i := range net.Preorder {
		nearest[i] = i
		if i != net.Root && network.Total(servers[i]) == 0 {
			nearest[i] = nearest[net.Parent[i]]
		}
	}
	return nearest
}

// source checks that a flow starts where the rules of serving and feeding allow.
func (v *verifier) source(f Flow) *Violation {
	net := v.net
	name := func(i int) string { return net.Facilities[i].ID }
	switch relay := net.Feeding == network.FeedRelay; {
	case f.Connections == 0:
	case f.Stage > 0 && net.Serving == network.ServeNearest && f.From != v.nearest[f.To]:
		return v.at(f.To, "in stage %d it is served from %q, but its nearest server is at %q", f.Stage, name(f.From), name(v.nearest[f.To]))
	case f.Stage == 0 && !relay && f.From != net.Root:
		return v.at(f.To, "in stage 0 it is served from %q, but only the root sends to pservers", name(f.From))
	case f.Stage == 0 && relay && f.From != f.To && f.From != v.nearest[net.Parent[f.To]]:
		return v.at(f.To, "in stage 0 it is fed from %q, but the nearest server above it is at %q", name(f.From), name(v.nearest[net.Parent[f.To]]))
	}
	return nil
}

// failover takes each pserver away in turn. To lose one is to gain as many clients as it took, so the test is how
// many more clients each facility could find a place for, here or further up.
func (v *verifier) failover() *Violation {
	net := v.net
	room := make([]int64, net.Size())
	for g := range net.Groups {
		spare := spareCapacity(net, v.sol.Servers, g)
		for _, i := range net.Preorder {
			room[i] = max(spare[i], 0)
			if i != net.Root {
				room[i] = min(room[i]+min(linkRoom(net, spare, i), room[net.Parent[i]]), network.Unlimited)
			}
			for k, count := range v.sol.Servers[i] {
				if kind := &net.ServerTypes[k]; count > 0 && kind.Capacity > room[i] {
					return v.at(i, "if a pserver of type %q fails there, %d clients in stage %d have no other, and failover allows none",
						kind.Name, kind.Capacity-room[i], g+1)
				}
			}
		}
	}
	return nil
}

// spareCapacity serves a group as low in the tree as it can, and gives each facility's capacity that is left over.
// Where that is negative, so many clients go on up.
func spareCapacity(net *network.Network, servers [][]int64, group int) []int64 {
	spare := make([]int64, net.Size())
	for _, i := range slices.Backward(net.Preorder) {
		spare[i] += net.Capacity(servers[i]) - net.Demand[i][group]
		if i != net.Root {
			spare[net.Parent[i]] += min(spare[i], 0)
		}
	}
	return spare
}

// linkRoom is how many more clients may wait behind the link above facility i.
func linkRoom(net *network.Network, spare []int64, i int) int64 {
	return max(net.LinkConnections(i)+min(spare[i], 0), 0)
}
