package setup_test

import (
	"slices"
	"strings"
	"testing"

	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/web/pagetest"
	"pslp/web/setup"
	"pslp/web/state"
)

func form(t *testing.T, s *state.State) (open, folded string) {
	t.Helper()
	open, folded, _ = strings.Cut(pagetest.HTML(t, setup.View(s)), "<details")
	return open, folded
}

func TestSixQuestionsAreInTheOpen(t *testing.T) {
	open, _ := form(t, pagetest.Paste(t, pagetest.Estate))
	pagetest.Holds(t, open, `id="setup-product"`, `"Price"`, `"A year"`, `"Package" value="" placeholder="1.5 GB"`, `"Nights"`, `"Window" value="" placeholder="8 h"`)
	if controls := strings.Count(open, "data-change"); controls != 6 || strings.Contains(open, "Pulse2") {
		t.Errorf("%d controls: %s", controls, open)
	}
}

func TestASettingThatHasATextHasOneControl(t *testing.T) {
	for _, window := range []string{"8 h", setting.None} {
		for _, declared := range setting.All {
			s := pagetest.Paste(t, pagetest.Estate)
			s.Set(setting.Window, window)
			s.Set(declared.Key, "<unreadable>")
			pagetest.Settle(t, s)
			page := pagetest.HTML(t, setup.View(s))
			if count := strings.Count(page, `id="`+setup.ID(declared.Key)+`"`); count != 1 || strings.Contains(page, "<unreadable>") {
				t.Errorf("%s has %d controls with the window %s", declared.Key, count, window)
			}
		}
	}
}

func TestAFaultMarksItsFieldAndKeepsItsText(t *testing.T) {
	s := pagetest.Paste(t, pagetest.Estate)
	s.Set(setting.Price, "a lot")
	open, _ := form(t, s)
	pagetest.Holds(t, open, `data-arg="price" aria-invalid="true"`, `value="a lot"`, `role="alert"`, `"A year"`)
}

func TestEachAssumptionLeadsToAControlAndGoesOnceChosen(t *testing.T) {
	s := pagetest.Paste(t, "Site,Parent,Kind,Speed,Clients,Internet\nOslo,,,,300,\nWAN,Oslo,MPLS,1 Gbit/s,0,\nSouth,WAN,MPLS,200 Mbit/s,0,\n"+
		"Rome,South,,100 Mbit/s,50,\nBari,South,,10 Mbit/s,9,1 Gbit/s\n")
	pagetest.Holds(t, pagetest.Text(t, setup.Assumed(s)), "Configuration Manager", "1.5 GB", "8 h", "half of each link", "no price yet", "0.087", "Rome")
	page := pagetest.HTML(t, setup.View(s))
	for _, chip := range strings.Split(pagetest.HTML(t, setup.Assumed(s)), `data-arg="`)[1:] {
		key, _, _ := strings.Cut(chip, `"`)
		pagetest.Holds(t, page, `id="`+setup.ID(setting.Key(key))+`"`)
	}
	s.Set(setting.LinkShare, "50%")
	if strings.Contains(pagetest.Text(t, setup.Assumed(s)), "each link") {
		t.Error("a chosen share is marked as assumed")
	}
}

func TestPackagesAreChangedFigureByFigure(t *testing.T) {
	s := pagetest.Paste(t, pagetest.Estate)
	for _, step := range []struct {
		control, value string
		want           []network.Package
	}{
		{"nights-0", "2", []network.Package{{Bytes: 1.5e9, Nights: 2, PerYear: 12}}},
		{"size-0", "2,5 GB", []network.Package{{Bytes: 2.5e9, Nights: 2, PerYear: 12}}},
		{"add", "", []network.Package{{Bytes: 2.5e9, Nights: 2, PerYear: 12}, {Bytes: 6e9, Nights: 5, PerYear: 1}}},
		{"times-1", "2", []network.Package{{Bytes: 2.5e9, Nights: 2, PerYear: 12}, {Bytes: 6e9, Nights: 5, PerYear: 2}}},
		{"remove-1", "", []network.Package{{Bytes: 2.5e9, Nights: 2, PerYear: 12}}},
		{"size-0", "", []network.Package{{Bytes: 1.5e9, Nights: 1, PerYear: 12}}},
	} {
		if setup.ChangePackage(s, step.control, step.value); s.Net == nil || !slices.Equal(s.Net.AllPackages(), step.want) {
			t.Fatalf("%s %q gave %q: %v", step.control, step.value, s.SetUp()[setting.Package], s.SetUpFault)
		}
	}
}

func TestADeadlineIsOfferedAWindow(t *testing.T) {
	s := pagetest.Paste(t, `{"format": "pslp-instance/1", "serverTypes": [{"name": "Relay", "capacity": 500}], "facilities": [{"id": "Oslo", "demand": [9]}]}`)
	if strings.Contains(pagetest.Text(t, setup.View(s)), "into a window") {
		t.Error("a problem without a deadline is offered a window")
	}
	s.Set(setting.Within, "6 hrs")
	pagetest.Holds(t, pagetest.Text(t, setup.View(s)), "Turn it into a window")
	s.UseWindow()
	pagetest.Settle(t, s)
	open, _ := form(t, s)
	pagetest.Holds(t, open, `"Window" value="6 h"`, `"Package" value="2 GB"`)
}
