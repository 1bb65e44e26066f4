package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/linear/lineartest"
)

const proofTolerance = 1e-6

func drawLP(seed uint64, size int, open float64) (*linear.Problem, *rand.Rand) {
	rng := rand.New(rand.NewPCG(seed, 2))
	p := lineartest.Draw(rng, lineartest.Shape{Columns: 1 + rng.IntN(size), Rows: rng.IntN(size), Open: open, Widest: 9})
	p.Maximise = false
	return p, rng
}

// dualBound is the least that cost·x − y·(Ax − the rows' bounds) can be within the columns' bounds.
func dualBound(p *linear.Problem, costShare float64, y []float64) float64 {
	least := func(weight, lower, upper float64) float64 {
		if math.Abs(weight) < proofTolerance {
			return 0
		}
		return min(weight*lower, weight*upper)
	}
	reduced, bound := make([]float64, len(p.Columns)), costShare*p.Offset
	for i, row := range p.Rows {
		bound += least(y[i], row.Lower, row.Upper)
		for _, e := range row.Entries {
			reduced[e.Column] -= y[i] * e.Value
		}
	}
	for j, c := range p.Columns {
		bound += least(costShare*c.Cost+reduced[j], c.Lower, c.Upper)
	}
	return bound
}

// boxed is the optimum with every column kept within a size.
func boxed(p *linear.Problem, size float64) float64 {
	lp := New(p)
	for j, c := range p.Columns {
		lp.SetBounds(j, max(c.Lower, -size), min(c.Upper, size))
	}
	lp.Solve(Limits{})
	return lp.Objective()
}

// expectProof solves, and checks the certificate of the outcome on the problem itself.
func expectProof(t *testing.T, seed uint64, p *linear.Problem, lp *LP) Status {
	t.Helper()
	status := lp.Solve(Limits{})
	switch status {
	case Optimal:
		x := lp.Values()[:len(p.Columns)]
		value, bound := p.Objective(x), dualBound(p, 1, lp.Duals())
		tolerance := proofTolerance * (1 + math.Abs(value))
		if err := p.Check(x, proofTolerance); err != nil || math.Abs(value-bound) > tolerance || math.Abs(value-lp.Objective()) > tolerance {
			t.Fatalf("seed %d: reported %v, the point has %v, the duals prove %v; %v", seed, lp.Objective(), value, bound, err)
		}
	case Infeasible:
		if bound := dualBound(p, 0, lp.Farkas()); bound <= 0 {
			t.Fatalf("seed %d: the ray proves nothing: %v", seed, bound)
		}
	case Unbounded:
		if near, far := boxed(p, 1e5), boxed(p, 1e7); far > near-1 {
			t.Fatalf("seed %d: unbounded, but a wider box takes the optimum from %v to %v", seed, near, far)
		}
	default:
		t.Fatalf("seed %d: %v", seed, status)
	}
	return status
}

func TestEveryOutcomeComesWithItsProof(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(1500) {
		p, _ := drawLP(seed, 30, 0.4)
		seen[expectProof(t, seed, p, New(p))]++
	}
	if min(seen[Optimal], seen[Infeasible], seen[Unbounded]) < 20 {
		t.Errorf("the outcomes are too one-sided: %v", seen)
	}
}

func TestWarmStartsFollowEveryKindOfChange(t *testing.T) {
	for seed := range uint64(200) {
		p, rng := drawLP(seed, 30, 0.1)
		spare := slices.Clone(p.Rows[len(p.Rows)/2:])
		p.Rows = p.Rows[:len(p.Rows)/2]
		lp := New(p)
		first := lp.Basis(nil)
		for range 20 {
			expectProof(t, seed, p, lp)
			j := rng.IntN(len(p.Columns))
			switch c := &p.Columns[j]; rng.IntN(6) {
			case 0:
				c.Cost = float64(rng.IntN(9) - 4)
				lp.SetCost(j, c.Cost)
			case 1:
				added := spare[:min(3, len(spare))]
				p.Rows, spare = append(p.Rows, added...), spare[len(added):]
				lp.AddRows(added)
			case 2:
				if j < len(p.Rows) {
					p.Rows = slices.Delete(p.Rows, j, j+1)
					lp.DeleteRows(func(i int) bool { return i == j })
				}
			case 3:
				lp.SetBasis(first[:min(len(first), len(p.Columns)+len(p.Rows))])
			default:
				c.Lower = float64(rng.IntN(4) - 2)
				c.Upper = c.Lower + float64(rng.IntN(9))
				lp.SetBounds(j, c.Lower, c.Upper)
			}
		}
	}
}

func TestRollbackRestoresTheOptimumWithoutAPivot(t *testing.T) {
	for seed := range uint64(200) {
		p, rng := drawLP(seed, 30, 0)
		lp := New(p)
		if lp.Solve(Limits{}) != Optimal {
			continue
		}
		optimum := lp.Objective()
		lp.Checkpoint()
		for range 4 {
			j := rng.IntN(len(p.Columns))
			before := p.Columns[j]
			p.Columns[j].Upper = before.Lower
			lp.SetBounds(j, before.Lower, before.Lower)
			expectProof(t, seed, p, lp)
			p.Columns[j] = before
			lp.Rollback()
		}
		pivots := lp.Iterations()
		if expectProof(t, seed, p, lp); math.Abs(lp.Objective()-optimum) > proofTolerance || lp.Iterations() != pivots {
			t.Fatalf("seed %d: %v after %d more pivots, want %v", seed, lp.Objective(), lp.Iterations()-pivots, optimum)
		}
	}
}

func TestACutoffIsClaimedOnlyBelowTheOptimum(t *testing.T) {
	claims := 0
	for seed := range uint64(300) {
		p, rng := drawLP(seed, 30, 0)
		whole, cut := New(p), New(p)
		if whole.Solve(Limits{}) != Optimal {
			continue
		}
		cutoff := whole.Objective() + 10*rng.NormFloat64()
		if cut.Solve(Limits{Cutoff: cutoff, HasCutoff: true}) != Cutoff {
			continue
		}
		if claims++; cut.Objective() <= cutoff || cut.Objective() > whole.Objective()+proofTolerance {
			t.Fatalf("seed %d: the bound %v for the cutoff %v and the optimum %v", seed, cut.Objective(), cutoff, whole.Objective())
		}
	}
	if claims == 0 {
		t.Error("no solve ended at its cutoff")
	}
}

func largeLP() *linear.Problem {
	return lineartest.Draw(rand.New(rand.NewPCG(1, 3)), lineartest.Shape{Columns: 300, Rows: 150, Widest: 9})
}

func TestLimitsEndASolveThatCanGoOn(t *testing.T) {
	p := largeLP()
	p.Maximise = false
	lp := New(p)
	if status := lp.Solve(Limits{Iterations: 5}); status != IterationLimit || lp.Iterations() != 5 {
		t.Errorf("%v after %d pivots, want the limit after 5", status, lp.Iterations())
	}
	if status := lp.Solve(Limits{Stop: func() bool { return true }}); status != Stopped {
		t.Errorf("%v, want stopped", status)
	}
	expectProof(t, 0, p, lp)
}

func TestPivotsAllocateNothing(t *testing.T) {
	p := largeLP()
	lp := New(p)
	slack := lp.Basis(nil)
	again := func() {
		lp.SetBasis(slack)
		lp.Solve(Limits{})
	}
	for range 10 {
		again()
	}
	before := lp.Iterations()
	if allocations := testing.AllocsPerRun(10, again); allocations > 0 || lp.Iterations()-before < 500 {
		t.Errorf("%v allocations a solve, in %d pivots", allocations, lp.Iterations()-before)
	}
}

// Without presolve, the method meets these as they were written: badly scaled and degenerate.
func TestNetlib(t *testing.T) {
	largest := 15000
	if testing.Short() {
		largest = 2500
	}
	for _, model := range slices.Concat(fixture.Models(t, "netlib"), fixture.Models(t, "infeasible")) {
		if model.Nonzeros > largest || model.Name == "cplex2" {
			continue
		}
		lp := New(fixture.Program(t, model))
		status := lp.Solve(Limits{})
		if model.Infeasible && status != Infeasible ||
			!model.Infeasible && (status != Optimal || math.Abs(lp.Objective()-model.Objective) > model.Tolerance()) {
			t.Errorf("%s: %v %v, want %+v", model.Name, status, lp.Objective(), model)
		}
	}
}
