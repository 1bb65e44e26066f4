package explorer

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/words"
	"pslp/web/ui"
)

const (
	rowsPerPage    = 25
	suppliersNamed = 3
)

// table is the sites as rows, a page at a time.
type table struct {
	page    int
	filters map[string]string
	// sortedBy is a column's title. Without one, the sites with something to do come first.
	sortedBy string
	reversed bool
	// rows and facets are nil until needed.
	rows   []int
	facets *facets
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
	t := &e.table
	if t.reversed = !t.reversed; title != t.sortedBy {
		t.reversed = slices.ContainsFunc(e.columns(), func(c column) bool { return c.title == title && c.figures })
	}
	t.sortedBy, t.page, t.rows = title, 0, nil
}

func by[T cmp.Ordered](value func(site int) T) func(a, b int) int {
	return func(a, b int) int { return cmp.Compare(value(a), value(b)) }
}

func textColumn(title string, text func(site int) string) column {
	return column{title: title, cell: func(site int) g.Node { return h.Td(g.Text(text(site) + " ")) }, compare: by(text)}
}

func figureColumn(title string, text func(site int) string, compare func(a, b int) int) column {
	return column{title: title, cell: func(site int) g.Node { return ui.NumberCell(text(site)) }, compare: compare, figures: true}
}

func (e *Explorer) columns() []column {
	s, a := e.Scene, e.answer
	columns := []column{{title: "Site", cell: e.siteCell, compare: by(func(site int) string { return e.search.key(s.Net, site) })}}
	if len(e.facets().kinds) > 0 {
		columns = append(columns, textColumn("Kind", func(site int) string { return s.Net.Facilities[site].Kind }))
	}
	columns = append(columns,
		figureColumn("Clients", func(site int) string { return words.Int(s.Clients(site)) }, by(s.Clients)),
		figureColumn("Link", e.link, by(func(site int) int64 { return s.Net.Link(site, e.answer.At(site)).Speed })))
	if s.Plan == nil {
		return append(columns, textColumn("Parent", func(site int) string { return s.Net.Facilities[site].Parent }))
	}
	sites := s.Plan.Sites
	// The action comes second, where a phone still shows it.
	columns = append(slices.Insert(columns, 1, column{title: "Action", cell: e.actionCell, compare: by(e.firstStep)}), textColumn("Served by", e.suppliers))
	if !s.Net.Windowed() {
		columns = append(columns, textColumn("Fallback", func(site int) string { return sites[site].Fallback }))
	}
	if s.Plan.Delivery != nil {
		share := func(site int) float64 { return float64(sites[site].Seconds) / float64(max(sites[site].Allowed, 1)) }
		columns = append(columns, figureColumn("Done after", a.Time, by(share)))
	}
	return columns
}

func (e *Explorer) firstStep(site int) int { return bits.TrailingZeros(e.facets().steps[site]) }

func (e *Explorer) rows() []int {
	t := &e.table
	if t.rows != nil {
		return t.rows
	}
	listed, compare := e.Scene.Net.Preorder, by(e.firstStep)
	if e.search.active() {
		listed = e.search.matches
	}
	t.rows = slices.DeleteFunc(append([]int{}, listed...), e.excludes())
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

// Table draws the sites as rows, under the controls that narrow them and those that change all that are left.
func (e *Explorer) Table(changeAll g.Node) g.Node {
	rows, columns := e.rows(), e.columns()
	pages := max(1, (len(rows)+rowsPerPage-1)/rowsPerPage)
	page := max(0, min(e.table.page, pages-1))
	from, to := page*rowsPerPage, min(len(rows), (page+1)*rowsPerPage)
	return h.Div(h.Class("site-table stack"), e.filters(), changeAll,
		ui.Scroll("Table of sites", h.Table(h.Class("data"),
			h.THead(h.Tr(g.Map(columns, e.head))),
			h.TBody(ui.Whole(), g.Map(rows[from:to], func(site int) g.Node {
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

func (e *Explorer) siteCell(site int) g.Node {
	return h.Th(h.Scope("row"), SiteLink(e.id(site)), g.Text(" "), g.If(e.Scene.AtFault(site), h.Span(h.Class("badge bad"), g.Text("no plan"))))
}

func (e *Explorer) actionCell(site int) g.Node {
	s := e.Scene
	return h.Td(e.actionBadge(site), g.Iff(len(s.Types) > 1 || s.Changed(site), func() g.Node { return g.Text(s.ServerWords(site) + " ") }))
}

// actionBadge takes its colour from the action's first word.
func (e *Explorer) actionBadge(site int) g.Node {
	if e.Scene.Plan == nil {
		return nil
	}
	action := e.answer.Action(site)
	verb, _, _ := strings.Cut(strings.ToLower(action), " ")
	return g.If(action != "", g.Group{h.Span(h.Class("badge "+strings.TrimRight(verb, ",;")), g.Text(action)), g.Text(" ")})
}

func (e *Explorer) suppliers(site int) string {
	if names := e.Scene.Plan.Sites[site].ServedBy; len(names) > suppliersNamed+1 {
		return words.List(append(slices.Clone(names[:suppliersNamed]), words.Int(len(names)-suppliersNamed)+" more"))
	}
	return e.answer.Source(site)
}
