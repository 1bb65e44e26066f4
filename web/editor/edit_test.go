package editor_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pslp/internal/format/field"
	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/web/editor"
	"pslp/web/pagetest"
	"pslp/web/state"
)

func priced(t *testing.T) *state.State {
	t.Helper()
	s := pagetest.Paste(t, pagetest.Estate)
	s.Set(setting.Price, "€5,200")
	s.Set(setting.Yearly, "1,800")
	pagetest.Settle(t, s)
	return s
}

func solved(t *testing.T, s *state.State, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if pagetest.Settle(t, s); s.Status().Headline != "Optimal" {
		t.Fatalf("after %q: %+v", s.Last.Words, s.Status())
	}
}

func action(s *state.State, id string) string {
	site, _ := s.Net.Index(id)
	return s.Answer().Action(site)
}

func TestARenamedTypeKeepsItsFiguresAndThePlan(t *testing.T) {
	s := priced(t)
	before := s.Result.Plan
	pagetest.Holds(t, pagetest.HTML(t, editor.CatalogueView(s, "")), `value="Distribution point"`, `value="4000"`, `value="5200"`, `value="1800"`, `value="1 Gbit/s"`)
	solved(t, s, editor.EditCatalogue(s, "name-0", "Cache"))
	if kind := s.Net.ServerTypes[0]; kind.Name != "Cache" || kind.Capacity != 4000 || s.Result.Plan.Summary.Cost != before.Summary.Cost {
		t.Errorf("got %+v at %v", kind, s.Result.Plan.Summary.Cost)
	}
	pagetest.Holds(t, pagetest.Text(t, editor.LastChange(s)), "Renamed Distribution point to Cache. The plan stays the same.")
}

func TestEachFigureOfATypeComesIntoUse(t *testing.T) {
	s := priced(t)
	for control, value := range map[string]string{"capacity-0": "1,500", "speed-0": "10 Gbit/s", "cost-0": "4,000.50", "yearly-0": "900", "upkeep-0": "100", "avoid-0": "yes"} {
		solved(t, s, editor.EditCatalogue(s, control, value))
	}
	want := network.ServerType{
		Name: "Distribution point", Capacity: 1500, Cost: 400_050, Avoid: true,
		Speed: network.Given[int64](10_000_000), Yearly: network.Given[network.Cents](90_000), Upkeep: network.Given[network.Cents](10_000),
	}
	if got := s.Net.ServerTypes[0]; got != want || s.Net.Currency != "€" {
		t.Errorf("got %+v in %q", got, s.Net.Currency)
	}
	for control, value := range map[string]string{"capacity-0": "0", "speed-0": "10", "cost-0": "abc", "name-0": "", "remove-0": "", "name-1": "B"} {
		if editor.EditCatalogue(s, control, value) == nil || s.Net.ServerTypes[0] != want {
			t.Errorf("%s took %q", control, value)
		}
	}
}

func TestTodaysServersOutlastAnyChangeOfTypes(t *testing.T) {
	s := priced(t)
	for _, change := range [][2]string{{"add", ""}, {"preset", "kaspersky"}, {"preset", "pulse2"}, {"remove-0", ""}, {"preset", "bigfix"}} {
		solved(t, s, editor.EditCatalogue(s, change[0], change[1]))
		var today int64
		for _, f := range s.Net.Facilities {
			today += network.Total(f.Existing)
		}
		if today != 5 {
			t.Errorf("%d servers stand today after %q", today, change)
		}
	}
}

func TestEveryTypeInUseIsShownWithItsPrice(t *testing.T) {
	s := priced(t)
	s.Set(setting.Product, "kaspersky")
	solved(t, s, nil)
	page := pagetest.HTML(t, editor.CatalogueView(s, ""))
	pagetest.Holds(t, page, `value="Workstation distribution point"`, `value="100 Mbit/s"`)
	if strings.Count(page, `value="5200"`) != 2 || !s.Answer().Priced() {
		t.Errorf("a type has no price: %s", page)
	}
}

func TestAForbiddenServerIsRetiredAndARequiredOneIsNotThereToday(t *testing.T) {
	s := priced(t)
	solved(t, s, editor.EditSites(s, []string{"Voss"}, "require-0", ""))
	if got := action(s, "Voss"); got != "Keep" {
		t.Errorf("got %q", got)
	}
	pagetest.Holds(t, pagetest.Text(t, editor.LastChange(s)), "Required a distribution point at Voss. €1,800 more and 1 server more.")
	solved(t, s, editor.EditSites(s, []string{"Voss"}, "forbid", ""))
	solved(t, s, editor.EditSites(s, []string{"Alta"}, "require-0", ""))
	if got := []string{action(s, "Voss"), action(s, "Alta"), s.Answer().Costs()[1].Servers}; !slices.Equal(got, []string{"Retire", "Install", "5"}) {
		t.Errorf("got %q", got)
	}
}

func TestManySitesChangeInOneStep(t *testing.T) {
	s := priced(t)
	before := s.Net.Clone()
	solved(t, s, editor.EditSites(s, []string{"Oslo", "Bergen", "Home"}, "require-0", ""))
	if got := []string{action(s, "Oslo"), action(s, "Bergen"), s.Last.Words}; !slices.Equal(got, []string{"Keep 2", "Keep 2", "Required a distribution point at 2 of 3 sites"}) {
		t.Errorf("got %q", got)
	}
	shops := []string{"Voss", "Odda", "Alta"}
	solved(t, s, editor.EditSites(s, shops, "window-0", "22:00-02:00"))
	solved(t, s, editor.EditSites(s, shops, "exempt-0", "yes"))
	for _, id := range shops {
		if site, _ := s.Net.Index(id); s.Net.WindowAt(site) != 4*3600 || !s.Net.Facilities[site].Exempt {
			t.Errorf("got %+v", s.Net.Facilities[site])
		}
	}
	for range 3 {
		s.Undo()
	}
	if !reflect.DeepEqual(s.Net.Clone(), before) {
		t.Error("three undos did not take back three changes")
	}
}

func TestEveryFieldOfASiteHasAControlThatChangesIt(t *testing.T) {
	values := map[field.Kind]string{field.Count: "7", field.Tally: "3", field.Room: "4", field.Speed: "30 Mbit/s", field.Money: "12.50", field.Percent: "30%", field.Seconds: "5 h"}
	for _, f := range field.All {
		s := priced(t)
		site, _ := s.Base.Index("Odda")
		control, text := strings.ReplaceAll(f.Header, " ", "_")+"-0", values[f.Kind]
		if f.Kind == field.Truth {
			text = f.Text(1 - f.Default)
		}
		pagetest.Holds(t, pagetest.HTML(t, editor.SiteView(s, site, "")), `data-arg="`+control+`"`)
		want, _ := f.Parse(text)
		if err := editor.EditSites(s, []string{"Odda"}, control, text); err != nil || f.Get(&s.Net.Facilities[site], 0) != want {
			t.Errorf("%s is %d, not %d: %v", f.Header, f.Get(&s.Net.Facilities[site], 0), want, err)
		}
	}
}

func TestARefusedEditChangesNothing(t *testing.T) {
	s := priced(t)
	for _, c := range [][3]string{
		{"Voss", "clients-0", "-1"}, {"Voss", "bandwidth-0", "100"}, {"Voss", "window-0", "25 h"}, {"Voss", "clients-1", "1"},
		{"Oslo", "max-0", "0"}, {"Oslo", "forbid", ""}, {"Home", "require-0", ""}, {"Nowhere", "forbid", ""},
	} {
		if err := editor.EditSites(s, c[:1], c[1], c[2]); err == nil || s.Result == nil {
			t.Errorf("%q was taken", c)
		}
	}
}
