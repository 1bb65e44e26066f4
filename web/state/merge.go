package state

import (
	"slices"
	"strings"

	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
)

// grid is an imported table. A row is known by its first cell, and a cell by its column's header.
type grid struct {
	above, below []sheet.Row
	headers      []string
	rows         map[string]sheet.Row
}

func gridOf(text string) (g grid, ok bool) {
	table, err := sheet.Split(text, ',')
	at := slices.IndexFunc(table.Rows, sitetable.IsHeader)
	if err != nil || at < 0 {
		return g, false
	}
	g = grid{above: table.Rows[:at], below: table.Rows[at+1:], rows: map[string]sheet.Row{}}
	for _, cell := range table.Rows[at].Cells {
		g.headers = append(g.headers, cell.Text)
	}
	for _, row := range table.Rows {
		g.rows[keyOf(row)] = row
	}
	return g, true
}

func keyOf(row sheet.Row) string { return row.Cell(0).Text }

func (g grid) cell(key, header string) sheet.Cell {
	return g.rows[key].Cell(slices.Index(g.headers, header))
}

// merged carries what the user typed in an imported table over to the table of a later import. Where their text is
// no longer such a table it gives the later one, and theirs stays within reach of Undo.
func merged(imported, typed, later string) string {
	if typed == imported {
		return later
	}
	base, wasTable := gridOf(imported)
	mine, isTable := gridOf(typed)
	theirs, _ := gridOf(later)
	if !wasTable || !isTable {
		return later
	}
	var out sheet.Sheet
	for _, key := range mergedList(keys(base.above), keys(mine.above), keys(theirs.above)) {
		if row := mine.rows[key]; slices.Equal(row.Cells, base.rows[key].Cells) {
			out.Add(theirs.rows[key].Cells...)
		} else {
			out.Add(row.Cells...)
		}
	}
	headers := mergedList(base.headers, mine.headers, theirs.headers)
	out.AddHeading(headers...)
	for _, key := range mergedList(keys(base.below), keys(mine.below), keys(theirs.below)) {
		cells := make([]sheet.Cell, len(headers))
		for i, header := range headers {
			if cells[i] = mine.cell(key, header); cells[i] == base.cell(key, header) {
				cells[i] = theirs.cell(key, header)
			}
		}
		out.Add(cells...)
	}
	return TableText(out)
}

func keys(rows []sheet.Row) (list []string) {
	for _, row := range rows {
		list = append(list, keyOf(row))
	}
	return list
}

// mergedList is theirs, without what I took away and with what I added.
func mergedList(base, mine, theirs []string) []string {
	had, kept, given := setOf(base), setOf(mine), setOf(theirs)
	return slices.Concat(
		slices.DeleteFunc(slices.Clone(theirs), func(key string) bool { return had[key] && !kept[key] }),
		slices.DeleteFunc(slices.Clone(mine), func(key string) bool { return had[key] || given[key] }))
}

func setOf(list []string) map[string]bool {
	set := map[string]bool{}
	for _, key := range list {
		set[key] = true
	}
	return set
}

// TableText is a table as the text area shows it.
func TableText(table sheet.Sheet) string {
	return strings.TrimPrefix(string(sheet.CSV(table)), byteOrderMark)
}
