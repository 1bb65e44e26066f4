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

// takeSubheaders makes one header of several rows: "Clients" over "Wired" and "Wireless", or "Bandwidth" over "Mbit/s".
func (t *table) takeSubheaders() {
	for len(t.rows) > 1 && t.header.Number > 0 && isSubheader(t.header, t.rows[0]) {
		t.job.Note("", "row %d is read as a part of the header", t.rows[0].Number)
		upper, lower := t.header, t.rows[0]
		t.header, t.rows = joinHeaders(upper, lower), t.rows[1:]
		for i, c := range t.header.Cells {
			sample := text.Trim(t.rows[len(t.rows)/2].Cell(i).Text)
			switch role := understand(c.Text).role; {
			case upper.Cell(i).Text != "" || c.Text == "":
			case role == roleClients && !cell.IsNone(sample) && !cell.IsCount(sample): // such as remarks, past the end of "Clients"
				t.header.Cells[i] = lower.Cell(i)
			case role == roleIgnore && cell.IsCount(sample):
				t.job.Warn(reading.Columns, "column %s (%s) has counts, but no known header over it, and is ignored", sheet.Letter(i), text.Name(c.Text))
			}
		}
	}
}

// takeSuperheader reads the row above the header too, where that says what columns of the header are. It reports whether it does.
func (t *table) takeSuperheader(above sheet.Row) bool {
	joined := joinHeaders(above, t.header)
	if kind, _, _ := settingIn(above); kind != nil || above.Number != t.header.Number-1 || nextFilled(above, 1) < 0 ||
		slices.ContainsFunc(above.Cells, func(c sheet.Cell) bool { return cell.IsCount(c.Text) }) {
		return false
	}
	used := false
	t.header.Cells = slices.Clone(t.header.Cells)
	for i, c := range joined.Cells {
		if own, whole := understand(t.header.Cell(i).Text), understand(c.Text); whole.role != roleIgnore && (own.role == roleIgnore || own.rank == likely && whole.rank == proper) {
			t.header.Cells, used = put(t.header.Cells, i, c), true
		}
	}
	return used
}

func put(cells []sheet.Cell, at int, c sheet.Cell) []sheet.Cell {
	cells = append(cells, make([]sheet.Cell, max(at+1-len(cells), 0))...)
	cells[at] = c
	return cells
}

// isSubheader knows a row that has no figure, and either names no site or gives the unit of the speeds.
func isSubheader(header, row sheet.Row) bool {
	var names, qualifies, unit bool
	for i, c := range row.Cells {
		content := ownText(c)
		switch role := understand(header.Cell(i).Text).role; {
		case content == "" || cell.IsNone(content):
		case c.Kind != sheet.Text || cell.IsCount(content) || bandwidth.IsSpeltOut(content):
			return false
		case role == roleSite || role == roleParent:
			names = names || understand(content).role != roleSite || i > 0 && role == roleSite
		case isUnitLabel(content) && (role == roleBandwidth || role == roleIgnore && mentions(header.Cell(i).Text, internetWords)):
			unit = true
		case role != roleIgnore && role != roleUnit && role != roleReliable, header.Cell(i).Text == "" && i > 0, understand(content).role != roleIgnore:
			qualifies = qualifies || !cell.IsAny(content)
		default:
			names = names || i == 0
		}
	}
	return unit || qualifies && !names
}

func ownText(c sheet.Cell) string {
	if c.Merged {
		return ""
	}
	return text.Trim(c.Text)
}

func isUnitLabel(label string) bool {
	return cell.IsUnit(strings.TrimPrefix(strings.Trim(label, "()[]"), "in "))
}

// joinHeaders lets a cell of the upper row reach over the empty ones to its right.
func joinHeaders(upper, lower sheet.Row) sheet.Row {
	joined := sheet.Row{Number: upper.Number, Width: max(upper.Width, lower.Width)}
	over := ""
	for i := range max(len(upper.Cells), len(lower.Cells)) {
		own, below := text.Trim(upper.Cell(i).Text), ownText(lower.Cell(i))
		if role := understand(over).role; own != "" || below == "" || role == roleSite || role == roleParent {
			over = own
		}
		joined.Cells = append(joined.Cells, sheet.String(joinHeader(over, below)))
	}
	return joined
}

func joinHeader(upper, lower string) string {
	above, below := understand(upper), understand(lower)
	switch f := fieldOf(above.role); {
	case lower == "" || cell.IsNone(lower) || text.Fold(lower) == text.Fold(upper):
		return upper
	case upper == "":
		return lower
	case isUnitLabel(lower):
		return upper + " (" + strings.Trim(lower, "()[]") + ")"
	case above.role == roleClients && (totalWords.Has(lower) || sumWords.Has(lower)):
		return "Total " + roleClients
	case above.role == roleClients && (countWords.Has(lower) || below.role == roleClients && below.detail == "" && below.rank > likely || text.Letters(lower) == ""):
		return upper
	case above.role == roleClients && above.detail == "":
		return roleClients + ": " + lower
	case above.role == roleBandwidth:
		return lower + " " + upper
	case understand(upper+" "+lower).role != roleIgnore:
		return upper + " " + lower
	case below.role != roleIgnore && f == nil:
		return lower
	case understand(upper+": "+lower).role != roleIgnore:
		return upper + ": " + lower
	case above.role != roleIgnore:
		return upper
	}
	return upper + " " + lower
}
