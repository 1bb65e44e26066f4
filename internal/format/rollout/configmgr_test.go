package rollout_test

import (
	"encoding/json"
	"fmt"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pslp/internal/format/input"
	"pslp/internal/format/inventory"
	"pslp/internal/format/rollout"
	"pslp/internal/format/sheet"
)

// step is what one run of a script said and left behind.
type step struct {
	Told   string
	Writes int
	Site   struct {
		Groups []group
		Points map[string]struct {
			Sources []string
			Ranks   []int
			Ledbat  bool
		}
		Boundaries []string
		Threads    int64
	}
}

type group struct {
	Name, Description           string
	Flags                       int
	Servers, Members, Fallbacks []string
}

// state spells out the site, in an order and a letter case that do not depend on how it came about.
func (s step) state() string {
	lines := slices.Clone(s.Site.Boundaries)
	for _, g := range s.Site.Groups {
		facts := strings.Split(strings.ToLower(strings.Join(slices.Concat(g.Servers, g.Members, g.Fallbacks), "|")), "|")
		lines = append(lines, fmt.Sprint(g.Name, g.Description, g.Flags, slices.Sorted(slices.Values(facts))))
	}
	slices.Sort(lines)
	return fmt.Sprint(strings.Join(lines, "\n"), s.Site.Points, s.Site.Threads)
}

// client is one at a site, with all that a boundary can tell it by.
type client struct{ site, address, subnetID, adSite string }

var clients = []client{
	{"HQ", "10.9.0.5", "10.9.0.0", "HQ"}, {"Köln", "10.2.0.5", "10.2.0.0", "Köln"}, {"Köln", "10.2.8.5", "10.2.8.0", "Köln"}, {"Köln", "2001:db8:0:2::5", "", ""},
	{"Bonn", "172.20.0.5", "172.20.0.0", "Bonn"}, {oneil, "10.2.7.5", "10.2.7.0", "Köln"}, {cafe, "10.3.0.5", "10.3.0.0", "HQ"},
	{otherCafe, "10.4.0.5", "10.4.0.0", "HQ"}, {"At home", "198.51.100.5", "198.51.100.0", ""},
}

func (c client) isIn(boundary string) bool {
	address, value := netip.MustParseAddr(c.address), boundary[2:]
	switch boundary[0] {
	case '0':
		return value == c.subnetID
	case '1':
		return value == c.adSite
	case '2':
		return netip.MustParsePrefix(value + "::/64").Contains(address)
	case '3':
		first, last, _ := strings.Cut(value, "-")
		return !address.Less(netip.MustParseAddr(first)) && !netip.MustParseAddr(last).Less(address)
	}
	return c.site == "At home"
}

// offered lists the servers of every group that a client lies in, but for the one that holds no content.
func (s step) offered(c client) (servers []string) {
	for _, g := range s.Site.Groups {
		if slices.ContainsFunc(g.Members, c.isIn) {
			servers = append(servers, g.Servers...)
		}
	}
	for i := range servers {
		servers[i] = strings.ToLower(strings.TrimSuffix(strings.ToLower(servers[i]), ".example.com"))
	}
	slices.Sort(servers)
	return slices.DeleteFunc(servers, func(name string) bool { return name == "mp" })
}

func (s step) group(name string) group {
	if at := slices.IndexFunc(s.Site.Groups, func(g group) bool { return g.Name == name }); at >= 0 {
		return s.Site.Groups[at]
	}
	return group{}
}

func (s step) offersWhatIsPlanned(t *testing.T, p planned) {
	t.Helper()
	hosts := map[string]string{"HQ": "[hq]", "Köln": "[k1 k2]", oneil: "[oneil]", cafe: "[cafe]", otherCafe: "[new]", "": "[cmg]"}
	for _, c := range clients {
		i, _ := p.net.Index(c.site)
		if got, want := fmt.Sprint(s.offered(c)), hosts[strings.Join(p.Sites[i].ServedBy, "")]; got != want {
			t.Errorf("%v is offered %s, and not %s\n%s", c, got, want, s.Told)
		}
	}
	if got := fmt.Sprint(s.offered(client{"Lab", "192.168.9.5", "192.168.9.0", "Lab"}), s.Site.Points["lab.example.com"], s.group("Assignment").Members); got != "[lab] {[old.example.com] [3] false} [1 HQ]" {
		t.Error("what is none of the plan's has changed: ", got)
	}
}

// tell runs testdata/story.ps1 on the stand-ins, in one start of PowerShell.
func tell(t *testing.T, folder string, scripts map[string]string) (steps map[string]step) {
	t.Helper()
	if _, err := exec.LookPath("pwsh"); err != nil {
		t.Skip("pwsh is not on the PATH; make test installs it")
	}
	for name, script := range scripts {
		if err := os.WriteFile(filepath.Join(folder, name+".ps1"), []byte(script), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	data, _ := filepath.Abs("testdata")
	cmd := exec.Command("pwsh", "-NoProfile", "-NonInteractive", "-Command", `$ErrorActionPreference = 'Stop'; . "$env:DATA/stand-ins.ps1"; . "$env:DATA/story.ps1"`)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), "DATA="+data, "POWERSHELL_TELEMETRY_OPTOUT=1", "POWERSHELL_UPDATECHECK=Off", "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	written, _ := os.ReadFile(filepath.Join(folder, "steps.json"))
	if err := json.Unmarshal(written, &steps); err != nil {
		t.Fatal(err)
	}
	return steps
}

func TestASiteGoesThroughTwoPlansAndBack(t *testing.T) {
	a, b, folder := planA(t), planB(t), t.TempDir()
	fill := strings.NewReplacer("Hosts = @();", "Hosts = @('new.example.com');", "$CloudSources = @()", "$CloudSources = @('cmg.example.com')", "$Threads = 3", "$Threads = 12")
	unfilled := a.as(t, rollout.ConfigMgr)
	script := fill.Replace(unfilled)
	steps := tell(t, folder, map[string]string{"a": script, "b": fill.Replace(b.as(t, rollout.ConfigMgr)), "unfilled": unfilled, "collector": string(inventory.Collector),
		"mistyped": strings.Replace(script, "new.example.com", "mp.example.com", 1), "unknown": strings.Replace(script, "ADSite Bonn", "ADSite Bon", 1)})
	if !strings.HasPrefix(script, "\ufeff") || b.Delivery.Threads != 3 {
		t.Error("the script needs a byte-order mark, and the test 3 threads in place of ", b.Delivery.Threads)
	}
	for name, wants := range map[string][]string{
		"dry run":      {"Dry run: Create the group pslp " + oneil, "Dry run: Take ADSite HQ out of Everyone", "Nothing was changed", "neighbor boundary group"},
		"overlap":      {"Failed", "Everyone also holds ADSite HQ", "IPRange 10.2.0.1-10.2.0.99", "IPSubnet 172.20.0.0", "Vpn NAME:TUNNEL"},
		"missing host": {"Failed", "Fill in the Hosts of " + otherCafe}, "no distribution point": {"Failed", "mp.example.com, of"},
		"unknown site": {"Failed", "no site Bon."}, "out of turn": {"Failed", "Undo the later runs first"},
		"A again": {"Changes made: 0."}, "B again": {"Changes made: 0."}, "undone again": {"Changes made: 0."},
	} {
		if mentions(t, steps[name].Told, wants...); steps[name].Writes > 0 {
			t.Errorf("%s: %d changes", name, steps[name].Writes)
		}
	}
	for name, former := range map[string]string{"mended": "at first", "B undone": "A", "A undone": "at first", "an old file": "at first"} {
		if got := steps[name]; got.Writes == 0 || got.state() != steps[former].state() {
			t.Errorf("%s: got\n%s\nwant\n%s\n%s", name, got.state(), steps[former].state(), got.Told)
		}
	}
	steps["A"].offersWhatIsPlanned(t, a)
	steps["B"].offersWhatIsPlanned(t, b)
	for name, want := range map[string]string{
		"A": "{[hq.example.com] [1] true} {[k1.example.com] [1] true} {[k1.example.com k2.example.com] [1 1] false} [pslp Köln 120] 2 0 5",
		"B": "{[] [] true} {[] [] true} {[] [] false} [pslp HQ 30] 2 10 12",
	} {
		s := steps[name]
		if got := fmt.Sprint(s.Site.Points["k1.example.com"], s.Site.Points["k2.example.com"], s.Site.Points["oneil.example.com"], s.group("pslp "+oneil).Fallbacks,
			s.group("pslp HQ").Flags, s.group("pslp (cloud)").Flags, s.Site.Threads); got != want {
			t.Errorf("%s: got %s\n%s", name, got, s.Told)
		}
	}
	mentions(t, steps["B"].Told, "Remove the group pslp Köln", "Order a line of 200 Mbit/s for "+oneil, "Retire k1.example.com and K2 at Köln", "before its first night")
	t.Run("the collector's files import", func(t *testing.T) { importCollected(t, folder) })
}

func importCollected(t *testing.T, folder string) {
	t.Helper()
	var files []input.File
	paths, _ := filepath.Glob(filepath.Join(folder, "*.csv"))
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		files = append(files, input.File{Name: path, Data: data})
	}
	result, _, err := input.Import(files, input.Options{Root: "HQ"})
	if got := string(sheet.CSV(result.Table)); err != nil || !strings.HasSuffix(got, "\nHQ,,,1,0,0,,10.0.0.0/8\nKöln,HQ,,1,1,1,dp1.example.com,10.2.0.0/16\n") {
		t.Error(got, err)
	}
}
