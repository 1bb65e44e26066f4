package treesearch_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func TestAStopAtAnyMomentClaimsNothingFalse(t *testing.T) {
	net := fixture.Named(t, "L-4")
	crit := fixture.Criteria(t, "-lex[cost_pserv[slack,3],sum_bandw]", net)
	optimum := corpus.Minimised(solveWith(t, net, fixture.Criteria(t, "cost_pserv", net), solve.Options{}))[0]
	stops := 0
	for looks, status := 0, treesearch.Stopped; status == treesearch.Stopped; looks = 2*looks + 1 {
		left := looks
		s := treesearch.New(net, crit.Levels, crit.Steps(), treesearch.Options{Stop: func() bool { left--; return left < 0 }})
		if status = s.Minimise(0, nil); s.Bound() > optimum || status == treesearch.Optimal && s.Bound() != optimum {
			t.Fatalf("after %d looks: status %d and the bound %v, but the optimum is %v", looks, status, s.Bound(), optimum)
		}
		if status == treesearch.Optimal {
			status = s.Minimise(1, []treesearch.Constraint{{Level: 0, Most: int64(optimum) + 3}})
		}
		if stops++; status == treesearch.Infeasible || s.Best().Servers != nil && plan.Verify(net, s.Assign(s.Best())) != nil {
			t.Fatalf("after %d looks: status %d, or a plan that is not valid", looks, status)
		}
	}
	if stops < 3 {
		t.Errorf("the search was stopped only %d times", stops-1)
	}
}

func TestACancelledSearchHandsBackAPlan(t *testing.T) {
	net := fixture.Named(t, "L-4")
	crit := fixture.Criteria(t, "-lex[cost_pserv,sum_bandw]", net)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, err := solve.Solve(ctx, net, crit, solve.Options{Engine: solve.Tree})
	if err != nil || p.Status != plan.Feasible || p.Stopped != plan.Cancelled || p.Levels[1].Proven {
		t.Fatalf("%v: %s, stopped by %q", err, p.Status, p.Stopped)
	}
}

func TestPastItsMemoryTheSearchGivesWay(t *testing.T) {
	in := fixture.Named(t, "figure2").Clone()
	// So many options pass any memory, and mean nothing to a branch and cut.
	in.Facilities[2].MaxServers[0], in.Facilities[2].Bandwidth = network.MaxCount, network.NoLimit
	net := fixture.Network(t, in)
	crit := fixture.Criteria(t, "+pserv", net)
	if p := solveWith(t, net, crit, solve.Options{}); p.Stopped != plan.MemoryLimit || p.Status == plan.Optimal || p.Status == plan.Infeasible {
		t.Errorf("the search alone: %s, stopped by %q", p.Status, p.Stopped)
	}
	// The root's five pservers can send to 2,500.
	if p := solveWith(t, net, crit, solve.Options{Engine: solve.Auto}); p.Status != plan.Optimal || p.Engine != "tree+milp" || p.Summary.Pservers != 2500 {
		t.Errorf("with the branch and cut: %s by %s, %+v", p.Status, p.Engine, p.Summary)
	}
}

func TestTheClassFollowsFromTheLevelsAndTheNetwork(t *testing.T) {
	net := fixture.Named(t, "M-201")
	for text, refusal := range map[string]string{
		"+agregate[-local[stage,1-][5000],-bandw[stage,1-]]":                   "",
		"-lex[sum_bandw,-conn[reliable,0][stage,0]]":                           "",
		"-agregate[-conn[length,1][5],-conn[length,2][7],-conn[length,3-][9]]": "",
		"-lex[-pserv,-conn[length,2-]]":                                        "level 2",
		"+agregate[-local[stage,1-][4999],-bandw[stage,1-]]":                   "above a local one",
		"-lex[sum_bandw,-conn[reliable,0]]":                                    "level 2",
		"+bandw[stage,0]":                                                      "stage 0",
		"-lex[-pserv,-local[limit,9000]]":                                      "level 2",
	} {
		if err := treesearch.Check(net, fixture.Criteria(t, text, net)); (err == nil) != (refusal == "") || err != nil && !strings.Contains(err.Error(), refusal) {
			t.Errorf("%s: got %v, want %q", text, err, refusal)
		}
	}
}

// Each site has 10 clients, and a pserver serves 50.
func TestALongChainAndAWideStar(t *testing.T) {
	for name, c := range map[string]struct {
		sites  int
		parent func(i int) int
		want   float64
	}{
		// Every fifth site has a pserver, but the root needs 5 to feed them all, which serve 25 sites: 5 + 975/5.
		"chain": {1000, func(i int) int { return i - 1 }, 200},
		// The root may have 400 pservers, for itself and 1,999 spokes. The other 3,000 need their own.
		"star": {5000, func(int) int { return 0 }, 3400},
	} {
		in := &network.Instance{Groups: []string{"all"}, ServerTypes: []network.ServerType{{Capacity: 50}}, MinBandwidth: 1, MaxBandwidth: 10}
		for i := range c.sites {
			in.Facilities = append(in.Facilities, network.Facility{
				ID: fmt.Sprint(i), Parent: fmt.Sprint(c.parent(i)), Bandwidth: 500, Demand: []int64{10}, MaxServers: []int64{400}, MinServers: []int64{0},
			})
		}
		in.Facilities[0].Parent = ""
		rand.New(rand.NewPCG(1, 2)).Shuffle(c.sites, func(i, j int) { in.Facilities[i], in.Facilities[j] = in.Facilities[j], in.Facilities[i] })
		net := fixture.Network(t, in)
		if p := solveWith(t, net, fixture.Criteria(t, "-lex[-pserv,dist_pserv]", net), solve.Options{}); p.Status != plan.Optimal || p.Levels[0].Value != c.want {
			t.Errorf("%s: %s %v, want %v", name, p.Status, corpus.Minimised(p), c.want)
		}
	}
}
