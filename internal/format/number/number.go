// Package number reads numbers as people spell them: 1250.5, 1,250.5, 1.250,5, 1 250,5, 1'250.5 and 1.2505E+03.
package number

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Number is a decimal number that is not negative, held exactly.
type Number struct {
	digits   string
	exponent int
	// Doubt is the mark of a number such as 1.250 or 1,250, which may set off decimals or thousands; else 0.
	// Until Style.Settle has decided, the value is that of a decimal mark.
	Doubt byte
	// Shows is what the spelling proves of its writer's habits.
	Shows Style
}

// groupMarks set off thousands and nothing else: spaces of all widths, and the Swiss apostrophe.
const groupMarks = " \u00a0\u202f\u2009\u2007'’"

// Parse reads a text that is one number and nothing else.
func Parse(text string) (Number, bool) {
	n, rest, ok := Cut(text)
	return n, ok && rest == ""
}

// Cut reads the number at the start of text.
func Cut(text string) (n Number, rest string, ok bool) {
	var room [4]string
	runs, marks, rest := cutRuns(text, room[:0])
	if len(runs) == 0 {
		return n, text, false
	}
	if n, ok = join(runs, marks); !ok {
		return n, text, false
	}
	if power, after, found := cutExponent(rest); found {
		n.exponent, n.Doubt, rest = n.exponent+power, 0, after
	}
	return n, rest, true
}

// cutRuns splits the number into runs of digits and the marks between them, with any group mark as a space.
func cutRuns(text string, runs []string) (_ []string, marks, rest string) {
	const mostRuns = 12
	first := LeadingDigits(text)
	runs, rest = append(runs, first), text[len(first):]
	for rest != "" && len(runs) < mostRuns {
		mark, size := utf8.DecodeRuneInString(rest)
		run := LeadingDigits(rest[size:])
		if first != "" && len(run) == 3 && strings.ContainsRune(groupMarks, mark) {
			mark = ' '
		} else if run == "" || mark != '.' && mark != ',' {
			break
		}
		runs, marks, rest = append(runs, run), marks+string(mark), rest[size+len(run):]
	}
	if first == "" && marks == "" {
		return nil, "", text
	}
	return runs, marks, rest
}

func join(runs []string, marks string) (Number, bool) {
	n := Number{digits: strings.Join(runs, "")}
	if marks == "" {
		return n, true
	}
	last, tail := marks[len(marks)-1], runs[len(runs)-1]
	if last != ' ' && strings.Count(marks, string(last)) == 1 {
		n.exponent, n.Shows = -len(tail), decimalStyle(last)
		if len(marks) == 1 && grouped(runs) {
			n.Doubt, n.Shows = last, 0
		}
		runs, marks = runs[:len(runs)-1], marks[:len(marks)-1]
	}
	if marks == "" {
		return n, true
	}
	n.Shows |= GroupingStyle(marks[0])
	return n, grouped(runs) && strings.Count(marks, marks[:1]) == len(marks)
}

// grouped says whether the runs are those of thousands: one to three digits, then threes.
func grouped(runs []string) bool {
	for _, run := range runs[1:] {
		if len(run) != 3 {
			return false
		}
	}
	return runs[0] != "" && len(runs[0]) <= 3 && runs[0][0] != '0'
}

func cutExponent(text string) (power int, rest string, ok bool) {
	if len(text) < 2 || text[0] != 'e' && text[0] != 'E' {
		return 0, text, false
	}
	end := 1
	if text[1] == '+' || text[1] == '-' {
		end++
	}
	digits := LeadingDigits(text[end:])
	end += len(digits)
	power, err := strconv.Atoi(text[1:end])
	return power, text[end:], err == nil && len(digits) <= 3
}

// LeadingDigits returns the digits that text starts with.
func LeadingDigits(text string) string {
	end := 0
	for end < len(text) && text[end] >= '0' && text[end] <= '9' {
		end++
	}
	return text[:end]
}

// Scaled returns the number times 10^power, to the nearest whole number and at most math.MaxInt64.
// whole says that nothing was rounded away.
func (n Number) Scaled(power int) (value int64, whole bool) {
	const mostDigits = 18
	digits := strings.TrimLeft(n.digits, "0")
	kept := len(digits) + n.exponent + power
	switch {
	case digits == "":
		return 0, true
	case kept < 0:
		return 0, false
	case kept > mostDigits:
		return math.MaxInt64, true
	}
	for i := range kept {
		value *= 10
		if i < len(digits) {
			value += int64(digits[i] - '0')
		}
	}
	dropped := digits[min(kept, len(digits)):]
	if dropped != "" && dropped[0] >= '5' {
		value++
	}
	return value, strings.Trim(dropped, "0") == ""
}

// Plain says that the number was written with neither decimals nor an exponent.
func (n Number) Plain() bool { return n.exponent == 0 }

// IsZero says that every digit is 0.
func (n Number) IsZero() bool { return strings.Trim(n.digits, "0") == "" }
