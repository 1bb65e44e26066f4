package cell

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
	"unicode"

	"pslp/internal/format/number"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

const minute, hour, day = 60, 3600, 24 * 3600

var (
	errNotDuration = errors.New(`is not a time of a second or more; write one such as "8 h", "90 min" or "1 day 2 h"`)
	errNotWindow   = errors.New(`is not a window; write its length, such as "8 h", or its hours, such as "20:00-06:00"`)
	errWindowRange = errors.New("is out of range; give a night of more than 0 and at most 24 h, and more nights for more time")
	errHalfDay     = errors.New(`could be by day or by night; write it on the 24-hour clock, such as "20:00-06:00"`)
)

var timeUnits = []struct {
	seconds int64
	words   text.Set
}{
	{1, text.NewSet("s sec secs second seconds seconde secondes sekunden segundos")},
	{minute, text.NewSet("m mn min mins minute minutes minuten minutos")},
	{hour, text.NewSet("h hr hrs hour hours heure heures std stunde stunden hora horas")},
	{day, text.NewSet("d day days j jour jours tag tage dia dias")},
	{7 * day, text.NewSet("w week weeks")},
}

// TimeUnit gives the seconds in a unit such as h or minutes, and 0 for another word.
func TimeUnit(word string) int64 {
	for _, unit := range timeUnits {
		if unit.words.Has(word) {
			return unit.seconds
		}
	}
	return 0
}

// Duration reads a length of time in seconds: 8, 8 hrs, 1h30, 7,5 h, 8:30, 1 day 2 h. A bare number is one of hours.
func Duration(s string) (int64, error) {
	if seconds, ok := length(written(sheet.String(s)), hour); ok && seconds > 0 {
		return seconds, nil
	}
	return 0, errNotDuration
}

// length adds up the figures of a text. A last one with no unit has that which follows the one before, as in 1h30.
func length(s string, bare int64) (seconds int64, ok bool) {
	const millis, longest = 3, 1e12
	if hours, minutes, found := strings.Cut(s, ":"); found {
		minutes = strings.TrimSuffix(text.Trim(strings.TrimSuffix(minutes, "h")), ":00")
		s, ok = hours+"h"+minutes, len(minutes) == 2 && minutes < "60"
		if !ok {
			return 0, false
		}
	}
	for rest := s; rest != ""; {
		n, after, found := number.Cut(rest)
		after = strings.TrimLeftFunc(after, text.IsBlank)
		rest = strings.TrimLeftFunc(after, unicode.IsLetter)
		unit := TimeUnit(after[:len(after)-len(rest)])
		if after == "" {
			unit = bare
		}
		if n.Doubt == ',' { // 28,800 s; nobody gives a time to three decimals with a comma
			n, _ = number.GroupingStyle(',').Settle(n)
		}
		thousandths, _ := n.Scaled(millis)
		if !found || unit == 0 || thousandths > longest {
			return 0, false
		}
		seconds, bare = seconds+thousandths*unit/1000, map[int64]int64{day: hour, hour: minute, minute: 1}[unit]
		rest = strings.TrimPrefix(strings.TrimLeft(rest, " ,."), "and ")
	}
	return seconds, s != ""
}

// Window reads a night in seconds, given by its length or by its hours: 8h, 20:00-06:00, 8 pm to 6 am, 22h-6h.
func (c *Column) Window(cell sheet.Cell) (int64, error) {
	s := strings.ToLower(written(cell))
	seconds, ok := length(s, cmp.Or(c.TimeUnit, hour))
	switch {
	case ok && strings.Contains(s, ":") && seconds > day/2 && seconds < day: // when the night starts
		return 0, errNotWindow
	case ok:
	case isNegative(s):
		return 0, errWindowRange
	case s == "24/7" || s == "24x7" || IsAny(s) || allDay.Has(s):
		return day, nil
	default:
		return span(s)
	}
	if seconds < 1 || seconds > network.MaxWindow {
		return 0, errWindowRange
	}
	return seconds, nil
}

var (
	allDay     = text.NewSet("allday anytime always")
	spanDashes = strings.NewReplacer("–", "-", "—", "-", "−", "-", " to ", "-", " until ", "-", " bis ", "-", " à ", "-", " a ", "-", "from ", "")
	halves     = strings.NewReplacer(" ", "", "a.m.", "am", "p.m.", "pm", "midnight", "12am", "noon", "12pm")
	// clockWords may follow the hours, and do not change their length.
	clockWords = text.NewSet("uhr local localtime utc gmt cet cest bst est edt cst cdt pst pdt et ct pt daily nightly")
)

func span(s string) (int64, error) {
	if words := strings.Fields(s); len(words) > 1 && clockWords.Has(words[len(words)-1]) {
		s = strings.Join(words[:len(words)-1], " ")
	}
	first, second, _ := strings.Cut(spanDashes.Replace(s), "-")
	from, fromSure, ok := clock(first)
	to, toSure, alsoOK := clock(second)
	switch {
	case !ok || !alsoOK:
		return 0, errNotWindow
	case !fromSure && !toSure && (to < from || !strings.Contains(first, ":")): // 8-6 may start at 8 pm, and 6-8 h may be a length
		return 0, errHalfDay
	case strings.HasSuffix(s, "m") && !fromSure:
		return 0, errHalfDay
	case from == to:
		return 0, errWindowRange
	case to > from:
		return to - from, nil
	}
	return to + day - from, nil
}

// clock reads a time of day. It is sure where it cannot be one of a 12-hour clock whose am or pm is left out.
func clock(s string) (seconds int64, sure, ok bool) {
	s = halves.Replace(text.Trim(s))
	s, am := strings.CutSuffix(s, "am")
	s, pm := strings.CutSuffix(s, "pm")
	digits := number.LeadingDigits(s)
	rest := strings.TrimSuffix(strings.TrimLeft(s[len(digits):], ":.h"), "h")
	if len(digits) == len("0600") && rest == "" {
		digits, rest = digits[:2], digits[2:]
	}
	if len(rest) == len("00:00") {
		rest = strings.TrimSuffix(rest, ":00")
	}
	hours, err := strconv.ParseInt(digits, 10, 8)
	minutes, other := strconv.ParseUint("0"+rest, 10, 8)
	if err != nil || other != nil || len(rest) == 1 || minutes >= minute || (am || pm) && hours > 12 {
		return 0, false, false
	}
	if am || pm {
		hours %= 12
	}
	if pm {
		hours += 12
	}
	seconds = hours*hour + int64(minutes)*minute
	return seconds, am || pm || hours > 12 || digits[0] == '0', seconds <= day
}
