package treesearch_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"pslp/internal/problem/network"
)

func pick[T any](rng *rand.Rand, values ...T) T { return values[rng.IntN(len(values))] }

// randomCriteria draws from the search's class, with every combiner.
func randomCriteria(rng *rand.Rand) string {
	gain := pick(rng, "sum_bandw", "sum_bandw", "-conn[reliable,0]", "-bandw")
	var sum func(depth int) string
	sum = func(depth int) string {
		if depth < 2 && rng.IntN(7) == 0 {
			return fmt.Sprintf("-agregate[-agregate[%s][%d],%s]", sum(depth+1), 1+rng.IntN(9), sum(depth+1))
		}
		return pick(rng, "-pserv", "-pserv", "cost_pserv", "cost_pserv", "capa_pserv", "dist_pserv", "dist_pserv", gain, gain,
			"-pserv[reliable,0]", "-pserv[type,1]", "+pserv[level,1]", "-pserv[level,2-][3]", "+local", "+local[stage,1][level,1-]", "-conn", "-conn[stage,0]")
	}
	levels := make([]string, 1+rng.IntN(4))
	for l := range levels {
		switch levels[l] = sum(0); rng.IntN(12) {
		case 0:
			levels[l] = fmt.Sprintf("-leximax[%s,%s,%s]", sum(0), sum(0), sum(0))
		case 1:
			levels[l] = fmt.Sprintf("-%s[%s,%s]", pick(rng, "leximax", "worst"), sum(0), sum(0))
		case 2:
			levels[l] = fmt.Sprintf("-owa[%s,%s,%s][weights,4,2,%d]", sum(0), sum(0), sum(0), rng.IntN(3))
		case 3, 4:
			levels[l] += pick(rng, "[slack,1]", "[slack,4]", "[slack,30%]")
		case 5:
			levels[l] += fmt.Sprintf("[limit,%d]", pick(rng, 3, 6, 12, 25, 60, 150))
		}
	}
	return "-lex[" + strings.Join(levels, ",") + "]"
}

// companyNetwork draws a network too large to enumerate, in which links and the root's capacity bind, and some sites
// are alike.
func companyNetwork(rng *rand.Rand, sites int) *network.Network {
	in := &network.Instance{MinBandwidth: 4, MaxBandwidth: pick[int64](rng, 4, 9, 40), ServerTypes: []network.ServerType{
		{Name: "large", Capacity: pick[int64](rng, 12, 60, 90), Cost: 700}, {Name: "medium", Capacity: 25, Cost: 450, Avoid: true}, {Name: "small", Capacity: 6, Cost: 100},
	}}
	for g := range pick(rng, 1, 2, 2, 3, 4) {
		in.Groups = append(in.Groups, fmt.Sprint("g", g))
	}
	fanOut := pick(rng, 1, 3, 6, 12)
	for i := range sites {
		f := network.Facility{
			Bandwidth: pick[int64](rng, 30, 75, 160, 700), Reliable: rng.IntN(4) > 0, MinServers: make([]int64, 3),
			MaxServers: []int64{pick[int64](rng, 0, 0, 0, 1), 1, pick[int64](rng, 0, 1, 2)},
		}
		for range in.Groups {
			f.Demand = append(f.Demand, rng.Int64N(14))
		}
		if i == 0 {
			f.MaxServers[0] = 3
		} else if f.Parent = fmt.Sprint(rng.IntN(max(i/fanOut, 1))); i > 1 && rng.IntN(4) == 0 {
			f = in.Facilities[i-1]
		}
		f.ID = fmt.Sprint(i)
		in.Facilities = append(in.Facilities, f)
	}
	net, err := network.New(in)
	if err != nil {
		panic(err)
	}
	return net
}
