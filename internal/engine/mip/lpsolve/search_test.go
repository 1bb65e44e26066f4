//go:build lpsolve && cgo

package lpsolve

import (
	"math"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	"pslp/internal/engine/mip/linear"
)

var inf = linear.Inf

func whole(cost, upper float64) linear.Column {
	return linear.Column{Cost: cost, Upper: upper, Integer: true}
}

func row(lower, upper float64, values ...float64) linear.Row {
	r := linear.Row{Lower: lower, Upper: upper}
	for j, value := range values {
		if value != 0 {
			r.Entries = append(r.Entries, linear.Entry{Column: j, Value: value})
		}
	}
	return r
}

func problem(columns []linear.Column, rows ...linear.Row) *linear.Problem {
	return &linear.Problem{Columns: columns, Rows: rows}
}

func knapsack() *linear.Problem {
	p := problem([]linear.Column{whole(3, 1), whole(7, 1), whole(17, 1), {Cost: 1, Upper: inf}},
		row(-inf, 2, 1, 2, 1), row(-inf, 1, 0, 0, 0, 1))
	p.Maximise = true
	return p
}

// parity has no solution, and a branch and bound needs some 2^30 nodes to see it.
func parity() *linear.Problem {
	p := problem(nil, linear.Row{Lower: 61, Upper: 61})
	for range 60 {
		p.Rows[0].Entries = append(p.Rows[0].Entries, linear.Entry{Column: p.AddColumn(whole(1, 1)), Value: 2})
	}
	return p
}

func expect(t *testing.T, got linear.Result, status linear.Status, objective float64) {
	t.Helper()
	if got.Status != status || math.Abs(got.Objective-objective) > 1e-6 {
		t.Fatalf("got %+v, want status %d and objective %v", got, status, objective)
	}
}

func TestModelsThatTripTheLibrary(t *testing.T) {
	for name, c := range map[string]struct {
		problem   *linear.Problem
		status    linear.Status
		objective float64
	}{
		"the default step prunes the optimum":  {knapsack(), linear.Optimal, 21},
		"the default depth drops the solution": {problem([]linear.Column{whole(1, inf), whole(1, inf)}, row(1, 1, 1000, -1001)), linear.Optimal, 1999},
		"a column in no row is unbounded":      {problem([]linear.Column{{Cost: -1, Upper: inf}, whole(1, 3)}, row(1, inf, 0, 1)), linear.Unbounded, 0},
		"a ray is unbounded":                   {problem([]linear.Column{whole(-1, inf), whole(0, inf)}, row(0, 0, 1, -1)), linear.Unbounded, 0},
		"a ray without a whole solution":       {problem([]linear.Column{{Cost: -1, Upper: inf}, whole(0, 3)}, row(1, 1, 0, 2)), linear.Infeasible, 0},
		"bounds hold no whole number":          {problem([]linear.Column{{Lower: 0.2, Upper: 0.8, Integer: true}}), linear.Infeasible, 0},
		"an empty row cannot hold":             {problem([]linear.Column{whole(1, 1)}, row(1, 2)), linear.Infeasible, 0},
		"a free column":                        {problem([]linear.Column{{Cost: 1, Lower: -inf, Upper: inf}}, row(-7, inf, 2)), linear.Optimal, -3.5},
		"a widely bounded whole column":        {problem([]linear.Column{{Cost: 1, Lower: -1e7, Upper: inf, Integer: true}}, row(-7, inf, 2)), linear.Optimal, -3},
		"a whole column bounded above":         {problem([]linear.Column{{Cost: 1, Lower: -inf, Upper: 9, Integer: true}}, row(-7, inf, 2)), linear.Optimal, -3},
		"a free whole column is refused":       {problem([]linear.Column{{Cost: 1, Lower: -inf, Upper: inf, Integer: true}}, row(-7, inf, 2)), linear.Failed, 0},
		"no rows":                              {problem([]linear.Column{whole(-2, 4)}), linear.Optimal, -8},
		"no columns":                           {&linear.Problem{Offset: 5}, linear.Optimal, 5},
	} {
		t.Run(name, func(t *testing.T) { expect(t, Solve(c.problem, linear.Options{}), c.status, c.objective) })
	}
}

func TestALargeCoefficientThatSlipsUnderTheIntegerToleranceIsCaught(t *testing.T) {
	got := Solve(problem([]linear.Column{whole(10, 1), {Lower: 1, Upper: 1}}, row(0, inf, 1e8, -1)), linear.Options{})
	if got.Objective != 10 || got.Bound > 10 {
		t.Fatalf("got %+v, want the solution of value 10", got)
	}
}

func TestStart(t *testing.T) {
	for name, c := range map[string]struct {
		start    []float64
		improves bool
	}{
		"an optimal one is proven":     {[]float64{1, 0, 1, 1}, false},
		"a poor one is improved":       {[]float64{0, 1, 0, 0}, true},
		"an infeasible one is ignored": {[]float64{1, 1, 1, 1}, true},
	} {
		t.Run(name, func(t *testing.T) {
			last := 0.0
			expect(t, Solve(knapsack(), linear.Options{Start: c.start, OnSolution: func(_ []float64, value float64) { last = value }}), linear.Optimal, 21)
			if improved := last == 21; improved != c.improves {
				t.Fatalf("the last solution reported is %v", last)
			}
		})
	}
}

func TestHintsEndASearchThatWouldNot(t *testing.T) {
	cut := parity().Rows[0]
	cut.Lower, cut.Upper = -inf, 60
	expect(t, Solve(parity(), linear.Options{Separate: func([]float64) []linear.Row { return []linear.Row{cut} }}), linear.Infeasible, 0)

	// With a costly way out the optimum is 130, and only the caller's bound proves it.
	p := parity()
	p.Rows[0].Entries = append(p.Rows[0].Entries, linear.Entry{Column: p.AddColumn(whole(100, 1)), Value: 1})
	bound := 130.0
	p.Columns[60].Priority = -1
	expect(t, Solve(p, linear.Options{KnownBound: &bound}), linear.Optimal, 130)
}

func TestLimitsProveNothing(t *testing.T) {
	polls := 0
	for status, options := range map[linear.Status]linear.Options{
		linear.TimeLimit: {Deadline: time.Now().Add(50 * time.Millisecond)},
		linear.Cancelled: {Cancelled: func() bool { polls++; return polls == 8 }},
		linear.NodeLimit: {NodeLimit: 100},
	} {
		expect(t, Solve(parity(), options), status, 0)
	}
}

func TestCallsMayOverlap(t *testing.T) {
	results := make([]linear.Result, 8)
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() { results[i] = Solve(knapsack(), linear.Options{}) })
	}
	group.Wait()
	for _, result := range results {
		expect(t, result, linear.Optimal, 21)
	}
}

func randomProblem(rng *rand.Rand) *linear.Problem {
	p := &linear.Problem{Maximise: rng.IntN(2) == 0, Offset: float64(rng.IntN(9)) / 2}
	unit, priorities := []float64{1, 3, 0.37}[rng.IntN(3)], 1+rng.IntN(2)
	for range 2 + rng.IntN(5) {
		lower := float64(-rng.IntN(2))
		p.AddColumn(linear.Column{Cost: unit * float64(rng.IntN(30)-8), Lower: lower, Upper: lower + float64(rng.IntN(4)), Integer: true, Priority: rng.IntN(priorities)})
	}
	for range 1 + rng.IntN(3) {
		values := make([]float64, len(p.Columns))
		for j := range values {
			values[j] = float64(rng.IntN(12) - 3)
		}
		side := float64(rng.IntN(15))
		bounds := [][2]float64{{-inf, side}, {side, inf}, {side, side + float64(rng.IntN(6))}}[rng.IntN(3)]
		p.Rows = append(p.Rows, row(bounds[0], bounds[1], values...))
	}
	return p
}

// enumerate returns the best and the worst solution, or nil.
func enumerate(p *linear.Problem) (best, worst []float64) {
	x := make([]float64, len(p.Columns))
	better := func(a, b []float64) bool { return (p.Objective(a) > p.Objective(b)) == p.Maximise }
	var visit func(j int)
	visit = func(j int) {
		if j < len(x) {
			for x[j] = p.Columns[j].Lower; x[j] <= p.Columns[j].Upper; x[j]++ {
				visit(j + 1)
			}
			return
		}
		for _, r := range p.Rows {
			if activity := r.Activity(x); activity < r.Lower || activity > r.Upper {
				return
			}
		}
		if best == nil || better(x, best) {
			best = append(best[:0], x...)
		}
		if worst == nil || better(worst, x) {
			worst = append(worst[:0], x...)
		}
	}
	visit(0)
	return best, worst
}

func TestRandomProblemsEqualExhaustiveSearch(t *testing.T) {
	for seed := range uint64(3000) {
		p := randomProblem(rand.New(rand.NewPCG(seed, 1)))
		best, worst := enumerate(p)
		for _, start := range [][]float64{nil, worst, best} {
			got := Solve(p, linear.Options{Start: start})
			if best == nil && got.Status != linear.Infeasible ||
				best != nil && (got.Status != linear.Optimal || math.Abs(got.Objective-p.Objective(best)) > 1e-6) {
				t.Fatalf("seed %d, start %v: got %+v, want %v", seed, start, got, best)
			}
		}
	}
}
