// Package bandwidth reads the speed of a link as people write it: 2 Mbps, 1,5 Mbit/s, 100M, T1, 2x10Gb/s,
// 155 Mbps SDH. Whatever could mean two speeds is refused.
package bandwidth

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pslp/internal/format/number"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Why a text is refused. Each message reads on from the quoted text.
var (
	ErrNoUnit = errors.New(`has no unit; write one in the cell ("2 Mbit/s") or in the header ("bandwidth (Mbit/s)"), or choose one`)
	ErrBytes  = errors.New("could be bytes or bits per second; write it in bits, such as Mbit/s")
	ErrDoubt  = errors.New("could have a decimal mark or a thousands separator; write it without, or say which mark sets off decimals")
	ErrNotOne = errors.New(`is a range, a bound or several figures; write the one speed that the link always has, such as "10 Mbit/s"`)
	ErrLimit  = errors.New("is past the limit of 10^12 kbit/s; give a smaller speed, or none for no limit")

	errNoSpeed  = errors.New(`is not a speed; write one such as "2 Mbit/s", "100M" or "T1"`)
	errNegative = errors.New("is negative; write a speed of 0 or more")
	errMobile   = errors.New(`could be a mobile network or Gbit/s; write the speed with its full unit, such as "20 Mbit/s"`)
)

const (
	longestText = 200
	maxBits     = 1000 * network.MaxBandwidth
	// Two figures for one link, as in "45 Mbps DS-3", may differ by one part in this many.
	agreement = 40
)

// Speed is a bandwidth in bit/s.
type Speed int64

// Kbits is the speed in whole kbit/s, rounded down so that no plan counts on more than the link has.
func (s Speed) Kbits() int64 { return int64(s) / 1000 }

// Reader reads the speeds of one column or attribute.
type Reader struct {
	// Unit is that of a number that stands alone.
	Unit Unit
	// Settle decides each number, given its unit, or reports false. Without it, numbers in doubt are refused.
	Settle func(number.Number, Unit) (number.Number, bool)
}

// Parse reads one speed.
func (r Reader) Parse(cell string) (Speed, error) {
	cell = text.Narrow(text.Trim(cell))
	if len(cell) > longestText {
		return 0, errNoSpeed
	}
	if strings.TrimLeft(cell, "-−–") != cell {
		return 0, errNegative
	}
	// 4E1 is not forty, and may be four E1 lines.
	if n, ok := number.Parse(cell); ok && !strings.HasSuffix(cell, "E1") && !strings.HasSuffix(cell, "E3") {
		return r.bare(n)
	}
	s := scanner{Reader: r, rest: cell}
	for s.skipBlanks(); s.rest != ""; s.skipBlanks() {
		if err := s.step(); err != nil {
			return 0, err
		}
	}
	return s.total()
}

func (r Reader) bare(n number.Number) (Speed, error) {
	if r.Unit != 0 {
		return r.speed(n, r.Unit)
	}
	if value, whole := n.Scaled(0); value == 0 && whole {
		return 0, nil
	}
	return 0, ErrNoUnit
}

func (r Reader) speed(n number.Number, unit Unit) (Speed, error) {
	settled := n.Doubt == 0
	if r.Settle != nil {
		n, settled = r.Settle(n, unit)
	}
	if !settled {
		return 0, ErrDoubt
	}
	bits, _ := n.Scaled(unit.power())
	return times(Speed(bits), 1)
}

func times(speed Speed, count int64) (Speed, error) {
	if count > 0 && int64(speed) > maxBits/count {
		return 0, ErrLimit
	}
	return speed * Speed(count), nil
}

// scanner gathers the speeds in a text, and what stands between them.
type scanner struct {
	Reader
	rest           string
	figures, lines []Speed
	pluses, words  int
}

func (s *scanner) skipBlanks() { s.rest = strings.TrimLeftFunc(s.rest, text.IsBlank) }

func (s *scanner) step() error {
	first, size := utf8.DecodeRuneInString(s.rest)
	_, _, isNumber := number.Cut(s.rest)
	switch {
	case isNumber || unicode.IsLetter(first):
		return s.term()
	case first == '+':
		s.pluses++
	case first == '-' && number.LeadingDigits(s.rest[size:]) != "":
		return s.unclear()
	case !strings.ContainsRune("()[],/-–_.:'’", first) && !unicode.IsMark(first):
		return s.unclear()
	}
	s.rest = s.rest[size:]
	return nil
}

// unclear picks the message for a text with something in it that we do not understand.
func (s *scanner) unclear() error {
	if len(s.figures)+len(s.lines) > 0 {
		return ErrNotOne
	}
	for rest := s.rest; rest != ""; rest = rest[1:] {
		if _, after, ok := number.Cut(rest); ok {
			if _, _, err := cutUnit(after); err == nil {
				return ErrNotOne
			}
		}
	}
	return errNoSpeed
}

// term reads [count x] speed [x count], or passes over a word.
func (s *scanner) term() error {
	const mostSlowLines, mostFastLines, fast = 8, 32, 1e9
	start := s.rest
	count, counted := s.leadingCount()
	list := &s.lines
	speed, isLine := s.line()
	if !isLine {
		if _, _, isNumber := number.Cut(s.rest); !isNumber && !counted {
			return s.word()
		}
		var err error
		if speed, err = s.figure(counted); err != nil {
			return err
		}
		list = &s.figures
	}
	if !counted {
		count = s.trailingCount()
	}
	// Few links have many slow lines: 100x20 Mbps is a download and an upload.
	if !isLine && (count > mostFastLines || count > mostSlowLines && speed < fast && !strings.Contains(start, "*")) {
		return ErrNotOne
	}
	speed, err := times(speed, count)
	*list = append(*list, speed)
	return err
}

func (s *scanner) word() error {
	word := leading(s.rest, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	if rest, times := cutTimes(word); qualifiers.Has(word) || times && number.LeadingDigits(rest) != "" && len(s.figures) > 0 {
		return s.unclear()
	}
	s.rest = s.rest[len(word):]
	s.words++
	return nil
}

func (s *scanner) figure(counted bool) (Speed, error) {
	n, after, ok := number.Cut(s.rest)
	if !ok {
		return 0, errNoSpeed
	}
	if counted && after == "" {
		s.rest = after
		return s.bare(n)
	}
	unit, rest, err := cutUnit(after)
	if errors.Is(err, errNotUnit) {
		return 0, s.unclear()
	} else if err != nil {
		return 0, err
	}
	if spelling := s.rest[:len(s.rest)-len(rest)]; slices.Contains([]string{"3G", "4G", "5G"}, strings.ToUpper(spelling)) {
		return 0, errMobile
	}
	s.rest = rest
	return s.speed(n, unit)
}

func cutUnit(s string) (Unit, string, error) {
	s = strings.TrimLeftFunc(s, text.IsBlank)
	word := leadingWord(s)
	unit, err := ParseUnit(word)
	rest := s[len(word):]
	if after, ok := strings.CutPrefix(rest, "/"); ok {
		// Anything but seconds or a second speed, as in "50 Gb/month", is no speed.
		if per := leadingWord(after); seconds.Has(per) {
			rest = after[len(per):]
		} else if _, _, isLine := cutLine(after); per != "" && !isLine {
			err = errNotUnit
		}
	}
	return unit, rest, err
}

func (s *scanner) line() (Speed, bool) {
	speed, rest, ok := cutLine(s.rest)
	if ok {
		s.rest = rest
	}
	return speed, ok
}

// cutLine reads the name of a standard line: GigE, Fast Ethernet, E1, STM-4, OC-192c.
func cutLine(s string) (Speed, string, bool) {
	family := leadingWord(s)
	name, rest := strings.ToLower(family), s[len(family):]
	if lineRates[name] == 0 {
		rest = strings.TrimPrefix(strings.TrimPrefix(rest, "-"), " ")
		member := number.LeadingDigits(rest)
		if member == "" {
			member = leadingWord(rest)
		}
		name, rest = name+strings.ToLower(member), rest[len(member):]
		if strings.HasPrefix(name, "oc") {
			rest = strings.TrimPrefix(rest, "c")
		}
	}
	_, _, runsOn := number.Cut(rest)
	return Speed(1000 * lineRates[name]), rest, lineRates[name] > 0 && leadingWord(rest) == "" && !runsOn
}

func (s *scanner) leadingCount() (int64, bool) {
	digits := number.LeadingDigits(s.rest)
	rest, multiplied := cutTimes(s.rest[len(digits):])
	count, err := strconv.ParseInt(digits, 10, 64)
	if !multiplied || err != nil {
		return 1, false
	}
	s.rest = rest
	return count, true
}

func (s *scanner) trailingCount() int64 {
	rest, multiplied := cutTimes(s.rest)
	digits := number.LeadingDigits(rest)
	count, err := strconv.ParseInt(digits, 10, 64)
	if !multiplied || err != nil || leadingWord(rest[len(digits):]) != "" {
		return 1
	}
	s.rest = rest[len(digits):]
	return count
}

func cutTimes(s string) (string, bool) {
	s = strings.TrimLeftFunc(s, text.IsBlank)
	sign, size := utf8.DecodeRuneInString(s)
	return strings.TrimLeftFunc(s[size:], text.IsBlank), strings.ContainsRune("xX*×", sign)
}

// leadingWord returns the letters that s starts with, less the x of a count that follows, as in 10GEx4.
func leadingWord(s string) string {
	word := leading(s, unicode.IsLetter)
	if number.LeadingDigits(s[len(word):]) != "" {
		return strings.TrimRight(word, "xX")
	}
	return word
}

func leading(s string, in func(rune) bool) string {
	return s[:len(s)-len(strings.TrimLeftFunc(s, in))]
}

// total adds up speeds joined by plus signs. Others must all be the same speed, and a figure then beats a line's name.
func (s *scanner) total() (Speed, error) {
	speeds := slices.Concat(s.figures, s.lines)
	switch {
	case len(speeds) == 0:
		return 0, errNoSpeed
	case s.pluses > 0 && (s.pluses != len(speeds)-1 || s.words > 0):
		return 0, ErrNotOne
	case s.pluses > 0:
		var sum Speed
		for _, speed := range speeds {
			sum += speed
		}
		return times(sum, 1)
	case slices.Max(speeds)-slices.Min(speeds) > slices.Max(speeds)/agreement:
		return 0, ErrNotOne
	}
	return speeds[0], nil
}
