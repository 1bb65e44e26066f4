// Package generator draws the synthetic networks of Malapert, Régin and Parpaillon. For the same recipe and seed
// it gives the same network as their program, oPoSSuM.
package generator

import (
	"fmt"
	"slices"
	"strconv"

	"pslp/internal/problem/network"
)

// Recipe is what a generator file holds.
type Recipe struct {
	Bandwidths []int64 // ascending
	Capacities []int64 // by server type
	Groups     int
	Kinds      []Kind // the first is the root
}

// Kind is a type of facility. Each facility of the level above gets Binomial(Trials, Chance) of them.
type Kind struct {
	Level            int
	Demand           []int64
	MaxServers       []int64
	Trials           int64
	Chance           float64
	BandwidthChances []float64
	ReliableChance   float64
}

// Options choose one network of a recipe.
type Options struct {
	Name string
	Seed uint32
	// Flat draws every link as under the root: a link may then be faster or more reliable than the one above it.
	Flat bool
}

// mostDraws bounds the work on a recipe with very many kinds of facility that rarely appear.
const mostDraws = 20 * network.MaxFacilities

// paperTypes names and prices the paper's five server types.
var paperTypes = []network.ServerType{
	{Name: "Unix server", Cost: 1000},
	{Name: "New Unix server", Cost: 1800, Avoid: true},
	{Name: "Unix client", Cost: 600},
	{Name: "Windows client", Cost: 400},
	{Name: "Proxy client", Cost: 100, Avoid: true},
}

// drawn is a facility before it is written out, so that a recipe that explodes is refused at little cost.
type drawn struct {
	kind      *Kind
	parent    int
	bandwidth int // an index into Bandwidths
	reliable  bool
}

// Generate draws a network.
func (r *Recipe) Generate(options Options) (*network.Instance, error) {
	sites, err := r.draw(options)
	if err != nil {
		return nil, err
	}
	in := r.catalogue(options.Name)
	for i, site := range sites {
		f := network.Facility{
			ID: strconv.Itoa(i), Bandwidth: network.NoLimit, Reliable: site.reliable, Demand: slices.Clone(site.kind.Demand),
			MaxServers: slices.Clone(site.kind.MaxServers), MinServers: make([]int64, len(r.Capacities)),
		}
		if i > 0 {
			f.Parent, f.Bandwidth = strconv.Itoa(site.parent), r.Bandwidths[site.bandwidth]
		}
		in.Facilities = append(in.Facilities, f)
	}
	return in, nil
}

func (r *Recipe) draw(options Options) ([]drawn, error) {
	byLevel := map[int][]*Kind{}
	for k := range r.Kinds {
		byLevel[r.Kinds[k].Level] = append(byLevel[r.Kinds[k].Level], &r.Kinds[k])
	}
	random, draws := newTwister(options.Seed), 0
	sites := []drawn{{kind: &r.Kinds[0], reliable: true}}
	for i := 0; i < len(sites); i++ {
		parent := sites[i]
		for _, kind := range byLevel[parent.kind.Level+1] {
			children := random.binomial(kind.Trials, kind.Chance)
			if children > int64(network.MaxFacilities-len(sites)) {
				return nil, fmt.Errorf("the generator file gives more facilities than the limit of %d; lower n or p at level %d",
					network.MaxFacilities, kind.Level)
			}
			if draws++; draws > mostDraws {
				return nil, fmt.Errorf("the generator file needs more draws than the limit of %d; give fewer facility types", mostDraws)
			}
			for range children {
				free := i == 0 || options.Flat
				child := drawn{kind: kind, parent: i, bandwidth: kind.drawBandwidth(random.uniform(), free, parent.bandwidth)}
				child.reliable = (free || parent.reliable) && random.uniform() < kind.ReliableChance
				sites = append(sites, child)
			}
		}
	}
	return sites, nil
}

// drawBandwidth picks among all bandwidths if the link is free, else among those up to the parent's.
func (k *Kind) drawBandwidth(u float64, free bool, parent int) int {
	chances, total := k.BandwidthChances, 1.0
	if !free {
		chances, total = chances[:parent+1], 0
		for _, chance := range chances {
			total += chance
		}
	}
	cumulated := 0.0
	for i, chance := range chances {
		if cumulated += chance; cumulated/total >= u {
			return i
		}
	}
	return len(chances) - 1
}

func (r *Recipe) catalogue(name string) *network.Instance {
	in := &network.Instance{Name: name, MinBandwidth: 1, MaxBandwidth: 5000}
	for g := range r.Groups {
		in.Groups = append(in.Groups, fmt.Sprintf("Group %d", g+1))
	}
	for k, capacity := range r.Capacities {
		kind := network.ServerType{Name: fmt.Sprintf("Type %d", k), Cost: 100}
		if k < len(paperTypes) {
			kind = paperTypes[k]
		}
		kind.Capacity = capacity
		in.ServerTypes = append(in.ServerTypes, kind)
	}
	return in
}
