package state

import (
	"slices"
	"strings"
	"unicode/utf8"

	"pslp/internal/format/sheet"
)

// At each key, a browser's text area takes time in step with its text, and more so with its longest line. Past
// either of the first two sizes a text is therefore shown a part at a time.
const (
	LongestWhole = 450 << 10
	longestLine  = 200 << 10
	partSize     = 64 << 10
)

// Part is the stretch of a text that the text area holds.
type Part struct {
	// Index counts from 0. Count is 1 for a text that is shown whole.
	Index, Count int
	// From and To are in bytes, and FirstLine counts from 1.
	From, To, FirstLine int
}

// PartOf cuts a text into parts, at the ends of lines where it can, and gives the one at the index, or the nearest.
func PartOf(text string, index int) Part {
	cuts := cutsOf(text)
	count := len(cuts) - 1
	index = max(0, min(index, count-1))
	return Part{index, count, cuts[index], cuts[index+1], 1 + strings.Count(text[:cuts[index]], "\n")}
}

// PartAt is the index of the part that holds a byte.
func PartAt(text string, offset int) int {
	next, _ := slices.BinarySearch(cutsOf(text), offset+1)
	return next - 1
}

func cutsOf(text string) []int {
	if !isLong(text) {
		return []int{0, len(text)}
	}
	cuts := []int{0}
	for from := 0; from < len(text); cuts = append(cuts, from) {
		from += partLength(text[from:])
	}
	return cuts
}

// RowSpan finds the bytes of a row of a table, counted from 1. A cell in quotes may hold several lines.
func RowSpan(text string, row int) (from, to int) {
	quoted := false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"' && (quoted || i == from || strings.IndexByte(sheet.Separators+`"`, text[i-1]) >= 0):
			quoted = !quoted
		case c == '\n' && !quoted:
			if row--; row <= 0 {
				return from, from + len(strings.TrimSuffix(text[from:i], "\r"))
			}
			from = i + 1
		}
	}
	return from, len(text)
}

func isLong(text string) bool {
	if len(text) > LongestWhole {
		return true
	}
	for line := range strings.Lines(text) {
		if len(line) > longestLine {
			return true
		}
	}
	return false
}

func partLength(text string) int {
	if len(text) <= partSize {
		return len(text)
	}
	if end := strings.LastIndexByte(text[:partSize], '\n'); end > partSize/2 {
		return end + 1
	}
	end := partSize
	for end > partSize/2 && !utf8.RuneStart(text[end]) {
		end--
	}
	return end
}

// Spliced is the text with the part changed, and the part as it then lies.
func (p Part) Spliced(text, changed string) (string, Part) {
	text, p.To = text[:p.From]+changed+text[p.To:], p.From+len(changed)
	return text, p
}

// IsReplacedBy says whether what the text area now holds is another text, rather than a correction of the part.
func (p Part) IsReplacedBy(text, shown string) bool { return !isCorrection(text[p.From:p.To], shown) }
