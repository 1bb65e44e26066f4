package whatif_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve/whatif"
)

// company has servers of capacity 200, and connections of 10 to 5,000 kbit/s:
//
//	HQ (100 clients) ─ 10,000 kbit/s ─ Hub (40) ─ 1,000 kbit/s, unreliable ─ Shop (20, no room)
//	                 └ 2,000 kbit/s, unreliable ─ Plant (150)
func company(t *testing.T) *network.Network {
	site := func(id, parent string, bandwidth int64, reliable bool, clients, room int64) network.Facility {
		return network.Facility{
			ID: id, Parent: parent, Bandwidth: bandwidth, Reliable: reliable,
			Demand: []int64{clients}, MaxServers: []int64{room}, MinServers: []int64{0},
		}
	}
	return fixture.Network(t, &network.Instance{
		Groups: []string{"Staff"}, MinBandwidth: 10, MaxBandwidth: 5000, Rules: network.Rules{PackageBytes: 100e6},
		ServerTypes: []network.ServerType{{Name: "Relay", Capacity: 200, Cost: 100}},
		Facilities: []network.Facility{
			site("HQ", "", network.NoLimit, true, 100, 3), site("Hub", "HQ", 10_000, true, 40, 1),
			site("Shop", "Hub", 1000, false, 20, 0), site("Plant", "HQ", 2000, false, 150, 1),
		},
	})
}

func placed(t *testing.T, net *network.Network, counts ...int64) *plan.Solution {
	t.Helper()
	sol := assign.Nearest(net, slices.Collect(slices.Chunk(counts, 1)))
	if err := plan.Verify(net, sol); err != nil {
		t.Fatal(err)
	}
	return sol
}

func TestDeliveryIsHeldUpByTheFirstLinkToFill(t *testing.T) {
	net := company(t)
	// 100 MB is 800,000 kbit. In stage 0 Plant's server has its link alone: 800,000 / 2,000 = 400 s.
	// In stage 1 Shop's 20 clients get 1,000 / 20 = 50 kbit/s, less than the 10,000 / 60 of Hub's link: 16,000 s.
	want := []whatif.StageTime{{Stage: 0, Seconds: 400, Rate: 2000, Link: "Plant"}, {Stage: 1, Seconds: 16_000, Rate: 50, Link: "Shop"}}
	if got := whatif.Delivery(net, placed(t, net, 1, 0, 0, 1)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	// With all servers at HQ no link holds stage 0 up: 800,000 / 5,000 = 160 s.
	// Plant's 150 clients get 2,000 / 150 kbit/s: 800,000 × 150 / 2,000 = 60,000 s.
	got := whatif.Delivery(net, placed(t, net, 2, 0, 0, 0))
	if got[0] != (whatif.StageTime{Seconds: 160, Rate: 5000}) || plan.Figure(got[1].Seconds) != "60000" || got[1].Link != "Plant" {
		t.Errorf("got %+v", got)
	}
}

func TestExposureCountsWhatCrossesEachUnreliableLink(t *testing.T) {
	net := company(t)
	want := []whatif.CutOff{{Link: "Shop", Clients: 20}, {Link: "Plant", Pservers: 1}}
	if got := whatif.Exposure(net, placed(t, net, 1, 0, 0, 1)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestGrowthMargin(t *testing.T) {
	net := company(t)
	crit := fixture.Criteria(t, "-pserv", net)
	// HQ's server takes 200 of the 100 + 40 + 20. At 25% they are 125 + 50 + 25 = 200; Plant's 188 fit its own server.
	if got := whatif.GrowthMargin(net, crit, placed(t, net, 1, 0, 0, 1).Placement); got != (whatif.Margin{Percent: 25, Cause: whatif.Capacity, Facility: "HQ"}) {
		t.Errorf("got %+v", got)
	}
	// Plant's link carries 2,000 / 10 = 200 clients: 150 × 1.333 = 199.95 fits, and 150 × 1.334 = 200.1 does not.
	if got := whatif.GrowthMargin(net, crit, placed(t, net, 3, 0, 0, 0).Placement); got != (whatif.Margin{Percent: 33.3, Cause: whatif.Link, Facility: "Plant", LinkFull: true}) {
		t.Errorf("got %+v", got)
	}
}

func TestBaselines(t *testing.T) {
	net := company(t)
	net.Facilities[0].Existing = []int64{1}
	crit := fixture.Criteria(t, "-pserv", net)
	if got := whatif.Installed(net, crit); got.Plan != nil || !strings.Contains(got.Broken, `"HQ": in stage 1 it sends 310 connections`) {
		t.Errorf("got %+v", got)
	}
	// Above 15 clients: Hub and Plant get one, and Shop has no room. Above 150: none, so HQ needs 2 for 310 clients.
	for clients, want := range map[int64]struct{ servers, noRoom int }{15: {3, 1}, 150: {2, 0}} {
		got := whatif.RuleOfThumb(net, crit, clients)
		if got.Plan == nil || got.Plan.Levels[0].Value != float64(want.servers) || got.NoRoom != want.noRoom {
			t.Errorf("above %d: got %+v", clients, got)
		}
	}
}

func TestGrowthHeedsTheDeadline(t *testing.T) {
	net := company(t)
	// Plant's server takes 400 s, and each of Shop's 20 clients 800 s: 18,000 s leave time for 22.
	got := whatif.GrowthMargin(net, fixture.Criteria(t, "-lex[-cost,-time[limit,18000]]", net), placed(t, net, 1, 0, 0, 1).Placement)
	if got != (whatif.Margin{Percent: 10, Cause: whatif.Deadline, Facility: "Shop", LinkFull: true}) {
		t.Errorf("got %+v", got)
	}
}

func TestARequiredServerIsNotThereToday(t *testing.T) {
	in := company(t).Clone()
	in.Facilities[0].Existing, in.Facilities[1].MinServers[0] = []int64{2}, 1
	net := fixture.Network(t, in)
	today := whatif.Installed(net, fixture.Criteria(t, "-cost", net))
	if !slices.Equal(today.Servers, []plan.Server{{Facility: "HQ", Count: 2}}) || today.Shortfall != "Hub has fewer than are required" {
		t.Errorf("got %+v", today)
	}
}
