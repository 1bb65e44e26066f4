// Package runs keeps plans side by side: the figures of each, a history with names, and what differs between two.
package runs

import (
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/internal/solve/whatif"
)

// Run is what is kept of a plan. It needs no network, so it outlives edits and reloads.
type Run struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
	// Kept says that the user named it, so that it never makes room for a newer one.
	Kept bool `json:"kept,omitempty"`
	// About says what was asked, in words.
	About string `json:"about"`
	// Question is nil for a plan that no solve gave.
	Question *Question `json:"question,omitempty"`
	Proven   bool      `json:"proven"`
	// Broken names the constraint that a baseline breaks.
	Broken  string              `json:"broken,omitempty"`
	Summary plan.Summary        `json:"summary"`
	Service *Service            `json:"service,omitempty"`
	Levels  []plan.Level        `json:"levels,omitempty"`
	Servers []drawing.Placement `json:"servers"`
}

// Service is how near a plan's clients are to their servers.
type Service struct {
	// OnSite is the share of the clients that cross no link, and Links the number that a client crosses on average.
	OnSite float64 `json:"onSite"`
	Links  float64 `json:"links"`
}

// Of sums up a plan that places servers.
func Of(net *network.Network, p *plan.Plan) *Run {
	return &Run{
		Proven: p.Status == plan.Optimal, Summary: *p.Summary, Service: serviceOf(net, p), Levels: p.Levels,
		Servers: drawing.Placements(net, p.Servers),
	}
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

func ofBaseline(net *network.Network, baseline *whatif.Baseline) *Run {
	run := &Run{Summary: *baseline.Summary, Servers: drawing.Placements(net, baseline.Servers)}
	if baseline.Plan != nil {
		run = Of(net, baseline.Plan)
	}
	run.Name, run.Broken = baseline.Name, baseline.Broken
	return run
}
