package bandwidth

import (
	"errors"
	"strconv"
	"strings"

	"pslp/internal/format/text"
)

// Unit is a unit of speed. The zero Unit is none.
type Unit int

// The units. Each is a thousand of the one before.
const (
	Bit Unit = iota + 1
	Kbit
	Mbit
	Gbit
	Tbit
)

func (u Unit) String() string {
	return [...]string{"", "bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s"}[u]
}

// power is the unit in bit/s, as a power of ten.
func (u Unit) power() int { return 3 * int(u-Bit) }

var errNotUnit = errors.New("is not a unit of speed; choose bit/s, kbit/s, Mbit/s or Gbit/s")

var prefixes = []struct {
	spelling string
	unit     Unit
}{
	{"kilo", Kbit}, {"mega", Mbit}, {"méga", Mbit}, {"giga", Gbit}, {"tera", Tbit}, {"meg", Mbit}, {"gig", Gbit},
	{"k", Kbit}, {"m", Mbit}, {"g", Gbit}, {"t", Tbit}, {"", Bit},
}

var (
	bitSuffixes  = text.NewSet("b bs bps bit bits bitps")
	byteSuffixes = text.NewSet("byte bytes o octet octets")
)

// ParseUnit reads a unit such as kbit/s, Mbps, Gb/s or M. It refuses bytes, with ErrBytes.
func ParseUnit(spelling string) (Unit, error) {
	word := text.Trim(spelling)
	word = text.Trim(word[:perSecondStart(word)])
	for _, prefix := range prefixes {
		suffix, ok := cutPrefixFold(word, prefix.spelling)
		if !ok {
			continue
		}
		lower := strings.ToLower(suffix)
		switch {
		case byteSuffixes[lower] && prefix.unit != Bit, suffix == "B", suffix == "Bs", suffix == "Bps":
			return 0, ErrBytes
		case bitSuffixes[lower],
			lower == "" && prefix.unit != Bit && prefix.unit != Tbit,
			prefix.unit == Gbit && (lower == "e" || lower == "be"):
			return prefix.unit, nil
		}
	}
	return 0, errNotUnit
}

// perSecondStart finds where a closing "/s" or "/sec" starts, or gives the word's length.
func perSecondStart(word string) int {
	if at := strings.LastIndexByte(word, '/'); at >= 0 && seconds.Has(word[at+1:]) {
		return at
	}
	return len(word)
}

var seconds = text.NewSet("s sec seg sek second seconde")

func cutPrefixFold(s, prefix string) (string, bool) {
	if len(s) < len(prefix) || !strings.EqualFold(s[:len(prefix)], prefix) {
		return s, false
	}
	return s[len(prefix):], true
}

// CutUnit splits a header such as "Speed (Mbit/s)" or "LinkSpeedKbps" into its name and unit. isName says which
// names count. The error is ErrBytes where the unit is one of bytes.
func CutUnit(header string, isName func(string) bool) (unit Unit, found bool, err error) {
	const longestUnit = 20
	header = strings.TrimRight(header, ")]:* ")
	for at := max(0, len(header)-longestUnit); at < len(header); at++ {
		if unit, err := ParseUnit(header[at:]); !errors.Is(err, errNotUnit) && isName(header[:at]) {
			return unit, true, err
		}
	}
	return 0, false, nil
}

// Format writes kbit/s exactly, in the largest unit that needs no decimals: 2048 kbit/s, 34 Mbit/s.
func Format(kbits int64) string {
	unit := Kbit
	for unit < Tbit && kbits != 0 && kbits%1000 == 0 {
		unit, kbits = unit+1, kbits/1000
	}
	return strconv.FormatInt(kbits, 10) + " " + unit.String()
}
