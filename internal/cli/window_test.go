package cli_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/problem/plan"
	"pslp/internal/render/planfile"
)

func TestTheEstateIsProvenAtItsCost(t *testing.T) {
	p := decoded[plan.Plan](t, succeeds(t, "solve --format json "+fixture.Shared(t, "tables/estate.csv")+" --product configmgr --window 8h "+
		"--package 1.5GB --package 6GB,nights=3,per-year=1 --price 5200 --yearly 1800 --years 3 --cloud-price 0.087"))
	if got := corpus.Minimised(&p); p.Status != plan.Optimal || !slices.Equal(got, []float64{224475.76, 33, 1756}) {
		t.Errorf("got %s %v", p.Status, got)
	}
}

func TestTheOfficesNeed292RelaysInANight(t *testing.T) {
	p := decoded[plan.Plan](t, succeeds(t, "solve --format json "+fixture.Shared(t, "tables/offices-400.tsv")+" --product bigfix --package-size 2GB --window 8h"))
	if p.Status != plan.Optimal || p.Summary.Pservers != 292 {
		t.Errorf("got %s with %+v", p.Status, p.Summary)
	}
}

func TestEachFlagOfAWindowHasItsEffectOrItsRefusal(t *testing.T) {
	const (
		header = "site,parent,speed,clients,kind,upgrade speed\nHQ,,,10,,\n"
		table  = header + "Lyon,HQ,10 Mbit/s,300,,\n"
		night  = "solve - --package 2GB --window 8h "
	)
	for _, c := range []struct {
		line, stdin string
		code        int
		says        string
	}{
		{night + "--max-servers 2", table, 0, "Optimal"},
		{night + "--max-servers 1 -o " + t.TempDir() + "/plan.html", table, 3, "--max-servers 2"},
		{night + "--max-servers 1 --exempt lyon", table, 0, "Optimal"},
		{night + "--format json", table, 0, "note: assumed: half of each link (--link-share)"},
		{night + "--exempt Lyons", table, 2, `--exempt: there is no site "Lyons"; did you mean "Lyon"?`},
		{night + "--within 8h", table, 2, "--within: a deadline is a sum of stages"},
		{night + "--criteria -time", table, 2, "window"},
		{night + "--failover-window 6h", table, 2, "--failover-window: 6 h is shorter than the longest window, 8 h"},
		{night + "--cloud-price 0.08755", table, 2, `--cloud-price: "0.08755" has more than four decimals; round it`},
		{night + "--window 0", table, 2, `--window: "0" is out of range`},
		{night + "--window 25h", table, 2, "more nights for more time"},
		{night + "--time-limit abc", table, 2, `--time-limit: "abc" is not a time`},
		{night + "--package 1000TB,per-year=10000 --years 100 --cloud-price 9999", table, 2, "--cloud-price: one site's traffic"},
		{night + "--price 2000000000", table, 2, "--price"},
		{night, header + "Lyon,HQ,10 Mbit/s,300,,2 Mbit/s\n", 2, "row 3"},
		{night, header + "Home,HQ,10 Mbit/s,300,vpn,\nLyon,Home,1 Mbit/s,1,,\n", 2, "row 3"},
		{"solve - --window 8h", table, 2, "a window needs a package; add --package"},
		{"solve -", "Window,8 h\n" + table, 2, "a window needs a package; add --package"},
		{"solve - --package 3GB", "Window,8 h\n" + table, 0, "Deliver 3 GB"},
		{"solve -", "Window,25 h\nPackage,2 GB\n" + table, 2, `row 1, column B (Window): "25 h" is out of range`},
		{"solve -", "Window,8 h\nPackage,2 GB\nCloud price,0.08755\n" + table, 2, "row 3, column B (Cloud price)"},
		{"solve -", "Window,8,hours,agreed\nPackage,Feature update,6 GB,3 nights,checked\nPackage,1,5 GB\n" + table, 0, "6 GB in 3 nights and 1.5 GB in 1 night"},
		{"solve - --wan carrier --years 2", table, 0, "left out of the plan: the kind of WAN, the years"},
		{"solve -", "WAN,as surveyed in May\n" + table, 0, "row 1 is skipped"},
		{"solve - --window none", "Window,8 h\nPackage,2 GB\n" + table, 0, "every level is proven"},
		{"solve - --product configmgr --package-size 2GB --within 8h", "site,parent,clients\nHQ,,3900\n", 0, `"HQ" needs 17 h 20 min; plan with a window instead (--window)`},
	} {
		var out bytes.Buffer
		if code := cli.Run(strings.Fields(c.line), strings.NewReader(c.stdin), &out, &out); code != c.code || !strings.Contains(out.String(), c.says) {
			t.Errorf("%s: exit %d, want %d and %q in:\n%.1500s", c.line, code, c.code, c.says, &out)
		}
	}
}

func TestEachListedFormatIsWrittenUnderAWindow(t *testing.T) {
	for _, format := range planfile.Formats {
		if succeeds(t, "solve testdata/table-3.csv --format "+format.Name) == "" {
			t.Errorf("%s is empty", format.Name)
		}
	}
}
