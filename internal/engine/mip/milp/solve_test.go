package milp

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/mip/linear"
)

func rowOf(lower, upper float64, values ...float64) linear.Row {
	r := linear.Row{Lower: lower, Upper: upper}
	for j, value := range values {
		r.Entries = append(r.Entries, linear.Entry{Column: j, Value: value})
	}
	return r
}

func wholeColumn(cost, lower, upper float64) linear.Column {
	return linear.Column{Cost: cost, Lower: lower, Upper: upper, Integer: true}
}

func TestEdgeCases(t *testing.T) {
	inf := linear.Inf
	type columns = []linear.Column
	type rows = []linear.Row
	for name, c := range map[string]struct {
		problem linear.Problem
		status  linear.Status
		value   float64
	}{
		"nothing at all": {linear.Problem{Offset: 4}, linear.Optimal, 4},
		"a knapsack that lp_solve's defaults get wrong": {linear.Problem{
			Maximise: true, Columns: columns{wholeColumn(3, 0, 1), wholeColumn(7, 0, 1), wholeColumn(17, 0, 1), {Cost: 1, Upper: 1}},
			Rows: rows{rowOf(-inf, 2, 1, 2, 1)}}, linear.Optimal, 21},
		"a very deep tree": {linear.Problem{
			Columns: columns{wholeColumn(1, 0, inf), wholeColumn(1, 0, inf)}, Rows: rows{rowOf(1, 1, 1000, -1001)}}, linear.Optimal, 1999},
		"a big constant": {linear.Problem{
			Columns: columns{wholeColumn(5, 0, 1), {Lower: 1, Upper: inf}}, Rows: rows{rowOf(0, inf, 1e8, -1)}}, linear.Optimal, 5},
		"an odd sum of even terms": {linear.Problem{
			Columns: columns{wholeColumn(0, -inf, inf), wholeColumn(0, -inf, inf)}, Rows: rows{rowOf(1, 1, 2, -4)}}, linear.Infeasible, 0},
		"no whole number within the bounds": {linear.Problem{Columns: columns{wholeColumn(1, 0.2, 0.8)}}, linear.Infeasible, 0},
		"an empty row that is false":        {linear.Problem{Rows: rows{rowOf(1, 2)}}, linear.Infeasible, 0},
		"a column in no row":                {linear.Problem{Columns: columns{{Cost: -1, Upper: inf}}}, linear.Unbounded, 0},
		"a whole ray": {linear.Problem{
			Columns: columns{wholeColumn(-1, 0, inf), wholeColumn(0, 0, inf)}, Rows: rows{rowOf(1, 1, 2, -3)}}, linear.Unbounded, 0},
		"a ray but no solution": {linear.Problem{
			Columns: columns{wholeColumn(0, 0, 9), wholeColumn(0, 0, 9), {Cost: -1, Upper: inf}}, Rows: rows{rowOf(7, 7, 3, 5)}}, linear.Infeasible, 0},
		"a cost that is no number": {linear.Problem{Columns: columns{{Cost: math.NaN()}}}, linear.Failed, 0},
	} {
		t.Run(name, func(t *testing.T) {
			result := Solve(&c.problem, linear.Options{})
			if result.Status != c.status || result.Objective != c.value || (result.Err != nil) != (c.status == linear.Failed) {
				t.Errorf("status %d with %v (%v), want %d with %v", result.Status, result.Objective, result.Err, c.status, c.value)
			}
		})
	}
}

// marketSplit is Cornuéjols and Dawande's problem, with slacks: solutions are easy to find, and proofs are not.
func marketSplit(rows int) *linear.Problem {
	rng, p := rand.New(rand.NewPCG(5, 5)), &linear.Problem{}
	binaries := 10 * (rows - 1)
	p.Columns = slices.Repeat([]linear.Column{wholeColumn(0, 0, 1)}, binaries)
	for range rows {
		values, total := make([]float64, binaries), 0
		for j := range values {
			values[j] = float64(1 + rng.IntN(99))
			total += int(values[j])
		}
		r := rowOf(float64(total/2), float64(total/2), values...)
		r.Entries = append(r.Entries, linear.Entry{Column: p.AddColumn(linear.Column{Cost: 1, Upper: linear.Inf}), Value: 1})
		p.Rows = append(p.Rows, r)
	}
	return p
}

func TestEachLimitNamesItselfAndKeepsTheStart(t *testing.T) {
	p := marketSplit(6)
	start := make([]float64, 50)
	for _, r := range p.Rows {
		start = append(start, r.Upper)
	}
	polls := 0
	for status, options := range map[linear.Status]linear.Options{
		linear.TimeLimit:   {Deadline: time.Now().Add(50 * time.Millisecond)},
		linear.Cancelled:   {Cancelled: func() bool { polls++; return polls > 500 }},
		linear.NodeLimit:   {NodeLimit: 50},
		linear.MemoryLimit: {MemoryLimit: 1000},
	} {
		options.Start = start
		result := Solve(p, options)
		if result.Status != status || p.Check(result.X, 1e-6) != nil || result.Objective > p.Objective(start) || result.Bound > result.Objective {
			t.Errorf("status %d with %v and the bound %v, want status %d", result.Status, result.Objective, result.Bound, status)
		}
	}
}

func TestShortMemoryStillGivesTheOptimum(t *testing.T) {
	p := marketSplit(3)
	expectOptimum(t, p, Solve(p, linear.Options{MemoryLimit: footprint(p) + 200_000}), Solve(p, linear.Options{}).X)
}

func TestAKnownBoundEndsTheSearch(t *testing.T) {
	if result := Solve(marketSplit(6), linear.Options{KnownBound: new(300.0)}); result.Status != linear.Optimal || result.Objective > 300 {
		t.Errorf("status %d with %v", result.Status, result.Objective)
	}
}

func TestReportsImproveAndTheProblemStaysAsItWas(t *testing.T) {
	p := marketSplit(3)
	var values []float64
	var last linear.Progress
	result := Solve(p, linear.Options{
		OnSolution: func(x []float64, value float64) {
			if err := p.Check(x, 1e-6); err != nil || len(values) > 0 && value >= values[len(values)-1] {
				t.Errorf("the solution %v after %v: %v", value, values, err)
			}
			values = append(values, value)
		},
		OnProgress: func(progress linear.Progress) { last = progress },
	})
	if values[len(values)-1] != result.Objective || last.Best != result.Objective || last.Bound > result.Objective {
		t.Errorf("reported %v and %+v, for the optimum %v", values, last, result.Objective)
	}
	if !reflect.DeepEqual(p, marketSplit(3)) {
		t.Error("the problem has changed")
	}
}

func TestTheSameProblemTakesTheSamePath(t *testing.T) {
	options := linear.Options{NodeLimit: 2000}
	if first, second := Solve(marketSplit(5), options), Solve(marketSplit(5), options); !reflect.DeepEqual(first, second) {
		t.Errorf("%+v, and then %+v", first, second)
	}
}

// The largest are left to the benchmark.
func TestNetlibThroughPresolve(t *testing.T) {
	largest := 30000
	if testing.Short() {
		largest = 2500
	}
	for _, model := range slices.Concat(fixture.Models(t, "netlib"), fixture.Models(t, "infeasible")) {
		if model.Nonzeros > largest || model.Name == "cplex2" {
			continue
		}
		result := Solve(fixture.Program(t, model), linear.Options{})
		if model.Infeasible && result.Status != linear.Infeasible ||
			!model.Infeasible && (result.Status != linear.Optimal || math.Abs(result.Objective-model.Objective) > model.Tolerance()) {
			t.Errorf("%s: status %d with %v, want %+v", model.Name, result.Status, result.Objective, model)
		}
	}
}
