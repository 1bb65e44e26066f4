package sitetable

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

const samplesShown = 3

type column struct {
	index  int
	header string
	meaning
	samples []string
	// entry is the group or the server type that the column is for.
	entry  int
	paired bool
	// choice is the role as the user gave it.
	choice string
	// aside keeps an ignored column from being guessed at.
	aside bool
	// partner has the unit of each speed, or the end of each window.
	partner *column
	// factor turns a cost a month into one a year; 0 for none.
	factor int64
	values *cell.Column
}

// cell is empty where the table lacks the column.
func (c *column) cell(row sheet.Row) sheet.Cell {
	if c == nil {
		return sheet.Cell{}
	}
	return row.Cell(c.index)
}

func (c *column) text(row sheet.Row) string { return text.Trim(c.cell(row).Text) }

func (c *column) String() string {
	if c.header == "" {
		return sheet.Letter(c.index)
	}
	return fmt.Sprintf("%s (%s)", sheet.Letter(c.index), text.Name(c.header))
}

func (c *column) asRead() string { return fmt.Sprintf("column %v as %q", c, c.role) }

// assignColumns gives each column its role, and says whether the rows can be read.
func (t *table) assignColumns() bool {
	defer t.previewColumns()
	t.listColumns()
	if !t.applyChoices() {
		return false
	}
	t.chooseSiteAndParent()
	if t.site == nil {
		t.guessSite()
	}
	if t.site != nil && t.parent == nil {
		t.guessParent()
	}
	t.takeWANColumn()
	t.findLabels()
	t.findNightColumns()
	t.freeUnitColumns()
	t.link = t.chooseLink()
	if t.header.Number == 0 && t.site != nil && !isChosen(t.site) {
		t.guessFigures()
	} else if t.header.Number > 0 {
		t.guessClients()
	}
	t.settleNightColumns()
	t.unit = t.chooseUnit()
	for _, f := range field.All {
		if f.Per == field.PerSite && f != field.Bandwidth {
			t.single(f.Header)
		}
	}
	if t.site == nil {
		t.failNoSite()
		return false
	}
	t.findRemoteClients()
	t.guessPrice()
	ok := t.chooseGroups()
	ok = t.chooseTypes() && ok
	t.noteColumns()
	return ok
}

func (t *table) listColumns() {
	width := len(t.header.Cells)
	for _, row := range t.rows {
		width = max(width, len(row.Cells))
	}
	for index := range width {
		header := text.Trim(t.header.Cell(index).Text)
		t.columns = append(t.columns, &column{index: index, header: header, meaning: understand(header)})
	}
	for _, row := range t.rows {
		for index, content := range row.Cells {
			if c := t.columns[index]; len(c.samples) < samplesShown && text.Trim(content.Text) != "" {
				c.samples = append(c.samples, text.Cut(text.Trim(content.Text)))
			}
		}
	}
}

// applyChoices gives columns the roles that the user has picked.
func (t *table) applyChoices() bool {
	ok := true
	for _, key := range slices.Sorted(maps.Keys(t.job.Columns)) {
		c, role := t.findColumn(key), t.job.Columns[key]
		switch {
		case c == nil:
			t.job.Fail(reading.Columns, "the table has no column %s; it has %s", text.Quote(key), text.List(t.columns, (*column).String))
		case !c.choose(role):
			t.job.Fail(reading.Columns, "%s is no role for a column; choose one of %s", text.Quote(role), strings.Join(Roles, ", "))
		default:
			continue
		}
		ok = false
	}
	return ok
}

// findColumn takes a letter in capitals before a header, since the page names columns by their letters.
func (t *table) findColumn(key string) *column {
	for _, matches := range []func(*column) bool{
		func(c *column) bool { return sheet.Letter(c.index) == key },
		func(c *column) bool { return text.Fold(c.header) == text.Fold(key) },
		func(c *column) bool { return strings.EqualFold(sheet.Letter(c.index), key) },
	} {
		if i := slices.IndexFunc(t.columns, matches); i >= 0 {
			return t.columns[i]
		}
	}
	return nil
}

// choose takes a role, which keeps what the header says of units and names, or a whole header.
func (c *column) choose(role string) bool {
	switch word := text.Fold(role); {
	case word == c.role:
	case word == roleBandwidth:
		c.meaning, _ = speedHeader(roleBandwidth + " " + c.header)
		c.role = word
	case word == roleExisting || word == roleCost: // of the first type, unless a header is given in full
		c.meaning = meaning{role: word}
	case slices.Contains(Roles, word):
		c.meaning = meaning{role: word, detail: cmp.Or(c.detail, c.header), unit: unitOf(c.header)}
	default:
		if c.meaning = understand(role); c.role == roleIgnore {
			return false
		}
	}
	c.rank, c.total, c.choice = chosen, false, role
	return true
}

func (t *table) columnsBut(unwanted func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(t.columns), unwanted)
}

func (t *table) withRole(role string) []*column {
	return t.columnsBut(func(c *column) bool { return c.role != role })
}

// keepOnly ignores the other columns of a role.
func (t *table) keepOnly(role string, kept ...*column) {
	for _, c := range t.withRole(role) {
		if !slices.Contains(kept, c) {
			c.role = roleIgnore
		}
	}
}

// setAside ignores a column whose header shows that it fills no role, whatever its cells look like.
func (t *table) setAside(c *column) { c.meaning, c.aside = meaning{role: roleIgnore}, true }

func (t *table) failNoSite() {
	const cure = `name it "site" in the header, or say which column it is`
	switch {
	case t.header.Number == 0:
		t.job.Fail(reading.Columns, "the table has no header; say which column names the sites, and what the others are")
	case len(t.columns) == 1:
		t.job.Fail("", "this is not a format that pslp reads: it starts with %s; give JSON, GraphML, a generator file, or a table "+
			"with a header such as site,parent,bandwidth,clients and commas, semicolons or tabs between its cells", text.Quote(t.columns[0].header))
	case !slices.ContainsFunc(t.columns, func(c *column) bool { return c.role != roleIgnore }):
		t.fail(t.header, nil, reading.Columns, "none of %s is a known header; put a header such as site,parent,bandwidth,clients "+
			"above the sites, or say what each column is", text.List(t.columns, (*column).String))
	default:
		t.fail(t.header, nil, reading.Columns, "none of the columns %s names the sites; %s", text.List(t.columns, (*column).String), cure)
	}
}

func (t *table) noteColumns() {
	var ignored, levels, told []*column
	if t.parent == nil && (!t.windowed || t.labelColumn(field.Region) == nil) {
		levels = t.levelColumns()
	}
	for _, c := range t.columns {
		switch {
		case c.role == roleIgnore && !slices.Contains(levels, c) && !t.isPartner(c) && !t.closesSites(c) && (c.header != "" || isFilled(c)):
			ignored = append(ignored, c)
		case c.rank == guessed && t.header.Number == 0:
			told = append(told, c)
		case c.role != roleIgnore && c.rank == guessed:
			t.job.Warn(reading.Columns, "column %v was read as %q", c, c.role)
		case c.role != roleIgnore && c.rank == likely:
			t.job.Note(reading.Columns, "column %v was read as %q", c, c.role)
		}
	}
	if len(told) > 0 {
		t.job.Warn(reading.Columns, "the table has no header, and is read by its cells: %s", text.List(told, (*column).asRead))
	}
	if len(ignored) == 1 {
		t.job.Note(reading.Columns, "column %v is ignored", ignored[0])
	} else if len(ignored) > 1 {
		t.job.Note(reading.Columns, "columns %s are ignored", text.List(ignored, (*column).String))
	}
	t.warnOfMisspelling(ignored)
}

func (t *table) isPartner(c *column) bool {
	return slices.ContainsFunc(t.columns, func(other *column) bool { return other.role != roleIgnore && other.partner == c })
}

func (t *table) previewColumns() {
	for _, c := range t.columns {
		if c.header == "" && !isFilled(c) {
			continue
		}
		shown := reading.Column{Letter: sheet.Letter(c.index), Header: c.header, Role: c.role, Samples: c.samples}
		switch f := fieldOf(c.role); {
		case f == field.Bandwidth:
			shown.Detail = cmp.Or(c.unit, t.job.Unit).String()
		case f != nil && f.Kind == field.Speed:
			shown.Detail = c.unit.String()
		case f != nil && f.Per != field.PerSite:
			shown.Detail = c.detail
		}
		t.job.Preview.Columns = append(t.job.Preview.Columns, shown)
	}
}
