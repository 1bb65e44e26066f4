package sheet

import (
	"slices"
	"strings"
)

// Plain writes a sheet for a text box, so that it reads as the sheet does: each row keeps its number, and an indent
// becomes blanks. Unlike CSV it guards no formula, and is not for a spreadsheet to open.
func Plain(s Sheet) string {
	width := 0
	for _, row := range s.Rows {
		width = max(width, len(row.Cells))
	}
	var out strings.Builder
	line := 1
	for _, row := range s.Rows {
		if row.Totals {
			continue
		}
		for ; line < row.Number; line++ {
			out.WriteByte('\n')
		}
		// A header that is merged over two rows is said once; a parent that is merged over its sites holds for each.
		header := !slices.ContainsFunc(row.Cells, func(c Cell) bool { return !c.Merged && c.Text != "" && c.Text[0] >= '0' && c.Text[0] <= '9' })
		for column := range width {
			if column > 0 {
				out.WriteByte(',')
			}
			if c := row.Cell(column); !c.Merged || !header {
				out.WriteString(quoted(c.typed()))
			}
		}
		out.WriteByte('\n')
		line++
	}
	return out.String()
}

// BlanksInIndent is the width of one step of a workbook's indent.
const BlanksInIndent = 3

func (c Cell) typed() string {
	written := c.Shown()
	if c.Kind == Number { // 1.250 would be in doubt as text
		figure, unit, _ := strings.Cut(written, " ")
		if _, decimals, _ := strings.Cut(figure, "."); len(decimals) == len("250") {
			written = strings.TrimSpace(figure + "0 " + unit)
		}
	}
	if written == "" {
		return ""
	}
	return strings.Repeat(" ", BlanksInIndent*int(c.Indent)) + written
}
