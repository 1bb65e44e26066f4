package treesearch_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

var effort = flag.Int("effort", 1, "multiplies the number of random cases")

const neverHub = 1 << 50

// searched takes all steps, and returns the verified values of the last plan; nil where there is none.
func searched(t *testing.T, net *network.Network, crit *criteria.Criteria, hubWork int64) []float64 {
	t.Helper()
	s := treesearch.New(net, crit.Levels, crit.Steps(), treesearch.Options{})
	s.SetHubWork(hubWork)
	var holds []treesearch.Constraint
	for l, level := range crit.Levels {
		if level.Limit != nil {
			holds = append(holds, treesearch.Constraint{Level: l, Most: *level.Limit})
		}
	}
	var values []float64
	for _, step := range crit.Steps() {
		if s.Minimise(step.Level, holds) != treesearch.Optimal {
			if values != nil {
				t.Fatalf("%s: level %d has no plan, though the step before had one", crit.Text, step.Level+1)
			}
			return nil
		}
		solution, most := s.Assign(s.Best()), s.Bound()
		if err := plan.Verify(net, solution); err != nil {
			t.Fatalf("%s: %v", crit.Text, err)
		}
		if values = plan.Values(net, crit, solution); values[step.Level] != most {
			t.Fatalf("%s: level %d is said to be %v, and is %v", crit.Text, step.Level+1, most, values[step.Level])
		}
		if !step.Final {
			most = crit.Levels[step.Level].Allowed(most)
		}
		holds = append(holds, treesearch.Constraint{Level: step.Level, Most: int64(most)})
	}
	return values
}

// enumerated scores every placement. That its assignment is the best one is tested against the MILP engine.
func enumerated(net *network.Network, crit *criteria.Criteria) []float64 {
	s := treesearch.New(net, crit.Levels, crit.Steps(), treesearch.Options{})
	var plans [][]float64
	for servers := range fixture.Placements(net) {
		if solution := s.Assign(network.Placement{Servers: servers}); plan.Verify(net, solution) == nil {
			plans = append(plans, plan.Values(net, crit, solution))
		}
	}
	hold := func(level int, most float64) {
		plans = slices.DeleteFunc(plans, func(values []float64) bool { return values[level] > most })
	}
	for l, level := range crit.Levels {
		if level.Limit != nil {
			hold(l, float64(*level.Limit))
		}
	}
	if len(plans) == 0 {
		return nil
	}
	for _, step := range crit.Steps() {
		most := math.Inf(1)
		for _, values := range plans {
			most = min(most, values[step.Level])
		}
		if !step.Final {
			most = crit.Levels[step.Level].Allowed(most)
		}
		hold(step.Level, most)
	}
	return plans[0]
}

// eachCase draws networks and criteria, and fails unless most of them have a plan.
func eachCase(t *testing.T, cases int, draw func(*rand.Rand) *network.Network, check func(seed int, net *network.Network, crit *criteria.Criteria) (feasible bool)) {
	t.Helper()
	if cases *= *effort; testing.Short() {
		cases /= 8
	}
	feasible := 0
	for seed := range cases {
		rng := rand.New(rand.NewPCG(uint64(seed), 7))
		net := draw(rng)
		crit := fixture.Criteria(t, randomCriteria(rng), net)
		if err := treesearch.Check(net, crit); err != nil {
			t.Fatalf("seed %d: %s is refused: %v", seed, crit.Text, err)
		}
		if check(seed, net, crit) {
			feasible++
		}
	}
	if feasible < cases/3 {
		t.Errorf("only %d of %d cases have a plan", feasible, cases)
	}
}

func TestTheSearchEqualsEnumeration(t *testing.T) {
	draw := func(rng *rand.Rand) *network.Network { return fixture.RandomNetwork(rng, 1+rng.IntN(7)) }
	eachCase(t, 600, draw, func(seed int, net *network.Network, crit *criteria.Criteria) bool {
		want := enumerated(net, crit)
		for _, hubWork := range []int64{neverHub, 1} {
			if got := searched(t, net, crit, hubWork); !slices.Equal(got, want) {
				t.Errorf("seed %d, hub work %d, %s: got %v, want %v", seed, hubWork, crit.Text, got, want)
			}
		}
		return want != nil
	})
}

func TestHubsChangeNoValue(t *testing.T) {
	draw := func(rng *rand.Rand) *network.Network { return companyNetwork(rng, 10+rng.IntN(25)) }
	eachCase(t, 160, draw, func(seed int, net *network.Network, crit *criteria.Criteria) bool {
		want := searched(t, net, crit, neverHub)
		if got := searched(t, net, crit, 500); !slices.Equal(got, want) {
			t.Errorf("seed %d, %s: got %v with hubs, and %v without", seed, crit.Text, got, want)
		}
		return want != nil
	})
}

func TestTheSearchEqualsTheBranchAndCut(t *testing.T) {
	draw := func(rng *rand.Rand) *network.Network { return companyNetwork(rng, 8+rng.IntN(20)) }
	eachCase(t, 64, draw, func(seed int, net *network.Network, crit *criteria.Criteria) bool {
		tree, milp := solveWith(t, net, crit, solve.Options{}), solveWith(t, net, crit, solve.Options{Engine: solve.MILP})
		if tree.Status != milp.Status || !sameValues(tree, milp) {
			t.Errorf("seed %d, %s: the search finds %s %v, and the branch and cut %s %v", seed, crit.Text,
				tree.Status, corpus.Minimised(tree), milp.Status, corpus.Minimised(milp))
		}
		return tree.Found()
	})
}

func TestThreadsChangeNoPlan(t *testing.T) {
	draw := func(rng *rand.Rand) *network.Network { return companyNetwork(rng, 30) }
	eachCase(t, 48, draw, func(seed int, net *network.Network, crit *criteria.Criteria) bool {
		one, many := solveWith(t, net, crit, solve.Options{}), solveWith(t, net, crit, solve.Options{Threads: 4})
		if one.Seconds = many.Seconds; !reflect.DeepEqual(one, many) {
			t.Errorf("seed %d, %s: the plans differ", seed, crit.Text)
		}
		return one.Found()
	})
}

func TestThreadsChangeNoPlanOfALargeNetwork(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for a short run")
	}
	net := fixture.Named(t, "agency-10000-1")
	crit := fixture.Criteria(t, "-lex[-pserv,bad_pserv,sum_bandw]", net)
	one, many := solveWith(t, net, crit, solve.Options{}), solveWith(t, net, crit, solve.Options{Threads: 3})
	if one.Seconds = many.Seconds; one.Status != plan.Optimal || !reflect.DeepEqual(one, many) {
		t.Errorf("%s, or the plans differ", one.Status)
	}
}

func TestNarrowingKeepsEveryPlanThatMeetsTheFirstHold(t *testing.T) {
	narrowed := 0
	for seed := range 300 * *effort {
		rng := rand.New(rand.NewPCG(uint64(seed), 8))
		net := fixture.RandomNetwork(rng, 3+rng.IntN(5))
		first := pick(rng, "-pserv", "cost_pserv", "capa_pserv", "-agregate[-pserv[9],dist_pserv]") + pick(rng, "", "", "[slack,1]", "[slack,40%]")
		crit := fixture.Criteria(t, "-lex["+first+",-local]", net)
		s := treesearch.New(net, crit.Levels, crit.Steps(), treesearch.Options{})
		if s.SetHubWork(pick[int64](rng, 1, neverHub)); s.Minimise(0, nil) != treesearch.Optimal || s.Steps() > 1 {
			continue
		}
		most, bounds := crit.Levels[0].Allowed(s.Bound()), s.Narrowing()
		if !reflect.DeepEqual(bounds.Max, net.Max) {
			narrowed++
		}
		for servers := range fixture.Placements(net) {
			if solution := s.Assign(network.Placement{Servers: servers}); plan.Verify(net, solution) == nil && plan.Values(net, crit, solution)[0] <= most && !keepsTo(net, crit, bounds, servers) {
				t.Fatalf("seed %d, %s: %v is cut off by %+v", seed, crit.Text, servers, bounds)
			}
		}
	}
	if narrowed < 30 {
		t.Errorf("only %d cases were narrowed", narrowed)
	}
}

func keepsTo(net *network.Network, crit *criteria.Criteria, bounds *treesearch.Narrowing, servers [][]int64) bool {
	below := make([]int64, net.Size())
	for _, i := range slices.Backward(net.Preorder) {
		for k, count := range servers[i] {
			if count < bounds.Min[i][k] || count > bounds.Max[i][k] {
				return false
			}
			for _, term := range crit.Levels[0].Members[0] {
				if term.Type.Has(k) {
					below[i] += term.Weight * count
				}
			}
		}
		if i != net.Root {
			below[net.Parent[i]] += below[i]
		}
	}
	return !slices.ContainsFunc(bounds.Subtrees, func(s treesearch.Subtree) bool { return below[s.Facility] < s.Low || below[s.Facility] > s.High })
}
