package sheet

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// A spreadsheet takes a cell that starts with one of these for a formula.
const formulaStarts = "=+-@＝＋－＠\t\r"

// A spreadsheet that splits on semicolons or tabs takes no heed of quotes in the middle of a line, so that each of these
// may start a cell, even inside one of ours.
const otherBreaks = ";\t\r\n"

// CSV writes a sheet with commas, in UTF-8. Text that a spreadsheet would run as a formula, whichever separator it splits
// on, gets an apostrophe before it, which Unguard removes.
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
	if cell.Kind == Text {
		text = atCellStarts(text, func(rest string) (string, int) {
			if startsFormula(rest) {
				return "'", 0
			}
			return "", 0
		})
	}
	return quoted(text)
}

func quoted(text string) string {
	if strings.ContainsAny(text, `",`+otherBreaks) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// atCellStarts edits a text at each place where a spreadsheet might start a cell: edit says what to put in there, and
// how many bytes to leave out.
func atCellStarts(text string, edit func(rest string) (insert string, skip int)) string {
	var out strings.Builder
	for {
		insert, skip := edit(text)
		end := strings.IndexAny(text[skip:], otherBreaks)
		if end < 0 {
			return out.String() + insert + text[skip:]
		}
		end += skip + 1
		out.WriteString(insert + text[skip:end])
		text = text[end:]
	}
}

func startsFormula(text string) bool {
	return strings.IndexAny(strings.TrimLeft(text, ` "`), formulaStarts) == 0
}

// Unguard removes what keeps a cell from being read as a formula or a number: our apostrophes in '=Kiosk and a;'=b, and
// the ="007" of other programs.
func Unguard(text string) string {
	if rest, ok := strings.CutPrefix(text, `="`); ok && rest != "" && strings.IndexByte(rest, '"') == len(rest)-1 {
		return rest[:len(rest)-1]
	}
	if !strings.Contains(text, "'") {
		return text
	}
	return atCellStarts(text, func(rest string) (string, int) {
		if after, ok := strings.CutPrefix(rest, "'"); ok && startsFormula(after) {
			return "", 1
		}
		return "", 0
	})
}
