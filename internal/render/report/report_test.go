package report_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/format/plantable"
	"pslp/internal/format/xlsx"
	"pslp/internal/render/answer"
	"pslp/internal/render/report"
	"pslp/internal/solve"
)

func solved(t *testing.T, file string) *answer.Answer {
	net, _, err := input.Read([]byte(file), input.Options{Name: "<script>"})
	if err != nil {
		t.Fatal(err)
	}
	p, err := solve.Solve(t.Context(), net, fixture.Criteria(t, "", net), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return &answer.Answer{Net: net, Plan: p}
}

func tablesOf(t *testing.T, a *answer.Answer) *plantable.Tables {
	tables, err := plantable.New(a.Net, a.Plan)
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

func pageOf(t *testing.T, a *answer.Answer) string {
	page, err := report.Write(a, tablesOf(t, a))
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

const header = "site,parent,bandwidth,clients: <script>,max: <script> (capacity 2000)\n"

func TestAReportNeedsNothingElseAndKeepsTextAsText(t *testing.T) {
	html := pageOf(t, solved(t, header+"<script>,,,1250,1\nB,<script>,2M,10,1\n"))
	for _, want := range []string{"Optimal", "least cost", "<svg", "1,260 clients", "<td>&lt;script&gt;</td>"} {
		if !strings.Contains(html, want) {
			t.Errorf("%q is missing", want)
		}
	}
	for _, unwanted := range []string{"<script", "<link", "src=", "url(http"} {
		if strings.Contains(html, unwanted) {
			t.Errorf("the report holds %q", unwanted)
		}
	}
}

func TestWithoutAPlanEveryFileSaysWhy(t *testing.T) {
	a := solved(t, header+"A,,,1,1\nNice,A,2M,150,0\n")
	for _, file := range []string{pageOf(t, a), string(report.CSV(a, tablesOf(t, a)))} {
		if !strings.Contains(file, "No plan exists") || !strings.Contains(file, "Nice") || strings.Contains(file, "what to do") {
			t.Error(file)
		}
	}
	if sheets := report.Workbook(a, tablesOf(t, a)); len(sheets) != 1 {
		t.Errorf("the workbook has %d sheets", len(sheets))
	}
}

func TestLibreOfficeOpensTheWorkbookAndRunsNothingInIt(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("this needs LibreOffice")
	}
	folder := t.TempDir()
	a := solved(t, "site,parent,bandwidth,clients,\"max: Relay (capacity 100, cost 2.5)\"\n007,,,50,1\n=1+1,007,1280 kbit/s,100,1\n@shop,007,640 kbit/s,5,0\n")
	data, err := xlsx.Write(report.Workbook(a, tablesOf(t, a)))
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "plan.xlsx"), data, 0o600); err != nil {
		t.Fatal(err)
	}
	const everySheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,-1"
	convert := exec.Command("soffice", "-env:UserInstallation=file://"+folder+"/profile", "--headless", "--convert-to", everySheet, "plan.xlsx")
	convert.Dir = folder
	if out, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for name, want := range map[string]string{
		"Summary": "Cost,5,", "Install": "007,Relay,1,0,1,2.5,yes\n=1+1,Relay", "Served by": "@shop,Clients,5,007,1,128", "Link loads": "100.00%,50.00%",
	} {
		if got, err := os.ReadFile(filepath.Join(folder, "plan-"+name+".csv")); !strings.Contains(string(got), want) {
			t.Errorf("%s: got %s and %v, want %q in it", name, got, err, want)
		}
	}
}
