package deadline_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/deadline"
	"pslp/internal/engine/treesearch"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func solved(ctx context.Context, t *testing.T, net *network.Network, text string) *plan.Plan {
	t.Helper()
	p, err := solve.Solve(ctx, net, fixture.Criteria(t, text, net), solve.Options{Engine: solve.Tree})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func within(seconds int64) string { return fmt.Sprintf("-lex[-cost,-time[limit,%d]]", seconds) }

// referenceAccepts has the independent checker read a plan.
func referenceAccepts(t *testing.T, net *network.Network, p *plan.Plan) {
	t.Helper()
	instance, file := filepath.Join(t.TempDir(), "instance.json"), filepath.Join(t.TempDir(), "plan.json")
	data, err := json.Marshal(p)
	if err = errors.Join(err, os.WriteFile(instance, instancejson.Write(net.Instance), 0o600), os.WriteFile(file, data, 0o600)); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("python3", fixture.Shared(t, "reference/check.py"), instance, file, p.Criteria).CombinedOutput(); err != nil {
		t.Errorf("%s %s: check.py says %s", net.Name, p.Criteria, out)
	}
}

func TestTheOffices(t *testing.T) {
	fixture.Shared(t, "instances")
	problems, err := corpus.OfficeProblems()
	if err != nil {
		t.Fatal(err)
	}
	for _, problem := range problems {
		net := fixture.Named(t, problem.Instance)
		p := solved(t.Context(), t, net, problem.Criteria)
		switch {
		case problem.Infeasible:
			e := p.Explanation
			if p.Status != plan.Infeasible || !e.Fastest.Proven || !strings.Contains(e.Message, e.Fastest.Link) ||
				!solved(t.Context(), t, net, within(e.Cures[0].Setup.Deadline)).Found() || solved(t.Context(), t, net, within(e.Fastest.Seconds-1)).Found() {
				t.Errorf("%s: %s, %+v", problem.Instance, p.Status, e)
			}
		case p.Status != plan.Optimal || !problem.Open && !corpus.Same(corpus.Minimised(p), problem.Levels):
			t.Errorf("%s %s: %s %v, want %v", problem.Instance, problem.Criteria, p.Status, corpus.Minimised(p), problem.Levels)
		default:
			referenceAccepts(t, net, p)
		}
	}
}

func TestALongerDeadlineNeverCostsMoreAndAPlanIsFoundAgainAtItsOwnTime(t *testing.T) {
	found := 0
	for seed := range 200 {
		rng := rand.New(rand.NewPCG(uint64(seed), 3))
		net := fixture.WithRules(rng, fixture.RandomNetwork(rng, 2+rng.IntN(7)))
		deadlines, cost := []int64{fixture.RandomDeadline(rng, net), fixture.RandomDeadline(rng, net), fixture.RandomDeadline(rng, net)}, math.Inf(1)
		for _, seconds := range slices.Sorted(slices.Values(deadlines)) {
			p := solved(t.Context(), t, net, within(seconds))
			if !p.Found() && math.IsInf(cost, 1) {
				continue
			}
			if !p.Found() || p.Summary.Cost > cost || p.Delivery.Seconds > seconds {
				t.Fatalf("seed %d: %d s gives %s %v, and less time cost %v", seed, seconds, p.Status, p.Levels, cost)
			}
			cost, found = p.Summary.Cost, found+1
			if again := solved(t.Context(), t, net, within(p.Delivery.Seconds)); !again.Found() || !slices.Equal(corpus.Minimised(again), corpus.Minimised(p)) {
				t.Fatalf("seed %d: the plan of %d s is not found again", seed, p.Delivery.Seconds)
			}
		}
	}
	if found < 100 {
		t.Errorf("only %d plans were found", found)
	}
}

func TestAStoppedRunMeetsTheDeadlineAndItsBoundIsHonest(t *testing.T) {
	const optimum = 162_010
	net := fixture.Named(t, "world-400-1-2-paper")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if p := solved(ctx, t, net, within(28800)); p.Status != plan.Feasible || p.Delivery.Seconds > 28800 || *p.Levels[0].Bound > optimum {
		t.Errorf("%s %+v", p.Status, p.Levels)
	}
	crit := fixture.Criteria(t, within(28800), net)
	for _, polls := range []int{1, 5, 40, 150} {
		s := deadline.New(net, crit.Levels, crit.Steps(), treesearch.Options{Stop: func() bool { polls--; return polls < 0 }})
		if s.Minimise(0, []treesearch.Constraint{{Level: 1, Most: 28800}}); s.Bound() > optimum {
			t.Errorf("the bound is %v", s.Bound())
		}
	}
}

func TestTheCurveOfCostAgainstTimeEqualsTheBranchAndCuts(t *testing.T) {
	for seed := range 60 {
		rng := rand.New(rand.NewPCG(uint64(seed), 4))
		net := fixture.WithRules(rng, fixture.RandomNetwork(rng, 2+rng.IntN(6)))
		text := []string{"-cost,-time", "-time,-cost", "-cost,dist_pserv", "-cost[slack,50%],-time"}[seed%4]
		if seed%3 == 0 {
			text += fmt.Sprintf(",-time[limit,%d]", fixture.RandomDeadline(rng, net))
		}
		crit, err := criteria.CompileList(text, net)
		var points [2][][]float64
		for n, engine := range []string{solve.Tree, solve.MILP} {
			front, failure := solve.Front(t.Context(), net, crit, nil, solve.Options{Engine: engine})
			if err != nil || failure != nil || !front.Complete {
				t.Fatalf("seed %d, %s: %v %v %+v", seed, engine, err, failure, front)
			}
			for _, p := range front.Points {
				points[n] = append(points[n], corpus.Minimised(p))
			}
		}
		if !slices.EqualFunc(points[0], points[1], corpus.Same) {
			t.Errorf("seed %d, %s: %v", seed, text, points)
		}
	}
}
