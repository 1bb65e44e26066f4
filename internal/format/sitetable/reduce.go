package sitetable

import (
	"slices"
	"sort"

	"pslp/internal/format/sheet"
)

// keep leaves with the job the cells that the network was made of: the settings, and the sites' rows as they were
// written, in the columns that were read.
func (t *table) keep(rows []sheet.Row) {
	kept := t.job.Kept
	columns := t.columnsBut(func(c *column) bool {
		return c.header == "" && !isFilled(c) || c.role == roleIgnore && !t.isPartner(c) && !slices.Contains(t.levels, c)
	})
	for k, c := range columns {
		kept.Columns = append(kept.Columns, c.header)
		if c.header == "" {
			kept.Columns[k] = "column " + sheet.Letter(c.index)
		}
		if isChosen(c) {
			kept.Roles[sheet.Letter(k)] = c.choice
		}
	}
	if t.header.Number > 0 {
		rows = append([]sheet.Row{t.header}, rows...)
	}
	for _, row := range rows {
		cells := make([]sheet.Cell, len(columns))
		for k, c := range columns {
			cells[k] = c.cell(row)
			cells[k].Merged = false
		}
		kept.Sheet.Rows = append(kept.Sheet.Rows, sheet.Row{Number: row.Number, Cells: cells})
	}
	for _, s := range t.settings {
		if _, err := t.readRow(s); err == nil { // or it was skipped as a title
			at := sort.Search(len(kept.Sheet.Rows), func(i int) bool { return kept.Sheet.Rows[i].Number > s.place.Row })
			kept.Sheet.Rows = slices.Insert(kept.Sheet.Rows, at, sheet.Row{Number: s.place.Row, Cells: []sheet.Cell{sheet.String(s.label), s.value}})
		}
	}
}
