package whatif

import (
	"fmt"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Baseline is a placement that no engine chose, scored by the same verifier.
type Baseline struct {
	Name    string        `json:"name"`
	Summary *plan.Summary `json:"summary"`
	Servers []plan.Server `json:"servers"`
	// Plan is nil where the placement breaks a constraint; Broken then says which.
	Plan   *plan.Plan `json:"plan,omitempty"`
	Broken string     `json:"broken,omitempty"`
	// NoRoom counts the sites that the rule picks but that have no room for a server.
	NoRoom int `json:"noRoom,omitempty"`
}

// Installed is the servers that the network requires: those installed today, and the root's own.
func Installed(net *network.Network, crit *criteria.Criteria) *Baseline {
	return score("Installed today", net, crit, installed(net))
}

// RuleOfThumb adds to Installed one server at every site that has none and more than the given clients, of all
// groups. The root then gets what it has room for, until it can serve whoever is left.
func RuleOfThumb(net *network.Network, crit *criteria.Criteria, clients int64) *Baseline {
	servers, noRoom := installed(net), 0
	for i, f := range net.Facilities {
		if total(f.Demand) <= clients || total(servers[i]) > 0 {
			continue
		}
		if k := fittingType(net, i, servers[i], slices.Max(f.Demand)); k >= 0 {
			servers[i][k]++
		} else {
			noRoom++
		}
	}
	equipRoot(net, servers)
	baseline := score(fmt.Sprintf("A server at every site above %d clients", clients), net, crit, servers)
	baseline.NoRoom = noRoom
	return baseline
}

func installed(net *network.Network) [][]int64 {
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
		if takes > bestTakes || takes == bestTakes && kind.Cost < net.ServerTypes[best].Cost {
			best = k
		}
	}
	return best
}

func equipRoot(net *network.Network, servers [][]int64) {
	sent := make([]int64, net.Stages())
	for _, flow := range assign.Nearest(net, servers).Flows {
		if flow.From == net.Root {
			sent[flow.Stage] += flow.Connections
		}
	}
	root := servers[net.Root]
	for range net.ServerTypes {
		short := slices.Max(sent) - net.Capacity(root)
		k := fittingType(net, net.Root, root, short)
		if short <= 0 || k < 0 {
			return
		}
		capacity := net.ServerTypes[k].Capacity
		added := min((short+capacity-1)/capacity, net.Max[net.Root][k]-root[k])
		root[k] += added
		sent[0] += added
	}
}

func score(name string, net *network.Network, crit *criteria.Criteria, servers [][]int64) *Baseline {
	baseline := &Baseline{Name: name, Summary: plan.Summarise(net, servers), Servers: plan.ServerRows(net, servers)}
	var err error
	if baseline.Plan, err = plan.New(net, crit, assign.Nearest(net, servers)); err != nil {
		baseline.Broken = err.Error()
	}
	return baseline
}

func total(counts []int64) int64 {
	var sum int64
	for _, count := range counts {
		sum += count
	}
	return sum
}
