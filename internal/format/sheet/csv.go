package sheet

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// A spreadsheet takes a cell that starts with one of these for a formula.
const formulaStarts = "=+-@\t\r"

// CSV writes a sheet with commas, in UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe
// before it, which Unguard removes.
func CSV(s Sheet) []byte {
	width := 0
	for _, row := range s.Rows {
		width = max(width, len(row.Cells))
	}
	var out bytes.Buffer
	for _, row := range s.Rows {
		for column := range width {
			if column > 0 {
				out.WriteByte(',')
			}
			out.WriteString(field(row.Cell(column)))
		}
		out.WriteByte('\n')
	}
	// Excel garbles accents unless a byte-order mark comes first; scripts are better off without one.
	if utf8.RuneCount(out.Bytes()) < out.Len() {
		return append([]byte("\ufeff"), out.Bytes()...)
	}
	return out.Bytes()
}

func field(cell Cell) string {
	text := cell.Text
	if cell.Kind == Text && startsFormula(strings.TrimLeft(text, " ")) {
		text = "'" + text
	}
	// Semicolons and tabs are quoted too: where they are the separator, what follows one would start a cell.
	if strings.ContainsAny(text, "\",;\t\r\n") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func startsFormula(text string) bool {
	return text != "" && strings.IndexByte(formulaStarts, text[0]) >= 0
}

// Unguard removes what keeps a cell from being read as a formula or a number: our apostrophe in '=Kiosk, and the
// ="007" of other programs.
func Unguard(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && startsFormula(rest) {
		return rest
	}
	if rest, ok := strings.CutPrefix(text, `="`); ok && rest != "" && strings.IndexByte(rest, '"') == len(rest)-1 {
		return rest[:len(rest)-1]
	}
	return text
}
