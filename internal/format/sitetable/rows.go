package sitetable

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// keepSites sets aside the rows that are no sites, and says whether the rest can be read.
func (t *table) keepSites() bool {
	t.rows = slices.DeleteFunc(t.rows, func(row sheet.Row) bool {
		return t.parent.text(row) == "" && t.readSetting(row, true) || t.isRule(row) || t.repeatsHeader(row)
	})
	t.checkWidths()
	t.skipAsides()
	t.skipClosed()
	switch {
	case len(t.rows) == 0:
		t.fail(t.header, nil, "", "the table has a header but no sites; add a row for each site")
		return false
	case len(t.rows) > network.MaxFacilities:
		t.job.FailWith(sheet.ErrTooManyRows)
		return false
	}
	t.job.Preview.Sites = len(t.rows)
	if hidden := t.rowsWhere(func(row sheet.Row) bool { return row.Hidden }); len(hidden) > 0 {
		t.job.Warn("", "hidden or filtered out, but read all the same: %s; delete the rows that are not part of the network", text.Rows(hidden))
	}
	if struck := t.rowsWhere(t.isStruck); len(struck) > 0 {
		t.job.Warn("", "struck through, but read all the same: %s; delete the rows that are not part of the network", text.Rows(struck))
	}
	return true
}

func (t *table) isStruck(row sheet.Row) bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return c.role != roleIgnore && c.cell(row).Struck })
}

func (t *table) rowsWhere(test func(sheet.Row) bool) []int {
	var numbers []int
	for _, row := range t.rows {
		if test(row) {
			numbers = append(numbers, row.Number)
		}
	}
	return numbers
}

// isRule knows the line of dashes under the header of a Markdown table or a database's output, and
// dashes with no name.
func (t *table) isRule(row sheet.Row) bool {
	return (strings.Contains(row.Cell(nextFilled(row, 0)).Text, "--") || t.site.text(row) == "") &&
		!slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool { return strings.Trim(cell.Text, "-:+ ") != "" })
}

// skipNumbering drops the rows that number the columns, as 1, 2, 3 or (a), (b), (c) do under the header of a tender.
func (t *table) skipNumbering() {
	var skipped []int
	rows := slices.Clone(t.rows[:min(len(t.rows), rowsSearched)])
	t.rows = slices.DeleteFunc(t.rows, func(row sheet.Row) bool {
		// A site 1 under a site 2 is told from it by its neighbours, which have numbers where it has.
		if !countsUp(row, row.Number == rows[0].Number) || !slices.ContainsFunc(rows, func(other sheet.Row) bool { return differsInKind(row, other) }) {
			return false
		}
		skipped = append(skipped, row.Number)
		return true
	})
	if len(skipped) > 0 {
		t.job.Note("", "skipped as the columns' numbers: %s", text.Rows(skipped))
	}
}

// countsUp lets the numbers start from 0, or have the gaps of deleted columns, where the row is right under the header.
func countsUp(row sheet.Row, underHeader bool) bool {
	romans := []string{"i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"}
	count, last := 0, -1
	for _, c := range row.Cells {
		label, _, _ := strings.Cut(c.Text, "=")
		if label = strings.Trim(strings.TrimPrefix(strings.ToLower(label), "col"), "()[]-. "); label == "" {
			continue
		}
		n, err := strconv.Atoi(label)
		if count++; label == strings.ToLower(sheet.Letter(count-1)) || slices.Index(romans, label) == count-1 {
			n, err = count, nil
		}
		if err != nil || n != count && (!underHeader || len(row.Cells) < 3 || n <= last || n > 2*len(row.Cells)) {
			return false
		}
		last = n
	}
	return count > 1 && count >= len(row.Cells)-1
}

// differsInKind says whether one row has text where the other has a count.
func differsInKind(a, b sheet.Row) bool {
	for i, c := range a.Cells {
		if other := b.Cell(i).Text; !cell.IsNone(c.Text) && !cell.IsNone(other) && cell.IsCount(c.Text) != cell.IsCount(other) {
			return true
		}
	}
	return false
}

// repeatsHeader knows the second header of two exports that were joined.
func (t *table) repeatsHeader(row sheet.Row) bool {
	return len(row.Cells) > 1 && len(row.Cells) == len(t.header.Cells) &&
		!slices.ContainsFunc(t.columns, func(c *column) bool { return c.text(row) != c.header })
}

// overflows says whether a line has more cells than the header. Its other faults would then only mislead.
func (t *table) overflows(row sheet.Row) bool {
	return t.header.Width > 0 && len(row.Cells) > t.header.Width
}

// checkWidths finds the lines whose cells may have slipped into the wrong columns.
func (t *table) checkWidths() {
	if t.separator == "" || t.header.Number == 0 {
		return
	}
	for _, row := range t.rows {
		if t.overflows(row) {
			t.fail(row, nil, "", "the row has %d cells, and the header %d; put double quotes around a cell that holds %q, or name the extra column",
				len(row.Cells), t.header.Width, t.separator)
		}
	}
	last := 0
	for _, c := range t.columns {
		if f := fieldOf(c.role); c == t.site || c == t.parent || c == t.unit || f != nil {
			last = c.index
		}
	}
	if short := t.rowsWhere(func(row sheet.Row) bool { return row.Width <= last && row.Width > 1 }); len(short) > 0 {
		t.job.Warn("", "fewer cells than the header has: %s; the missing cells count as empty, so check that none is left out in between", text.Rows(short))
	}
	long := t.rowsWhere(func(row sheet.Row) bool { return row.Width > t.header.Width && len(row.Cells) <= t.header.Width })
	if len(long) > 0 && 2*len(long) < len(t.rows) {
		t.job.Warn("", "more cells than the header has: %s; check that no cell holds %q without quotes around it", text.Rows(long), t.separator)
	}
}

// offerRoots lists the sites for the user to pick a root from, those with the most clients first.
func (t *table) offerRoots(sites []int) {
	clients := make([]int64, len(t.rows))
	for _, i := range sites {
		clients[i] = countIn(t.rows[i], t.groups)
	}
	sites = slices.Clone(sites)
	slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(clients[b], clients[a]) })
	for _, i := range sites[:min(len(sites), reading.MostRoots)] {
		t.job.OfferRoot(t.in.Facilities[i].ID)
	}
}
