package greedy_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/engine/greedy"
	"pslp/internal/format/input"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

// last returns the servers of the last plan for the first step, or nil.
func last(net *network.Network, crit *criteria.Criteria) (servers [][]int64) {
	var limits []greedy.Limit
	for l, level := range crit.Levels {
		if level.Limit != nil {
			limits = append(limits, greedy.Limit{Level: l, Most: float64(*level.Limit)})
		}
	}
	for p := range greedy.Plans(net, crit.Levels, crit.Steps()[0].Level, limits, func(bool) bool { return false }) {
		servers = p.Servers
	}
	return servers
}

// valuesOf fails unless some servers are a valid plan within the limits.
func valuesOf(t *testing.T, net *network.Network, crit *criteria.Criteria, servers [][]int64) []float64 {
	t.Helper()
	scored, err := plan.Score(net, crit, assign.Nearest(net, servers))
	if err != nil {
		t.Fatalf("%s: %v", crit.Text, err)
	}
	for l, level := range crit.Levels {
		if level.Limit != nil && scored.Values()[l] > float64(*level.Limit) {
			t.Fatalf("%s: level %d is %v", crit.Text, l+1, scored.Values()[l])
		}
	}
	return scored.Values()
}

func TestUnderAnyRulesItsPlansAreValidAndMostlyBest(t *testing.T) {
	possible, found, best := 0, 0, 0
	for seed := range 1000 {
		rng := rand.New(rand.NewPCG(uint64(seed), 21))
		net := fixture.WithRules(rng, fixture.RandomNetwork(rng, 1+rng.IntN(9)))
		crit := fixture.Criteria(t, fixture.RuleCriteria(rng, net), net)
		goal := crit.Steps()[0].Level
		exact, err := solve.Solve(t.Context(), net, crit, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if exact.Found() {
			possible++
		}
		if servers := last(net, crit); servers != nil {
			found++
			if crit.Levels[goal].Read(valuesOf(t, net, crit, servers)[goal]) == exact.Levels[goal].Value || crit.Levels[goal].Slack != nil {
				best++
			}
		}
	}
	if t.Log(possible, found, best); possible < 200 || found < possible*97/100 || best < possible*85/100 {
		t.Errorf("of %d cases with a plan it finds one in %d, and the best in %d", possible, found, best)
	}
}

func TestItIsNearTheProvenCostsOfOffices(t *testing.T) {
	problems, err := corpus.OfficeProblems()
	if err != nil {
		t.Skip(err)
	}
	for _, problem := range problems {
		if len(problem.Levels) == 0 || strings.Contains(problem.Instance, "2000") {
			continue
		}
		net := fixture.Named(t, problem.Instance)
		crit := fixture.Criteria(t, problem.Criteria, net)
		servers := last(net, crit)
		if servers == nil {
			t.Fatalf("%s %s: no plan", problem.Instance, crit.Text)
		}
		if got := crit.Levels[0].Read(valuesOf(t, net, crit, servers)[0]); got > 1.03*problem.Levels[0] {
			t.Errorf("%s %s: %v, where the best is %v", problem.Instance, crit.Text, got, problem.Levels[0])
		}
	}
}

func TestItIsNearTheBestKnownOnListsThatTakeLongToProve(t *testing.T) {
	for name, c := range map[string]struct {
		feeding network.Feeding
		best    float64
	}{"slow-400": {network.FeedRelay, 542298}, "dear-2000": {network.FeedRelay, 2579109}, "noplan-4000": {network.FeedRoot, 5879485}} {
		data, err := corpus.Read("tables/slow/" + name + ".csv")
		if err != nil {
			t.Skip(err)
		}
		list, _, err := input.Read(data, input.Options{})
		if err != nil {
			t.Fatal(err)
		}
		in := list.Clone()
		in.Serving, in.Feeding, in.Failover, in.LinkShare = network.ServeNearest, c.feeding, true, network.Given[int64](50)
		in.PackageBytes, in.MaxBandwidth = 2e9, 100_000
		net := fixture.Network(t, in)
		crit := fixture.Criteria(t, "-lex[-cost,-time[limit,28800]]", net)
		servers := last(net, crit)
		if servers == nil {
			t.Fatalf("%s: no plan", name)
		}
		if got := valuesOf(t, net, crit, servers)[0]; got > 1.01*c.best || got < 0.99*c.best {
			t.Errorf("%s: %v, where the best known is %v", name, got, c.best)
		}
	}
}
