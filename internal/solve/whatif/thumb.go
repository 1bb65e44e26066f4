package whatif

import (
	"fmt"
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// RuleOfThumb adds to the required servers one at every site that has none and more than the given clients, of all
// groups. Sites then get what they have room for, until they can serve those who cannot go further.
func RuleOfThumb(net *network.Network, crit *criteria.Criteria, clients int64) *Baseline {
	servers, noRoom := required(net), 0
	for i, f := range net.Facilities {
		if network.Total(f.Demand) <= clients || network.Total(servers[i]) > 0 || net.Windowed() && (f.Exempt || f.Remote) {
			continue
		}
		if k := fittingType(net, i, servers[i], slices.Max(net.Demand[i])); k >= 0 {
			servers[i][k]++
		} else {
			noRoom++
		}
	}
	topUp(net, servers)
	name := fmt.Sprintf("A server at every site above %d clients", clients)
	return score(&Baseline{Name: name, Kind: Thumb, Threshold: clients, NoRoom: noRoom}, net, crit, servers)
}

func required(net *network.Network) [][]int64 {
	servers := net.Table(len(net.ServerTypes))
	for i := range servers {
		copy(servers[i], net.Min[i])
	}
	return servers
}

// fittingType is the cheapest type with room left that takes all the clients, else the largest, else -1.
func fittingType(net *network.Network, i int, placed []int64, clients int64) int {
	best := -1
	for k, kind := range net.ServerTypes {
		if placed[k] == net.Max[i][k] {
			continue
		}
		if best < 0 {
			best = k
		}
		takes, bestTakes := min(kind.Capacity, clients), min(net.ServerTypes[best].Capacity, clients)
		if takes > bestTakes || takes == bestTakes && nextCost(net, i, k, placed) < nextCost(net, i, best, placed) {
			best = k
		}
	}
	return best
}

// nextCost is the cost of one more server of type k at site i.
func nextCost(net *network.Network, i, k int, placed []int64) network.Cents {
	running := network.Cents(net.CostYears()) * net.ServerTypes[k].Yearly.Value
	if placed[k] < net.Existing(i, k) {
		return net.Upkeep(i, k) + running
	}
	return net.Price(i, k) + running
}

// topUp adds servers where more connections start than there is capacity for, and a spare at the root under failover.
func topUp(net *network.Network, servers [][]int64) {
	sent := net.Table(net.Stages())
	for _, flow := range connect(net, network.Placement{Servers: servers}).Flows {
		sent[flow.From][flow.Stage] += flow.Connections
	}
	var spare int64
	for _, i := range slices.Backward(net.Preorder) {
		for k, count := range servers[i] {
			if count > 0 && net.Failover {
				spare = max(spare, net.ServerTypes[k].Capacity)
			}
		}
		feeder := net.Root
		if net.Feeding == network.FeedRelay {
			feeder = i
		}
		for range net.ServerTypes {
			if net.Windowed() {
				sent[i][0] = 0 // stage 0 limits nothing
			}
			short := slices.Max(sent[i]) - net.Capacity(servers[i])
			if i == net.Root {
				short += spare
			}
			k := fittingType(net, i, servers[i], short)
			if short <= 0 || k < 0 {
				break
			}
			capacity := net.ServerTypes[k].Capacity
			added := min((short+capacity-1)/capacity, net.Max[i][k]-servers[i][k])
			servers[i][k] += added
			sent[feeder][0] += added
		}
	}
}
