package plan

import (
	"math"
	"slices"

	"pslp/internal/problem/network"
)

// SiteRows says what to do at each facility, in the order of the network's rows.
func SiteRows(net *network.Network, sol *Solution) []Site {
	name := func(i int) string { return net.Facilities[i].ID }
	nearest := nearestEquipped(net, sol.Servers)
	byTarget, ends := sortedBy(nil, len(sol.Flows), net.Size(), func(f int32) int { return sol.Flows[f].To })
	rows, names := make([]Site, net.Size()), make([]string, 0, net.Size()+net.Size()/4)
	var sources []int
	start := int32(0)
	for i, end := range ends {
		row := &rows[i]
		row.Facility, row.Action, sources = name(i), action(net, i, sol.Servers[i]), sources[:0]
		for _, at := range byTarget[start:end] {
			switch f := &sol.Flows[at]; {
			case f.Connections == 0:
			case f.Stage == 0 && f.From != i:
				row.FedBy = name(f.From)
			case f.Stage > 0 && !slices.Contains(sources, f.From):
				sources = append(sources, f.From)
			}
		}
		if len(sources) == 0 {
			sources = append(sources, nearest[i])
		}
		slices.SortFunc(sources, func(a, b int) int { return net.Level[b] - net.Level[a] })
		for _, source := range sources {
			names = append(names, name(source))
		}
		row.ServedBy = slices.Clip(names[len(names)-len(sources):])
		if highest := sources[len(sources)-1]; highest != net.Root {
			row.Fallback = name(nearest[net.Parent[highest]])
		}
		start = end
	}
	return rows
}

func action(net *network.Network, i int, servers []int64) Action {
	switch today, planned := network.Total(net.Facilities[i].Existing), network.Total(servers); {
	case today == 0 && planned == 0:
		return ""
	case today == 0:
		return Install
	case planned == 0:
		return Retire
	case net.Changes(i, servers) == 0:
		return Keep
	}
	return Change
}

// Failures takes one pserver of each type at each facility away in turn, and serves the clients as failover does:
// as low in the tree as they can be. It counts people, so with those who fetch go the peers that they pass the package to.
func Failures(net *network.Network, servers [][]int64) []Failure {
	spare, perFetch := make([][]int64, len(net.Groups)), make([][]float64, len(net.Groups))
	for g := range spare {
		spare[g] = spareCapacity(net, servers, g)
		perFetch[g] = peoplePerFetch(net, servers, spare[g], g)
	}
	var rows []Failure
	moves := []Move{}
	looking := make([]int64, len(spare)) // by group, the clients that have yet to find a server
	for failed, counts := range servers {
		for k, count := range counts {
			if count == 0 {
				continue
			}
			row, first := Failure{Facility: net.Facilities[failed].ID, Type: k}, len(moves)
			people := func(g int, fetches int64) int64 { return int64(math.Round(float64(fetches) * perFetch[g][failed])) }
			for g := range looking {
				looking[g] = max(net.ServerTypes[k].Capacity-max(spare[g][failed], 0), 0)
			}
			for i := failed; i != net.Root && network.Total(looking) > 0; i = net.Parent[i] {
				move := Move{To: net.Facilities[net.Parent[i]].ID}
				for g, clients := range looking {
					passing := min(clients, linkRoom(net, spare[g], i))
					taken := min(passing, max(spare[g][net.Parent[i]], 0))
					row.Unserved, move.Clients, looking[g] = row.Unserved+people(g, clients-passing), move.Clients+people(g, taken), passing-taken
				}
				if move.Clients > 0 {
					moves = append(moves, move)
				}
			}
			for g, clients := range looking {
				row.Unserved += people(g, clients)
			}
			row.Moves = slices.Clip(moves[first:])
			rows = append(rows, row)
		}
	}
	return rows
}

// peoplePerFetch is how many people of a group depend on each copy that is asked of a facility.
func peoplePerFetch(net *network.Network, servers [][]int64, spare []int64, group int) []float64 {
	people := make([]float64, net.Size())
	for _, i := range slices.Backward(net.Preorder) {
		people[i] = (people[i] + float64(net.Facilities[i].Demand[group])) / float64(max(net.Capacity(servers[i])-spare[i], 1))
		if i != net.Root {
			people[net.Parent[i]] += float64(people[i] * float64(max(-spare[i], 0)))
		}
	}
	return people
}
