package solve

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// expectNoFalseClaim says whether the engine has a proof, and fails if that proof, a proven level or a bound is wrong.
func expectNoFalseClaim(t *testing.T, net *network.Network, crit *criteria.Criteria, engine string, want []float64) (proven bool) {
	t.Helper()
	p := mustSolve(t, net, crit, Options{Engine: engine})
	wrong := p.Status == plan.Infeasible && len(want) > 0 || p.Status == plan.Optimal && !corpus.Same(corpus.Minimised(p), want) || p.Found() && len(want) == 0
	if first := crit.Levels[0]; p.Found() && !wrong && first.Slack == nil && first.Limit == nil && p.Levels[0].Bound != nil {
		wrong = (plan.Level{Sense: p.Levels[0].Sense, Value: *p.Levels[0].Bound}).Minimised() > want[0]+1e-3
	}
	proven = p.Status == plan.Optimal || p.Status == plan.Infeasible
	if wrong || !proven && len(p.Warnings) == 0 || proven && engine == LPSolve && (p.Engine != LPSolve || p.ConfirmedBy == "") {
		t.Errorf("%s under %s: %s %v %v, want %v, on\n%s", crit.Text, engine, p.Status, corpus.Minimised(p), p.Warnings, want, instancejson.Write(net.Instance))
	}
	return proven
}

func TestLargeValues(t *testing.T) {
	for n, c := range fixture.Cases(t, corpus.LargeValueCases) {
		crit := fixture.Criteria(t, c.Criteria, c.Net)
		for _, engine := range append(solvers(), Auto) {
			if !expectNoFalseClaim(t, c.Net, crit, engine, c.Levels) {
				t.Errorf("case %d: %s has no proof", n+1, engine)
			}
		}
	}
}

// wideCosts gives the types costs from 0.01 to 1e9. They are nearly in proportion to the capacities, so that many plans nearly tie.
func wideCosts(rng *rand.Rand, in *network.Instance) {
	perClient := int64(math.Pow(10, 10*rng.Float64()))
	for k := range in.ServerTypes {
		kind := &in.ServerTypes[k]
		kind.Cost = network.Cents(min(perClient*kind.Capacity+rng.Int64N(9), 1e11))
		if rng.IntN(4) == 0 {
			kind.Cost = network.Cents(math.Pow(10, 11*rng.Float64()))
		}
	}
}

// TestNoEngineMakesAFalseClaim draws ordinary and wide values in turn. -sweep 125 makes that 50,000 cases.
func TestNoEngineMakesAFalseClaim(t *testing.T) {
	tried, proven := map[string]int{}, map[string]int{}
	for seed := range 400 * *sweep {
		rng, wide := rand.New(rand.NewPCG(uint64(seed), 14)), seed%2 == 1
		adapt := func(in *network.Instance) {
			if enumerable(in); wide {
				wideCosts(rng, in)
			}
		}
		net, w := mostlyFeasible(rng, 2+rng.IntN(4), adapt), writer{rng, true, nil}
		if seed%4 >= 2 {
			net = withRules(rng, 2+rng.IntN(4), adapt)
			w.ruled = net
		}
		crit := compileDrawn(net, func() string {
			if !wide {
				return w.criteria()
			}
			weighted := func(term string) string {
				return fmt.Sprintf("-agregate[%s][%d]", term, int(math.Pow(10, 6*rng.Float64()*float64(rng.IntN(2)))))
			}
			level := func() string {
				return w.pick("-agregate", "-agregate", "-agregate", "-agregate", "-lex", "-leximax", "-worst") + "[" + weighted("cost_pserv") + "," + weighted(w.term()) + "]"
			}
			return w.pick(level(), "-lex["+w.term()+",-agregate["+weighted("cost_pserv")+"]]", "-lex[cost_pserv"+w.pick("", "[slack,1]", "[slack,10%]")+","+w.sum()+"]")
		})
		want := bestOutcome(crit, everyOutcome(net, crit))
		for _, engine := range Engines() {
			if kind := fmt.Sprint(engine, " wide=", wide); Check(net, crit, Options{Engine: engine}) == nil {
				tried[kind]++
				if expectNoFalseClaim(t, net, crit, engine, want) {
					proven[kind]++
				}
			}
		}
	}
	for _, engine := range Engines() {
		ordinary, wide := fmt.Sprint(engine, " wide=", false), fmt.Sprint(engine, " wide=", true)
		t.Logf("%s proves %d of %d ordinary cases, and %d of %d wide ones", engine, proven[ordinary], tried[ordinary], proven[wide], tried[wide])
		if 100*proven[ordinary] <= 99*tried[ordinary] || 2*proven[wide] < tried[wide] {
			t.Errorf("%s proves too few", engine)
		}
	}
}
