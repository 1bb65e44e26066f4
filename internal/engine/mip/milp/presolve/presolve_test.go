package presolve

import (
	"math/rand/v2"
	"testing"

	"pslp/internal/engine/mip/linear/lineartest"
)

func TestTheOptimumSurvivesAndEverySolutionExpands(t *testing.T) {
	removed := 0
	for seed := range 500 {
		p := lineartest.Small(rand.New(rand.NewPCG(uint64(seed), 1)))
		r, err := Run(p, Options{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		_, want := lineartest.Solutions(p)
		reduced, got := lineartest.Solutions(r.Problem)
		if removed += len(p.Columns) - len(r.Problem.Columns); got != want {
			t.Fatalf("seed %d: the optimum is %v, want %v", seed, got, want)
		}
		for _, x := range reduced {
			if full := r.Expand(x); p.Check(full, 1e-9) != nil || p.Objective(full) != r.Problem.Objective(x) {
				t.Fatalf("seed %d: %v expands to %v", seed, x, full)
			}
		}
	}
	if removed < 500 {
		t.Errorf("only %d columns were removed", removed)
	}
}
