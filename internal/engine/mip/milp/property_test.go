package milp

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/linear/lineartest"
	"pslp/internal/engine/mip/milp/domain"
)

var sweep = flag.Int("sweep", 1, "draw this many times the usual number of random cases")

func forSeeds(t *testing.T, count int, test func(t *testing.T, rng *rand.Rand)) {
	if testing.Short() {
		count /= 8
	}
	for seed := range count * *sweep {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(uint64(seed), 4))) })
	}
}

// expectOptimum expects a proof of the value of a best point; for none, a proof that there is none.
func expectOptimum(t *testing.T, p *linear.Problem, result linear.Result, best []float64) {
	t.Helper()
	if best == nil {
		if result.Status != linear.Infeasible || result.X != nil {
			t.Errorf("status %d with %v, want infeasible", result.Status, result.Objective)
		}
		return
	}
	want := p.Objective(best)
	err, tolerance := p.Check(result.X, 1e-5), 1e-4+1e-6*math.Abs(want)
	if result.Status != linear.Optimal || err != nil || math.Abs(result.Objective-want) > tolerance || math.Abs(result.Bound-want) > tolerance {
		t.Errorf("status %d with %v and the bound %v (%v), want optimal with %v", result.Status, result.Objective, result.Bound, err, want)
	}
}

func TestEqualsEnumeration(t *testing.T) {
	forSeeds(t, 1600, func(t *testing.T, rng *rand.Rand) {
		p := lineartest.Draw(rng, lineartest.Shape{Columns: 1 + rng.IntN(12), Rows: rng.IntN(9), Whole: 1, Widest: 4})
		expectOptimum(t, p, Solve(p, linear.Options{}), enumerate(p))
	})
}

func drawMixed(rng *rand.Rand, size int) *linear.Problem {
	return lineartest.Draw(rng, lineartest.Shape{
		Columns: 2 + rng.IntN(size), Rows: 1 + rng.IntN(size), Whole: []float64{0.3, 0.7, 0.9, 1}[rng.IntN(4)], Open: 0.2, Widest: 9,
	})
}

func TestEqualsPlainBranchAndBound(t *testing.T) {
	forSeeds(t, 1200, func(t *testing.T, rng *rand.Rand) {
		p := drawMixed(rng, 20)
		best, unbounded := branchPlainly(p)
		result := Solve(p, linear.Options{})
		if !unbounded {
			expectOptimum(t, p, result, best)
			return
		}
		want := linear.Infeasible
		if point, _ := branchPlainly(withCosts(p, 0)); point != nil {
			want = linear.Unbounded
		}
		if result.Status != want {
			t.Errorf("status %d, want %d", result.Status, want)
		}
	})
}

// blurred scales the rows of a problem, and adds the roundoff that earlier arithmetic might have left.
func blurred(p *linear.Problem, rng *rand.Rand) *linear.Problem {
	blur := func(v float64) float64 { return v * (1 + float64(rng.IntN(3)-1)*2e-13) }
	noisy := &linear.Problem{Maximise: p.Maximise, Offset: p.Offset, Columns: slices.Clone(p.Columns), Rows: slices.Clone(p.Rows)}
	for j := range noisy.Columns {
		if c := &noisy.Columns[j]; !c.Integer && c.Lower < c.Upper {
			c.Lower, c.Upper = blur(c.Lower), blur(c.Upper)
		}
	}
	for i := range noisy.Rows {
		r, scale := &noisy.Rows[i], []float64{1, 1, 100, 1.0 / 7, 700}[rng.IntN(5)]
		r.Lower, r.Upper, r.Entries = r.Lower*scale, r.Upper*scale, slices.Clone(r.Entries)
		for k := range r.Entries {
			r.Entries[k].Value = blur(r.Entries[k].Value * scale)
		}
	}
	return noisy
}

func TestRoundoffInTheProblemChangesNoOptimum(t *testing.T) {
	forSeeds(t, 1200, func(t *testing.T, rng *rand.Rand) {
		p := drawMixed(rng, 14)
		if best, unbounded := branchPlainly(p); !unbounded {
			expectOptimum(t, p, Solve(blurred(p, rng), linear.Options{}), best)
		}
	})
}

// sentry holds a known optimum against each cut and each derived bound, until the search has one as good.
type sentry struct{ cuts, bounds int }

// guard takes the optimum from the presolved problem, since presolve may rightly drop any one optimum.
func (g *sentry) guard(t *testing.T, optimumOf func(*linear.Problem) []float64) func(*search) {
	return func(s *search) {
		x := optimumOf(s.problem)
		if x == nil {
			return
		}
		value := s.problem.Objective(x)
		wanted := func() bool { return value < s.task.cutoff }
		s.pool.Observe = func(cut linear.Row) {
			if !wanted() {
				return
			}
			if g.cuts++; cut.Activity(x) > cut.Upper+1e-5 {
				t.Fatalf("a cut excludes the optimum by %v: %v", cut.Activity(x)-cut.Upper, cut)
			}
		}
		s.domain.Observe = func(b domain.Bound) {
			if !wanted() {
				return
			}
			if g.bounds++; !b.Admits(x) && contains(s.domain, x) {
				t.Fatalf("at depth %d the bound %v excludes the optimum's %v", s.domain.Depth(), b, x[b.Side.Column()])
			}
		}
	}
}

func (g *sentry) expectWork(t *testing.T) {
	if g.cuts < 100 || g.bounds < 100 {
		t.Errorf("only %d cuts and %d bounds were checked", g.cuts, g.bounds)
	}
}

func TestNoCutOrBoundExcludesAKnownOptimum(t *testing.T) {
	var g sentry
	forSeeds(t, 320, func(t *testing.T, rng *rand.Rand) {
		p := drawMixed(rng, 32)
		result := solveWatched(p, linear.Options{}, g.guard(t, func(searched *linear.Problem) []float64 {
			best, _ := branchPlainly(searched)
			return best
		}))
		if best, unbounded := branchPlainly(p); !unbounded {
			expectOptimum(t, p, result, best)
		}
	})
	g.expectWork(t)
}

func TestNoCutOrBoundExcludesAnOptimumOfMIPLIB(t *testing.T) {
	names := []string{"egout", "gt2", "p0548", "khb05250", "gen", "p0282", "vpm1", "gesa2"}
	if testing.Short() {
		names = names[:3]
	}
	var g sentry
	for _, model := range fixture.Models(t, "miplib3") {
		if !slices.Contains(names, model.Name) {
			continue
		}
		result := solveWatched(fixture.Program(t, model), linear.Options{}, g.guard(t, func(searched *linear.Problem) []float64 {
			return Solve(searched, linear.Options{}).X
		}))
		if result.Status != linear.Optimal || math.Abs(result.Objective-model.Objective) > model.Tolerance() {
			t.Errorf("%s: status %d with %v, want %v", model.Name, result.Status, result.Objective, model.Objective)
		}
	}
	g.expectWork(t)
}

func contains(d *domain.Domain, x []float64) bool {
	for j := range x {
		if !domain.AtLeast(j, d.Lower(j)).Admits(x) || !domain.AtMost(j, d.Upper(j)).Admits(x) {
			return false
		}
	}
	return true
}
