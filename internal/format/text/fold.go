package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsBlank says whether a reader sees nothing where r stands: no-break and zero-width spaces count.
func IsBlank(r rune) bool {
	return unicode.IsSpace(r) || r >= '\u200b' && r <= '\u200f' || r == '\u2060' || r == '\ufeff'
}

// Trim removes outer blanks.
func Trim(s string) string {
	if s == "" || isPrinted(s[0]) && isPrinted(s[len(s)-1]) { // as nearly every cell is
		return s
	}
	return strings.TrimFunc(s, IsBlank)
}

func isPrinted(b byte) bool { return b > ' ' && b < utf8.RuneSelf }

// Narrow replaces the full-width letters, digits and marks of East Asian keyboards by their plain forms.
func Narrow(s string) string { return strings.Map(narrow, s) }

func narrow(r rune) rune {
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// Fold gives one spelling to names that differ only in letter case, width, blanks, or in whether an accent is a
// character of its own, as macOS writes it.
func Fold(s string) string {
	if Trim(s) == s && !strings.Contains(s, "  ") && !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r >= utf8.RuneSelf }) {
		return strings.ToLower(s)
	}
	var out strings.Builder
	out.Grow(len(s))
	for word := range strings.FieldsFuncSeq(s, IsBlank) {
		if out.Len() > 0 {
			out.WriteByte(' ')
		}
		for _, r := range word {
			r = unicode.ToLower(unicode.ToUpper(narrow(r)))
			if r >= utf8.RuneSelf && takenApart[r] != "" {
				out.WriteString(takenApart[r])
			} else {
				out.WriteRune(r)
			}
		}
	}
	return out.String()
}

// Letters keeps the letters and digits of s, in lower case and without accents: "Débit_WAN" gives "debitwan".
func Letters(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.Map(asciiLetter, s) // several times as fast, and each header needs it often
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, Fold(s))
}

func asciiLetter(r rune) rune {
	if lower := r | ' '; lower >= 'a' && lower <= 'z' || r >= '0' && r <= '9' {
		return lower
	}
	return -1
}

// takenApart spells Latin letters as a base and its accent. Unicode's full tables would weigh on the page's module.
var takenApart = func() map[rune]string {
	table := map[rune]string{'ß': "ss", '’': "'"}
	for _, family := range []struct{ accent, letters, bases string }{
		{"\u0300", "àèìòù", "aeiou"},
		{"\u0301", "áćéíńóśúýź", "aceinosuyz"},
		{"\u0302", "âêîôû", "aeiou"},
		{"\u0303", "ãñõ", "ano"},
		{"\u0308", "äëïöüÿ", "aeiouy"},
		{"\u030a", "åů", "au"},
		{"\u030c", "čďěňřšťž", "cdenrstz"},
		{"\u0327", "çş", "cs"},
	} {
		for i, letter := range []rune(family.letters) {
			table[letter] = family.bases[i:i+1] + family.accent
		}
	}
	return table
}()

// Set is a vocabulary.
type Set map[string]bool

// NewSet makes a vocabulary of words that are set apart by spaces, and spelt as Letters would.
func NewSet(words string) Set {
	set := Set{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// Has says whether s is one of the words, whatever its case, accents and punctuation.
func (set Set) Has(s string) bool {
	const longestWord = 100
	return len(s) <= longestWord && set[Letters(s)]
}

// HasAny says whether s holds one of the parts.
func HasAny(s string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(s, part) })
}
