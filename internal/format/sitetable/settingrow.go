package sitetable

import (
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// settingRow is a setting as a table has it.
type settingRow struct {
	kind  *setting.Setting
	label string
	value sheet.Cell
	place reading.Fault
}

var settingsByLabel = func() map[string]*setting.Setting {
	byLabel := map[string]*setting.Setting{}
	for _, kind := range append([]*setting.Setting{networkName}, setting.All...) {
		for _, label := range kind.Spellings() {
			byLabel[text.Letters(label)] = kind
		}
	}
	return byLabel
}()

// rowKind is nil for a label that is no setting's.
func rowKind(label string) *setting.Setting {
	if len(label) > longestHeader {
		return nil
	}
	label, _, _ = strings.Cut(label, "(")
	return settingsByLabel[strings.TrimSuffix(strings.TrimSuffix(text.Letters(label), "perconnection"), "perclient")]
}

// settingOf is rowKind for the labels that name nothing else. A column or a site may well be called WAN.
func settingOf(label string) *setting.Setting {
	if kind := rowKind(label); kind != nil && isFirst(kind) {
		return kind
	}
	return nil
}

func isFirst(kind *setting.Setting) bool { return slices.Contains(firstRows, kind.Key) }

func isBound(kind *setting.Setting) bool {
	return kind.Key == setting.MinBandwidth || kind.Key == setting.MaxBandwidth
}

// isRule says whether a setting has a label that a site or a column may well have too, such as Failover.
func isRule(kind *setting.Setting) bool { return kind != networkName && !isBound(kind) }

// settingIn finds a label in a row's first cell, and its value after a colon or in the next cell.
// The value's column is that of the label where it has no cell of its own.
func settingIn(row sheet.Row) (kind *setting.Setting, label string, value int) {
	first := nextFilled(row, 0)
	label, inline, _ := strings.Cut(strings.Replace(text.Trim(row.Cell(first).Text), "=", ":", 1), ":")
	kind, value = rowKind(label), nextFilled(row, first+1)
	switch {
	case kind == nil:
	case text.Trim(inline) != "" || value < 0:
		value = first
	case isRule(kind) && namesRoles(row.Cells[value:]), !isFirst(kind) && (value > first+1 || !kind.Many && filledCells(row) > 3 && !hasFigure(row.Cell(value).Text)):
		kind = nil
	}
	return kind, label, value
}

// namesRoles tells a header whose first column is "Link share" from the row of that setting.
func namesRoles(cells []sheet.Cell) bool {
	for _, c := range cells[:min(len(cells), cellsSearched)] {
		if role := understand(c.Text).role; role == roleSite || role == roleParent {
			return true
		}
	}
	return false
}

func nextFilled(row sheet.Row, from int) int {
	for column := from; column < len(row.Cells); column++ {
		if text.Trim(row.Cells[column].Text) != "" {
			return column
		}
	}
	return -1
}

// readSetting takes in a row that is a setting, and says whether it was one. Among the sites, a rule must have a
// sound value and nothing else.
func (t *table) readSetting(row sheet.Row, amongSites bool) bool {
	kind, label, column := settingIn(row)
	if kind == nil {
		return false
	}
	value, rest := row.Cell(column), column+1
	if value.Kind == sheet.Date && (kind.Key == setting.Window || kind.Key == setting.FailoverWindow) {
		value = sheet.String(value.Shown())
	}
	if column == nextFilled(row, 0) {
		value.Text = strings.TrimLeft(text.Trim(value.Text)[len(label):], ":=")
	}
	// The unit may have a cell of its own, and a decimal comma may have split the number.
	switch next := text.Trim(row.Cell(column + 1).Text); {
	case kind == networkName || kind.Key == setting.Currency || next == "":
	case cell.IsUnit(next) || cell.IsSizeUnit(next) || next == "%" || cell.TimeUnit(next) > 0:
		value.Text, rest = value.Text+" "+next, rest+1
	case next[0] >= '0' && next[0] <= '9' && t.separator == ",":
		value.Text, rest = value.Text+","+next, rest+1
	}
	for rest = nextFilled(row, rest); kind.Many && rest >= 0; rest = nextFilled(row, rest+1) {
		if more := row.Cell(rest).Text; hasFigure(more) || strings.Contains(more, "=") { // or it is a remark
			value.Text += ", " + more
		}
	}
	found := settingRow{kind, label, value, reading.Fault{Row: row.Number, Column: sheet.Letter(column), Header: kind.Row}}
	empty := text.Trim(value.Text) == ""
	if amongSites && isRule(kind) {
		if _, err := t.readRow(found); err != nil || empty || filledCells(row) > 2 || column > nextFilled(row, 0)+1 {
			return false
		}
	}
	if !empty {
		t.settings = append(t.settings, found)
	}
	return true
}

func hasFigure(cell string) bool { return strings.ContainsAny(cell, "0123456789") }

// takeWANColumn reads a last column whose one cell says carrier as that setting. An import writes it so, and keeps its header in row 1.
func (t *table) takeWANColumn() {
	if c := t.columns[len(t.columns)-1]; t.parent != nil && isFree(c) && c.header == WANHeader && slices.Equal(c.samples, []string{"carrier"}) {
		t.settings = append(t.settings, settingRow{kind: rowKind(WANHeader), label: WANHeader, value: sheet.String(c.samples[0])})
		t.columns = t.columns[:c.index]
	}
}
