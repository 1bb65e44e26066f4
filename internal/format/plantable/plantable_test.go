package plantable_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/format/input"
	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

const sites = `site,parent,bandwidth,reliable,clients,"max: Relay (capacity 100, cost 2.5)",min: Relay
007,,,,50,1,1
=1+1,007,1280 kbit/s,no,105,1,0
@shop,=1+1,640 kbit/s,yes,5,0,0
`

// tables has a server at each of the first two sites, so the root serves the 10 clients that the second cannot.
func tables(t *testing.T) *plantable.Tables {
	net, _, err := input.Read([]byte(sites), input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.New(net, fixture.Criteria(t, "cost_pserv", net), assign.Nearest(net, [][]int64{{1}, {1}, {0}}))
	if err != nil {
		t.Fatal(err)
	}
	tables, err := plantable.New(net, p)
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

func TestTheRowsOfEachTable(t *testing.T) {
	all := tables(t)
	for _, c := range []struct {
		csv  []byte
		want string
	}{
		{sheet.CSV(all.Install()), "007,Relay,1,1,0,2.5,yes\n'=1+1,Relay,1,0,1,2.5,no\n"},
		{sheet.CSV(all.ServedBy()), "007,Clients,50,007,0,\n'=1+1,Clients,100,'=1+1,0,\n'=1+1,Clients,5,007,1,128\n'@shop,Clients,5,007,2,128\n"},
		{sheet.CSV(all.LinkLoads()), "007,'=1+1,(servers),1,1280,1280,1,0.05\n007,'=1+1,Clients,10,1280,1280,1,0.5\n'=1+1,'@shop,Clients,5,640,640,1,0.5\n"},
		{all.CSV(), "007,,50,1,1,2.5,007,,,\n'=1+1,007,105,1,1,2.5,\"'=1+1 (100); 007 (5)\",1280,10,1280\n'@shop,'=1+1,5,0,0,0,007,640,5,640\n"},
	} {
		if header, got, _ := strings.Cut(string(c.csv), "\n"); got != c.want {
			t.Errorf("under %s:\n%s\nwant\n%s", header, got, c.want)
		}
	}
}

func TestWithoutAPlanTheTablesSayWhy(t *testing.T) {
	net, _, _ := input.Read([]byte(strings.Replace(sites, "yes,5,", "yes,50,", 1)), input.Options{})
	p, _ := solve.Solve(context.Background(), net, fixture.Criteria(t, "", net), solve.Options{})
	none, err := plantable.New(net, p)
	if err != nil || len(none.Workbook(nil)) != 1 || !strings.Contains(string(none.CSV()), "No plan exists") || !strings.Contains(string(none.CSV()), "@shop") {
		t.Errorf("got %v and %s", err, none.CSV())
	}
}

func TestLibreOfficeOpensTheWorkbookAndRunsNothingInIt(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("this needs LibreOffice")
	}
	folder := t.TempDir()
	data, err := xlsx.Write(tables(t).Workbook(nil))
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
		"Summary": "Cost,5,", "Install": "007,Relay,1,1,0,2.5,yes\n=1+1,Relay", "Served by": "@shop,Clients,5,007,2,128", "Link loads": "100.00%,50.00%",
	} {
		if got, err := os.ReadFile(filepath.Join(folder, "plan-"+name+".csv")); !strings.Contains(string(got), want) {
			t.Errorf("%s: got %s and %v, want %q in it", name, got, err, want)
		}
	}
}
