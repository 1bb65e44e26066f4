package solve

import (
	"context"
	"os"
	"slices"
	"testing"
	"time"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/plan"
)

func TestTheUseCaseThroughTheModels(t *testing.T) {
	for _, c := range []struct {
		network, criteria, model string
		levels                   []float64
	}{
		{"M-201", "-lex[-pserv,-leximax[bad_pserv],dist_pserv]", CompactModel, []float64{30, 12, 6, 0, 36380}},
		{"M-201", "-lex[cost_pserv,-conn[reliable,0]]", CompactModel, []float64{284, 14455}},
		{"S-1", "-lex[-pserv]", PaperModel, []float64{4}},
		{"S-1", "-lex[cost_pserv]", PaperModel, []float64{40}},
	} {
		net := fixture.Named(t, c.network)
		expectValues(t, net, fixture.Criteria(t, c.criteria, net), Options{Engine: MILP, Model: c.model}, c.levels)
	}
}

func TestCriteriaBeyondThePapers(t *testing.T) {
	for _, problem := range fixture.Expected(t, "general.tsv") {
		net := fixture.Named(t, problem.Instance)
		expectValues(t, net, fixture.Criteria(t, problem.Criteria, net), Options{}, problem.Levels)
	}
}

// Here a restart leaves presolve a coefficient that is all roundoff, and dividing by it would cut off the optimum.
func TestRoundoffInARestartLosesNoPlan(t *testing.T) {
	data, err := os.ReadFile("testdata/roundoff.json")
	if err != nil {
		t.Fatal(err)
	}
	in, err := instancejson.Read(data)
	if err != nil {
		t.Fatal(err)
	}
	net := fixture.Network(t, in)
	crit := fixture.Criteria(t, "-lex[-leximax[-agregate[-agregate[cost_pserv][7],+local],-conn,+pserv[level,1]],dist_pserv[limit,60]]", net)
	expectValues(t, net, crit, Options{Engine: MILP}, []float64{73, 31, -6, 31})
}

func TestAStopInTheSecondLevelKeepsTheFirst(t *testing.T) {
	net := fixture.Named(t, "M-201")
	for _, engine := range solvers() {
		ctx, cancel := context.WithCancel(t.Context())
		p, err := Solve(ctx, net, fixture.Criteria(t, "-lex[-pserv,sum_bandw]", net), Options{Engine: engine, OnProgress: func(p Progress) {
			if p.Level == 1 {
				cancel()
			}
		}})
		if cancel(); err != nil {
			t.Fatal(err)
		}
		first, second := p.Levels[0], p.Levels[1]
		if p.Status != plan.Feasible || p.Stopped != plan.Cancelled || !first.Proven || first.Minimised() != 30 ||
			second.Proven || *second.Bound < 19156000 || second.Minimised() < -19156000 {
			t.Errorf("%s: %s, %s, with the levels %+v", engine, p.Status, p.Stopped, p.Levels)
		}
	}
}

func TestASolversLimitsNameThemselves(t *testing.T) {
	net := fixture.Named(t, "L-4")
	for stop, options := range map[plan.Stop]Options{
		plan.TimeLimit:   {Model: PaperModel, TimeLimit: time.Millisecond},
		plan.MemoryLimit: {Model: PaperModel, MemoryLimit: 1 << 20},
	} {
		if p := mustSolve(t, net, fixture.Criteria(t, "cost_pserv", net), options); p.Status != plan.Unknown || p.Stopped != stop {
			t.Errorf("%s, %s; want unknown, %s", p.Status, p.Stopped, stop)
		}
	}
}

func TestPartsCoverTheNetworkInOrder(t *testing.T) {
	for _, name := range []string{"figure2", "M-201"} {
		net := fixture.Named(t, name)
		for _, size := range []int{1, 60, 5000} {
			parts := splitIntoParts(net, size)
			tooLarge := func(part []int) bool { return countChoices(net, part) >= size+len(net.ServerTypes) }
			if !slices.Equal(slices.Concat(parts...), net.Preorder) || slices.ContainsFunc(parts, tooLarge) {
				t.Errorf("%s in parts of %d: %v", name, size, parts)
			}
		}
	}
}
