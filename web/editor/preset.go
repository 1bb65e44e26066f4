package editor

import (
	"slices"

	"pslp/internal/problem/network"
)

// preset is a product's server types, with the capacities that its vendor gives.
type preset struct {
	product, source string
	types           []network.ServerType
}

// No vendor gives costs, so every type of a preset costs 1 until the user says otherwise.
const placeholderCost network.Cents = 100

func offered(name string, capacity int64) network.ServerType {
	return network.ServerType{Name: name, Capacity: capacity, Cost: placeholderCost}
}

var presets = []preset{
	{
		"Configuration Manager", "Up to 4,000 clients for a distribution point (Microsoft, “Size and scale numbers for Configuration Manager”).",
		[]network.ServerType{offered("Distribution point", 4000)},
	},
	{
		"BigFix", "500 to 1,000 clients advised for a relay, and always under 5,000 (HCL, BigFix Platform installation guide).",
		[]network.ServerType{offered("BigFix relay", 1000)},
	},
	{
		"Kaspersky Security Center", "One distribution point advised for 5,000 clients (10,000 at most), or for 300 on a workstation (Kaspersky’s help).",
		[]network.ServerType{offered("Dedicated distribution point", 5000), offered("Workstation distribution point", 300)},
	},
	{
		"Uyuni", "500 to 1,000 clients for a proxy (Uyuni, large-scale deployment guide).",
		[]network.ServerType{offered("Uyuni proxy", 1000)},
	},
	{
		"Pulse2", "The five types of Malapert, Régin and Parpaillon’s paper.",
		[]network.ServerType{
			offered("Pulse2 Unix server", 500), offered("Pulse2 new Unix server", 500), offered("Pulse2 Unix client", 300),
			offered("Pulse2 Windows client", 100), offered("Pulse2 proxy client", 20),
		},
	},
}

// hasPlaceholderCost says that a type came from a preset, and has yet to be given a cost.
func hasPlaceholderCost(kind network.ServerType) bool {
	return kind.Cost == placeholderCost && slices.ContainsFunc(presets, func(p preset) bool {
		return slices.ContainsFunc(p.types, func(t network.ServerType) bool { return t.Name == kind.Name })
	})
}
