package sitetable

import (
	"slices"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// skipClosed leaves out the sites that a column of states calls closed, unless an open one hangs from them.
func (t *table) skipClosed() {
	for _, c := range t.columns {
		if state := cell.StateOf(c.header); state != nil && isFree(c) {
			t.skipBy(c, state)
		}
	}
}

// closesSites knows a column that skipClosed acts on.
func (t *table) closesSites(c *column) bool {
	state := cell.StateOf(c.header)
	return state != nil && isFree(c) && slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return state(c.text(row)) == cell.Closed })
}

func (t *table) skipBy(c *column, state func(string) cell.State) {
	isClosed := func(row sheet.Row) bool { return state(c.text(row)) == cell.Closed }
	if !slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return !isClosed(row) }) {
		return
	}
	needed, parents := map[string]bool{text.Fold(t.job.Root): true}, map[string]string{}
	for _, row := range t.rows {
		parents[text.Fold(t.site.text(row))] = text.Fold(t.parent.text(row))
	}
	for _, row := range t.rows {
		for above := text.Fold(t.parent.text(row)); !isClosed(row) && !needed[above]; above = parents[above] {
			needed[above] = true
		}
	}
	var closed, unsure []int
	var open []sheet.Row
	for i, row := range t.rows {
		if isClosed(row) && !needed[text.Fold(t.site.text(row))] && !t.headsOutline(i) {
			closed = append(closed, i)
			continue
		}
		if open = append(open, row); state(c.text(row)) >= cell.Idle {
			unsure = append(unsure, i)
		}
	}
	if len(unsure) > 0 {
		t.job.Warn("", "not in use by column %v, but read all the same: %s; delete the rows that are not part of the network", c, t.listSites(unsure))
	}
	if len(closed) > 0 && t.job.Assume(reading.Question{ID: "closed", Text: "left out as closed, by column " + c.String() + ": " + t.listSites(closed),
		Choices: []reading.Choice{{Value: "skip", Label: "leaving them out"}, {Value: "sites", Label: "reading them as sites"}}}) == 0 {
		t.rows = open
	}
}
