package sitetable

import (
	"cmp"
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// keepSites sets aside the rows that are no sites, and says whether the rest can be read.
func (t *table) keepSites() bool {
	t.rows = slices.DeleteFunc(slices.Clone(t.rows), func(row sheet.Row) bool {
		return t.parent.text(row) == "" && t.readSetting(row, true) || t.isRule(row) || t.repeatsHeader(row) || t.readUnitRow(row)
	})
	t.checkWidths()
	t.skipAsides()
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
	return true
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

// isRule knows the line of dashes under the header of a Markdown table or a database's output.
func (t *table) isRule(row sheet.Row) bool {
	return strings.Contains(row.Cell(nextFilled(row, 0)).Text, "--") &&
		!slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool { return strings.Trim(cell.Text, "-:+ ") != "" })
}

// repeatsHeader knows the second header of two exports that were joined.
func (t *table) repeatsHeader(row sheet.Row) bool {
	return len(row.Cells) > 1 && len(row.Cells) == len(t.header.Cells) &&
		!slices.ContainsFunc(t.columns, func(c *column) bool { return c.text(row) != c.header })
}

// readUnitRow takes in a second line of the header that gives the unit of the speeds.
func (t *table) readUnitRow(row sheet.Row) bool {
	if t.site.text(row) != "" || t.parent.text(row) != "" || t.link == nil || t.link.unit != 0 {
		return false
	}
	unit, err := bandwidth.ParseUnit(strings.Trim(t.link.text(row), "()[]"))
	t.link.unit = unit
	return err == nil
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
		if c.role != roleIgnore {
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

// skipAsides drops totals, headings and footnotes: rows that neither have a parent nor are one.
func (t *table) skipAsides() {
	named := map[string]bool{text.Fold(t.job.Root): true}
	for _, row := range t.rows {
		parent, _ := readName(t.parent.text(row))
		named[text.Fold(parent)] = true
	}
	delete(named, "")
	var totals, remarks []int
	var kept []sheet.Row
	sums := make([]int64, len(t.groups))
	for _, row := range t.rows {
		name, exact := readName(t.site.text(row))
		switch {
		case exact || len(t.rows) == 1 || t.overflows(row) || named[text.Fold(name)]:
		case t.isTotal(row, name, sums):
			totals = append(totals, row.Number)
			continue
		case t.isRemark(row, name):
			remarks = append(remarks, row.Number)
			continue
		}
		for g, c := range t.groups {
			sums[g] += roughCount(c.cell(row))
		}
		kept = append(kept, row)
	}
	if t.rows = kept; len(totals) > 0 {
		t.job.Note("", "skipped as a total: %s", text.Rows(totals))
	}
	if len(remarks) > 0 {
		t.job.Warn("", "skipped as a heading or a remark, having no parent and no figures: %s", text.Rows(remarks))
	}
}

// isTotal goes by a row's label, and by its figures where the label leaves a doubt. sums are those of the rows above.
func (t *table) isTotal(row sheet.Row, name string, sums []int64) bool {
	parent := t.parent.text(row)
	if name == "" {
		name = text.Trim(row.Cell(nextFilled(row, 0)).Text)
		if slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool { return totalWords.Has(cell.Text) }) {
			return true
		}
	} else if parent != "" && !isDash(parent) && !totalWords.Has(parent) {
		return false
	}
	addsUp := slices.ContainsFunc(sums, func(sum int64) bool { return sum > 0 })
	for g, c := range t.groups {
		addsUp = addsUp && roughCount(c.cell(row)) == sums[g]
	}
	if totalWords.Has(name) {
		if !addsUp && t.parent == nil {
			t.job.Warn("", "row %d is taken for a total, though it is not the sum of the rows above it; rename it if it is a site", row.Number)
		}
		return true
	}
	if len(name) > longestHeader || !addsUp && t.parent == nil {
		return false
	}
	words := splitWords(name)
	return slices.ContainsFunc(words, totalWords.Has) && (addsUp || t.link.text(row) == "") ||
		addsUp && (t.site.text(row) == "" || slices.ContainsFunc(words, sumWords.Has))
}

func (t *table) isRemark(row sheet.Row, name string) bool {
	if name == "" {
		return !slices.ContainsFunc(t.columns, func(c *column) bool { return c.role != roleIgnore && c.text(row) != "" }) ||
			filledCells(row) == 1 && nextFilled(row, 0) == 0 && roughCount(row.Cell(0)) == 0
	}
	// Without parents, a site may well have nothing but its name; only a line of text with no separator at all is no site.
	return filledCells(row) == 1 && len(t.groups) > 0 && (t.parent != nil || row.Width == 1)
}

// offerRoots lists the sites for the user to pick a root from, those with the most clients first.
func (t *table) offerRoots(sites []int) {
	clients := make([]int64, len(t.rows))
	for _, i := range sites {
		for _, c := range t.groups {
			clients[i] += roughCount(c.cell(t.rows[i]))
		}
	}
	sites = slices.Clone(sites)
	slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(clients[b], clients[a]) })
	for _, i := range sites[:min(len(sites), reading.MostRoots)] {
		t.job.OfferRoot(t.in.Facilities[i].ID)
	}
}
