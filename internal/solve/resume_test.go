package solve

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/problem/plan"
)

func TestAResumedRunThatIsStoppedKeepsThePlanAndItsBounds(t *testing.T) {
	net := fixture.Named(t, "M-201")
	crit := fixture.Criteria(t, "-lex[cost_pserv,dist_pserv]", net)
	start := mustSolve(t, net, crit, Options{})
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for _, engine := range Engines() {
		p, err := Solve(stopped, net, crit, Options{Engine: engine, Start: start})
		if err != nil || !slices.Equal(corpus.Minimised(p), corpus.Minimised(start)) {
			t.Fatalf("%s: %v, %v", engine, p.Levels, err)
		}
		for l, level := range p.Levels {
			if *level.Bound != start.Levels[l].Value {
				t.Errorf("%s: level %d has the bound %v, and had %v", engine, l+1, *level.Bound, start.Levels[l].Value)
			}
		}
	}
}

func TestAStartThatFailsTheVerifierIsIgnored(t *testing.T) {
	net := fixture.Named(t, "S-1")
	crit := fixture.Criteria(t, "cost_pserv", net)
	start := mustSolve(t, net, crit, Options{})
	start.Servers, start.Levels[0].Bound = start.Servers[:1], new(1000.0)
	expectValues(t, net, crit, Options{Engine: MILP, Start: start}, []float64{40})
}

func TestResumingChangesNoOptimum(t *testing.T) {
	forRandomCases(t, 100, func(t *testing.T, rng *rand.Rand) {
		net := mostlyFeasible(rng, 2+rng.IntN(6), asDrawn)
		crit := compileDrawn(net, writer{rng, false, nil}.usualCriteria)
		var first *plan.Plan
		last := mustSolve(t, net, crit, Options{Engine: MILP, OnPlan: func(p *plan.Plan) { first = p }})
		for _, engine := range []string{Auto, MILP} {
			expectValues(t, net, crit, Options{Engine: engine, Start: first}, corpus.Minimised(last))
			expectValues(t, net, crit, Options{Engine: engine, Start: last}, corpus.Minimised(last))
		}
	})
}
