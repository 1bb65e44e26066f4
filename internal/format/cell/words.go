package cell

import (
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/text"
)

// noneWords are what people and programs write for an empty cell: NoObject is Nautobot's, and NaN is pandas'.
var noneWords = text.NewSet("none na null nil nan noobject aucun aucune kein keiner keine ninguno")

// IsNone says whether a cell is empty, or holds a dash or a word for nothing. A formula's #N/A is a failure instead.
func IsNone(cell string) bool {
	cell = text.Trim(cell)
	return strings.Trim(cell, "-–—") == "" || cell == `\N` || !startsWithDigit(cell) && cell[0] != '#' && noneWords.Has(cell)
}

// IsAny says whether a cell states that there is no limit.
func IsAny(cell string) bool {
	return cell != "" && !startsWithDigit(cell) && (cell == "*" || bandwidth.Unlimited(cell))
}

func startsWithDigit(s string) bool { return s[0] >= '0' && s[0] <= '9' }
