package portable_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/linear/lineartest"
	"pslp/internal/engine/mip/milp"
	"pslp/internal/format/lp"
	"pslp/internal/format/mps"
)

var awkwardNames = []string{"", "x", "x", "Orléans 2", "1st", "e5", "inf", "End", "obj", "RHS", "MARKER", "a\nb", "$", "constant"}

func TestCBCAndGLPKFindOurOptimum(t *testing.T) {
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 7))
		p := lineartest.Draw(rng, lineartest.Shape{Columns: 1 + rng.IntN(10), Rows: rng.IntN(8), Whole: 0.5, Open: 0.3, Widest: 5})
		for j := range p.Columns {
			p.Columns[j].Name = awkwardNames[rng.IntN(len(awkwardNames))]
		}
		for i := range p.Rows {
			p.Rows[i].Name = awkwardNames[rng.IntN(len(awkwardNames))]
		}
		result := milp.Solve(p, linear.Options{})
		if result.Status != linear.Optimal {
			continue
		}
		for ending, write := range map[string]func(io.Writer, *linear.Problem) error{"lp": lp.Write, "mps": mps.Write} {
			var file bytes.Buffer
			path := filepath.Join(t.TempDir(), fmt.Sprint(seed, ".", ending))
			if err := write(&file, p); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
				t.Fatal(err)
			}
			optimum := result.Objective
			if p.Maximise && ending == "mps" {
				optimum = -optimum
			}
			lineartest.ExpectPeersToFind(t, path, optimum)
		}
	}
}
