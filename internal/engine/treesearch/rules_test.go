package treesearch_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/solve"
)

func TestUnderRulesTheSearchEqualsEnumeration(t *testing.T) {
	feasible, cases := 0, 800**effort
	if testing.Short() {
		cases /= 8
	}
	for seed := range cases {
		rng := rand.New(rand.NewPCG(uint64(seed), 11))
		net := fixture.WithRules(rng, fixture.RandomNetwork(rng, 1+rng.IntN(7)))
		if seed%8 == 0 { // more servers today than a site may keep
			in, i := net.Clone(), rng.IntN(net.Size())
			in.Facilities[i].MaxServers, in.Facilities[i].Existing = slices.Clone(net.Max[i]), slices.Clone(net.Max[i])
			in.Facilities[i].Existing[0] += 2
			net = fixture.Network(t, in)
		}
		crit := fixture.Criteria(t, fixture.RuleCriteria(rng, net), net)
		want := enumerated(net, crit)
		if got := minimisedUnits(t, net, crit, solve.Tree); !slices.Equal(got, want) {
			t.Errorf("seed %d, %s: got %v, want %v", seed, crit.Text, got, want)
		}
		if !crit.Counts(criteria.Time) && !slices.Equal(searched(t, net, crit, 1), want) {
			t.Errorf("seed %d, %s: hubs change the values", seed, crit.Text)
		}
		feasible += min(len(want), 1)
	}
	if feasible < cases/5 {
		t.Errorf("only %d of %d cases have a plan", feasible, cases)
	}
}

func minimisedUnits(t *testing.T, net *network.Network, crit *criteria.Criteria, engine string) (values []float64) {
	t.Helper()
	p := solveWith(t, net, crit, solve.Options{Engine: engine})
	if p.Stopped != "" {
		t.Fatalf("%s: %s %v", crit.Text, p.Stopped, p.Warnings)
	}
	for l, value := range corpus.Minimised(p) {
		values = append(values, float64(int64(value*float64(crit.Levels[l].Scale)+0.5+1e9)-1e9))
	}
	return values
}

func TestUnderRulesLargerNetworksEqualTheBranchAndCut(t *testing.T) {
	draw := func(rng *rand.Rand) *network.Network {
		return fixture.WithRules(rng, companyNetwork(rng, 8+rng.IntN(12)))
	}
	for seed := range 60 * *effort {
		rng := rand.New(rand.NewPCG(uint64(seed), 12))
		net := draw(rng)
		text := randomCriteria(rng)
		if seed%2 == 0 {
			text = fixture.RuleCriteria(rng, net)
		}
		crit := fixture.Criteria(t, text, net)
		if testing.Short() && seed > 8 || treesearch.Check(net, crit) != nil {
			continue
		}
		want := minimisedUnits(t, net, crit, solve.MILP)
		if got := minimisedUnits(t, net, crit, solve.Tree); !slices.Equal(got, want) {
			t.Errorf("seed %d, %s: got %v, want %v", seed, text, got, want)
		}
		if !crit.Counts(criteria.Time) && !slices.Equal(searched(t, net, crit, 200), want) {
			t.Errorf("seed %d, %s: hubs change the values", seed, text)
		}
	}
}
