package xlsx

import (
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/text"
)

var summaries = text.NewSet("sum subtotal aggregate sumif sumifs sumproduct average averagea averageif median count counta rows")

// sumsColumn says whether a cell's formula sums up other rows of its own column: SUM(C2:C9), C2+C5 or
// SUBTOTAL(109,Sites[Clients]). One that counts on another sheet, or adds up its own row, gives a site's own figure.
func sumsColumn(formula string, column, row int) bool {
	const longestFormula = 8192
	if len(formula) > longestFormula || strings.Contains(formula, "!") {
		return false
	}
	summary, others := "", 0
	for word := range strings.FieldsFuncSeq(strings.ReplaceAll(formula, "$", ""), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		if x, y, err := excelize.CellNameToCoordinates(word); err == nil && x == column+1 && y != row {
			others++
		} else if summaries.Has(word) {
			summary = strings.ToLower(word)
		}
	}
	if summary == "subtotal" && strings.Contains(formula, "[") && !strings.Contains(formula, "#This Row") {
		return true
	}
	return summary != "" && others > 0 || others > 1 && strings.Contains(formula, "+") && !strings.ContainsAny(formula, "-*/")
}
