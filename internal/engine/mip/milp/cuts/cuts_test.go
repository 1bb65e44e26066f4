package cuts

import (
	"math/rand/v2"
	"testing"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/linear/lineartest"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/simplex"
)

func TestEachFamilyCutsOffThePointAndNoSolution(t *testing.T) {
	const work = 1 << 20
	for name, family := range map[string]func(*Generator, *simplex.LP){
		"Gomory":       func(g *Generator, lp *simplex.LP) { g.Gomory(lp, 10, work) },
		"aggregation":  func(g *Generator, _ *simplex.LP) { g.Aggregate(work) },
		"zero-half":    func(g *Generator, _ *simplex.LP) { g.ZeroHalf(work) },
		"implications": func(g *Generator, _ *simplex.LP) { g.Implications(work) },
	} {
		found := 0
		for seed := range uint64(400) {
			p := lineartest.Small(rand.New(rand.NewPCG(seed, 3)))
			lp, d := simplex.New(p), domain.New(p)
			if lp.Solve(simplex.Limits{}) != simplex.Optimal || !d.Propagate() {
				t.Fatalf("seed %d has a solution, and its relaxation has none", seed)
			}
			pool, x := NewPool(p, d), lp.Values()
			g := NewGenerator(p, d, pool, func() bool { return false })
			g.Aim(Point{Rows: p.Rows, Values: x})
			family(g, lp)
			solutions, _ := lineartest.Solutions(p)
			for _, cut := range pool.Select(x, 100, 1000) {
				found++
				if cut.Activity(x) <= cut.Upper {
					t.Errorf("%s, seed %d: %v leaves the point %v", name, seed, cut.Row, x)
				}
				for _, solution := range solutions {
					if cut.Activity(solution) > cut.Upper+1e-7 {
						t.Errorf("%s, seed %d: %v cuts off the solution %v", name, seed, cut.Row, solution)
					}
				}
			}
		}
		if found < 20 {
			t.Errorf("%s found only %d cuts", name, found)
		}
	}
}

func TestThePoolKeepsTheTighterOfTwoParallelCuts(t *testing.T) {
	p := &linear.Problem{}
	for range 3 {
		p.AddColumn(linear.Column{Upper: 5, Integer: true})
	}
	atMost := func(upper float64) linear.Row {
		return linear.Row{Lower: -linear.Inf, Upper: upper, Entries: []linear.Entry{{Column: 0, Value: 1}, {Column: 1, Value: 1}}}
	}
	pool, x := NewPool(p, domain.New(p)), []float64{4, 4, 0}
	if !pool.Add(atMost(6), x) || pool.Add(atMost(7), x) || pool.Add(atMost(9), x) {
		t.Error("only the first cut is both violated and new")
	}
}
