package plantable_test

import (
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/format/input"
	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/plan"
)

const sites = `site,parent,bandwidth,reliable,clients,"max: Relay (capacity 100, cost 2.5)",min: Relay
007,,,,50,1,1
=1+1,007,1280 kbit/s,no,105,1,0
@shop,=1+1,640 kbit/s,yes,5,0,0
`

func tables(t *testing.T, sites string, servers ...int64) *plantable.Tables {
	net, _, err := input.Read([]byte(sites), input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.New(net, fixture.Criteria(t, "cost_pserv", net), assign.Nearest(net, [][]int64{servers[:1], servers[1:2], servers[2:]}))
	if err != nil {
		t.Fatal(err)
	}
	tables, err := plantable.New(net, p)
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

// The root serves the 10 clients that the second site cannot. Its server is required, and so not yet installed.
func TestTheRowsOfEachTable(t *testing.T) {
	all := tables(t, sites, 1, 1, 0)
	for _, c := range []struct {
		csv  []byte
		want string
	}{
		{sheet.CSV(all.Install()), "007,Relay,1,0,1,2.5,yes\n'=1+1,Relay,1,0,1,2.5,no\n"},
		{sheet.CSV(all.ServedBy()), "007,Clients,50,007,0,\n'=1+1,Clients,100,'=1+1,0,\n'=1+1,Clients,5,007,1,128\n'@shop,Clients,5,007,2,128\n"},
		{sheet.CSV(all.LinkLoads()), "007,'=1+1,(servers),1,1280,1280,1,0.05\n007,'=1+1,Clients,10,1280,1280,1,0.5\n'=1+1,'@shop,Clients,5,640,640,1,0.5\n"},
		{sheet.CSV(all.PerSite()), "007,,50,1,1,2.5,007,,,\n'=1+1,007,105,1,1,2.5,\"'=1+1 (100); 007 (5)\",1280,10,1280\n'@shop,'=1+1,5,0,0,0,007,640,5,640\n"},
	} {
		if header, got, _ := strings.Cut(string(c.csv), "\n"); got != c.want {
			t.Errorf("under %s:\n%s\nwant\n%s", header, got, c.want)
		}
	}
}

func TestALinkHasItsOwnSpeedAndTheShareBesideIt(t *testing.T) {
	all := tables(t, "Link share,50\n"+sites, 1, 1, 0)
	for got, want := range map[string]string{
		string(sheet.CSV(all.LinkLoads())): "Link share,Usable (kbit/s)\n007,'=1+1,(servers),1,1280,640,1,0.1,0.5,640\n",
		string(sheet.CSV(all.PerSite())):   "'@shop,'=1+1,5,0,0,0,007,640,5,320,,,,,50\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %s, want %q in it", got, want)
		}
	}
}

func TestOnACarrierALinkCarriesOnlyItsOwnSitesCopies(t *testing.T) {
	const estate = `{"window": 36000, "packageBytes": 450000000, "wan": "WAN", "serverTypes": [{"name": "S", "capacity": 99}], "facilities": [
		{"id": "a"}, {"id": "b", "parent": "a", "bandwidth": 5000}, {"id": "c", "parent": "b", "bandwidth": 1000, "demand": [3]}]}`
	for wan, want := range map[string]string{"tree": "a,b,Clients,3,5000,0.6\nb,c,Clients,3,1000,3\n", "carrier": "(carrier),c,Clients,3,1000,3\n"} {
		all := tables(t, strings.Replace(estate, "WAN", wan, 1), 1, 0, 0)
		if _, got, _ := strings.Cut(string(sheet.CSV(all.LinkLoads())), "\n"); got != want {
			t.Errorf("%s: got %q, want %q", wan, got, want)
		}
	}
}
