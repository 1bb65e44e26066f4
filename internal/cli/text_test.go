package cli_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pslp/internal/cli"
)

// In 8 h, 10 Mbit/s carries 36 copies of 1 GB.
const nightly = `{"currency": "€", "window": 28800, "years": 3, "cloudPrice": 0.1, "packageBytes": 1000000000,
"serverTypes": [{"name": "Server", "capacity": 1000, "cost": 3000, "yearly": 500}], "facilities": [
{"id": "HQ", "demand": [200], "existing": [2]},
{"id": "Plant", "parent": "HQ", "bandwidth": 10000, "demand": [150]},
{"id": "Office", "parent": "HQ", "bandwidth": 10000, "demand": [50], "upgrade": {"bandwidth": 20000, "yearly": 600}},
{"id": "Shop", "parent": "HQ", "bandwidth": 2000, "demand": [10], "internet": 50000}]}`

// prints runs a line on an instance, which FILE stands for, and looks for texts in what it prints, blanks aside.
func prints(t *testing.T, instance, line, stdin string, code int, wanted ...string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "sites.json")
	if err := os.WriteFile(file, []byte(instance), 0o600); err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	got := cli.Run(strings.Fields(strings.Replace(line, "FILE", file, 1)), strings.NewReader(stdin), &out, &out)
	for _, want := range wanted {
		if got != code || !strings.Contains(strings.Join(strings.Fields(out.String()), " "), want) {
			t.Errorf("%s: exit %d, want %d and %q in:\n%s", line, got, code, want, &out)
		}
	}
}

func TestTheTextTellsAPlanUnderAWindow(t *testing.T) {
	prints(t, nightly, "solve FILE", "", 0, "Optimal: the cheapest plan under these assumptions",
		"Install 1 server, keep 1 and retire 1; upgrade 1 line and serve 1 site from the cloud.",
		"This plan 2 €3,000 €1,612 €7,836 on time", "Installed today 2 €0 €1,000 €3,000 3 sites late (210 clients), most of all Plant",
		"Plant Install Without it, its link would need 33 h 20 min for 150 copies, and has 8 h.",
		"Retire 1 server, at: HQ (1 of 2)", "Serve 1 site from the cloud: Shop")
}

func TestTheTextNamesEachPackageOnceAndOnlyListsManySitesWithOneReason(t *testing.T) {
	var plants string
	for _, name := range strings.Fields("A B C D E") {
		plants += `{"id": "` + name + `", "parent": "HQ", "bandwidth": 10000, "demand": [150]},`
	}
	many := strings.Replace(nightly, `{"id": "Plant"`, plants+`{"id": "Plant"`, 1)
	prints(t, many, "solve FILE --package 1GB --package 2GB,nights=3,per-year=1,name=Upgrade", "", 0,
		"Deliver 1 GB in 1 night (12 times a year) and “Upgrade” of 2 GB in 3 nights (once a year) to", "Given: €3,000",
		"Install 1 server at each of 6 sites, whose own link would be too slow otherwise: A, B, C, D, E, Plant Retire")
	prints(t, strings.NewReplacer(`500}]`, `500}, {"name": "Desktop", "capacity": 200, "cost": 900}]`, `[2]`, `[2, 0]`).Replace(nightly), "solve FILE", "", 0,
		"Plant Install 1 × Desktop Without it")
}

func TestWithoutAPlanTheTextListsEverySiteInTheWay(t *testing.T) {
	barred := strings.NewReplacer(`[150]`, `[150], "maxServers": [0]`, `"internet": 50000`, `"maxServers": [0]`).Replace(nightly)
	prints(t, barred, "solve FILE", "", 3, "Infeasible: ", "2 sites with 160 clients cannot be served in time",
		"Plant 8 h 33 h 20 min its link (10 Mbit/s) Shop 8 h 11 h 7 min its link (2 Mbit/s)",
		"gives a plan: Exempt these 2 sites: --exempt Plant --exempt Shop", "--package '1 GB, nights=5'")
	prints(t, barred, "solve FILE --exempt Plant --exempt Shop", "", 0, "Plant Exempt It is exempt: its link would need 33 h 20 min for its 150 clients.")
	prints(t, barred, "solve FILE --package 1GB,nights=5", "", 0, "1 GB takes 33 h 20 min of its 40 h (5 nights of 8 h)")
}

func TestCheckTakesAPlanOfOnlyServersUpgradesAndCloud(t *testing.T) {
	const servers = `{"servers": [{"facility": "HQ", "type": 0, "count": 1}, {"facility": "Plant", "type": 0, "count": 1}]`
	whole := servers + `, "upgrades": ["Office"], "cloud": ["Shop"]}`
	prints(t, nightly, "check FILE -", whole, 0, "Valid: ", "€7,836 over 3 years")
	prints(t, nightly, "check FILE - --reassign --format json", whole, 0, `"valid": true`, `"upgrades": [ "Office" ]`)
	prints(t, nightly, "check FILE -", servers+"}", 3, "Invalid: ", "Office 11 h 7 min of 8 h its link (10 Mbit/s) Shop 11 h 7 min of 8 h")
	prints(t, nightly, "check FILE -", servers+`, "upgrades": ["Office"], "cloud": ["Office"]}`, 3, "Late Takes Held up by Shop")
	prints(t, nightly, "check FILE -", servers+`, "cloud": ["Shp"]}`, 3, `cloud[0]: the network has no facility "Shp"`)
	prints(t, strings.Replace(nightly, `"window": 28800,`, "", 1), "check FILE -", whole, 3, "add --window")
}

func TestTheReportNamesEveryInputOnce(t *testing.T) {
	const table = "site,parent,speed,clients,existing,min: Relay (capacity 1000)\nHQ,,,200,1,\nLyon,HQ,100 Mbit/s,40,,1\nNice,HQ,10 Mbit/s,5,1,\n"
	for _, timing := range []string{"--within 8h --link-share 50", "--window 8h"} {
		var out bytes.Buffer
		line := "solve - --format html --product bigfix --package-size 2GB --price €5200 --upkeep 700 --grow 20% --peer-share 30 " + timing
		if code := cli.Run(strings.Fields(line), strings.NewReader(table), &out, io.Discard); code != 0 {
			t.Fatalf("%s: exit %d", line, code)
		}
		page, _, _ := strings.Cut(strings.ToLower(out.String()), `class="appendix"`)
		for _, input := range []string{
			"bigfix", "€5,200 for a new relay", "€700 to keep", "grown by 20%", "30% of the clients", "half of each link", "required at lyon", "1,000 clients for each", "assumed",
			"install 1 relay,", // Lyon's is required, but not there today
		} {
			if got := strings.Count(page, input); got != 1 {
				t.Errorf("%s: %q is told %d times", timing, input, got)
			}
		}
	}
}

func TestACureOfALimitIsTheFlagThatSetIt(t *testing.T) {
	prints(t, nightly, "solve FILE --max-servers 1", "", 3, "Allow 2 servers: --max-servers 2 Given")
	prints(t, nightly, "solve FILE --criteria -cost[limit,7000]", "", 3, ": --criteria '-cost[limit,7836]'")
	prints(t, strings.Replace(nightly, `"window": 28800,`, "", 1), "solve FILE --criteria -cost[limit,1]", "", 3, ": --criteria '-cost[limit,3000]'")
}
