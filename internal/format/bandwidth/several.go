package bandwidth

import (
	"slices"
	"strings"
	"unicode/utf8"

	"pslp/internal/format/number"
	"pslp/internal/format/text"
)

// Pair is a cell that gives two speeds, of which the user must pick one.
type Pair struct {
	// Backup is true of "1G (primary) + 100M", and false of "100/20 Mbps".
	Backup bool
	// Ordered says that the higher speed is surely the download: it comes first, or the cell says so.
	Ordered bool
	// Likely is the main line's speed, or the download's. Other is the sum of the lines, or the upload's.
	Likely, Other Speed
}

var (
	directions = text.NewSet("down up download upload downstream upstream dl ul")
	upWords    = text.NewSet("up upload upstream ul")
	mainWords  = text.NewSet("primary main active principal primaire primar")
)

// ParsePair reads what Parse refuses for having two figures.
func (r Reader) ParsePair(cell string) (Pair, bool) {
	if cell = text.Narrow(text.Trim(cell)); len(cell) > longestText {
		return Pair{}, false
	}
	if first, second, joined := strings.Cut(cell, "+"); joined {
		a, b, ok := r.both(first, second)
		main := max(a, b)
		if hasWord(first, mainWords) {
			main = a
		} else if hasWord(second, mainWords) {
			main = b
		}
		return Pair{Backup: true, Likely: main, Other: a + b}, ok
	}
	if words := strings.Fields(cell); !strings.ContainsAny(strings.ReplaceAll(cell, "/s", ""), "/") { // 100M down 20M up
		if at := slices.IndexFunc(words, directions.Has); at > 0 && at < len(words)-1 {
			cell = strings.Join(slices.Insert(words, at+1, "/"), " ")
		}
	}
	for at := range len(cell) {
		mark, size := utf8.DecodeRuneInString(cell[at:])
		first, second := without(cell[:at], directions), without(cell[at+size:], directions)
		if !strings.ContainsRune("/xX×*", mark) || number.LeadingDigits(second) == "" {
			continue
		}
		if _, bare := number.Parse(first); bare {
			_, unit, _ := number.Cut(second)
			first += unit
		}
		a, b, ok := r.both(first, second)
		if hasWord(cell[:at], upWords) {
			a, b = b, a
		}
		return Pair{Likely: max(a, b), Other: min(a, b), Ordered: a >= b}, ok
	}
	return Pair{}, false
}

func (r Reader) both(first, second string) (a, b Speed, ok bool) {
	a, err := r.Parse(first)
	b, other := r.Parse(second)
	return a, b, err == nil && other == nil
}

func hasWord(s string, words text.Set) bool { return slices.ContainsFunc(strings.Fields(s), words.Has) }

func without(s string, words text.Set) string {
	return strings.Join(slices.DeleteFunc(strings.Fields(s), words.Has), " ")
}

// IsLike says whether a text may be meant as a speed.
func IsLike(cell string) bool {
	_, _, isNumber := number.Cut(cell)
	_, err := Reader{}.Parse(cell)
	return err == nil || Unlimited(cell) || cell == "=" || isNumber && strings.Count(cell, "-")+strings.Count(cell, "/") < 2
}

// IsSpeltOut says whether a text is a speed that could be nothing else, as 20 Mbps is and 16G is not.
func IsSpeltOut(cell string) bool {
	_, rest, isNumber := number.Cut(cell)
	_, err := ParseUnit(rest)
	return isNumber && err == nil && perSecond(rest)
}

func perSecond(unit string) bool {
	unit = strings.ToLower(text.Trim(unit))
	return strings.HasSuffix(unit, "bps") || perSecondStart(unit) < len(unit)
}

// UnitIn finds the unit that ends a header of any name, such as "CIR (Mbps)".
func UnitIn(header string) (Unit, bool) {
	unit, found, err := CutUnit(header, func(name string) bool {
		return name != "" && strings.ContainsAny(name[len(name)-1:], " _([") && perSecond(strings.TrimRight(header[len(name):], ")]:* "))
	})
	return unit, found && err == nil
}
