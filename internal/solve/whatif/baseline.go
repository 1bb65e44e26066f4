package whatif

import (
	"fmt"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/transition"
)

// Baseline is a placement that no engine chose, scored by the same verifier.
type Baseline struct {
	Name    string        `json:"name"`
	Summary *plan.Summary `json:"summary"`
	Servers []plan.Server `json:"servers"`
	// Plan is nil where the placement breaks a constraint; Broken then says which.
	Plan   *plan.Plan `json:"plan,omitempty"`
	Broken string     `json:"broken,omitempty"`
	// Shortfall says the same in an architect's words, where a link or a site is overloaded.
	Shortfall string `json:"shortfall,omitempty"`
	// Delivery is set where the network has a package, and every client has a server.
	Delivery *plan.Delivery `json:"delivery,omitempty"`
	// NoRoom counts the sites that the rule picks but that have no room for a server.
	NoRoom int `json:"noRoom,omitempty"`
}

// Installed is the servers that exist today, with those that the network requires.
func Installed(net *network.Network, crit *criteria.Criteria) *Baseline {
	servers := required(net)
	for i, counts := range servers {
		for k := range counts {
			counts[k] = max(counts[k], net.Existing(i, k))
		}
	}
	return score("Installed today", net, crit, servers)
}

// RuleOfThumb adds to the required servers one at every site that has none and more than the given clients, of all
// groups. Sites then get what they have room for, until they can serve those who cannot go further.
func RuleOfThumb(net *network.Network, crit *criteria.Criteria, clients int64) *Baseline {
	servers, noRoom := required(net), 0
	for i, f := range net.Facilities {
		if network.Total(f.Demand) <= clients || network.Total(servers[i]) > 0 {
			continue
		}
		if k := fittingType(net, i, servers[i], slices.Max(net.Demand[i])); k >= 0 {
			servers[i][k]++
		} else {
			noRoom++
		}
	}
	topUp(net, servers)
	baseline := score(fmt.Sprintf("A server at every site above %d clients", clients), net, crit, servers)
	baseline.NoRoom = noRoom
	return baseline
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
	if placed[k] < net.Existing(i, k) {
		return net.Upkeep(i, k)
	}
	return net.Price(i, k)
}

// topUp adds servers where more connections start than there is capacity for, and a spare at the root under failover.
func topUp(net *network.Network, servers [][]int64) {
	sent := net.Table(net.Stages())
	for _, flow := range assign.Nearest(net, servers).Flows {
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

func score(name string, net *network.Network, crit *criteria.Criteria, servers [][]int64) *Baseline {
	baseline := &Baseline{Name: name, Summary: plan.Summarise(net, servers), Servers: plan.ServerRows(net, servers)}
	sol := assign.Nearest(net, servers)
	scored, err := plan.Score(net, crit, sol)
	served := err == nil
	if err != nil {
		baseline.Shortfall, served = shortfall(net, servers)
	}
	if served && net.PackageBytes > 0 {
		baseline.Delivery = plan.Deliver(net, sol)
	}
	if err == nil {
		baseline.Plan, err = scored.Plan()
	}
	if err != nil {
		baseline.Broken = err.Error()
	}
	return baseline
}

// shortfall names the first overload, and says whether every client has a server all the same.
func shortfall(net *network.Network, servers [][]int64) (text string, served bool) {
	walk := transition.NewWalk(transition.Whole(net, false))
	if walk.Run(servers, nil) {
		return "", true
	}
	full := func(o transition.Overload) bool {
		return !net.Failover && walk.Absorbs(o.Site, o.Stage, transition.Equip(net, servers[o.Site]))
	}
	if at := slices.IndexFunc(walk.Overloads, full); at >= 0 {
		return net.Facilities[walk.Overloads[at].Site].ID + " has too little capacity", false
	}
	site := net.Facilities[walk.Overloads[0].Site].ID
	if net.Failover {
		return "one failure leaves clients at or under " + site + " without", true
	}
	return fmt.Sprintf("the link to %s gives its clients under %d kbit/s each", site, net.MinBandwidth), true
}
