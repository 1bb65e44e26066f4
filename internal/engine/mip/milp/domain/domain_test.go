package domain

import (
	"math/rand/v2"
	"testing"

	"pslp/internal/engine/mip/linear/lineartest"
)

func TestPropagationAndLearningLoseNoSolution(t *testing.T) {
	deadEnds := 0
	for seed := range 500 {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		p := lineartest.Small(rng)
		all, _ := lineartest.Solutions(p)
		d := New(p)
		for range 4 {
			d.Backtrack(0)
			left, alive := all, d.Propagate()
			for _, j := range rng.Perm(len(p.Columns)) {
				if !alive || d.Fixed(j) {
					continue
				}
				b := AtLeast(j, d.Lower(j)+1)
				var admitted [][]float64
				for _, x := range left {
					if b.Admits(x) {
						admitted = append(admitted, x)
					}
				}
				left, alive = admitted, d.Decide(b)
			}
			for _, x := range left {
				if !alive || !contains(d, x) {
					t.Fatalf("seed %d: %v is lost", seed, x)
				}
			}
			if !alive {
				deadEnds++
				d.Learn()
			}
		}
	}
	if deadEnds < 20 {
		t.Errorf("only %d dead ends were met", deadEnds)
	}
}

func contains(d *Domain, x []float64) bool {
	for j := range x {
		if !AtLeast(j, d.Lower(j)).Admits(x) || !AtMost(j, d.Upper(j)).Admits(x) {
			return false
		}
	}
	return true
}
