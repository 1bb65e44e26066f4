package solve

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/plan"
)

func TestTurnsChangeNoValueAndDependOnNoWatcher(t *testing.T) {
	switched := 0
	for seed := range 300 {
		rng := rand.New(rand.NewPCG(uint64(seed), 31))
		net := fixture.WithRules(rng, fixture.RandomNetwork(rng, 4+rng.IntN(12)))
		crit := fixture.Criteria(t, fixture.RuleCriteria(rng, net), net)
		inTurns := func(options Options, waited time.Duration) *plan.Plan {
			r := newJob(t.Context(), net, options).newRun(crit)
			r.turns, r.fallback = r.newTurns(), r.newFallback()
			r.turns.first, r.fallback.start = 1<<(9+seed%6), r.start.Add(-waited)
			r.proveOnTree()
			if r.going() {
				r.closeSteps(false)
			}
			p := r.plan()
			p.Seconds = 0
			return p
		}
		want, got := mustSolve(t, net, crit, Options{}), inTurns(Options{}, 0)
		if got.Status != want.Status || !corpus.Same(corpus.Minimised(got), corpus.Minimised(want)) {
			t.Fatalf("seed %d, %s: %s %v %v, want %v", seed, crit.Text, got.Status, corpus.Minimised(got), got.Warnings, corpus.Minimised(want))
		}
		// In a run that seems old, the greedy search goes first.
		if late := inTurns(Options{Threads: 3, OnPlan: func(*plan.Plan) {}}, time.Hour); !reflect.DeepEqual(got, late) {
			t.Fatalf("seed %d, %s: the plan depends on the clock", seed, crit.Text)
		}
		if got.Engine != want.Engine {
			switched++
		}
	}
	if switched < 10 {
		t.Errorf("the branch and cut had a turn in only %d cases", switched)
	}
}

func TestARunThatIsStoppedAtOnceStillHasAPlan(t *testing.T) {
	net := fixture.Named(t, "S-1")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := newJob(ctx, net, Options{}).newRun(fixture.Criteria(t, "cost_pserv", net))
	r.lead, r.fallback = r.newLead(r.crit.Levels, r.steps, false, func() *run { return r }), r.newFallback()
	r.leaveTree(treesearch.Stopped)
	if p, best := r.plan(), mustSolve(t, net, r.crit, Options{}); p.Stopped != plan.Cancelled || !p.Found() || p.Summary.Cost > 1.05*best.Summary.Cost {
		t.Errorf("%s, stopped by %q, with %+v; the best costs %v", p.Status, p.Stopped, p.Summary, best.Summary.Cost)
	}
}
