package graphml

import (
	"fmt"
	"slices"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// column takes in how an attribute spells its numbers, as a table's column does.
func (g *graph) column(k *key, elements []*element) *cell.Column {
	return g.job.Numbers.Column(func(yield func(sheet.Cell) bool) {
		for _, e := range elements {
			if !yield(e.cell(k)) {
				return
			}
		}
	})
}

// choose asks which of several attributes fills a role. It gives len(keys) for the last choice, if one is offered.
func (g *graph) choose(role string, keys []*key, last ...reading.Choice) int {
	name := func(k *key) string { return text.Quote(k.name) }
	q := reading.Question{ID: role, Text: fmt.Sprintf("the attributes %s could each be the %s, and they differ; say which it is", text.List(keys, name), role)}
	for _, k := range keys {
		q.Choices = append(q.Choices, reading.Choice{Value: k.name, Label: "the attribute " + name(k)})
	}
	q.Choices = slices.Concat(q.Choices, last)
	return g.job.Ask(reading.Fault{}, q)
}
