package jobs

import (
	"strconv"
	"time"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/generator"
	"pslp/internal/problem/network"
	"pslp/internal/solve"
	"pslp/wasm/task"
	"pslp/wasm/wire"
)

// A browser optimises a function once it has run for some milliseconds, which takes so many estates.
const rehearsedEstates = 8

// Rehearse solves made-up networks and throws the plans away. A browser optimises only code that it has seen at
// work, and then does so for all workers: without this, a user's first solve is several times slower than the next.
var Rehearse = task.Define("rehearse", func(windowed bool, _ func(task.None)) (none task.None, err error) {
	run := func(in *network.Instance, text string) {
		var net *network.Network
		if net, err = network.New(in); err == nil {
			found, _ := findPlan(SolveRequest{net, text, solve.Options{TimeLimit: time.Second}}, func(SolveUpdate) {})
			_, err = wire.Decode[*network.Network](wire.Encode(net))
			wire.Encode(found)
		}
	}
	for n := 0; windowed && n < rehearsedEstates && err == nil; n++ {
		run(madeUpEstate(int64(n)), "")
	}
	if !windowed {
		recipe, _ := generator.Preset("M")
		in, _ := recipe.Generate(generator.Options{Seed: 1})
		run(in, criteria.Default)
		run(in, "-lex[-pserv,sum_bandw]")
	}
	return none, err
})

// madeUpEstate has branches of many sizes under a few hubs, with all that a site can choose.
func madeUpEstate(variant int64) *network.Instance {
	const sites, hubs, hour = 300, 4, 3600
	in := &network.Instance{Groups: []string{"clients"}, MinBandwidth: 1, MaxBandwidth: 1}
	in.ServerTypes = []network.ServerType{
		{Name: "large", Capacity: 4000, Cost: 900_000, Speed: network.Given[int64](1e6)},
		{Name: "small", Capacity: 100, Cost: 500_000},
	}
	in.Window, in.WAN, in.CloudPrice = 8*hour, network.Given(network.WAN(variant%2)), network.Given(network.GBPriceUnit/2)
	in.PackageBytes, in.Failover = 2e9, variant%4 == 0
	for i := range int64(sites) {
		f := network.Facility{
			ID: strconv.FormatInt(i, 10), Parent: strconv.FormatInt(i%hubs, 10), Reliable: true, Bandwidth: 10_000 << (i % 5),
			Demand: []int64{3 + (i*i+variant)%97}, MinServers: []int64{0, 0}, MaxServers: []int64{network.Any, network.Any},
			Internet: network.Given(int64(20_000) << (i % 3)), Window: network.Given((6 + 2*(i%3)) * hour),
		}
		switch {
		case i == 0:
			f.Parent, f.Bandwidth = "", 4e6
		case i < hubs:
			f.Parent, f.Bandwidth = "0", 1e6
		default:
			f.Upgrade = network.Given(network.Upgrade{Bandwidth: 4 * f.Bandwidth, Yearly: 200_000})
		}
		in.Facilities = append(in.Facilities, f)
	}
	return in
}
