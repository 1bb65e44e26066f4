package explorer_test

import (
	"slices"
	"testing"

	"pslp/internal/format/setting"
	"pslp/web/explorer"
	"pslp/web/pagetest"
)

func exploring(t *testing.T, more setting.Texts) *explorer.Explorer {
	t.Helper()
	s := pagetest.Paste(t, pagetest.Estate)
	s.SetSetUp("", setting.Texts{setting.Price: "€5,200", setting.Yearly: "1,800"}.Merged(more))
	pagetest.Settle(t, s)
	e := explorer.New()
	e.Show(s.Answer(), nil)
	return e
}

func TestFiltersNarrowTogether(t *testing.T) {
	for _, c := range []struct {
		filters map[string]string
		want    []string
	}{
		{map[string]string{explorer.ByKind: ""}, nil},
		{map[string]string{explorer.ByKind: "dc"}, []string{"Bergen", "Oslo"}},
		{map[string]string{explorer.ByRegion: "Bergen", explorer.ByKind: "shop"}, []string{"Odda", "Voss"}},
		{map[string]string{explorer.ByLeast: "10", explorer.ByMost: "230"}, []string{"Alta", "Bergen", "Odda"}},
		{map[string]string{explorer.ByStep: "Retire"}, []string{"Bergen", "Oslo", "Voss"}},
		{map[string]string{explorer.ByStep: "Upgrade"}, []string{"Odda"}},
		{map[string]string{explorer.ByStep: "Cloud", explorer.ByMost: "100"}, []string{"Alta"}},
	} {
		e := exploring(t, nil)
		for by, value := range c.filters {
			e.Filter(by, value)
		}
		if got := slices.Sorted(slices.Values(e.Narrowed())); !slices.Equal(got, c.want) {
			t.Errorf("%v gave %q", c.filters, got)
		}
	}
}

func TestARowHasTheLinksOwnSpeedAndItsShare(t *testing.T) {
	pagetest.Holds(t, pagetest.Text(t, exploring(t, nil).Table(nil)),
		"Oslo Retire 1 of 2 dc 300", "Voss Retire shop 8 10 Mbit/s, 50% usable", "5 h 20 min of 8 h", "Odda Upgrade to 40 Mbit/s shop 20 40 Mbit/s, 50% usable")
}

func TestASiteSaysWhyAndCountsPeople(t *testing.T) {
	e := exploring(t, setting.Texts{setting.PeerShare: "90%"})
	e.Find("mo")
	pagetest.Holds(t, pagetest.Text(t, e.View(nil, nil)), "Without it, its link would need 26 h 40 min for 40 copies, and has 8 h.", "400 clients can move to Oslo")
}
