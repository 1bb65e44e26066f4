package report_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/network"
	"pslp/internal/render/answer"
	"pslp/internal/solve/whatif"
)

// crowded has all that the first page can tell, and a long list of warnings. With a slow link, it has no plan.
func crowded(t *testing.T, name string, slowest int64) *answer.Answer {
	sites := `{"id": "NAME", "demand": [900], "existing": [2]}`
	for n := range 60 {
		sites += fmt.Sprintf(`, {"id": "NAME %d", "parent": "NAME", "demand": [60], %s}`, n, []string{
			`"bandwidth": 10000`, `"bandwidth": 10000, "internet": 100000`, `"bandwidth": 10000, "upgrade": {"bandwidth": 90000, "cost": 5}`,
			`"bandwidth": 10000, "exempt": true`, `"bandwidth": 10000, "remote": true`, fmt.Sprint(`"maxServers": [0], "bandwidth": `, slowest),
		}[n%6])
	}
	a := solved(t, strings.ReplaceAll(`{"name": "NAME", "currency": "CHF", "window": 28800, "years": 5, "cloudPrice": 0.087, "packageBytes": 1000000000,
		"serverTypes": [{"name": "NAME", "capacity": 1000, "cost": 9876543.21, "yearly": 1234567.89}], "facilities": [`+sites+`]}`, "NAME", name))
	a.Product, a.Date, a.Alternatives = "configmgr-pull", answer.Today(), whatif.Baselines(a.Net, fixture.Criteria(t, "", a.Net), 10)
	for n := range 40 {
		a.Plan.Warnings = append(a.Plan.Warnings, fmt.Sprint("warning number ", n, strings.Repeat(" about "+name, n%4)))
	}
	if a.Plan.Found() != (slowest == network.MaxBandwidth) {
		t.Fatalf("got %s", a.Plan.Status)
	}
	return a
}

func TestTheFirstPageFitsOneSheetAndLosesNothing(t *testing.T) {
	t.Parallel()
	var head, pages string
	count := 0
	for _, name := range []string{"Lyon", "WWW-MMM Warehouse and Distribution Centre North", strings.Repeat("東京", 60), strings.Repeat("long name ", 300) + "."} {
		for _, slowest := range []int64{network.MaxBandwidth, 100} {
			page := pageOf(t, crowded(t, name, slowest))
			for n := range 40 {
				if got := strings.Count(page, fmt.Sprint("Warning number ", n, " ")) + strings.Count(page, fmt.Sprint("Warning number ", n, ".")); got != 1 {
					t.Errorf("warning %d is told %d times", n, got)
				}
			}
			var first string
			head, first, _ = strings.Cut(page, "<main>")
			first, _, _ = strings.Cut(first, `<div class="appendix">`)
			pages, count = pages+first, count+1
		}
	}
	browser, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("printing needs Chromium")
	}
	folder := t.TempDir()
	const narrowAndShort = `<style>@page { size: 210mm 11in } .first + .first { break-before: page }</style>`
	if err := os.WriteFile(filepath.Join(folder, "report.html"), []byte(head+narrowAndShort+pages), 0o600); err != nil {
		t.Fatal(err)
	}
	flags := strings.Fields("--headless --disable-gpu --disable-background-networking --disable-component-update --no-first-run --no-pdf-header-footer")
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	printer := exec.CommandContext(t.Context(), browser, append(flags, "--user-data-dir=profile", "--print-to-pdf=report.pdf", "report.html")...)
	printer.Dir = folder
	if out, err := printer.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	pdf, err := os.ReadFile(filepath.Join(folder, "report.pdf"))
	if got := bytes.Count(pdf, []byte("/Type /Page\n")); err != nil || got != count {
		t.Errorf("%d first pages take %d sheets (%v)", count, got, err)
	}
}
