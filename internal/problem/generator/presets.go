package generator

import (
	"strings"

	"pslp/internal/problem/network"
)

// The figures of the presets are those of oPoSSuM's generator files (© 2012 Arnaud Malapert, I3S; BSD licence).

// PresetNames lists the presets, smallest first.
var PresetNames = []string{"XS", "S", "M", "L"}

// UseCaseSeed with the preset M gives the paper's use case.
const UseCaseSeed = 201

type (
	counts  = []int64
	chances = []float64
)

// Preset returns one of the paper's recipes by its name, in any letter case.
func Preset(name string) (*Recipe, bool) {
	switch strings.ToUpper(name) {
	case "XS":
		return extraSmall(), true
	case "S":
		return small(), true
	case "M":
		return company(0.04), true
	case "L":
		return company(0.07), true
	}
	return nil, false
}

func paperBandwidths() []int64 { return counts{2000, 20_000, 100_000, 1_000_000} }

func extraSmall() *Recipe {
	return &Recipe{Bandwidths: paperBandwidths(), Capacities: counts{500}, Groups: 1, Kinds: []Kind{
		{Level: 0, Demand: counts{400}, MaxServers: counts{5}},
		{1, counts{300}, counts{2}, 5, 0.3, chances{0, 0.1, 0.1, 0.8}, 0.9},
		{1, counts{200}, counts{1}, 7, 0.4, chances{0.1, 0.1, 0.3, 0.5}, 0.8},
		{2, counts{100}, counts{1}, 2, 0.5, chances{0.1, 0.2, 0.4, 0.3}, 0.7},
		{2, counts{50}, counts{1}, 2, 0.5, chances{0.1, 0.3, 0.4, 0.2}, 0.5},
		{3, counts{20}, counts{0}, 6, 0.3, chances{0.2, 0.3, 0.3, 0.2}, 0.5},
	}}
}

// company is M and L, which differ only in the chance of a facility at level 1.
func company(chance float64) *Recipe {
	return &Recipe{Bandwidths: paperBandwidths(), Capacities: counts{500, 500, 300, 100, 20}, Groups: 2, Kinds: []Kind{
		{Level: 0, Demand: counts{100, 200}, MaxServers: counts{4, 1, 0, 0, 0}},
		{1, counts{75, 25}, counts{0, 1, 2, 2, 0}, 100, chance, chances{0.7, 0.2, 0.1, 0}, 0.7},
		{1, counts{75, 125}, counts{0, 1, 2, 0, 0}, 200, chance, chances{0.8, 0.1, 0.1, 0}, 0.8},
		{1, counts{200, 100}, counts{1, 1, 2, 2, 0}, 50, 2 * chance, chances{0.9, 0.1, 0, 0}, 0.9},
		{2, counts{5, 15}, counts{0, 0, 1, 0, 1}, 10, 0.2, chances{0.2, 0.2, 0.4, 0.2}, 0.5},
		{2, counts{20, 20}, counts{0, 0, 0, 1, 1}, 8, 0.5, chances{0.2, 0.4, 0.4, 0.1}, 0.6},
		{2, counts{40, 60}, counts{0, 0, 1, 1, 1}, 10, 0.3, chances{0.3, 0.3, 0.3, 0.1}, 0.7},
		{3, counts{10, 10}, counts{0, 0, 0, 0, 1}, 20, 0.2, chances{0.1, 0.1, 0.3, 0.5}, 0.4},
	}}
}

func small() *Recipe {
	r := company(0.005)
	r.Kinds[0].MaxServers = counts{2, 2, 0, 0, 0}
	r.Kinds[2].MaxServers = counts{1, 5, 2, 0, 0}
	r.Kinds[4].MaxServers = counts{0, 0, 0, 0, 1}
	for k := 4; k < len(r.Kinds); k++ {
		r.Kinds[k].Trials /= 2
	}
	return r
}

// Figure2 is the six-facility example of the paper's Figure 2.
func Figure2() *network.Instance {
	site := func(id, parent string, bandwidth int64, reliable bool, clients int64) network.Facility {
		return network.Facility{
			ID: id, Parent: parent, Bandwidth: bandwidth, Reliable: reliable,
			Demand: counts{clients}, MaxServers: counts{5}, MinServers: counts{0},
		}
	}
	return &network.Instance{
		Name: "figure2", Groups: []string{"Clients"}, MinBandwidth: 1, MaxBandwidth: 5000,
		ServerTypes: []network.ServerType{{Name: "Server", Capacity: 500, Cost: 100}},
		Facilities: []network.Facility{
			site("1", "", network.NoLimit, true, 400),
			site("2", "1", 2000, false, 200),
			site("3", "1", 100_000, true, 850),
			site("4", "2", 100_000, true, 350),
			site("5", "3", 2000, false, 500),
			site("6", "3", 100_000, true, 200),
		},
	}
}
