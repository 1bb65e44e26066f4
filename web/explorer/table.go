package explorer

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

const (
	rowsPerPage    = 25
	suppliersNamed = 3
)

// table is the tree as rows, a page at a time.
type table struct {
	page int
	// suppliers lists, by site, the sites whose servers send to its clients; nil until needed.
	suppliers map[string][]string
}

// TurnPage shows a page of the table, counted from 0.
func (e *Explorer) TurnPage(page int) { e.table.page = page }

// rows lists the sites in the tree's order: those searched for, or else all, any changed ones first.
func (e *Explorer) rows() []int {
	if e.search.active() {
		return e.search.matches
	}
	all := e.Scene.Net.Preorder
	if e.Scene.ChangedSites() == 0 {
		return all
	}
	var changed, same []int
	for _, site := range all {
		if e.Scene.Changed(site) {
			changed = append(changed, site)
		} else {
			same = append(same, site)
		}
	}
	return append(changed, same...)
}

func (e *Explorer) tableView() g.Node {
	rows := e.rows()
	last := max(0, len(rows)-1) / rowsPerPage
	page := max(0, min(e.table.page, last))
	from, to := page*rowsPerPage, min(len(rows), (page+1)*rowsPerPage)
	turn := func(label string, to int) g.Node {
		return ui.Button(label, PageAction, h.Class("button small"), ui.Arg(strconv.Itoa(to)), g.If(to < 0 || to > last, h.Disabled()))
	}
	s := e.Scene
	return h.Div(h.Class("site-table"),
		ui.Scroll("Table of sites", h.Table(h.Class("data"),
			h.THead(h.Tr(ui.Columns("Site", "Parent", "Link"), ui.NumberColumns("Clients"),
				g.If(s.Plan != nil, ui.Columns("Servers", "Served from")), g.If(s.Through != nil, ui.NumberColumns("Connections on the link")))),
			h.TBody(g.Map(rows[from:to], e.row)))),
		g.If(last > 0, h.Div(h.Class("row"), turn("Previous sites", page-1), turn("Next sites", page+1),
			h.Span(h.Class("hint"), h.Aria("live", "polite"), g.Textf("%s to %s of %s", words.Int(from+1), words.Int(to), words.Int(len(rows)))))))
}

func (e *Explorer) row(site int) g.Node {
	s, f := e.Scene, &e.Scene.Net.Facilities[site]
	return h.Tr(g.If(site == e.Selected(), h.Aria("current", "true")),
		h.Th(h.Scope("row"), SiteLink(f.ID), g.If(s.AtFault(site), h.Span(h.Class("badge bad"), g.Text("cannot be served")))),
		h.Td(g.Text(f.Parent)), h.Td(g.Text(e.linkWords(site))), ui.NumberCell(words.Int(s.Clients(site))),
		g.Iff(s.Plan != nil, func() g.Node { return g.Group{h.Td(g.Text(s.ServerWords(site))), h.Td(g.Text(e.supplierWords(f.ID)))} }),
		g.Iff(s.Through != nil, func() g.Node { return ui.NumberCell(words.Int(s.Through[site])) }))
}

func (e *Explorer) linkWords(site int) string {
	net := e.Scene.Net
	switch {
	case site == net.Root:
		return ""
	case net.Facilities[site].Reliable:
		return drawing.Speed(net.LinkBandwidth(site))
	}
	return drawing.Speed(net.LinkBandwidth(site)) + ", unreliable"
}

func (e *Explorer) supplierWords(id string) string {
	if e.table.suppliers == nil {
		e.table.suppliers = make(map[string][]string, e.Scene.Net.Size())
		for _, a := range e.Scene.Plan.Assignments {
			if known := e.table.suppliers[a.To]; a.Stage > 0 && !slices.Contains(known, a.From) {
				e.table.suppliers[a.To] = append(known, a.From)
			}
		}
	}
	names := e.table.suppliers[id]
	if len(names) > suppliersNamed+1 {
		names = append(slices.Clone(names[:suppliersNamed]), words.Int(len(names)-suppliersNamed)+" more")
	}
	return words.List(names)
}
