package cli_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
)

// twoShops has links that carry 10 copies an hour. Without a server, A needs 3 h, and B 2 h of a window that is half as long.
func twoShops(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "shops.json")
	if err := os.WriteFile(path, []byte(`{"format":"pslp-instance/3","window":3600,"packageBytes":450000,
		"serverTypes":[{"name":"T","capacity":100,"cost":10,"speed":100}],"facilities":[{"id":"HQ","existing":[1],"maxServers":[1]},
		{"id":"A","parent":"HQ","demand":[30],"bandwidth":10,"maxServers":[1]},
		{"id":"B","parent":"HQ","demand":[20],"bandwidth":10,"maxServers":[1],"window":1800}]}`), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEachPointAgainstTheWindowCanBeChecked(t *testing.T) {
	type point struct {
		plan.Plan
		Setup setup.Setup
	}
	shops := twoShops(t)
	front := decoded[struct {
		Complete bool
		Points   []point
	}](t, succeeds(t, "front --format json --criteria cost,window "+shops))
	var got []float64
	for _, p := range front.Points {
		got = append(got, corpus.Minimised(&p.Plan)...)
		servers := fmt.Sprintf(`{"servers":[%s]}`, strings.Join([]string{`{"facility":"HQ","count":1}`, `{"facility":"B","count":1}`, `{"facility":"A","count":1}`}[:len(p.Servers)], ","))
		for less, want := range []int{0, 3} {
			var out bytes.Buffer
			line := []string{"check", shops, "-", "--stretch", fmt.Sprint(p.Setup.Stretch-int64(less), "s")}
			if code := cli.Run(line, strings.NewReader(servers), &out, &out); code != want {
				t.Errorf("%v: exit %d\n%s", line, code, &out)
			}
		}
	}
	// B's own server takes 12 min for its 20 clients.
	if want := []float64{10, 4 * 3600, 20, 3 * 3600, 30, 24 * 60}; !front.Complete || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheQuestionsAroundAPlanInWords(t *testing.T) {
	shops := twoShops(t)
	for _, c := range []struct {
		line string
		code int
		says string
	}{
		{"front -c cost,window", 0, "24 min  as now  30"},
		{"front -c cost,window --slack 10", 0, "2 points"},
		{"front -c cost,window --max-servers 2", 0, "2 points"},
		{"front -c cost,window --capacity 5", 3, "Exempt these 2 sites"},
		{"front -c cost,changes,window", 2, "exactly one other goal"},
		{"front -c cost,conn[stage,1-] --window 3h --max-servers 2", 0, "1 point"},
		{"solve --baselines 25", 0, "B          2 h    30 min"},
		{"solve --why A --stretch 3h", 0, "With a server here"},
		{"solve --why hq", 2, `did you mean "HQ"`},
	} {
		var out bytes.Buffer
		if code := cli.Run(append(strings.Fields(c.line), shops), nil, &out, &out); code != c.code || !strings.Contains(out.String(), c.says) {
			t.Errorf("%s: exit %d, want %d and %q in:\n%s", c.line, code, c.code, c.says, &out)
		}
	}
}
