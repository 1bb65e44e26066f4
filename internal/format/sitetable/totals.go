package sitetable

import (
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// skipAsides drops totals, headings and footnotes: rows that neither have a parent nor are one.
func (t *table) skipAsides() {
	rows := t.weighRows()
	before, after := findSums(rows, false), findSums(rows, true)
	blocks := slices.DeleteFunc(slices.Concat(before, after), func(sites int) bool { return sites < 2 })
	// One row equals two of its neighbours in about one small list of a thousand.
	onePair := len(blocks) == 1 && blocks[0] < leastSure
	// Round figures add up to one another by chance.
	round := !slices.ContainsFunc(rows, func(row figures) bool { return row.clients%5 != 0 })
	sites, clients := 0, int64(0)
	for _, f := range rows {
		if !f.total && !f.remark && (!f.labelled || !totalWords.Has(f.name)) {
			sites, clients = sites+1, clients+f.clients
		}
	}
	var totals, remarks []int
	kept := t.rows[:0]
	for i, row := range t.rows {
		f := rows[i]
		if !f.labelled && t.job.Root == "" || f.name == "" && !f.unlinked && len(t.levelColumns()) > 0 {
			after[i] = 0 // the root or a region, which may well come first
		}
		summed := max(before[i], after[i])
		if summed == 1 && len(blocks) == 0 && !f.labelled {
			summed = 0
		}
		byChance := round && (t.link == nil || before[i] == 0) || onePair && !f.unlinked
		if f.free && summed == 0 && (f.labelled || t.job.Root != "") && sites > leastSure && f.clients > 0 && 2*f.clients == clients { // all the others, whatever its speed
			summed, byChance = sites-1, round || i > 0 && i < len(rows)-1
		}
		byChance = byChance || f.clients < leastSum && !f.unlinked
		off := f.clients*int64(sites) - clients
		isMean := f.free && sites > leastSure && max(off, -off) < int64(sites) &&
			((i == 0 || i == len(rows)-1) && mentions(f.name, meanWords) || i > 0 && rows[i-1].labelled && before[i-1] >= sites-1)
		switch {
		case f.total || isMean || f.free && (f.labelled || summed > 0) && t.isTotal(row, f, summed, byChance):
			totals = append(totals, row.Number)
		case f.remark:
			remarks = append(remarks, row.Number)
		default:
			kept = append(kept, row)
		}
	}
	if t.rows = kept; len(totals) > 0 {
		t.job.Note("", "skipped as a total: %s", text.Rows(totals))
	}
	if len(remarks) > 0 {
		t.job.Warn("", "skipped as a heading or a remark, having no parent and no figures: %s", text.Rows(remarks))
	}
}

// weighRows gathers what each row shows by itself.
func (t *table) weighRows() []figures {
	named := map[string]bool{text.Fold(t.job.Root): true}
	numbered := false // whether sites go by numbers, so that one in the column of parents is no count
	for _, row := range t.rows {
		parent, _ := readName(t.parent.text(row))
		named[text.Fold(parent)], numbered = true, numbered || cell.IsCount(t.site.text(row)) && !t.site.cell(row).Sums
	}
	delete(named, "")
	rows, speeds := make([]figures, len(t.rows)), map[sheet.Cell]bandwidth.Speed{}
	for i, row := range t.rows {
		name, exact := readName(t.site.text(row))
		speed, known := speeds[t.link.cell(row)]
		if !known {
			speed, _ = cell.Alone().Speed(t.link.cell(row), bandwidth.Mbit)
			speeds[t.link.cell(row)] = speed
		}
		f := &rows[i]
		*f = figures{name: name, clients: countIn(row, t.groups), speed: speed, unlinked: t.link != nil && speed == 0 && (cell.IsNone(t.link.text(row)) || t.link.text(row) == "0")}
		if exact || len(t.rows) == 1 || t.overflows(row) || named[text.Fold(name)] || t.headsOutline(i) {
			continue
		}
		if t.hasParent(row) {
			f.free = name == "" || totalWords.Has(name)
			f.labelled, f.total = f.free, t.isComputed(row) || name != "" && f.free && !numbered && cell.IsCount(t.parent.text(row))
			continue
		}
		f.free, f.total, f.remark = true, t.isComputed(row), t.isRemark(row, name, i > 0 && t.rows[i-1].Number < row.Number-1)
		if f.labelled = name == ""; len(name) <= longestHeader && (mentions(name, summaryWords) || summaryWords.Has(name)) {
			f.labelled = hasTotalWord(name) || mentions(name, sumWords)
			f.total = f.total || mentions(name, averageWords) || measureWords.Has(name) ||
				statisticWords.Has(name) && i > 0 && (rows[i-1].total || hasTotalWord(rows[i-1].name))
		}
	}
	return rows
}

func (t *table) hasParent(row sheet.Row) bool {
	parent := t.parent.text(row)
	return parent != "" && !isDash(parent) && !totalWords.Has(parent)
}

// isComputed knows a row that a workbook calls its totals, or whose name or clients a formula takes from other rows.
func (t *table) isComputed(row sheet.Row) bool {
	return row.Totals || t.site.cell(row).Sums || slices.ContainsFunc(t.groups, func(c *column) bool { return c.cell(row).Sums })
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

// isTotal goes by a row's label, and by its figures where the label leaves a doubt. summed counts the sites that it
// adds up, which may be by chance.
func (t *table) isTotal(row sheet.Row, f figures, summed int, byChance bool) bool {
	name, unlinked := f.name, f.unlinked
	skip, sites := reading.Choice{Value: "skip", Label: "totals, to be left out"}, reading.Choice{Value: "sites", Label: "sites"}
	switch {
	case name == "":
		return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return hasTotalWord(c.Text) || mentions(c.Text, averageWords) }) ||
			summed > 1 && t.parent.text(row) == ""
	case t.hasParent(row):
		return summed > 0 && unlinked
	case totalWords.Has(name):
		if summed == 0 && t.parent == nil {
			t.job.Warn("", "row %d is taken for a total, though it is not the sum of other rows; rename it if it is a site", row.Number)
		}
		return true
	case summed > 0 && (hasTotalWord(name) || mentions(name, sumWords)):
		return true
	case hasTotalWord(name) && t.parent != nil:
		return t.link.text(row) == ""
	case summed > 0 && byChance:
		return t.job.Assume(reading.Question{ID: "subtotals", Text: text.Quote(name) + " equals the total of other rows, and is read as a site",
			Choices: []reading.Choice{sites, skip}}) == 1
	case unlinked && hasTotalWord(name), summed > 0 && (t.parent == nil || t.job.Root != "" || !unlinked):
		return t.job.Ask(reading.Fault{Row: row.Number}, reading.Question{ID: "subtotals",
			Text:    text.Quote(name) + " looks like a total of other rows; say what such rows are",
			Choices: []reading.Choice{skip, sites}}) == 0
	case hasTotalWord(name):
		t.job.Warn("", "%s (row %d) is read as a site, since it is not the sum of other rows; delete it if it is a total", text.Quote(name), row.Number)
	}
	return false
}

func (t *table) isRemark(row sheet.Row, name string, afterGap bool) bool {
	if name == "" {
		if t.parent == nil && slices.ContainsFunc(t.levelColumns(), func(c *column) bool { return c.text(row) != "" }) {
			return false
		}
		return !slices.ContainsFunc(t.columns, func(c *column) bool { return c.role != roleIgnore && c.text(row) != "" }) ||
			filledCells(row) == 1 && nextFilled(row, 0) == 0 && roughCount(row.Cell(0)) == 0
	}
	// Without parents, a site may well have nothing but its name; a line that is set off, or has no separator at all, is none.
	return filledCells(row) == 1 && len(t.groups) > 0 && (t.parent != nil || row.Width == 1 || afterGap || name[0] == '*' || strings.Contains(name, ": "))
}
