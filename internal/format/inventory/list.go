package inventory

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/text"
)

// A header is looked for among so many of the first rows, and columns are judged by so many rows and no more columns.
const (
	rowsSearched = 30
	rowsSampled  = 200
	mostColumns  = 500
)

// List is one export: a text file, or a sheet of a workbook.
type List struct {
	Name string
	// Kind is empty where the columns are those of no known list, or of a site table.
	Kind Kind
	// Sure says that the list could not be a site table.
	Sure bool
	// InWorkbook says that the list is one sheet of several, any of which may be about something else.
	InWorkbook bool

	chosenKind Kind
	// taken says that its rows have been read, so that its kind and roles stand.
	taken bool
	// header has no cells where the list starts with its first entry.
	header  sheet.Row
	columns []*column
	samples []sheet.Row
	all     iter.Seq2[sheet.Row, error]
	// most is about the number of rows, so that room for them is made once.
	most int
	// count is that of the rows that were last gone through, and odd names those of them that could not be used.
	count int
	odd   []string
}

// OfText finds what a text lists. It reads only the first rows.
func OfText(name, data string) *List {
	best, most := &List{}, -1
	for _, separator := range []byte(sheet.Separators) {
		rows := sheet.Head(data, separator, rowsSearched).Rows
		if header, score := findHeader(rows); score > most {
			best, most = &List{Name: name, header: header, all: sheet.Rows(data, separator)}, score
		}
	}
	best.most = min(strings.Count(data, "\n"), len(data)/32)
	return best.judged()
}

// OfSheet finds what a sheet lists.
func OfSheet(name string, s sheet.Sheet) *List {
	l := &List{Name: name, InWorkbook: true, most: len(s.Rows), all: func(yield func(sheet.Row, error) bool) {
		for _, row := range s.Rows {
			if !yield(row, nil) {
				return
			}
		}
	}}
	l.header, _ = findHeader(s.Rows[:min(len(s.Rows), rowsSearched)])
	return l.judged()
}

// findHeader takes the row with the most known headers, and then the widest, of those above the first that is plainly an entry.
// The header of a site table wins outright, unless it stands under another and so is an entry.
func findHeader(rows []sheet.Row) (header sheet.Row, best int) {
	for _, row := range rows {
		cells := row.Cells[:min(len(row.Cells), mostColumns)]
		isWider := len(cells) > len(header.Cells)
		switch {
		case len(cells) == 1:
			if isWider {
				header, best = row, 1
			}
		case !isWider && best > mostColumns:
			return header, best
		case sitetable.IsHeader(row):
			return row, mostColumns * mostColumns
		case slices.ContainsFunc(cells, isEntry) && !isHeading(cells):
			if len(header.Cells) < 2 {
				return sheet.Row{Number: row.Number - 1}, len(cells)
			}
			return header, best
		case !slices.ContainsFunc(cells, isFigure) && (isWider || !recurs(cells, rows)):
			// An entry may hold a word that is also a header, so one such word does not outdo a row above that is as wide.
			if score := len(cells) + mostColumns*max(rolesIn(cells)-1, 0); score > best {
				header, best = row, score
			}
		}
	}
	return header, best
}

func isFigure(c sheet.Cell) bool {
	return c.Text != "" && c.Text[0] >= '0' && c.Text[0] <= '9' && bandwidth.IsLike(c.Text)
}

func rolesIn(cells []sheet.Cell) int {
	roles := map[string]bool{"": true}
	for _, c := range cells {
		roles[newColumn(0, c.Text).suggests] = true
	}
	return len(roles) - 1
}

// recurs says whether another row has one of the cells in the same column, as an entry's do and a header's do not.
func recurs(cells []sheet.Cell, rows []sheet.Row) bool {
	return slices.ContainsFunc(rows, func(row sheet.Row) bool {
		same := 0
		for i, c := range cells {
			if c.Text != "" && c.Text == row.Cell(i).Text {
				same++
			}
		}
		return same > 0 && !slices.Equal(cells, row.Cells)
	})
}

func isEntry(c sheet.Cell) bool {
	value := text.Trim(c.Text)
	return isAddress(value) || isRange(value) || isSiteDN(value) || bandwidth.IsSpeltOut(value) || strings.EqualFold(value, "true") || strings.EqualFold(value, "false")
}

// isHeading is true of a line above the header such as "Server:,10.0.0.5".
func isHeading(cells []sheet.Cell) bool {
	return strings.HasSuffix(cells[0].Text, ":") || strings.HasPrefix(cells[0].Text, "#")
}

// judged spares a site table the sampling, since every one that is read comes by here. Import does it for those that it gets.
func (l *List) judged() *List {
	if !sitetable.IsHeader(l.header) || slices.ContainsFunc(l.header.Cells, func(c sheet.Cell) bool { return vendorsOwn.Has(c.Text) }) {
		l.sample()
		l.understand(knowledge{})
		l.Sure = l.header.Cells != nil && l.isSure()
	}
	return l
}

func (l *List) sample() {
	width := len(l.header.Cells)
	for row, err := range l.all {
		if err != nil || len(l.samples) == rowsSampled {
			break
		}
		if l.isEntryRow(row) && !l.isTooWide(row) {
			row.Cells = slices.Clone(row.Cells[:min(len(row.Cells), mostColumns)])
			l.samples, width = append(l.samples, row), max(width, len(row.Cells))
		}
	}
	for i := range min(width, mostColumns) {
		c := newColumn(i, l.header.Cell(i).Text)
		for _, row := range l.samples {
			if value := c.in(row); !cell.IsNone(value) && !c.isSecret() {
				c.samples = append(c.samples, value)
			}
		}
		l.columns = append(l.columns, c)
	}
}

// opening orders lists by what they hold, since a pasted one is named by its turn.
func (l *List) opening() (start string) {
	for _, c := range l.columns {
		start += c.header + strings.Join(c.samples[:min(len(c.samples), 3)], "")
	}
	return start
}

// isEntryRow is false of the header and its repeats, and of the rule that SQL and PowerShell draw under it.
func (l *List) isEntryRow(row sheet.Row) bool {
	start := row.Cell(0).Text
	return row.Number > l.header.Number && !slices.Equal(row.Cells, l.header.Cells) && !strings.HasPrefix(start, "#TYPE ") &&
		(!strings.HasPrefix(start, "--") || slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return !cell.IsNone(c.Text) }))
}

func (l *List) isTooWide(row sheet.Row) bool {
	return l.header.Width > 0 && len(row.Cells) > l.header.Width
}

// isFooter is true of "Total,120" and "(120 rows affected)".
func isFooter(row sheet.Row) bool {
	label := row.Cell(0).Text
	if strings.HasPrefix(label, "(") || strings.HasPrefix(label, "Completion time") {
		return len(row.Cells) == 1
	}
	label, _, _ = strings.Cut(label, ":")
	return (cell.TotalWords.Has(label) || strings.EqualFold(label, "count")) &&
		!slices.ContainsFunc(row.Cells[1:], func(c sheet.Cell) bool { return c.Text != "" && !cell.IsCount(c.Text) && !bandwidth.IsLike(c.Text) })
}

// rows gives the entries that can be read. Each lasts until the next.
func (l *List) rows(job *reading.Job) iter.Seq[sheet.Row] {
	return func(yield func(sheet.Row) bool) {
		l.count, l.odd = 0, nil
		for row, err := range l.all {
			if err != nil {
				job.Fail("", "%s, %v", l.Name, err)
			}
			if err != nil || !l.isEntryRow(row) {
				continue
			}
			switch l.count++; {
			case l.isTooWide(row):
				l.skip(row, "it has %d cells, and the header %d; put double quotes around a cell that holds the separator", len(row.Cells), l.header.Width)
			case isFooter(row):
				l.skip(row, "it is a total")
			case job.Full() || !yield(row):
				return
			}
		}
	}
}

// skip records why a row is left out.
func (l *List) skip(row sheet.Row, format string, args ...any) {
	l.odd = append(l.odd, fmt.Sprintf("row %d (%s)", row.Number, fmt.Sprintf(format, args...)))
}

// reportRows names the rows that were left out. It fails where that is all of them.
func (l *List) reportRows(job *reading.Job) {
	switch odd := text.List(l.odd, strings.Clone); {
	case l.count == 0:
		job.Warn("", "%s has a header, but lists no %s", l.Name, l.Kind)
	case len(l.odd) == l.count:
		job.Fail("", "%s has no row that can be read as one of %s: %s", l.Name, l.Kind, odd)
	case l.odd != nil:
		job.Warn("", "%s is read without %s", l.Name, odd)
	}
}

// lostItsValues refuses a cell in which Export-Csv has written the name of a type in place of a list.
func (l *List) lostItsValues(job *reading.Job, row sheet.Row, columns []*column) bool {
	at := slices.IndexFunc(columns, func(c *column) bool {
		content := row.Cell(c.index).Text
		return strings.HasSuffix(content, "ADPropertyValueCollection") || strings.HasPrefix(content, "System.") && strings.HasSuffix(content, "[]")
	})
	if at < 0 {
		return false
	}
	c := columns[at]
	command := fmt.Sprintf("Get-ADReplicationSiteLink -Filter * | Select-Object Name, Cost, @{n='%[1]s';e={$_.%[1]s -join ';'}}", c.header)
	if l.Kind == Devices {
		command = fmt.Sprintf(`Get-CimInstance -Namespace root\sms\site_XYZ SMS_R_System | Select-Object Name, ADSiteName, @{n='%[1]s';e={$_.%[1]s -join ';'}}, Active, Obsolete`, c.header)
	}
	job.Fail("", "%s, %s: Export-Csv wrote %s, the name of a type, in place of the values; export again with the script from "+
		"pslp template --collector, or with: %s | Export-Csv list.csv -NoTypeInformation -Encoding UTF8",
		l.Name, reading.Fault{Row: row.Number, Column: sheet.Letter(c.index), Header: c.header}.Place(), text.Quote(c.in(row)), command)
	return true
}
