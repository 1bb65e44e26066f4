package shell

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/network"
	"pslp/internal/plan"
	"pslp/web/state"
	"pslp/web/ui"
	"pslp/web/words"
)

// PlacementsPerPage bounds the cost of the table, however many servers a plan has.
const PlacementsPerPage = 60

// Placements is one page, from 0, of the table of what to install where.
func Placements(r *state.Result, page int) g.Node {
	if r == nil || r.Solution == nil {
		return h.P(h.Class("empty-state"), g.Text("What to install, and where, is listed here once there is a plan."))
	}
	servers := r.Plan.Servers
	first := min(page*PlacementsPerPage, len(servers))
	last := min(first+PlacementsPerPage, len(servers))
	return g.Group{
		ui.Scroll("Placements", h.Table(h.Class("data"),
			h.THead(h.Tr(
				column("Site"), column("Server type"), numberColumn("Count"), numberColumn("Capacity"), numberColumn("Cost"),
				column("Path from the root"),
			)),
			h.TBody(g.Map(servers[first:last], func(server plan.Server) g.Node { return placement(r.Net, server) })),
		)),
		g.If(len(servers) > PlacementsPerPage, h.Div(h.Class("row pager"),
			h.Span(h.Class("hint"), g.Textf("Rows %s to %s of %s", words.Int(first+1), words.Int(last), words.Int(len(servers)))),
			pageButton("Previous", page-1, first > 0), pageButton("Next", page+1, last < len(servers)),
		)),
	}
}

// pageButton stays focusable at either end, so that the keyboard's place is not lost there.
func pageButton(label string, page int, possible bool) g.Node {
	if !possible {
		return h.Button(h.Type("button"), h.Class("button small"), h.Aria("disabled", "true"), g.Text(label))
	}
	return ui.Button(label, "placements-page", h.Class("button small"), ui.Arg(strconv.Itoa(page)))
}

func placement(net *network.Network, server plan.Server) g.Node {
	kind := net.ServerTypes[server.Type]
	site, _ := net.Index(server.Facility)
	path := g.Text("Reliable")
	if !net.Reliable[site] {
		path = h.Span(h.Class("badge warn"), g.Text("Unreliable"))
	}
	return h.Tr(
		h.Th(h.Scope("row"), g.Text(server.Facility+" ")),
		h.Td(g.Text(kind.Name+" ")),
		numberCell(words.Int(server.Count)),
		numberCell(words.Number(float64(server.Count)*float64(kind.Capacity))),
		numberCell(words.Number(float64(server.Count)*float64(kind.Cost)/100)),
		h.Td(path, g.Text(" ")),
	)
}

func column(title string) g.Node { return h.Th(h.Scope("col"), g.Text(title)) }

func numberColumn(title string) g.Node { return h.Th(h.Scope("col"), h.Class("num"), g.Text(title)) }

func numberCell(text string) g.Node { return h.Td(h.Class("num"), g.Text(text+" ")) }
