package solve

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// solvesTo checks every engine that accepts a problem against its minimised values, or nil for no plan.
func solvesTo(t *testing.T, net *network.Network, crit *criteria.Criteria, want []float64, engines []string) (treeAccepts bool) {
	t.Helper()
	for _, engine := range engines {
		p, err := Solve(t.Context(), net, crit, Options{Engine: engine})
		if refusal := (*UsageError)(nil); errors.As(err, &refusal) && engine == Tree {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		treeAccepts = treeAccepts || engine == Tree
		if want == nil && p.Status != plan.Infeasible || want != nil && (p.Status != plan.Optimal || !corpus.Same(corpus.Minimised(p), want)) {
			t.Fatalf("%s\n%s on %s: got %s %v %v, want %v", instancejson.Write(net.Instance), crit.Text, engine, p.Status, corpus.Minimised(p), p.Warnings, want)
		}
	}
	return treeAccepts
}

func TestWindowCasesGiveTheirValues(t *testing.T) {
	for _, c := range fixture.Cases(t, corpus.WindowCases) {
		if c.Status == plan.Infeasible {
			c.Levels = nil
		}
		solvesTo(t, c.Net, fixture.Criteria(t, c.Criteria, c.Net), c.Levels, Engines())
	}
}

func TestEstatesAreProven(t *testing.T) {
	fixture.Shared(t, "instances/estate")
	estates, err := corpus.Estates()
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range estates {
		net := fixture.Named(t, e.Instance)
		p, err := Solve(t.Context(), net, fixture.Criteria(t, e.Criteria, net), Options{Engine: Tree})
		if err != nil || p.Status != plan.Optimal || !e.Agrees(corpus.Minimised(p)) {
			t.Errorf("%s: got %v, %s %v, want %v", e.Instance, err, p.Status, corpus.Minimised(p), e.Levels)
		}
	}
}

// bestOfAll takes the steps over every valid placement. It gives minimised values as a person reads them, or nil.
func bestOfAll(net *network.Network, crit *criteria.Criteria) []float64 {
	var all [][]float64
	for placed := range fixture.Choices(net) {
		if scored, err := plan.Score(net, crit, &plan.Solution{Placement: placed}); err == nil {
			all = append(all, scored.Values())
		}
	}
	hold := func(level int, most float64) {
		all = slices.DeleteFunc(all, func(values []float64) bool { return values[level] > most })
	}
	for l, level := range crit.Levels {
		if level.Limit != nil {
			hold(l, float64(*level.Limit))
		}
	}
	if len(all) == 0 {
		return nil
	}
	for _, step := range crit.Steps() {
		least := all[0][step.Level]
		for _, values := range all {
			least = min(least, values[step.Level])
		}
		if !step.Final {
			least = crit.Levels[step.Level].Allowed(least)
		}
		hold(step.Level, least)
	}
	for l := range all[0] {
		all[0][l] /= float64(crit.Levels[l].Scale)
	}
	return all[0]
}

func TestEveryEngineAgreesWithExhaustiveSearchUnderAWindow(t *testing.T) {
	rng, plans, onTree := rand.New(rand.NewPCG(19, 3)), 0, 0
	cases := 250 * *sweep
	for range cases {
		net := fixture.RandomEstate(rng, 1+rng.IntN(6))
		crit := fixture.Criteria(t, fixture.EstateCriteria(rng), net)
		want := bestOfAll(net, crit)
		if solvesTo(t, net, crit, want, Engines()) && want != nil {
			onTree++
		}
		if want != nil {
			plans++
		}
	}
	if plans < cases/3 || onTree < plans/2 {
		t.Errorf("of %d cases only %d have a plan, and the tree search took %d of those", cases, plans, onTree)
	}
}

func TestTheEnginesAgreeOnLargerEstates(t *testing.T) {
	rng, plans := rand.New(rand.NewPCG(19, 4)), 0
	for range 300 * *sweep {
		in := fixture.RandomEstate(rng, 8+rng.IntN(14)).Clone()
		oneGroup := rng.IntN(2) == 0
		for i := range in.Facilities {
			f := &in.Facilities[i]
			if rng.IntN(5) > 0 {
				f.MaxServers[rng.IntN(2)*(len(f.MaxServers)-1)] = network.Any
			}
			if oneGroup {
				in.Groups, f.Demand = in.Groups[:1], f.Demand[:1]
			}
		}
		net := fixture.Network(t, in)
		crit := fixture.Criteria(t, fixture.EstateCriteria(rng), net)
		p, err := Solve(t.Context(), net, crit, Options{Engine: Tree})
		if err != nil {
			continue
		}
		var want []float64
		if p.Status != plan.Infeasible {
			want, plans = corpus.Minimised(p), plans+1
		}
		solvesTo(t, net, crit, want, []string{MILP})
	}
	if plans < 25 {
		t.Errorf("only %d cases have a plan", plans)
	}
}

// The branch and cut need not finish: its plan and its bound must lie on either side of the tree search's optimum.
func TestTheEnginesAgreeWhereListsGrowLong(t *testing.T) {
	rng := rand.New(rand.NewPCG(19, 5))
	for n := range 12 * *sweep {
		net := fixture.CompanyEstate(rng, 20+rng.IntN(25), 1+rng.IntN(5))
		if n%4 == 3 {
			in := net.Clone()
			in.Groups = []string{"Wired", "Wireless"}
			for i := range in.Facilities {
				f := &in.Facilities[i]
				f.Demand = append(f.Demand, f.Demand[0]*(4+rng.Int64N(12))/10)
			}
			net = fixture.Network(t, in)
		}
		text := []string{"-lex[-cost,-changes]", "-lex[-cost,-pserv[limit,8]]", "-lex[-pserv,-cost]"}[n%3]
		crit := fixture.Criteria(t, text, net)
		ours, _ := Solve(t.Context(), net, crit, Options{Engine: Tree})
		theirs, _ := Solve(t.Context(), net, crit, Options{Engine: MILP, TimeLimit: time.Second})
		agree := ours.Status == plan.Infeasible && !theirs.Found() || ours.Status == plan.Optimal && theirs.Status != plan.Infeasible
		for l := 0; agree && l < len(theirs.Levels); l++ {
			level := theirs.Levels[l]
			if agree = ours.Levels[l].Value <= level.Value && (level.Bound == nil || *level.Bound <= ours.Levels[l].Value); !level.Proven {
				break
			}
		}
		if !agree {
			t.Fatalf("%s\n%s: the tree search gives %s %v, and the branch and cut %s %v",
				instancejson.Write(net.Instance), text, ours.Status, corpus.Minimised(ours), theirs.Status, corpus.Minimised(theirs))
		}
	}
}

func TestARunThatIsStoppedUnderAWindowHasAPlanAndClaimsNothing(t *testing.T) {
	net := fixture.CompanyEstate(rand.New(rand.NewPCG(6, 7)), 400, 100)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, err := Solve(ctx, net, fixture.Criteria(t, "", net), Options{})
	if err != nil || p.Status != plan.Feasible || p.Stopped != plan.Cancelled || p.Levels[0].Proven {
		t.Errorf("got %v, %s, %s and %+v", err, p.Status, p.Stopped, p.Levels)
	}
}
