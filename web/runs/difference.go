package runs

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/web/explorer"
	"pslp/web/ui"
)

const movesListed = 8

// ChangeList sets differences in a row: "Cost 284 → 290 +6".
func ChangeList(changes []Difference) g.Node {
	return h.Ul(h.Class("changes"), g.Map(changes, func(d Difference) g.Node {
		return h.Li(h.Span(g.Text(d.Title+" ")), h.B(g.Text(d.Before+" → "+d.After+" ")), d.badge())
	}))
}

func (d Difference) badge() g.Node {
	switch {
	case d.Change == "":
		return h.Span(h.Class("hint"), g.Text("same "))
	case d.Neutral:
		return h.Span(h.Class("badge"), g.Text(d.Change+" "))
	case d.Better:
		return h.Span(h.Class("badge good"), g.Text(d.Change+", better "))
	}
	return h.Span(h.Class("badge warn"), g.Text(d.Change+", worse "))
}

// MoveList names the sites whose servers differ between two runs.
func MoveList(before, after *Run) g.Node {
	moves := Moves(before, after)
	if len(moves) == 0 {
		return ui.Hint("Both choose the same at every site.")
	}
	return h.Ul(h.Class("moves"),
		g.Map(moves[:min(len(moves), movesListed)], func(move drawing.Placement) g.Node {
			return h.Li(h.B(g.Text(words.Change(float64(move.Count)))), h.Span(g.Text(" "+move.Type+" at "), explorer.SiteLink(move.Site)))
		}),
		g.If(len(moves) > movesListed, h.Li(h.Class("hint"), g.Text("and "+words.Int(len(moves)-movesListed)+" more"))))
}

func sideBySide(before, after *Run) g.Node {
	return h.Div(h.ID(SideBySideID), h.Class("side-by-side"), h.Role("group"), h.Aria("label", "Side by side"), h.TabIndex("-1"),
		h.Div(h.H3(g.Text("Side by side")), ui.Scroll("Figures of the two plans", h.Table(h.Class("data"),
			h.THead(h.Tr(ui.Columns("Figure"), ui.NumberColumns(before.Name, after.Name, "Difference"))),
			h.TBody(g.Map(FigureDifferences(before, after), func(d Difference) g.Node {
				return h.Tr(h.Th(h.Scope("row"), g.Text(d.Title+" ")), ui.NumberCell(d.Before), ui.NumberCell(d.After), h.Td(h.Class("num"), d.badge()))
			}))))),
		h.Div(h.H3(g.Text("To get from "+before.Name+" to "+after.Name)), MoveList(before, after)))
}
