// Package drawing draws a network and its plan as a tree, from left to right, in three steps: a Scene holds the
// facts about each site, Folds say which sites are shown, and a Layout places those and draws any part of itself.
// No step recurses, and drawing costs what lies in view.
package drawing

import (
	"slices"

	"pslp/internal/format/plantable"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
)

// NoStage is the stage of a scene that shows no flows.
const NoStage = -1

// Scene is a network, and what a plan puts on it.
type Scene struct {
	Net *network.Network
	// Plan is nil where no plan was found.
	Plan *plan.Plan
	// Types names the catalogue's server types, then those that only the compared plan has.
	Types []string
	// Servers counts by site, then type, and so does Before for the compared plan, if there is one.
	Servers, Before [][]int64
	BeforeName      string
	// Gone counts the compared plan's servers on sites that this network lacks.
	Gone int64
	// Stage is the stage whose flows are shown, and Through its connections on the link above each site.
	Stage   int
	Through []int64

	told    *answer.Answer
	atFault []bool
	below   []tally
	widths  []int // of the cards; 0 until measured
	// noteWidths is by the number of clients.
	noteWidths map[int64]int
}

// tally sums up one or more subtrees.
type tally struct {
	sites, changed, atFault, tagged int
	clients, servers                int64
}

func (t *tally) add(other tally) {
	t.sites += other.sites
	t.changed += other.changed
	t.atFault += other.atFault
	t.tagged += other.tagged
	t.clients += other.clients
	t.servers += other.servers
}

// notable says whether a reader would miss something if the subtrees were folded.
func (t tally) notable() bool { return t.servers > 0 || t.changed > 0 || t.atFault > 0 || t.tagged > 0 }

// NewScene gathers the facts of a plan of the network. The plan may be nil, or one that explains why there is none.
func NewScene(net *network.Network, p *plan.Plan) *Scene {
	s := &Scene{Net: net, Stage: NoStage, Servers: net.Table(len(net.ServerTypes)), noteWidths: map[int64]int{}}
	s.atFault = (&answer.Answer{Net: net, Plan: p}).AtFault()
	for _, kind := range net.ServerTypes {
		s.Types = append(s.Types, kind.Name)
	}
	if p != nil && p.Found() {
		s.Plan = p
	}
	s.told = &answer.Answer{Net: net, Plan: s.Plan}
	for i := range s.Servers {
		copy(s.Servers[i], s.told.At(i).Servers)
	}
	s.sumSubtrees()
	return s
}

// ShowStage picks the stage whose flows are drawn; NoStage, or a stage that the plan lacks, picks none.
func (s *Scene) ShowStage(stage int) {
	s.Stage, s.Through = NoStage, nil
	if s.Plan == nil || stage < 0 || stage >= s.Net.Stages() {
		return
	}
	if sol, err := s.Plan.Solution(s.Net); err == nil {
		s.Stage = stage
		for _, load := range plantable.Loads(s.Net, sol.Flows)[stage] {
			s.Through = append(s.Through, load.Connections)
		}
	}
}

// Count is the number of servers of type k at a site, and by how many it passes the compared plan's.
func (s *Scene) Count(site, k int) (count, change int64) {
	if k < len(s.Servers[site]) {
		count = s.Servers[site][k]
	}
	if s.Before != nil {
		change = count - s.Before[site][k]
	}
	return count, change
}

// Changed says whether the site's servers differ from the compared plan's.
func (s *Scene) Changed(site int) bool {
	if s.Before == nil {
		return false
	}
	for k := range s.Types {
		if _, change := s.Count(site, k); change != 0 {
			return true
		}
	}
	return false
}

// ChangedSites counts the sites that Changed holds for.
func (s *Scene) ChangedSites() int { return s.below[s.Net.Root].changed }

// AtFault says whether the explanation of why there is no plan names the site.
func (s *Scene) AtFault(site int) bool { return s.atFault[site] }

// Clients counts a site's own clients, of all groups.
func (s *Scene) Clients(site int) int64 { return network.Total(s.Net.Facilities[site].Demand) }

// ServersAt counts a site's servers, of all types.
func (s *Scene) ServersAt(site int) int64 { return network.Total(s.Servers[site]) }

// Below counts the sites under a site, and their clients.
func (s *Scene) Below(site int) (sites int, clients int64) {
	return s.below[site].sites - 1, s.below[site].clients - s.Clients(site)
}

func (s *Scene) sumSubtrees() {
	s.below, s.widths = make([]tally, s.Net.Size()), make([]int, s.Net.Size())
	for _, i := range slices.Backward(s.Net.Preorder) {
		own := tally{sites: 1, clients: s.Clients(i), servers: s.ServersAt(i)}
		if s.Changed(i) {
			own.changed = 1
		}
		if s.atFault[i] {
			own.atFault = 1
		}
		if s.tags(i) != nil || s.told.At(i).Upgraded {
			own.tagged = 1
		}
		s.below[i].add(own)
		if i != s.Net.Root {
			s.below[s.Net.Parent[i]].add(s.below[i])
		}
	}
}
