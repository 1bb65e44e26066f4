package sitetable

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// readLayout writes out the parents that a table gives by its layout: once for each block, by indents, or as columns
// such as Region and Country.
func (t *table) readLayout() {
	switch {
	case t.parent != nil && (isFilled(t.parent) || len(t.rows) == 1):
		t.fillBlocks()
		if len(t.withRole(roleMax))+len(t.withRole(roleMin)) == 0 { // or pslp has written the table
			t.askAboutSums(slices.ContainsFunc(t.rows, t.isComputed))
		}
	case t.job.Failed():
	case t.readOutline():
		t.askAboutSums(true)
	case t.wantsRegions():
		t.byRegion = true
	case t.readHierarchy():
		t.askAboutSums(true)
	}
}

// write changes a cell, in a row that the table then has to itself.
func (t *table) write(i int, c *column, content string) {
	t.rows[i].Cells = put(slices.Clone(t.rows[i].Cells), c.index, sheet.String(content))
}

func (t *table) addParentColumn() {
	if t.header.Width = 0; t.parent == nil { // the widths of the rows have been checked
		t.parent = &column{index: len(t.columns), meaning: meaning{role: roleParent}}
		t.columns = append(t.columns, t.parent)
	}
}

// namedOnce says whether a column gives each value only at the head of its block.
func (t *table) namedOnce(c *column) bool {
	for i := 1; i < len(t.rows); i++ {
		if content := c.text(t.rows[i]); content != "" && content == c.text(t.rows[i-1]) && !c.cell(t.rows[i]).Merged {
			return false
		}
	}
	return true
}

func (t *table) isRoot(row sheet.Row) bool {
	name, _ := readName(t.site.text(row))
	return t.job.Root != "" && text.Fold(name) == text.Fold(t.job.Root)
}

// fillBlocks asks what an empty parent means, where it may stand for that of the row above.
func (t *table) fillBlocks() {
	root := slices.IndexFunc(t.rows, func(row sheet.Row) bool { return t.isRoot(row) && t.parent.text(row) == "" })
	if root < 0 {
		root = slices.IndexFunc(t.rows, func(row sheet.Row) bool { return t.parent.text(row) == "" })
	}
	if root < 0 || !t.namedOnce(t.parent) {
		return
	}
	above, differs := "", false
	var gaps []int
	var parents []string
	for i, row := range t.rows {
		if parent := t.parent.text(row); parent != "" {
			above = parent
		} else if above != "" && i != root && t.site.text(row) != "" && text.Fold(t.site.text(row)) != text.Fold(above) {
			gaps, parents = append(gaps, i), append(parents, above)
			differs = differs || !t.isRoot(t.rows[root]) || text.Fold(above) != text.Fold(t.site.text(t.rows[root]))
		}
	}
	if !differs {
		return
	}
	q := reading.Question{ID: "empty-parent", Text: fmt.Sprintf("no parent is given for %s; say what an empty cell means", t.listSites(gaps)), Choices: []reading.Choice{
		{Value: "above", Label: "the same parent as in the row above"},
		{Value: "root", Label: "a link straight to the root, " + t.siteName(root)},
	}}
	toRoot := t.job.Ask(reading.Fault{Row: t.rows[gaps[0]].Number, Column: sheet.Letter(t.parent.index), Header: t.parent.header}, q) == 1
	for k, i := range gaps {
		if toRoot {
			parents[k] = t.site.text(t.rows[root])
		}
		t.write(i, t.parent, parents[k])
	}
}

// Trees in text are drawn with these.
const indentMarks = "-–—•·>|│├└─`+"

// indentOf gives a name without its indent, and the width of that. A mark counts only with a blank after it.
func indentOf(c sheet.Cell) (name string, width int) {
	name = strings.TrimLeftFunc(c.Text, func(r rune) bool { return text.IsBlank(r) || strings.ContainsRune(indentMarks, r) })
	indent := strings.TrimRightFunc(c.Text[:len(c.Text)-len(name)], func(r rune) bool { return r < utf8.RuneSelf && !text.IsBlank(r) })
	return text.Trim(c.Text[len(indent):]), utf8.RuneCountInString(indent) + sheet.BlanksInIndent*int(c.Indent)
}

// readOutline hangs each site from the nearest one above it that is indented less.
func (t *table) readOutline() bool {
	names, widths, parents := make([]string, len(t.rows)), make([]int, len(t.rows)), make([]int, len(t.rows))
	var open []int
	tops, orderly := 0, true
	for i, row := range t.rows {
		names[i], widths[i] = indentOf(t.site.cell(row))
		closed := widths[i]
		for len(open) > 0 && widths[open[len(open)-1]] >= widths[i] {
			closed, open = widths[open[len(open)-1]], open[:len(open)-1]
		}
		if parents[i], orderly = -1, orderly && closed == widths[i]; len(open) > 0 {
			parents[i] = open[len(open)-1]
		} else {
			tops++
		}
		open = append(open, i)
	}
	if tops == len(t.rows) {
		return false
	}
	if tops > 1 || !orderly {
		first := slices.IndexFunc(parents, func(parent int) bool { return parent >= 0 })
		if t.job.Ask(reading.Fault{Row: t.rows[first].Number}, reading.Question{ID: "indent", Text: "some names are indented; say what an indent means", Choices: []reading.Choice{
			{Value: "outline", Label: "a link to the nearest site above that is indented less"},
			{Value: "nothing", Label: "nothing"},
		}}) == 1 {
			return false
		}
	}
	t.job.Note("", "the indents give the tree: a site is linked to the nearest one above it that is indented less")
	t.addParentColumn()
	for i, parent := range parents {
		if t.write(i, t.site, names[i]); parent >= 0 {
			t.write(i, t.parent, names[parent])
		}
	}
	return true
}

// askAboutSums serves a tree whose upper rows may only add up those below them. Where its layout does not suggest
// so, a warning does, and only if all of them fit.
func (t *table) askAboutSums(suggested bool) {
	below, children := map[string]int64{}, map[string]int{}
	for _, row := range t.rows {
		below[t.parent.text(row)] += countIn(row, t.groups)
		children[t.parent.text(row)]++
	}
	var sums []int
	sure := false
	for i, row := range t.rows {
		if name := t.site.text(row); below[name] > 0 && countIn(row, t.groups) == below[name] {
			sums, sure = append(sums, i), sure || children[name] > 1
		}
	}
	if delete(children, ""); !sure || !suggested && len(sums) < max(len(children)-1, 1) {
		return
	}
	q := reading.Question{ID: "sums", Text: fmt.Sprintf("the clients of %s equal those of the rows below; say what they are", t.listSites(sums)), Choices: []reading.Choice{
		{Value: "totals", Label: "totals, with no clients of their own"},
		{Value: "own", Label: "clients of their own"},
	}}
	var choice int
	if suggested {
		choice = t.job.Ask(reading.Fault{Row: t.rows[sums[0]].Number}, q)
	} else {
		slices.Reverse(q.Choices)
		q.Text = fmt.Sprintf("the clients of %s equal the total of the sites below, and are read as their own", t.listSites(sums))
		choice = t.job.Assume(q)
	}
	if q.Choices[choice].Value == "totals" {
		for _, i := range sums {
			for _, c := range t.groups {
				t.write(i, c, "0")
			}
		}
	}
}
