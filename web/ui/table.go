package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Columns are the heads of a table's columns of text.
func Columns(titles ...string) g.Node {
	return g.Map(titles, func(title string) g.Node { return h.Th(h.Scope("col"), g.Text(title)) })
}

// NumberColumns are the heads of columns of figures.
func NumberColumns(titles ...string) g.Node {
	return g.Map(titles, func(title string) g.Node { return h.Th(h.Scope("col"), h.Class("num"), g.Text(title)) })
}

// NumberCell ends with a space, so that the text of the page never runs one figure into the next.
func NumberCell(text string) g.Node { return h.Td(h.Class("num"), g.Text(text+" ")) }
