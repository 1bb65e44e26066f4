// Package report writes a plan for a manager: as one HTML file that needs nothing else, as a workbook, or as CSV.
package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/render/answer"
	"pslp/internal/render/drawing"
	"pslp/internal/render/overview"
	"pslp/internal/render/words"
)

//go:embed report.css
var styles string

// These keep the report of a large network short enough to open and print.
const rowsShown, sitesDrawn = 1000, 60

// Write makes the report of a plan, or of why there is none. Its first page stands alone.
func Write(a *answer.Answer, tables *plantable.Tables) ([]byte, error) {
	title := "Package server plan"
	if a.Net.Name != "" {
		title += ": " + a.Net.Name
	}
	first, rest := firstPage(a, title)
	if tables.Found() {
		rest = append(rest, appendix(a, tables))
	}
	var out bytes.Buffer
	err := h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")), h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content("default-src 'none'; style-src 'unsafe-inline'")),
			h.TitleEl(g.Text(title)), h.StyleEl(g.Raw(overview.Styles+styles))),
		h.Body(h.Main(h.Div(h.Class("first"), first), g.If(rest != nil, h.Div(h.Class("appendix"), rest)))),
	)).Render(&out)
	return append(out.Bytes(), '\n'), err
}

func appendix(a *answer.Answer, t *plantable.Tables) g.Node {
	text, actions := plantable.Text, plantable.BySite("", a.Notable(), t.Name("Site"), plantable.Text("Action", a.Action), plantable.Text("Why", a.Why))
	return g.Group{
		section("Appendix: what to do where", h.Div(h.Class("actions"), table(actions))),
		section("By type", table(t.Types()), g.If(len(a.Net.ServerTypes) > 1, table(t.Install()))),
		section("Goals", quiet("Each goal is pursued as far as the ones above it allow."), table(t.Goals())),
		section("Every site", table(plantable.BySite("", a.Net.Preorder, t.Name("Site"), t.Clients("Clients"), text("Link", a.Link), text("Served from", a.Source),
			text("Fallback", func(site int) string { return t.Sites[site].Fallback }), text("Done after", a.Time), text("Held up by", a.HeldBy)))),
		g.Iff(a.Net.Size() <= sitesDrawn, func() g.Node { return section("The tree", h.Figure(drawing.Picture(a.Net, t.Plan))) }),
		h.P(h.Class("quiet"), g.Text("Made by pslp, with the criteria "), h.Code(g.Text(t.Criteria)), g.Text(".")),
	}
}

func section(title string, children ...g.Node) g.Node {
	return h.Section(h.H2(g.Text(title)), g.Group(children))
}

func quiet(text string) g.Node { return h.P(h.Class("quiet"), g.Text(text)) }

// table shows a sheet whose first row is its heading, without its empty columns.
func table(s sheet.Sheet) g.Node {
	heading, rows := s.Rows[0], s.Rows[1:min(len(s.Rows), rowsShown+1)]
	if len(rows) == 0 {
		return quiet("None.")
	}
	var t answer.Table
	for n, header := range heading.Cells {
		t.Columns = append(t.Columns, answer.Column{Header: header.Text, Figures: slices.ContainsFunc(rows, func(row sheet.Row) bool { return row.Cell(n).Kind != sheet.Text })})
	}
	for _, row := range rows {
		cells := make([]string, len(t.Columns))
		for n := range cells {
			cells[n] = shown(row.Cell(n))
		}
		t.Add(cells...)
	}
	t.Trim()
	return g.Group{drawTable("plain", &t), g.If(len(rows) < len(s.Rows)-1,
		quiet(fmt.Sprintf("These are the first %s of %s rows; the workbook has them all.", words.Int(len(rows)), words.Int(len(s.Rows)-1))))}
}

func drawTable(class string, t *answer.Table) g.Node {
	line := func(r answer.Row, element string) g.Node {
		var cells g.Group
		for n, c := range t.Columns {
			cells = append(cells, g.El(element, g.If(c.Figures, h.Class("num")), g.If(element == "th" && c.Width > 0, h.Width(strconv.Itoa(c.Width)+"%")), g.Text(r.Cells[n])))
		}
		return g.Group{h.Tr(g.If(r.Role != "", h.Class(string(r.Role))), cells), g.Text("\n")}
	}
	return h.Div(h.Class("wide"), h.Table(h.Class(class),
		h.THead(line(answer.Row{Cells: t.Headers()}, "th")), h.TBody(g.Map(t.Rows, func(r answer.Row) g.Node { return line(r, "td") }))))
}

func shown(cell sheet.Cell) string {
	value, _ := strconv.ParseFloat(cell.Text, 64)
	switch cell.Kind {
	case sheet.Number:
		return words.Number(value)
	case sheet.Share:
		return words.Percent(value)
	}
	return cell.Text
}
