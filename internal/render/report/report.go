// Package report writes a plan as one HTML file that needs nothing else, to be printed or sent to a manager.
package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/render/answer"
	"pslp/internal/render/drawing"
	"pslp/internal/render/overview"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

//go:embed report.css
var styles string

// These keep the report of a large network short enough to open and print.
const rowsShown, sitesDrawn = 1000, 60

// Write makes the report of a plan, or of why there is none. Its first page stands alone.
func Write(a *answer.Answer, tables *plantable.Tables) ([]byte, error) {
	net, p := a.Net, a.Plan
	title := "Package server plan"
	if net.Name != "" {
		title += ": " + net.Name
	}
	var out bytes.Buffer
	err := h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")), h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content("default-src 'none'; style-src 'unsafe-inline'")),
			h.TitleEl(g.Text(title)), h.StyleEl(g.Raw(styles+overview.Styles))),
		h.Body(
			h.Main(h.H1(g.Text(title)), firstPage(a), appendix(a, tables)),
			h.Footer(h.Class("quiet"), g.Textf("Made by pslp (%s engine), with the criteria ", p.Engine), h.Code(g.Text(p.Criteria)), g.Text("."))),
	)).Render(&out)
	return append(out.Bytes(), '\n'), err
}

// Facts is the first page as rows, for a workbook.
func Facts(a *answer.Answer) []plantable.Fact {
	facts := []plantable.Fact{{Name: "Date", Text: a.Date}, {Name: "Request", Text: a.Request()}}
	if !a.Plan.Found() {
		return facts
	}
	add := func(name, text string) {
		if text != "" {
			facts = append(facts, plantable.Fact{Name: name, Text: text})
		}
	}
	add("Recommendation", a.Story()[0].Text)
	add("Delivery", a.Timing())
	add("Failure", a.Resilience())
	for _, b := range a.Alternatives {
		add(a.Name(b), words.Capital(a.Outcome(b)))
	}
	for _, text := range a.Assumed() {
		add("Assumption", text)
	}
	add("Proof", a.Proof())
	return facts
}

func firstPage(a *answer.Answer) g.Node {
	p, verdict := a.Plan, plantable.Verdict(a.Plan)
	picture := h.Figure(overview.Picture{Net: a.Net, Plan: p, Word: a.Word(), Width: 900, Height: 380}.Draw())
	opening := g.Group{quiet(a.Date), h.P(h.Strong(g.Text("The request. ")), g.Text(a.Request()))}
	if p.Explanation != nil {
		verdict += "\n" + p.Explanation.Message
	}
	if !p.Found() {
		return g.Group{opening, h.P(h.Class("verdict "+string(p.Status)), g.Text(verdict)), picture}
	}
	return g.Group{
		opening,
		h.Div(h.Class("verdict "+string(p.Status)), h.P(h.Class("decision"), g.Text(a.Story()[0].Text)), h.P(g.Text(a.Timing()+" "+a.Resilience())), quiet(verdict)),
		picture,
		g.If(len(a.Alternatives) > 0, section("The alternatives", h.Ul(g.Map(a.Alternatives, func(b *whatif.Baseline) g.Node {
			return h.Li(h.Strong(g.Text(a.Name(b)+": ")), g.Text(a.Outcome(b)))
		})))),
		section("The assumptions", h.P(g.Text(strings.Join(a.Assumed(), " ")))),
		section("What “proven” means", h.P(g.Text(a.Proof()))),
	}
}

func appendix(a *answer.Answer, t *plantable.Tables) g.Node {
	if !t.Found() {
		return nil
	}
	return h.Div(h.Class("appendix"),
		section("Appendix: goals", quiet("Each goal is pursued as far as the ones above it allow."), table(t.Goals())),
		section("What to install where", table(t.Types()), table(t.Install())),
		section("Every site", table(t.Rollout())),
		g.If(a.Net.Size() <= sitesDrawn, section("The tree", h.Figure(drawing.Picture(a.Net, t.Plan)))),
	)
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
