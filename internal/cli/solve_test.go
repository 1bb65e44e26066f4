package cli_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/problem/plan"
)

const sample = "testdata/instance-1.json"

func decoded[T any](t *testing.T, text string) (into T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &into); err != nil {
		t.Fatal(err)
	}
	return into
}

func TestEachOutcomeHasItsExitCodeAndMessage(t *testing.T) {
	network := func(facilities string) string {
		return `{"serverTypes": [{"name": "S", "capacity": 5}], "facilities": [` + facilities + `]}`
	}
	for _, c := range []struct {
		line, stdin string
		code        int
		says        string
	}{
		{"solve -", network(`{"id": "a"}`), 0, "Optimal"},
		{"solve -", network(`{"id": "a",}`), 2, "line 1, column 75"},
		{"solve -", network(`{"id": "r"}, {"id": "a", "parent": "b"}, {"id": "b", "parent": "a"}`), 2, `"a" → "b" → "a"`},
		{"solve -", network(`{"id": "a"}, {"id": "b"}`), 2, `"a", "b" have no parent`},
		{"solve -", network(`{"id": "a", "demand": [-3]}`), 2, `facility "a", demand[0]: -3 is negative`},
		{"solve -", network(`{"id": "a", "demand": [9], "maxServers": [1]}`), 3, `Facility "a": 9 clients`},
		{"solve " + sample + " --criteria -lex[cost_perv]", "", 2, `character 6: unknown word "cost_perv"; did you mean "cost_pserv"?`},
		{"solve " + sample + " --criteria -lex[-pserv,-local] --engine tree", "", 2, "level 2"},
		{"solve " + sample + " --criteria -lex[-pserv,-local]", "", 0, "tree+milp"},
		{"solve " + sample + " --criteria cost_pserv[limit,39]", "", 3, "reaches is 40"},
		{"solve " + sample + " --engine tre", "", 2, "tree"},
		{"solve " + sample + " --within 8", "", 2, "--package-size"},
		{"solve " + sample + " --grow 10% --package-size 500MB --within 8h --baselines 100", "", 0, "delivery time of at most 8 h"},
		{"solve nowhere.json", "", 2, "nowhere.json"},
		{"front " + sample + " --criteria cost_pserv", "", 2, "two levels"},
		{"check " + sample + " -", `{"servers": [{"facility": "Paris", "type": 0, "count": 1}]}`, 3, "Invalid: facility"},
		{"generate XL", "", 2, "XS, S, M, L"},
		{"--version", "", 0, "pslp "},
		{"completion bash", "", 0, "__start_pslp"},
	} {
		var out bytes.Buffer
		if code := cli.Run(strings.Fields(c.line), strings.NewReader(c.stdin), &out, &out); code != c.code || !strings.Contains(out.String(), c.says) {
			t.Errorf("%s: exit %d, want %d and %q in:\n%.600s", c.line, code, c.code, c.says, &out)
		}
	}
}

func TestFilesOfVersion1OpenWhole(t *testing.T) {
	want := succeeds(t, "convert "+sample)
	for _, table := range []string{"testdata/table-1.csv", "testdata/table-1.xlsx"} {
		if got := succeeds(t, "convert "+table); got != want {
			t.Errorf("%s reads as\n%s\nwant\n%s", table, got, want)
		}
	}
	scored := decoded[plan.Plan](t, succeeds(t, "check --format json "+sample+" testdata/plan-1.json"))
	if got := corpus.Minimised(&scored); !slices.Equal(got, []float64{40, 4, 0, 864}) {
		t.Errorf("the stored plan scores %v", got)
	}
}

func TestAFrontKeepsWithinItsSlack(t *testing.T) {
	front := decoded[plan.Front](t, succeeds(t, "front --format json --slack 20% "+sample))
	var got []float64
	for _, point := range front.Points {
		got = append(got, corpus.Minimised(point)...)
	}
	if want := []float64{40, 864, 44, 745, 48, 627}; !front.Complete || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheReferenceAcceptsThePlansOfTheUseCase(t *testing.T) {
	check := fixture.Shared(t, "reference/check.py")
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("the reference needs python3")
	}
	file := filepath.Join(t.TempDir(), "plan.json")
	for _, problem := range fixture.Expected(t, "use-case.tsv") {
		instance := fixture.Shared(t, "instances/paper/"+problem.Instance+".json")
		if problem.Instance != "figure2" {
			instance += ".gz"
		}
		succeeds(t, "solve "+instance+" --criteria "+problem.Criteria+" -o "+file)
		reference := exec.Command("python3", check, instance, file, problem.Criteria)
		reference.Env = append(os.Environ(), "PYTHONDONTWRITEBYTECODE=1")
		if out, err := reference.CombinedOutput(); err != nil || !corpus.Same(decoded[[]float64](t, string(out)), problem.Levels) {
			t.Fatalf("%s %s: %v: %s", problem.Instance, problem.Criteria, err, out)
		}
	}
}

func TestFilesOfVersion2OpenWhole(t *testing.T) {
	want, _ := os.ReadFile("testdata/instance-2.json")
	for _, name := range []string{"instance-2.json", "table-2.csv"} {
		if got := succeeds(t, "convert testdata/"+name); got != string(want) {
			t.Errorf("%s reads as %s", name, got)
		}
	}
}
