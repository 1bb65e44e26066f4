package treesearch

import (
	"reflect"
	"testing"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// A field that is missing from the key of a shape would give two different sites one set of labels.
func TestEveryFieldOfASiteTellsShapesApart(t *testing.T) {
	changes := map[string]func(*network.Facility){
		"Bandwidth": func(f *network.Facility) { f.Bandwidth++ }, "Reliable": func(f *network.Facility) { f.Reliable = false },
		"Demand": func(f *network.Facility) { f.Demand[0]++ }, "MaxServers": func(f *network.Facility) { f.MaxServers[0]++ },
		"MinServers": func(f *network.Facility) { f.MinServers[0]++ }, "Existing": func(f *network.Facility) { f.Existing = []int64{1} },
		"SiteCost":  func(f *network.Facility) { f.SiteCost = 100 },
		"Costs":     func(f *network.Facility) { f.Costs = []network.Optional[network.Cents]{{Value: 300, Given: true}} },
		"LinkShare": func(f *network.Facility) { f.LinkShare = network.Given[int64](99) },
		"PeerShare": func(f *network.Facility) { f.PeerShare = network.Given[int64](50) },
		"ID":        nil, "Parent": nil, "Kind": nil, "Region": nil, "Hosts": nil, "Subnets": nil,
		// These count only under a window, which has a search of its own.
		"Window": nil, "Upload": nil, "Internet": nil, "Upgrade": nil, "Remote": nil, "Exempt": nil,
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[network.Facility]()) {
		change, known := changes[field.Name]
		if !known {
			t.Fatalf("say here how to change %s, and see to it that objective.catalogues or treeBuilder.add reads it", field.Name)
		}
		in := &network.Instance{Groups: []string{"all"}, ServerTypes: []network.ServerType{{Capacity: 50, Cost: 100}}, MinBandwidth: 1, MaxBandwidth: 9}
		for _, id := range []string{"root", "a", "b"} {
			in.Facilities = append(in.Facilities, network.Facility{
				ID: id, Parent: "root", Bandwidth: 900, Reliable: true, Demand: []int64{10}, MaxServers: []int64{2}, MinServers: []int64{0},
			})
		}
		in.Facilities[0].Parent, in.PackageBytes = "", 1000
		if change != nil {
			change(&in.Facilities[2])
		}
		net, err := network.New(in)
		if err != nil {
			t.Fatal(err)
		}
		crit, _ := criteria.Compile("-lex[-cost,-sites[reliable,0]]", net)
		tree := New(net, crit.Levels, crit.Steps(), Options{Longest: transition.Schedule{99, 99}}).tree
		if shared := tree.of[1] == tree.of[2]; shared != (change == nil) {
			t.Errorf("%s: the two sites share a shape: %v", field.Name, shared)
		}
	}
}
