package explain_test

import (
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
)

func TestNoPlanIsExplainedByFacility(t *testing.T) {
	for _, c := range []struct {
		spoil    func(*network.Instance)
		facility string
		says     []string
	}{
		{func(in *network.Instance) {
			in.MinBandwidth, in.Facilities[4].Demand[0], in.Facilities[4].MaxServers[0] = 64, 150, 0
		}, "5", []string{"150 clients", "no room for a server", "carries 31 connections", "119 more clients", "9600 kbit/s", "13 kbit/s"}},
		{func(in *network.Instance) { in.Facilities[0].Demand[0] = 2600 }, "1", []string{"2600 clients", "take 2500", "100 more clients"}},
		{func(in *network.Instance) { in.MinBandwidth = 2500 }, "2", []string{"must get the package from the root"}},
	} {
		in := fixture.Named(t, "figure2").Clone()
		c.spoil(in)
		why := explain.Infeasible(fixture.Network(t, in))
		if why == nil || !slices.Contains(why.Facilities, c.facility) || slices.ContainsFunc(c.says, func(s string) bool { return !strings.Contains(why.Message, s) }) {
			t.Errorf("got %+v, want facility %s and %q", why, c.facility, c.says)
		}
	}
	if why := explain.Infeasible(fixture.Named(t, "figure2")); why != nil {
		t.Errorf("a network with a plan is explained away: %+v", why)
	}
}
