package sitetable

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// A name that a table would not give back as it is, such as one with outer spaces, is written text:" like this ".
const exactMark = "text:"

// readName gives the name in a cell, and says whether it was spelt out exactly.
func readName(cell string) (name string, exact bool) {
	cell = text.Trim(cell)
	if quoted, ok := strings.CutPrefix(cell, exactMark); ok && strings.HasPrefix(quoted, `"`) {
		if name, err := strconv.Unquote(quoted); err == nil && utf8.ValidString(name) {
			return name, true
		}
	}
	return sheet.Unguard(cell), false
}

func exactly(name string) string {
	return exactMark + escaper.Replace(strconv.Quote(name))
}

// A workbook reads _x0041_ as a character's code, and CSV may put an apostrophe after a semicolon.
var escaper = strings.NewReplacer("_x", `\x5fx`, ";", `\x3b`)

// writeName is the inverse of readName.
func writeName(name string) string {
	read, _ := readName(name)
	unsafe := func(r rune) bool { return !unicode.IsGraphic(r) || r == utf8.RuneError }
	if read != name || name == "" || strings.ContainsFunc(name, unsafe) || strings.Contains(name, "_x0") {
		return exactly(name)
	}
	return name
}

// isDash says whether a cell holds only dashes, which people write for nothing and programs draw as a rule.
func isDash(cell string) bool { return cell != "" && strings.Trim(cell, "-–—") == "" }
