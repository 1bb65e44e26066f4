// Package report writes a plan as one HTML file that needs nothing else, to be printed or sent to a manager.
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
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
)

//go:embed report.css
var styles string

// rowsShown keeps the report of a large network short enough to open and print.
const rowsShown = 1000

// Write makes the report of a plan, or of why there is none.
func Write(net *network.Network, p *plan.Plan) ([]byte, error) {
	tables, err := plantable.New(net, p)
	if err != nil {
		return nil, err
	}
	title := "Package server plan"
	if net.Name != "" {
		title += ": " + net.Name
	}
	var out bytes.Buffer
	err = h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")), h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content("default-src 'none'; style-src 'unsafe-inline'")),
			h.TitleEl(g.Text(title)), h.StyleEl(g.Raw(styles))),
		h.Body(
			h.Main(h.H1(g.Text(title)), introduction(net, p), body(net, tables)),
			h.Footer(h.Class("quiet"), g.Textf("Made by pslp (%s engine), with the criteria ", p.Engine), h.Code(g.Text(p.Criteria)), g.Text("."))),
	)).Render(&out)
	return append(out.Bytes(), '\n'), err
}

func introduction(net *network.Network, p *plan.Plan) g.Node {
	verdict := plantable.Verdict(p)
	if p.Explanation != nil {
		verdict += "\n" + p.Explanation.Message
	}
	return g.Group{
		quiet(fmt.Sprintf("%s and %s. A connection between two sites gets from %s to %s.", words.Count(net.Size(), "site"),
			words.Count(net.Clients(), "client"), words.Speed(net.MinBandwidth), words.Speed(net.MaxBandwidth))),
		g.If(len(net.Groups) > 1, quiet("The groups "+words.List(net.Groups)+" are served at different times.")),
		h.P(h.Class("verdict "+string(p.Status)), g.Text(verdict)),
		g.Map(p.Warnings, func(warning string) g.Node { return quiet("Warning: " + warning) }),
	}
}

func body(net *network.Network, t *plantable.Tables) g.Node {
	picture := section("The network", h.Figure(drawing.Picture(net, t.Plan)))
	if !t.Found() {
		return picture
	}
	return g.Group{
		figures(t.Summary),
		section("Goals", quiet("Each goal is pursued as far as the ones above it allow."), table(t.Goals())),
		section("What to install where", table(t.Types()), table(t.Install())),
		picture,
		section("Which server each site uses", table(t.ServedBy())),
		section("Link loads", quiet("The root sends a package to the servers, and these send it to one group at a time, so each row has the whole link."), table(t.LinkLoads())),
	}
}

func figures(s *plan.Summary) g.Node {
	figure := func(name, value string) g.Node { return h.Div(h.Dt(g.Text(name)), h.Dd(g.Text(value))) }
	return h.Dl(h.Class("figures"),
		figure("Servers", words.Int(s.Pservers)), figure("Sites with a server", words.Int(s.Facilities)), figure("Cost", words.Number(s.Cost)),
		figure("Spare capacity", words.Percent(s.SpareCapacity)), figure("Behind unreliable links", words.Int(s.Pservers-s.ReliablePservers)))
}

func section(title string, children ...g.Node) g.Node {
	return h.Section(h.H2(g.Text(title)), g.Group(children))
}

func quiet(text string) g.Node { return h.P(h.Class("quiet"), g.Text(text)) }

// table shows a sheet whose first row is its heading.
func table(s sheet.Sheet) g.Node {
	heading, rows := s.Rows[0], s.Rows[1:min(len(s.Rows), rowsShown+1)]
	if len(rows) == 0 {
		return quiet("None.")
	}
	alignments := make([]g.Node, len(heading.Cells))
	for column := range alignments {
		alignments[column] = g.If(slices.ContainsFunc(rows, func(row sheet.Row) bool { return row.Cell(column).Kind != sheet.Text }), h.Class("num"))
	}
	line := func(row sheet.Row, element func(...g.Node) g.Node) g.Node {
		var cells g.Group
		for column, alignment := range alignments {
			cells = append(cells, element(alignment, g.Text(shown(row.Cell(column)))))
		}
		return g.Group{h.Tr(cells), g.Text("\n")}
	}
	return g.Group{
		h.Div(h.Class("wide"), h.Table(h.THead(line(heading, h.Th)), h.TBody(g.Map(rows, func(row sheet.Row) g.Node { return line(row, h.Td) })))),
		g.If(len(rows) < len(s.Rows)-1,
			quiet(fmt.Sprintf("These are the first %s of %s rows; the workbook has them all.", words.Int(len(rows)), words.Int(len(s.Rows)-1)))),
	}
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
