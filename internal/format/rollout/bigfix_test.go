package rollout_test

import (
	"encoding/xml"
	"html"
	"net/netip"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pslp/internal/format/rollout"
	"pslp/internal/problem/network"
)

type task struct {
	Title, Description string
	Script             string `xml:"DefaultAction>ActionScript"`
}

func tasksOf(t *testing.T, p planned) (relays, clients task) {
	t.Helper()
	var file struct{ Task []task }
	if err := xml.Unmarshal([]byte(p.as(t, rollout.BES)), &file); err != nil || len(file.Task) != 2 {
		t.Fatal(file, err)
	}
	return file.Task[0], file.Task[1]
}

// computer runs the little of BigFix's languages that the tasks use, and fails on anything else.
type computer map[string]string

var (
	inRange    = regexp.MustCompile(`^exists \(registration address of client\) whose \(not \(it < "([^"]+)"\) and it <= "([^"]+)"\)$`)
	hasSetting = regexp.MustCompile(`^exists setting "(\w+)" whose \(value of it = "([^"%{}]+)"\) of client$`)
	isBelow    = regexp.MustCompile(`^not exists setting "(\w+)" whose \(value of it as integer >= (\d+)\) of client$`)
	isNamed    = regexp.MustCompile(`^\(computer name as lowercase & "\."\) starts with "([\w-]+)\."$`)
	sets       = regexp.MustCompile(`^  setting "(\w+)"="([^"{}]*)" on "\{parameter "action issue date" of action\}" for client$`)
)

func (c computer) meets(t *testing.T, relevance string) (met bool) {
	t.Helper()
	for test := range strings.SplitSeq(relevance, " or ") {
		if m := inRange.FindStringSubmatch(test); m != nil {
			address, _ := netip.ParseAddr(c["address"])
			met = met || !address.Less(netip.MustParseAddr(m[1])) && !netip.MustParseAddr(m[2]).Less(address)
		} else if m = hasSetting.FindStringSubmatch(test); m != nil {
			met = met || c[m[1]] == m[2]
		} else if m = isNamed.FindStringSubmatch(test); m != nil {
			met = met || c["name"] == m[1]
		} else if m = isBelow.FindStringSubmatch(test); m != nil {
			has, _ := strconv.Atoi(c[m[1]])
			least, _ := strconv.Atoi(m[2])
			met = has < least
		} else if test != "exists main gather service" {
			t.Fatal("unknown relevance: ", test)
		}
	}
	return met
}

func (c computer) run(t *testing.T, action task) computer {
	t.Helper()
	taken, active := false, false
	for line := range strings.SplitSeq(action.Script, "\n") {
		keyword, relevance, _ := strings.Cut(strings.TrimSuffix(line, "}"), " {")
		switch m := sets.FindStringSubmatch(line); {
		case keyword == "if" || keyword == "elseif" || keyword == "else":
			taken = taken && keyword != "if"
			active = (keyword == "else" || c.meets(t, relevance)) && !taken
			taken = taken || active
		case m != nil && active:
			c[m[1]] = m[2]
		case line == "  continue if {false}" && active:
			return computer{"failed": "yes"}
		case m == nil && line != "endif" && line != "relay select" && line != "  continue if {false}":
			t.Fatal("unknown command: ", line)
		}
	}
	return c
}

const (
	seeks      = "_BESClient_Register_Affiliation_SeekList"
	advertises = "_BESRelay_Register_Affiliation_AdvertisementList"
	oneilGroup = "O-Neil-s-x-Get-Date"
)

func TestTheTasksSendEachComputerWhereThePlanSays(t *testing.T) {
	relays, clients := tasksOf(t, planA(t))
	for address, want := range map[string]string{"10.9.0.5": "HQ", "10.2.0.5": "Köln;HQ", "2001:db8:0:2::5": "Köln;HQ", "10.2.7.5": oneilGroup + ";Köln",
		"10.3.0.5": cafe + ";HQ", "10.4.0.5": otherCafe + "-2;HQ", "192.0.2.1": ""} {
		if got := (computer{"address": address}).run(t, clients); got[seeks] != want || (got["__RelaySelect_Automatic"] == "1") != (want != "") {
			t.Errorf("%s: got %v, want %s", address, got, want)
		}
	}
	url := func(host string) string { return "http://" + host + ":52311/bfmirror/downloads/" }
	for name, want := range map[string][3]string{"hq": {"HQ;*"}, "k1": {"Köln;Köln.1", url("hq.example.com")}, "k2": {"Köln", url("k1.example.com"), url("hq.example.com")},
		"oneil": {oneilGroup, url("k1.example.com"), url("K2")}, "new": {otherCafe + "-2", url("hq.example.com")}} {
		got := computer{"name": name, "address": "10.4.0.9", "_BESGather_Download_CacheLimitMB": "1024"}.run(t, relays)
		if [3]string{got[advertises], got["__RelayServer1"], got["__RelayServer2"]} != want || got["_BESGather_Download_CacheLimitMB"] != "3886" ||
			name != "hq" && got["__RelaySelect_Automatic"] != "0" {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
	laterRelays, laterClients := tasksOf(t, planB(t))
	bonn := computer{"pslp_Site": "Bonn"}
	if bonn.run(t, laterClients)["_BESClient_Download_Direct"] != "1" || bonn.run(t, clients)["_BESClient_Download_Direct"] != "0" ||
		(computer{"name": "k1"}).run(t, laterRelays)[advertises] != "pslp.retired" {
		t.Error("one plan's settings outlast the next: ", bonn)
	}
	if mentions(t, html.UnescapeString(laterRelays.Description), "Order a line of 200 Mbit/s for "+oneil); strings.Contains(laterRelays.Description, "<&>") {
		t.Error("a name is markup in ", laterRelays.Description)
	}
}

func TestRelaysWithoutNamesFetchOneCopyForTheirSite(t *testing.T) {
	relays, _ := tasksOf(t, planOf(t, regexp.MustCompile(`"hosts": [^\]]*\],`).ReplaceAllString(estate, ""), map[string]network.Choice{"HQ": servers(1), "Köln": servers(2)}))
	first, second := computer{"pslp_Relay": "Köln.1"}.run(t, relays), computer{"pslp_Relay": "Köln.2"}.run(t, relays)
	if mentions(t, relays.Description, "pslp_Relay=Köln.2"); first[seeks] != "HQ" || first[advertises] != "Köln;Köln.1" || second[seeks] != "Köln.1;HQ" {
		t.Error(first, second)
	}
}

func TestNamesThatDifferInTheirMarksStayApart(t *testing.T) {
	p := planOf(t, strings.NewReplacer(`Caf\u00e9`, "कोटा", `Cafe\u0301`, "काटो").Replace(estate), map[string]network.Choice{"HQ": servers(1), "कोटा": servers(1), "काटो": servers(1)})
	mentions(t, p.as(t, rollout.BigFix), "कोटा,relays,HQ,कोटा\n", "काटो,relays,HQ,काटो\n")
}

func TestTheSitesListTheCloudAndTheLinesToOrder(t *testing.T) {
	mentions(t, planB(t).as(t, rollout.SitesCSV), "action,cloud,line to order\n", ",keep,no,200 Mbit/s\n", "\nBonn,5,,,,0,,yes,\n")
}
