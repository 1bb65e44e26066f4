// Package runs keeps plans side by side: the figures of each, a history with names, and what differs between two.
package runs

import (
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/drawing"
)

// Run is what is kept of a plan. Its figures need no network.
type Run struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
	// Kept says that the user named it, so that it never makes room for a newer one.
	Kept bool `json:"kept,omitempty"`
	// Change is the one that led to it, and About says what was asked, in words.
	Change string `json:"change,omitempty"`
	About  string `json:"about"`
	// Question is nil for a plan that no solve gave.
	Question *Question `json:"question,omitempty"`
	Proven   bool      `json:"proven"`
	// Broken names the constraint that a baseline breaks.
	Broken  string              `json:"broken,omitempty"`
	Summary plan.Summary        `json:"summary"`
	Service *Service            `json:"service,omitempty"`
	Levels  []plan.Level        `json:"levels,omitempty"`
	Servers []drawing.Placement `json:"servers"`
	// Nights is nil without a window.
	Nights *Nights `json:"nights,omitempty"`
	// Unpriced says that the cost only counts servers.
	Unpriced bool   `json:"unpriced,omitempty"`
	Currency string `json:"currency,omitempty"`

	// stored is its JSON, once that has been made.
	stored string
}

// Nights is what else a plan chooses under a window, by the sites' ids.
type Nights struct {
	Upgrades []string `json:"upgrades,omitempty"`
	Cloud    []string `json:"cloud,omitempty"`
}

// Service is how near a plan's clients are to their servers.
type Service struct {
	// OnSite is the share of the clients that cross no link, and Links the number that a client crosses on average.
	OnSite float64 `json:"onSite"`
	Links  float64 `json:"links"`
}

// Of sums up a plan that places servers.
func Of(net *network.Network, p *plan.Plan) *Run {
	run := summed(net, p.Summary, p.Servers)
	run.Proven, run.Service, run.Levels = p.Status == plan.Optimal, serviceOf(net, p), p.Levels
	if run.Nights != nil {
		run.Nights = &Nights{p.Upgrades, p.Cloud}
	}
	return run
}

func summed(net *network.Network, summary *plan.Summary, servers []plan.Server) *Run {
	run := &Run{Summary: *summary, Servers: drawing.Placements(net, servers), Unpriced: !(&answer.Answer{Net: net}).Priced(), Currency: net.Currency}
	if net.Windowed() {
		run.Nights = &Nights{}
	}
	return run
}

func serviceOf(net *network.Network, p *plan.Plan) *Service {
	var local, links float64
	for _, a := range p.Assignments {
		switch {
		case a.Stage == 0:
		case a.From == a.To:
			local += float64(a.Connections)
		default:
			from, _ := net.Index(a.From)
			to, _ := net.Index(a.To)
			links += float64(a.Connections) * float64(net.Level[to]-net.Level[from])
		}
	}
	clients := float64(max(net.Clients(), 1))
	return &Service{OnSite: local / clients, Links: links / clients}
}
