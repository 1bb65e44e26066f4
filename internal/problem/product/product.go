// Package product holds what deployment products bring to the problem: their rules, their word for a server, and
// their vendors' figures.
package product

import (
	"strings"

	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/problem/suggest"
)

// Product is a preset. The zero value stands for no product.
type Product struct {
	// Name is what --product takes, and Title what its vendor calls it.
	Name, Title string
	Serving     network.Serving
	Feeding     network.Feeding
	// GuessedFeeding says that the vendor does not tell whether servers feed each other.
	GuessedFeeding bool
	// Types and MaxBandwidth stand in where a file gives none. Source says where the capacities come from.
	Types        []network.ServerType
	MaxBandwidth int64
	Source       string

	word string
	// mostServers is the vendor's limit for one primary site; 0 for none.
	mostServers int64
	// workstations counts the last of the Types that are no machines of their own.
	workstations int
	// spares are what the vendor's own count adds to the servers that the clients fill: machines, and workstations.
	spares []int64
}

// No vendor says how fast a server sends, so these are the kbit/s of a usual network card.
const (
	ServerSpeed      int64 = 1_000_000
	workstationSpeed int64 = 100_000
)

const (
	lanBandwidth    = 100_000
	configMgrSource = "Up to 4,000 clients for a distribution point (Microsoft, “Size and scale numbers for Configuration Manager”)."
)

// All lists the products.
var All = []Product{
	{
		Name: "configmgr", Title: "Configuration Manager", word: "distribution point", mostServers: 250,
		Serving: network.ServeNearest, MaxBandwidth: lanBandwidth,
		Types: []network.ServerType{offered("Distribution point", 4000)}, Source: configMgrSource,
	},
	{
		Name: "configmgr-pull", Title: "Configuration Manager with pull distribution points", word: "pull distribution point", mostServers: 2000,
		Serving: network.ServeNearest, Feeding: network.FeedRelay, MaxBandwidth: lanBandwidth,
		Types: []network.ServerType{offered("Pull distribution point", 4000)}, Source: configMgrSource,
	},
	{
		Name: "bigfix", Title: "BigFix", word: "relay",
		Serving: network.ServeNearest, Feeding: network.FeedRelay, MaxBandwidth: lanBandwidth,
		Types:  []network.ServerType{offered("BigFix relay", 1000)},
		Source: "500 to 1,000 clients advised for a relay, and always under 5,000 (HCL, BigFix Platform installation guide).",
	},
	{
		Name: "kaspersky", Title: "Kaspersky Security Center", word: "distribution point", workstations: 1, spares: []int64{2, 1},
		GuessedFeeding: true, // its help names only its server and the internet as a distribution point's sources
		Serving:        network.ServeNearest, Feeding: network.FeedRelay, MaxBandwidth: lanBandwidth,
		Types:  []network.ServerType{offered("Dedicated distribution point", 5000), offered("Workstation distribution point", 300)},
		Source: "One distribution point advised for 5,000 clients (10,000 at most), or for 300 on a workstation (Kaspersky’s help).",
	},
	{
		Name: "uyuni", Title: "Uyuni", word: "proxy",
		Serving: network.ServeNearest, Feeding: network.FeedRelay, MaxBandwidth: lanBandwidth,
		Types:  []network.ServerType{offered("Uyuni proxy", 1000)},
		Source: "500 to 1,000 clients for a proxy (Uyuni, large-scale deployment guide).",
	},
	{
		Name: "pulse2", Title: "Pulse2", word: "package server", MaxBandwidth: 5000, workstations: 3,
		Types: []network.ServerType{
			offered("Pulse2 Unix server", 500), offered("Pulse2 new Unix server", 500), offered("Pulse2 Unix client", 300),
			offered("Pulse2 Windows client", 100), offered("Pulse2 proxy client", 20),
		},
		Source: "The five types of Malapert, Régin and Parpaillon’s paper.",
	},
}

// offered costs 1, so that a cost counts servers: no vendor gives prices.
func offered(name string, capacity int64) network.ServerType {
	return network.ServerType{Name: name, Capacity: capacity, Cost: 100, Unpriced: true}
}

// Speed is the kbit/s that one of Types[k] is taken to send.
func (p Product) Speed(k int) int64 {
	if k >= len(p.Types)-p.workstations {
		return workstationSpeed
	}
	return ServerSpeed
}

// Names lists what Named takes.
func Names() []string {
	names := make([]string, len(All))
	for i := range All {
		names[i] = All[i].Name
	}
	return names
}

// Named finds a product in any letter case. The empty name gives the zero Product.
func Named(name string) (Product, error) {
	if name == "" {
		return Product{}, nil
	}
	i, err := suggest.Choose(name, Names())
	if err != nil {
		return Product{}, err
	}
	return All[i], nil
}

// Word is the product's word for a server, such as "relay".
func (p Product) Word() string {
	if p.word == "" {
		return "server"
	}
	return p.word
}

// Words is the plural of Word.
func (p Product) Words() string { return strings.Replace(p.Word()+"s", "xys", "xies", 1) }

// About sets a plan of so many servers and clients against what the vendor says. That is no rule of the problem.
func (p Product) About(servers, clients int64) (notes []note.Note) {
	if p.mostServers > 0 && servers > p.mostServers {
		notes = append(notes, note.PastVendorLimit(p.Words(), servers, p.mostServers))
	}
	if p.spares != nil {
		var counts []int64
		for k, kind := range p.Types {
			counts = append(counts, (clients+kind.Capacity-1)/kind.Capacity+p.spares[k])
		}
		notes = append(notes, note.VendorCount(p.Words(), counts[0], counts[1]))
	}
	return notes
}
