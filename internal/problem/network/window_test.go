package network_test

import (
	"strings"
	"testing"

	"pslp/internal/problem/network"
)

func nightly() *network.Instance {
	site := func(id, parent string, bandwidth int64) network.Facility {
		return network.Facility{ID: id, Parent: parent, Bandwidth: bandwidth, Demand: []int64{25}, MaxServers: []int64{network.Any}, MinServers: []int64{0}}
	}
	return &network.Instance{
		Groups: []string{"Clients"}, ServerTypes: []network.ServerType{{Name: "Server", Capacity: 100, Cost: 500, Yearly: network.Given[network.Cents](100)}},
		MinBandwidth: 1, MaxBandwidth: 1, Rules: network.Rules{PackageBytes: 1e9}, Nights: network.Nights{Window: 8 * 3600},
		Facilities: []network.Facility{site("HQ", "", network.NoLimit), site("Hub", "HQ", 10_000), site("Shop", "Hub", 2000)},
	}
}

func TestBadFieldsOfAWindowNameThePlaceAndTheCure(t *testing.T) {
	for want, spoil := range map[string]func(*network.Instance){
		"window: 90000 s is out of range; give a night":       func(in *network.Instance) { in.Window = 90_000 },
		`"Shop", window: 0 s is out of range`:                 func(in *network.Instance) { in.Facilities[2].Window.Given = true },
		"nothing to deliver in it; give a package size":       func(in *network.Instance) { in.PackageBytes = 0 },
		"packages[0], nights: 0 is too small":                 func(in *network.Instance) { in.Packages = []network.Package{{Bytes: 1}} },
		"4 h is shorter than the longest window, 8 h":         func(in *network.Instance) { in.FailoverWindow = 4 * 3600 },
		`"Hub", upgrade: 5000 kbit/s is slower than its link`: func(in *network.Instance) { in.Facilities[1].Upgrade = network.Given(network.Upgrade{Bandwidth: 5000}) },
		`"HQ", upgrade: the root has no link`:                 func(in *network.Instance) { in.Facilities[0].Upgrade.Given = true },
		`"Hub", remote: people at home have no sites below`:   func(in *network.Instance) { in.Facilities[1].Remote = true },
		`"Shop", remote: people at home have no place for`:    func(in *network.Instance) { in.Facilities[2].Remote, in.Facilities[2].Existing = true, []int64{1} },
		"could cost more than can be added up exactly; check ": func(in *network.Instance) {
			in.PackageBytes, in.CloudPrice = 1e15, network.Given(network.MaxGBPrice)
			in.Years = network.Given[int64](100)
		},
	} {
		in := nightly()
		spoil(in)
		if _, err := network.New(in); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTheCloudsCostIsRoundedHalfUp(t *testing.T) {
	in := nightly()
	in.Packages, in.CloudPrice = []network.Package{{Bytes: 1e9, Nights: 1, PerYear: 1}}, network.Given[network.GBPrice](2)
	net, err := network.New(in)
	if err != nil || net.CloudCost(2) != 1 { // 25 GB at 0.0002 is half a cent
		t.Errorf("got %v, %v", net.CloudCost(2), err)
	}
}

func TestWithoutAWindowItsFieldsChangeNothing(t *testing.T) {
	in := nightly()
	in.Window, in.Facilities[2].Exempt, in.Facilities[1].Existing = 0, true, []int64{1}
	net, err := network.New(in)
	if err != nil || net.Demand[2][0] != 25 || net.Cost(1, []int64{1}) != 500 {
		t.Errorf("got %v, %v and %v", err, net.Demand, net.Cost(1, []int64{1}))
	}
}
