// Package sitetable reads and writes a network as a table with one row per site.
//
// Reading goes in steps: find the header (header.go, subheader.go), give each column its role (columns.go, rivals.go,
// guess.go), set aside the rows that are no sites (rows.go, totals.go, state.go), write out the parents that the layout
// gives (outline.go, hierarchy.go), join sites to parents (tree.go), and read the cells (links.go, values.go). A window
// adds columns (nights.go), people at home (remote.go) and regions on a carrier (regions.go).
// Each step goes on after a fault where it can, so that the user hears of them all at once.
package sitetable

import (
	"errors"
	"slices"
	"strings"

	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// table is one sheet on its way to a network. Site i is rows[i] and in.Facilities[i].
type table struct {
	job       *reading.Job
	separator string
	header    sheet.Row
	rows      []sheet.Row
	settings  []settingRow
	// windowed says that the user or the table asks for a window.
	windowed bool

	columns                  []*column
	site, parent, link, unit *column // nil where the table has none
	groups, levels           []*column
	// summed says that the groups' columns are kinds of machine, which make one group.
	summed bool
	// remote is the column of remote clients, and home the site that they make.
	remote *column
	home   *network.Facility
	// byRegion says that the column of regions gives the tree. made marks the rows that stand for a hierarchy's regions.
	byRegion bool
	made     map[int]bool

	// currency is the first that an amount names.
	currency string
	in       *network.Instance
	root     int // -1 until it is known
}

// ReadText reads CSV, TSV or pasted cells. It returns nil where the job has failed.
func ReadText(job *reading.Job, data string) *network.Network {
	s, err := sheet.Split(data, findSeparator(data, job.Columns))
	if quote, ok := errors.AsType[*sheet.QuoteError](err); ok {
		job.FailAt(reading.Fault{Row: quote.Row, Column: sheet.Letter(quote.Column)}, "%s", quote.Cause())
		return nil
	} else if err != nil {
		job.FailWith(err)
		return nil
	}
	job.Preview.Separator = s.Separator
	return read(job, s)
}

// findSeparator takes the one that Excel's "sep=" line names, else the one that brings out the best header.
func findSeparator(data string, mapped map[string]string) byte {
	if start := strings.TrimPrefix(data, `"`); len(start) > len("sep=") && strings.EqualFold(start[:len("sep=")], "sep=") {
		if named := start[len("sep=")]; named < 0x80 && !strings.ContainsRune("\r\n\"", rune(named)) {
			return named
		}
	}
	best, most := sheet.Separators[0], []int{0, 0}
	for _, separator := range []byte(sheet.Separators) {
		if strings.IndexByte(data, separator) < 0 {
			continue
		}
		rows := sheet.Head(data, separator, rowsSearched).Rows
		_, score := findHeader(rows, mapped)
		split := 0
		for _, row := range rows {
			split += min(row.Width-1, 1)
		}
		if merit := []int{score / scoreOfRole, split}; slices.Compare(merit, most) > 0 {
			best, most = separator, merit
		}
	}
	return best
}

func read(job *reading.Job, s sheet.Sheet) *network.Network {
	t := &table{job: job, separator: s.Separator, in: &network.Instance{}, root: -1, made: map[int]bool{}}
	if !t.splitAtHeader(s.Rows) || !t.assignColumns() || !t.keepSites() {
		return nil
	}
	if job.Kept != nil {
		defer t.keep(slices.Clone(t.rows))
	}
	t.readLayout()
	t.in.Facilities = make([]network.Facility, len(t.rows))
	t.joinSites()
	t.startValues()
	t.readClients()
	t.readLinks()
	t.readFields()
	t.readLabels()
	t.readKinds()
	t.readRemoteClients()
	t.applySettings()
	return t.finish()
}

// splitAtHeader finds the header, and takes in the settings above it.
func (t *table) splitAtHeader(rows []sheet.Row) bool {
	if len(rows) == 0 {
		t.job.Fail("", "the table is empty; give a header such as site,parent,bandwidth,clients and a row for each site")
		return false
	}
	place, ok := t.placeHeader(rows)
	if !ok {
		return false
	}
	above := rows[:max(place, 0)]
	if place >= 0 {
		t.header = rows[place]
	}
	if place > 0 && t.takeSuperheader(rows[place-1]) {
		above = above[:place-1]
	}
	var skipped []int
	for _, row := range above {
		if first := strings.ToLower(row.Cell(0).Text); !t.readSetting(row, false) && !strings.HasPrefix(first, "sep=") && !strings.HasPrefix(first, "#type") {
			skipped = append(skipped, row.Number)
		}
	}
	if len(skipped) > 0 {
		t.job.Note(reading.HeaderRow, "skipped above the header: %s", text.Rows(skipped))
	}
	t.job.Preview.HeaderRow, t.rows = t.header.Number, slices.Clone(rows[place+1:])
	if place >= 0 {
		t.skipNumbering()
	}
	t.takeSubheaders()
	t.windowed = t.job.Windowed || t.givesWindow(rows)
	return true
}

// givesWindow says whether a row sets one, above the header or among the sites.
func (t *table) givesWindow(rows []sheet.Row) bool {
	return slices.ContainsFunc(rows, func(row sheet.Row) bool {
		if row.Number >= t.header.Number && filledCells(row) > 2 {
			return false
		}
		kind, _, value := settingIn(row)
		return kind != nil && kind.Field == "window" && strings.ContainsAny(row.Cell(value).Text, "123456789")
	})
}

// placeHeader gives -1 for a table that has none.
func (t *table) placeHeader(rows []sheet.Row) (int, bool) {
	switch wanted := t.job.HeaderRow; {
	case wanted == reading.NoHeader:
		return -1, true
	case wanted != 0:
		place := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Number == wanted })
		if place < 0 {
			t.job.Fail(reading.HeaderRow, "row %d is empty, and cannot be the header; give the number of the row that names the columns", wanted)
		}
		return place, place >= 0
	}
	place, score := findHeader(rows, t.job.Columns)
	// One known word may be a title or a site's name, above or below a header that is unknown to us.
	if wide := firstWide(rows); score < 2*scoreOfRole && wide >= 0 {
		place = wide
		if slices.ContainsFunc(rows[wide].Cells, isFigureCell) && !namesAny(rows[wide], t.job.Columns) {
			return -1, true
		}
	}
	return place, true
}

// namesAny says whether a row has a header that the user has given a role.
func namesAny(row sheet.Row, mapped map[string]string) bool {
	return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return len(c.Text) > len("AA") && mapped[text.Trim(c.Text)] != "" })
}

// firstWide finds the first row that has nearly as many cells as any near the top, and more than one.
func firstWide(rows []sheet.Row) int {
	rows = rows[:min(len(rows), rowsSearched)]
	counts := make([]int, len(rows))
	for i, row := range rows {
		if kind, _, _ := settingIn(row); kind == nil {
			counts[i] = filledCells(row)
		}
	}
	most := slices.Max(counts)
	return slices.IndexFunc(counts, func(n int) bool { return n > 1 && 3*n > 2*most })
}

func filledCells(row sheet.Row) int {
	count := 0
	for _, cell := range row.Cells {
		if text.Trim(cell.Text) != "" {
			count++
		}
	}
	return count
}

// fail records a fault in one cell.
func (t *table) fail(row sheet.Row, c *column, option reading.Option, format string, args ...any) {
	fault := reading.Fault{Row: row.Number, Option: option}
	if c != nil {
		if t.overflows(row) {
			return
		}
		fault.Column, fault.Header = sheet.Letter(c.index), c.header
	}
	t.job.FailAt(fault, format, args...)
}

// usable refuses the cells of a workbook that do not hold what was typed or meant.
func (t *table) usable(row sheet.Row, c *column) bool {
	switch cell := c.cell(row); cell.Kind {
	case sheet.Date:
		if c.role == field.Window.Header { // a time is no fault there, and a date is refused as no window
			return true
		}
		t.fail(row, c, "", "the spreadsheet has turned this cell into a date or a time; format the column as text, and type the cell again")
	case sheet.Share:
		if f := fieldOf(c.role); f != nil && f.Kind == field.Percent {
			return true
		}
		t.fail(row, c, "", "the cell is a percentage; write the figure itself")
	case sheet.Error:
		t.fail(row, c, "", "the formula gives %s; mend it, or type the value", text.Name(cell.Text))
	case sheet.Uncomputed:
		t.fail(row, c, "", "the workbook holds a formula here, but not its result; open it in a spreadsheet program and save it again")
	default:
		return true
	}
	return false
}
