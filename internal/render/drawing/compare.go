package drawing

import (
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Placement is a count of servers that names its site and type, and so outlives edits to the network.
type Placement struct {
	Site  string `json:"site"`
	Type  string `json:"type"`
	Count int64  `json:"count"`
	// Kind is the place of the type in its catalogue.
	Kind int `json:"kind,omitempty"`
}

// Placements lists a plan's servers by name.
func Placements(net *network.Network, servers []plan.Server) []Placement {
	placements := make([]Placement, len(servers))
	for i, server := range servers {
		placements[i] = Placement{server.Facility, net.ServerTypes[server.Type].Name, server.Count, server.Type}
	}
	return placements
}

// Match gives the servers of an earlier plan the names that their types have in a later one. A type counts as renamed
// where another stands in its place in the catalogue, and neither plan has both names.
func Match(before, after []Placement) []Placement {
	earlier, later, atPlace := map[string]bool{}, map[string]bool{}, map[int]string{}
	for _, placed := range before {
		earlier[placed.Type] = true
	}
	for _, placed := range after {
		later[placed.Type], atPlace[placed.Kind] = true, placed.Type
	}
	matched := slices.Clone(before)
	for n, placed := range matched {
		if name, taken := atPlace[placed.Kind]; taken && !earlier[name] && !later[placed.Type] {
			matched[n].Type = name
		}
	}
	return matched
}

// Compare marks what differs from another plan, which may be of an earlier form of the network.
func (s *Scene) Compare(name string, before []Placement) {
	if s.Plan != nil {
		before = Match(before, Placements(s.Net, s.Plan.Servers))
	}
	for _, placed := range before {
		if !slices.Contains(s.Types, placed.Type) {
			s.Types = append(s.Types, placed.Type)
		}
	}
	s.BeforeName, s.Before = name, s.Net.Table(len(s.Types))
	for _, placed := range before {
		if i, ok := s.Net.Index(placed.Site); ok {
			s.Before[i][s.typeNamed(placed.Type, i)] += placed.Count
		} else {
			s.Gone += placed.Count
		}
	}
	s.sumSubtrees()
}

// typeNamed finds a type. Where several share the name, it takes one that the site has and that is not yet matched.
func (s *Scene) typeNamed(name string, site int) int {
	for k, count := range s.Servers[site] {
		if s.Types[k] == name && count > 0 && s.Before[site][k] == 0 {
			return k
		}
	}
	return slices.Index(s.Types, name)
}
