package criteria

import (
	"fmt"
	"strconv"
	"unicode"
)

const endOfText rune = -1

// scanner reads a text without its white space and in lower case, and knows where each character stood.
type scanner struct {
	runes     []rune
	positions []int // one more than runes, for the end
	next      int
}

func newScanner(text string) *scanner {
	s := &scanner{}
	end := 0
	for pos, r := range []rune(text) {
		if unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' {
			continue
		}
		if r == '−' || r == '–' { // as copied from a typeset page
			r = '-'
		}
		s.runes, s.positions, end = append(s.runes, unicode.ToLower(r)), append(s.positions, pos), pos+1
	}
	s.positions = append(s.positions, end)
	return s
}

func (s *scanner) pos() int { return s.positions[s.next] }

func (s *scanner) peek() rune {
	if s.next == len(s.runes) {
		return endOfText
	}
	return s.runes[s.next]
}

func (s *scanner) accept(r rune) bool {
	if s.peek() != r {
		return false
	}
	s.next++
	return true
}

func (s *scanner) expect(r rune, purpose string) *Error {
	if s.accept(r) {
		return nil
	}
	return s.expected(fmt.Sprintf("%q %s", string(r), purpose))
}

func (s *scanner) expected(what string) *Error {
	if s.peek() == endOfText {
		return errorAt(s.pos(), "the text ends here; add %s", what)
	}
	return errorAt(s.pos(), "found %q; write %s", string(s.peek()), what)
}

func (s *scanner) run(belongs func(rune) bool) string {
	start := s.next
	for s.peek() != endOfText && belongs(s.peek()) {
		s.next++
	}
	return string(s.runes[start:s.next])
}

func (s *scanner) word() string {
	return s.run(func(r rune) bool { return r == '_' || unicode.IsLetter(r) })
}

func (s *scanner) digits() string {
	return s.run(func(r rune) bool { return '0' <= r && r <= '9' })
}

// whole reads a whole number of 0 or more.
func (s *scanner) whole(purpose string) (int64, *Error) {
	pos, digits := s.pos(), s.digits()
	if digits == "" {
		return 0, s.expected("a whole number of 0 or more " + purpose)
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || n > maxValue {
		return 0, errorAt(pos, "the number is past the limit of 2^53; write a smaller one")
	}
	return n, nil
}

// firstGap finds the first white space among the characters read since start, as an index into runes.
func (s *scanner) firstGap(start int) (int, bool) {
	for i := start + 1; i < s.next; i++ {
		if s.positions[i] > s.positions[i-1]+1 {
			return i, true
		}
	}
	return 0, false
}
