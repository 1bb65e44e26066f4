package sitetable

import (
	"slices"

	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// skipAsides drops totals, headings and footnotes: rows that neither have a parent nor are one.
func (t *table) skipAsides() {
	named := map[string]bool{text.Fold(t.job.Root): true}
	numbered := false // whether sites go by numbers, so that one in the column of parents is no count
	for _, row := range t.rows {
		parent, _ := readName(t.parent.text(row))
		named[text.Fold(parent)], numbered = true, numbered || isCount(t.site.text(row))
	}
	delete(named, "")
	var totals, remarks []int
	var kept []sheet.Row
	sums := runningSums{starts: map[int64]int{0: 0}}
	for i, row := range t.rows {
		name, exact := readName(t.site.text(row))
		switch {
		case exact || len(t.rows) == 1 || t.overflows(row) || named[text.Fold(name)] || t.headsOutline(i):
		case t.isTotal(row, name, sums.endWith(countIn(row, t.groups))),
			totalWords.Has(name) && !numbered && isCount(t.parent.text(row)):
			totals = append(totals, row.Number)
			sums.starts[sums.total] = sums.rows
			continue
		case t.isRemark(row, name):
			remarks = append(remarks, row.Number)
			sums.starts[sums.total] = sums.rows
			continue
		}
		sums.total, sums.rows = sums.total+countIn(row, t.groups), sums.rows+1
		if sums.rows == 1 { // the head office often stands before the first block
			sums.starts[sums.total] = 1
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

// runningSums adds up the clients of the sites so far. starts maps the sum at the start of each block to the sites before it.
type runningSums struct {
	total  int64
	rows   int
	starts map[int64]int
}

// endWith counts the sites of the last blocks that have so many clients together, and is 0 where none have.
func (s runningSums) endWith(clients int64) int {
	if before, ok := s.starts[s.total-clients]; ok && clients > 0 {
		return s.rows - before
	}
	return 0
}

// headsOutline says that the next row is indented under this one.
func (t *table) headsOutline(i int) bool {
	if t.parent != nil || i+1 == len(t.rows) {
		return false
	}
	name, own := indentOf(t.site.cell(t.rows[i]))
	_, next := indentOf(t.site.cell(t.rows[i+1]))
	return name != "" && next > own && !hasTotalWord(name)
}

func hasTotalWord(label string) bool {
	return len(label) <= longestHeader && (totalWords.Has(label) || slices.ContainsFunc(splitWords(label), totalWords.Has))
}

// isTotal goes by a row's label, and by its figures where the label leaves a doubt. summed counts the sites that it adds up.
func (t *table) isTotal(row sheet.Row, name string, summed int) bool {
	parent, unlinked := t.parent.text(row), t.link != nil && t.link.text(row) == ""
	if name == "" {
		return slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool { return hasTotalWord(cell.Text) }) || summed > 1 && parent == ""
	}
	if parent != "" && !isDash(parent) && !totalWords.Has(parent) && (!totalWords.Has(name) || summed == 0 || !unlinked) {
		return false
	}
	switch {
	case totalWords.Has(name):
		if summed == 0 && t.parent == nil {
			t.job.Warn("", "row %d is taken for a total, though it is not the sum of the rows above it; rename it if it is a site", row.Number)
		}
		return true
	case summed > 0 && len(name) <= longestHeader && (hasTotalWord(name) || slices.ContainsFunc(splitWords(name), sumWords.Has)):
		return true
	case hasTotalWord(name) && t.parent != nil:
		return t.link.text(row) == ""
	case unlinked && (hasTotalWord(name) || summed > 1 && (t.parent == nil || t.job.Root != "")):
		return t.job.Ask(reading.Fault{Row: row.Number}, reading.Question{ID: "subtotals",
			Text:    text.Quote(name) + " has no link and looks like a total; say what such rows are",
			Choices: []reading.Choice{{Value: "skip", Label: "totals, to be left out"}, {Value: "sites", Label: "sites"}}}) == 0
	}
	return false
}

func (t *table) isRemark(row sheet.Row, name string) bool {
	if name == "" {
		if t.parent == nil && slices.ContainsFunc(t.levelColumns(), func(c *column) bool { return c.text(row) != "" }) {
			return false
		}
		return !slices.ContainsFunc(t.columns, func(c *column) bool { return c.role != roleIgnore && c.text(row) != "" }) ||
			filledCells(row) == 1 && nextFilled(row, 0) == 0 && roughCount(row.Cell(0)) == 0
	}
	// Without parents, a site may well have nothing but its name; only a line of text with no separator at all is no site.
	return filledCells(row) == 1 && len(t.groups) > 0 && (t.parent != nil || row.Width == 1)
}
