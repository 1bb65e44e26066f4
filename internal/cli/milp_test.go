package cli_test

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/mip/linear/lineartest"
	"pslp/internal/format/instancejson"
	"pslp/internal/solve"
)

func TestMILPTellsEachOutcome(t *testing.T) {
	// Minimise −x for a whole x ≥ 0, where 2x is at most, at least or exactly 7.
	const model = "NAME\nROWS\n N cost\n %s r\nCOLUMNS\n x cost -1 r 2\nRHS\n rhs r 7\nBOUNDS\n LI b x 0\nENDATA\n"
	for _, c := range []struct {
		kind, flags string
		code        int
		says        string
	}{
		{"L", "--values", 0, "x = 3"},
		{"L", "--format json", 0, `"status": "optimal", "objective": -3, "bound": -3, "seconds"`},
		{"L", "--time-limit 1e-9 --format json", 4, `"status": "unknown", "stopped": "time limit", "objective": null`},
		{"G", "", 3, "unbounded"},
		{"E", "", 3, "infeasible"},
		{"Q", "", 2, "standard input: line 4:"},
		{"L", "--engine tree", 2, "solves only networks"},
	} {
		for _, engine := range solve.Engines() {
			if engine == solve.Tree {
				continue
			}
			var out bytes.Buffer
			code := cli.Run(strings.Fields("milp - --engine "+engine+" "+c.flags), strings.NewReader(fmt.Sprintf(model, c.kind)), &out, &out)
			if code != c.code || !strings.Contains(strings.Join(strings.Fields(out.String()), " "), c.says) {
				t.Errorf("%s %s %s: exit %d with %s", c.kind, engine, c.flags, code, &out)
			}
		}
	}
}

func TestCBCAndGLPKFindOurOptimumInAnExport(t *testing.T) {
	in := fixture.Named(t, "figure2").Clone()
	for i := range in.Facilities {
		f := &in.Facilities[i]
		if f.ID = "Orléans <= " + f.ID; f.Parent != "" {
			f.Parent = "Orléans <= " + f.Parent
		}
	}
	net := fixture.Network(t, in)
	const text = "-lex[-pserv[slack,1],-leximax[-conn[length,2-],-conn[reliable,0]],sum_bandw]"
	p, err := solve.Solve(t.Context(), net, fixture.Criteria(t, text, net), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	if err := os.WriteFile("sites.json", instancejson.Write(in), 0o600); err != nil {
		t.Fatal(err)
	}
	optima := corpus.Minimised(p)
	optima[0] = 5 // before its slack is spent
	for l, optimum := range optima {
		for _, file := range []string{"compact.lp", "compact.mps", "paper.lp", "paper.mps"} {
			model, _, _ := strings.Cut(file, ".")
			succeeds(t, fmt.Sprintf("export sites.json --criteria %s --level %d --model %s -o %s", text, l+1, model, file))
			lineartest.ExpectPeersToFind(t, file, optimum)
		}
	}
}
