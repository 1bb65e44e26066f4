package shell

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
	"pslp/web/explorer"
	"pslp/web/state"
	"pslp/web/ui"
)

// placementsPerPage bounds the cost of the table, however many servers a plan has.
const placementsPerPage = 60

// Placements is one page, from 0, of the table of what to install where.
func Placements(r *state.Result, page int) g.Node {
	if r == nil || r.Solution == nil {
		return h.P(h.Class("empty-state"), g.Text("What to install, and where, is listed here once there is a plan."))
	}
	servers := r.Plan.Servers
	first := min(page*placementsPerPage, len(servers))
	last := min(first+placementsPerPage, len(servers))
	pages := (len(servers) + placementsPerPage - 1) / placementsPerPage
	return g.Group{
		ui.Scroll("Placements", h.Table(h.Class("data"),
			h.THead(h.Tr(ui.Columns("Site", "Server type"), ui.NumberColumns("Count", "Capacity", "Cost"), ui.Columns("Path from the root"))),
			h.TBody(g.Map(servers[first:last], func(server plan.Server) g.Node { return placement(r.Net, server) })),
		)),
		g.If(len(servers) > placementsPerPage, h.Div(h.Class("row pager"),
			h.Span(h.Class("hint"), g.Textf("Rows %s to %s of %s", words.Int(first+1), words.Int(last), words.Int(len(servers)))),
			ui.Stepper("←", "Previous placements", "placements-page", page-1, pages),
			ui.Stepper("→", "Next placements", "placements-page", page+1, pages),
		)),
	}
}

func placement(net *network.Network, server plan.Server) g.Node {
	kind := net.ServerTypes[server.Type]
	site, _ := net.Index(server.Facility)
	path := g.Text("Reliable")
	if !net.Reliable[site] {
		path = h.Span(h.Class("badge warn"), g.Text("Unreliable"))
	}
	return h.Tr(
		h.Th(h.Scope("row"), explorer.SiteLink(server.Facility), g.Text(" ")),
		h.Td(g.Text(kind.Name+" ")),
		ui.NumberCell(words.Int(server.Count)),
		ui.NumberCell(words.Number(float64(server.Count)*float64(kind.Capacity))),
		ui.NumberCell(words.Number(float64(server.Count)*float64(kind.Cost)/100)),
		h.Td(path, g.Text(" ")),
	)
}
