package input_test

import (
	"slices"
	"strings"
	"testing"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
)

const withRules = `Serving;Nearest
Feeding: relay
Failover;yes
Link share;30 %
Peer share;0
Package size (MB);1.500
Site cost (EUR);Site;Parent;Speed;Clients;max: DP (capacity 4.000, cost €5.200, upkeep 900,50 €);Has DP?;cost: dp;Link share;Peer share (%)
;HQ;;;100;any;2;;;
1.250,50;Lyon;HQ;10M;20;1;Yes;6.100 €;50%;80
0;Nice;HQ;10M;20;1;no;;;
`

func TestATableHoldsRulesAndMoney(t *testing.T) {
	net, preview := read(t, withRules, input.Options{})
	want, _ := read(t, `{"serverTypes": [{"name": "DP", "capacity": 4000, "cost": 5200, "upkeep": 900.5}], "minBandwidth": 64,
		"serving": "nearest", "feeding": "relay", "failover": true, "linkShare": 30, "peerShare": 0, "packageBytes": 1500000000, "currency": "€",
		"facilities": [{"id": "HQ", "demand": [100], "existing": [2]},
		{"id": "Lyon", "parent": "HQ", "bandwidth": 10000, "demand": [20], "maxServers": [1], "existing": [1], "costs": [6100], "siteCost": 1250.5,
		 "linkShare": 50, "peerShare": 80},
		{"id": "Nice", "parent": "HQ", "bandwidth": 10000, "demand": [20], "maxServers": [1], "existing": [0]}]}`, input.Options{})
	same(t, net, want)
	for _, setting := range []reading.Setting{reading.Catalogue, reading.MinBandwidth, reading.MaxBandwidth, "serving", "feeding", "failover", "linkShare", "peerShare", "packageBytes", "currency"} {
		if assumed := setting == reading.MinBandwidth || setting == reading.MaxBandwidth; preview.Gives(setting) == assumed {
			t.Errorf("%s: the file is said to give %v", setting, preview.Given)
		}
	}
}

func TestABadValueNamesItsCellAndTheCure(t *testing.T) {
	for _, c := range [][]string{
		{"30 %", "0", "row 4, column B (Link share)", "from 1 to 100"},
		{"50%;80", "50%;150", "row 9, column J", `"150"`, "from 0 to 100"},
		{"50%", "0,5", "row 9, column I", "such as 50 or 50%"},
		{"upkeep 900", "upkeep -900", "row 7, column F", "upkeep", "is negative"},
		{"1;Yes", "1;many", "row 9, column G", "is not a number"},
		{"Nearest", "closest", "row 1, column B", "write any or nearest"},
		{" (MB);1.500", ";2", "row 6, column B", `"2 GB"`},
		{"6.100 €", "$6100", "row 9, column H", "one currency"},
		{"cost: dp", "cost: DPs", "row 7, column H", `name one of "DP"`},
		{"Failover;yes", "Failover;yes\nFailover;no", "row 4", "an earlier row"},
	} {
		refused(t, strings.Replace(withRules, c[0], c[1], 1), input.Options{}, c[2:]...)
	}
}

func TestTodaysServersAreOfTheFirstType(t *testing.T) {
	for _, header := range []string{"existing", "Existing DP", "has server", "Has a local relay (Y/N)", "DPs today", "# existing servers", "existing: Relay"} {
		net, preview := read(t, "site,parent,clients,"+header+"\nA,,1,2\nB,A,1,x\nC,A,1,\n", input.Options{})
		if got := []int64{net.Existing(0, 0), net.Existing(1, 0), net.Existing(2, 0)}; !slices.Equal(got, []int64{2, 1, 0}) || preview.Gives(reading.Catalogue) {
			t.Errorf("%s: got %v, with %v given", header, got, preview.Given)
		}
	}
	net, preview := read(t, "site,clients,Current server\nA,1,LON-DP01\n", input.Options{})
	if mentions(t, notes(preview), "warning: column C (Current server) is not read"); net.Extended() {
		t.Errorf("a host name gives %+v", net.Facilities)
	}
}

func TestTheOfficesHaveTheirServers(t *testing.T) {
	net, _ := read(t, shared(t, "tables/offices-400.tsv"), input.Options{})
	var servers int64
	for _, f := range net.Facilities {
		servers += network.Total(f.Existing)
	}
	if servers != 35 {
		t.Errorf("there are %d servers today", servers)
	}
}

func TestAReadingSaysWhatTheFileLeftOut(t *testing.T) {
	_, preview := read(t, `{"serverTypes": [{"capacity": 5}], "serving": "any", "feeding": null, "facilities": [{"id": "a"}]}`, input.Options{})
	if !slices.Equal(preview.Given, []reading.Setting{reading.Catalogue, reading.Serving}) {
		t.Errorf("JSON gives %v", preview.Given)
	}
	_, preview = read(t, plain, input.Options{})
	if len(preview.Given) > 0 || len(preview.Notes) != 3 || preview.Notes[1].Assumes != reading.MinBandwidth {
		t.Errorf("a plain table gives %v, and leaves the notes %s", preview.Given, notes(preview))
	}
}

func TestAMovedRootTakesEachLinksShareAlong(t *testing.T) {
	net, _ := read(t, "site,parent,speed,clients,link share\nA,,,1,\nB,A,10M,1,20\n", input.Options{Root: "B"})
	if a, b := site(t, net, "A"), site(t, net, "B"); a.LinkShare.Value != 20 || a.Bandwidth != 10_000 || b.LinkShare.Given {
		t.Errorf("got %+v and %+v", a, b)
	}
}

func TestASiteMayBeNamedLikeARule(t *testing.T) {
	if net, _ := read(t, "site,parent,clients\nFailover,,1\nB,Failover,2\n", input.Options{}); net.Size() != 2 || net.Failover {
		t.Errorf("got %+v", net.Instance)
	}
}
