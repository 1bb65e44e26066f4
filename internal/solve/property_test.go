package solve

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

var sweep = flag.Int("sweep", 1, "draw this many times the usual number of random cases")

// forRandomCases runs a subtest per seed.
func forRandomCases(t *testing.T, count int, test func(t *testing.T, rng *rand.Rand)) {
	for seed := range count * *sweep {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(uint64(seed), 1))) })
	}
}

func mustSolve(t *testing.T, net *network.Network, crit *criteria.Criteria, options Options) *plan.Plan {
	t.Helper()
	p, err := Solve(t.Context(), net, crit, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// expectValues solves, and expects a proof of the minimised values, or for none a proof and a reason that there is no plan.
func expectValues(t *testing.T, net *network.Network, crit *criteria.Criteria, options Options, want []float64) {
	t.Helper()
	p, status := mustSolve(t, net, crit, options), plan.Optimal
	if len(want) == 0 {
		status = plan.Infeasible
	}
	if p.Status != status || !corpus.Same(corpus.Minimised(p), want) || (p.Explanation != nil) != (len(want) == 0) {
		t.Errorf("%s under %s %s: got %s %v %s %v, want %s %v, on\n%s", crit.Text, options.Engine, options.Model,
			p.Status, corpus.Minimised(p), p.Stopped, p.Warnings, status, want, instancejson.Write(net.Instance))
	}
}

func TestEveryEngineEqualsEnumeration(t *testing.T) {
	forRandomCases(t, 400, func(t *testing.T, rng *rand.Rand) {
		net := mostlyFeasible(rng, 1+rng.IntN(5), enumerable)
		crit := compileDrawn(net, writer{rng, true, nil}.criteria)
		want := bestOutcome(crit, everyOutcome(net, crit))
		for _, engine := range Engines() {
			if options := (Options{Engine: engine}); Check(net, crit, options) == nil {
				expectValues(t, net, crit, options, want)
			}
		}
	})
}

// Enumeration cannot try real bandwidths. The paper's model, which leaves nothing out, stands in for it.
func TestCompactModelEqualsThePapers(t *testing.T) {
	forRandomCases(t, 250, func(t *testing.T, rng *rand.Rand) {
		net := mostlyFeasible(rng, 2+rng.IntN(4), asDrawn)
		crit := compileDrawn(net, writer{rng, true, nil}.criteria)
		want := corpus.Minimised(mustSolve(t, net, crit, Options{Model: PaperModel}))
		for _, engine := range append(solvers(), Auto) {
			expectValues(t, net, crit, Options{Engine: engine}, want)
		}
	})
}

func TestSolversEqualTheTreeSearch(t *testing.T) {
	forRandomCases(t, 250, func(t *testing.T, rng *rand.Rand) {
		net := mostlyFeasible(rng, 4+rng.IntN(12), asDrawn)
		crit := compileDrawn(net, writer{rng, false, nil}.usualCriteria)
		want := corpus.Minimised(mustSolve(t, net, crit, Options{}))
		for _, engine := range solvers() {
			expectValues(t, net, crit, Options{Engine: engine}, want)
		}
	})
}

func TestFrontsEqualEnumeration(t *testing.T) {
	forRandomCases(t, 200, func(t *testing.T, rng *rand.Rand) {
		net, w := mostlyFeasible(rng, 2+rng.IntN(4), enumerable), writer{rng, true, nil}
		crit := compileDrawn(net, func() string {
			return w.pick("cost_pserv", "-pserv", w.sum()) + w.pick("", "", "[slack,2]", "[slack,50%]", "[limit,6]") + "," +
				w.pick("dist_pserv", "capa_pserv", "sum_bandw", w.sum(), w.sum()+"[limit,9]", "-worst"+w.list(2, 2, w.term))
		})
		want := frontOutcomes(crit, everyOutcome(net, crit))
		for _, engine := range Engines() {
			var streamed [][]float64
			options := Options{Engine: engine, OnPoint: func(p *plan.Plan) { streamed = append(streamed, corpus.Minimised(p)) }}
			front, err := Front(t.Context(), net, crit, nil, options)
			if err != nil && engine == Tree {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			if !front.Complete || len(front.Points) != len(want) || !slices.EqualFunc(streamed, want, corpus.Same) {
				t.Errorf("%s under %s: got %v %s, want %v, on\n%s", crit.Text, engine, streamed, front.Stopped, want, instancejson.Write(net.Instance))
			}
			if (len(want) == 0) != (front.Explanation != nil) {
				t.Errorf("%s under %s: %d points, and the explanation %v", crit.Text, engine, len(want), front.Explanation)
			}
		}
	})
}

// everyWay lists the engines that take a problem, and the paper's model if it does.
func everyWay(net *network.Network, crit *criteria.Criteria) []Options {
	ways := []Options{{Engine: MILP, Model: PaperModel}}
	for _, engine := range Engines() {
		ways = append(ways, Options{Engine: engine})
	}
	return slices.DeleteFunc(ways, func(options Options) bool { return Check(net, crit, options) != nil })
}
