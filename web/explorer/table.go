package explorer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

const (
	rowsPerPage    = 25
	suppliersNamed = 3
)

// actions are in the order in which the table lists them.
var actions = []plan.Action{plan.Install, plan.Change, plan.Keep, plan.Retire, ""}

// table is the sites as rows, a page at a time.
type table struct {
	page int
	// only is the action that the rows are narrowed to, or empty.
	only plan.Action
	// sortedBy is a column's title. Without one, the sites with something to do come first.
	sortedBy string
	reversed bool
	// rows is nil until needed.
	rows []int
}

// column is one fact about each site.
type column struct {
	title   string
	cell    func(site int) g.Node
	compare func(a, b int) int
	figures bool
}

// TurnPage shows a page of the table, counted from 0.
func (e *Explorer) TurnPage(page int) { e.table.page = page }

// SortBy sorts the table by the column with that title, figures largest first, or the other way if it is so sorted.
func (e *Explorer) SortBy(title string) {
	reversed := slices.ContainsFunc(e.columns(), func(c column) bool { return c.title == title && c.figures })
	if title == e.table.sortedBy {
		reversed = !e.table.reversed
	}
	e.table = table{only: e.table.only, sortedBy: title, reversed: reversed}
}

// Narrow lists only the sites with that action, or all for none.
func (e *Explorer) Narrow(only plan.Action) { e.table.only, e.table.page, e.table.rows = only, 0, nil }

func textColumn(title string, text func(site int) string) column {
	return column{
		title:   title,
		cell:    func(site int) g.Node { return h.Td(g.Text(text(site) + " ")) },
		compare: func(a, b int) int { return strings.Compare(text(a), text(b)) },
	}
}

func figureColumn(title string, value func(site int) int64, write func(int64) string) column {
	return column{
		title: title, figures: true,
		cell:    func(site int) g.Node { return ui.NumberCell(write(value(site))) },
		compare: func(a, b int) int { return cmp.Compare(value(a), value(b)) },
	}
}

func (e *Explorer) columns() []column {
	s := e.Scene
	columns := []column{
		{title: "Site", cell: e.siteCell, compare: func(a, b int) int { return strings.Compare(e.search.key(s.Net, a), e.search.key(s.Net, b)) }},
		figureColumn("Clients", s.Clients, words.Int),
		{title: "Link", figures: true, cell: func(site int) g.Node { return ui.NumberCell(e.linkWords(site)) },
			compare: func(a, b int) int { return cmp.Compare(s.Net.Facilities[a].Bandwidth, s.Net.Facilities[b].Bandwidth) }},
	}
	if s.Plan == nil {
		return append(columns, textColumn("Parent", func(site int) string { return s.Net.Facilities[site].Parent }))
	}
	sites := s.Plan.Sites
	columns = append(columns,
		column{title: "Action", cell: e.actionCell, compare: e.compareActions},
		textColumn("Served by", func(site int) string { return supplierWords(sites[site].ServedBy) }),
		textColumn("Fallback", func(site int) string { return sites[site].Fallback }))
	if s.Plan.Delivery != nil {
		columns = append(columns, figureColumn("Finished after", func(site int) int64 { return sites[site].Seconds }, finishWords))
	}
	return columns
}

func (e *Explorer) action(site int) plan.Action {
	if e.Scene.Plan == nil {
		return ""
	}
	return e.Scene.Plan.Sites[site].Action
}

func (e *Explorer) compareActions(a, b int) int {
	return cmp.Compare(slices.Index(actions, e.action(a)), slices.Index(actions, e.action(b)))
}

func (e *Explorer) rows() []int {
	t := &e.table
	if t.rows != nil {
		return t.rows
	}
	listed, compare := e.Scene.Net.Preorder, e.compareActions
	if e.search.active() {
		listed = e.search.matches
	}
	t.rows = slices.DeleteFunc(slices.Clone(listed), func(site int) bool { return t.only != "" && e.Scene.Plan != nil && e.action(site) != t.only })
	for _, c := range e.columns() {
		if c.title == t.sortedBy {
			compare = c.compare
		}
	}
	rank := make([]int, e.Scene.Net.Size())
	for place, site := range t.rows {
		rank[site] = place
	}
	slices.SortFunc(t.rows, func(a, b int) int { return cmp.Or(compare(a, b), rank[a]-rank[b]) })
	if t.reversed {
		slices.Reverse(t.rows)
	}
	return t.rows
}

// Table draws the sites as rows, under the controls that narrow them.
func (e *Explorer) Table() g.Node {
	rows, columns := e.rows(), e.columns()
	pages := max(1, (len(rows)+rowsPerPage-1)/rowsPerPage)
	page := max(0, min(e.table.page, pages-1))
	from, to := page*rowsPerPage, min(len(rows), (page+1)*rowsPerPage)
	return h.Div(h.Class("site-table stack"),
		h.Div(h.Class("explorer-tools"), e.finder("table-find", "Search the table"), g.Iff(e.Scene.Plan != nil, e.actionFilter)),
		ui.Scroll("Table of sites", h.Table(h.Class("data"),
			h.THead(h.Tr(g.Map(columns, e.head))),
			h.TBody(g.Map(rows[from:to], func(site int) g.Node {
				return h.Tr(g.If(site == e.Selected(), h.Aria("current", "true")), g.Map(columns, func(c column) g.Node { return c.cell(site) }))
			})))),
		g.If(len(rows) == 0, h.P(h.Class("empty-state"), g.Text("No site matches."))),
		g.If(pages > 1, h.Div(h.Class("row pager"),
			h.Span(h.Class("hint"), h.Aria("live", "polite"), g.Textf("%s to %s of %s", words.Int(from+1), words.Int(to), words.Int(len(rows)))),
			ui.Stepper("←", "Previous sites", PageAction, page-1, pages), ui.Stepper("→", "Next sites", PageAction, page+1, pages))))
}

func (e *Explorer) head(c column) g.Node {
	order := "ascending"
	if e.table.reversed {
		order = "descending"
	}
	return h.Th(h.Scope("col"), g.If(c.figures, h.Class("num")), g.If(c.title == e.table.sortedBy, h.Aria("sort", order)),
		ui.Button(c.title, SortAction, h.Class("sort"), ui.Arg(c.title)))
}

func (e *Explorer) actionFilter() g.Node {
	counts := map[plan.Action]int{}
	for _, site := range e.Scene.Plan.Sites {
		counts[site.Action]++
	}
	button := func(label string, only plan.Action, count int) g.Node {
		return ui.Button(label+" "+words.Int(count), NarrowAction, h.Class("button small"), ui.Arg(string(only)),
			h.Aria("pressed", strconv.FormatBool(only == e.table.only)))
	}
	return h.Div(h.Class("switch"), h.Role("group"), h.Aria("label", "List the sites by action"),
		button("All", "", e.Scene.Net.Size()),
		g.Map(actions, func(a plan.Action) g.Node {
			return g.If(a != "" && (counts[a] > 0 || a == e.table.only), button(words.Capital(string(a)), a, counts[a]))
		}))
}

func (e *Explorer) siteCell(site int) g.Node {
	return h.Th(h.Scope("row"), SiteLink(e.id(site)), g.Text(" "), g.If(e.Scene.AtFault(site), h.Span(h.Class("badge bad"), g.Text("no plan"))))
}

func (e *Explorer) actionCell(site int) g.Node {
	s := e.Scene
	servers := len(s.Types) > 1 || s.ServersAt(site) > 1 || s.Changed(site)
	return h.Td(e.actionBadge(site), g.Iff(servers, func() g.Node { return g.Text(s.ServerWords(site) + " ") }))
}

func (e *Explorer) actionBadge(site int) g.Node {
	action := string(e.action(site))
	return g.If(action != "", g.Group{h.Span(h.Class("badge "+action), g.Text(words.Capital(action))), g.Text(" ")})
}

func (e *Explorer) linkWords(site int) string {
	f := &e.Scene.Net.Facilities[site]
	switch {
	case site == e.Scene.Net.Root:
		return ""
	case f.Reliable:
		return LinkSpeed(f)
	}
	return LinkSpeed(f) + ", unreliable"
}

// LinkSpeed writes the speed of a site's link, before any share of it is taken.
func LinkSpeed(f *network.Facility) string {
	if f.Bandwidth == network.NoLimit {
		return drawing.Speed(network.Unlimited)
	}
	return drawing.Speed(f.Bandwidth)
}

func supplierWords(names []string) string {
	if len(names) > suppliersNamed+1 {
		names = append(slices.Clone(names[:suppliersNamed]), words.Int(len(names)-suppliersNamed)+" more")
	}
	return words.List(names)
}

func finishWords(seconds int64) string {
	if seconds == 0 {
		return ""
	}
	return words.Duration(float64(seconds))
}
