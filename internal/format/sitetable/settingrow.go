package sitetable

import (
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// settingRow is a setting as a table has it.
type settingRow struct {
	kind  *setting
	label string
	value sheet.Cell
	place reading.Fault
}

// settingsByLabel is filled in init, since the settings' functions lead back to it.
var settingsByLabel = map[string]*setting{}

func init() {
	for _, s := range settings {
		settingsByLabel[text.Letters(s.label)] = s
		for label := range s.alsoWritten {
			settingsByLabel[label] = s
		}
	}
}

// settingOf is nil for a label that is no setting's.
func settingOf(label string) *setting {
	if len(label) > longestHeader {
		return nil
	}
	label, _, _ = strings.Cut(label, "(")
	return settingsByLabel[strings.TrimSuffix(strings.TrimSuffix(text.Letters(label), "perconnection"), "perclient")]
}

// isRule says whether a setting has a label that a site or a column may well have too, such as Failover.
func (s *setting) isRule() bool { return s != networkName && s != minBandwidth && s != maxBandwidth }

// settingIn finds a label in a row's first cell, and its value after a colon or in the next cell.
// The value's column is that of the label where it has no cell of its own.
func settingIn(row sheet.Row) (kind *setting, label string, value int) {
	first := nextFilled(row, 0)
	label, inline, _ := strings.Cut(strings.Replace(text.Trim(row.Cell(first).Text), "=", ":", 1), ":")
	kind, value = settingOf(label), nextFilled(row, first+1)
	switch {
	case kind == nil:
	case text.Trim(inline) != "" || value < 0:
		value = first
	case kind.isRule() && namesRoles(row.Cells[value:]):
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
	value := row.Cell(column)
	if column == nextFilled(row, 0) {
		value.Text = strings.TrimLeft(text.Trim(value.Text)[len(label):], ":=")
	}
	// The unit may have a cell of its own, and a decimal comma may have split the number.
	switch next := text.Trim(row.Cell(column + 1).Text); {
	case kind == networkName || kind.key == reading.Currency || next == "":
	case isUnit(next) || cell.IsSizeUnit(next) || next == "%":
		value.Text += " " + next
	case next[0] >= '0' && next[0] <= '9' && t.separator == ",":
		value.Text += "," + next
	}
	found := settingRow{kind, label, value, reading.Fault{Row: row.Number, Column: sheet.Letter(column), Header: kind.label}}
	empty := text.Trim(value.Text) == ""
	if amongSites && kind.isRule() && (empty || filledCells(row) > 2 || column > nextFilled(row, 0)+1 || kind.read(t, &network.Instance{}, found) != nil) {
		return false
	}
	if !empty {
		t.settings = append(t.settings, found)
	}
	return true
}

func isUnit(cell string) bool {
	_, err := bandwidth.ParseUnit(cell)
	return err == nil
}
