// Package words writes figures as people read them: 24,320 clients, 2 Mbit/s, 1 h 20 min.
package words

import (
	"math"
	"strconv"
	"strings"
)

// Minus is the typographic sign, which screen readers speak and which is as wide as a plus.
const Minus = "−"

// Int writes a whole number with its thousands apart.
func Int[T int | int64](n T) string { return grouped(strconv.FormatInt(int64(n), 10)) }

// Number writes a number with at most two decimals and no trailing zeros.
func Number(x float64) string { return rounded(x, 2) }

// Change writes a difference with its sign.
func Change(x float64) string {
	text := Number(x)
	if x > 0 && text != "0" {
		return "+" + text
	}
	return text
}

// Count writes a number and a noun whose plural ends in s.
func Count[T int | int64](n T, noun string) string {
	return Int(n) + " " + Plural(n, noun, noun+"s")
}

// Plural picks the form of a word that goes with a number.
func Plural[T int | int64](n T, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Percent writes a share of 1 with at most one decimal.
func Percent(share float64) string { return rounded(100*share, 1) + "%" }

// PointsChange writes a difference between two shares of 1, with its sign.
func PointsChange(by float64) string { return Change(math.Round(1000*by)/10) + " points" }

// Speed writes a bandwidth, given in kbit/s, in the largest unit that it fills.
func Speed[T int64 | float64](kbit T) string {
	value, unit := float64(kbit), "kbit/s"
	for _, larger := range []string{"Mbit/s", "Gbit/s", "Tbit/s"} {
		if value < 1000 {
			break
		}
		value, unit = value/1000, larger
	}
	return Number(value) + " " + unit
}

// Size writes bytes in the largest unit that they fill.
func Size(bytes int64) string {
	value, unit := float64(bytes), "bytes"
	for _, larger := range []string{"kB", "MB", "GB", "TB"} {
		if value >= 1000 {
			value, unit = value/1000, larger
		}
	}
	return Number(value) + " " + unit
}

const minute, hour, day = 60, 60 * 60, 24 * 60 * 60

// Duration writes a time in its two largest units.
func Duration(seconds float64) string {
	switch {
	case seconds < 0.9995:
		return rounded(1000*seconds, 0) + " ms"
	case seconds < 59.95:
		return rounded(seconds, 1) + " s"
	case seconds < hour:
		return twoUnits(seconds, minute, "min", "s")
	case seconds < 2*day:
		return twoUnits(seconds/minute, hour/minute, "h", "min")
	}
	return twoUnits(seconds/hour, day/hour, "days", "h")
}

// Hours writes a time that is set against nights: never in days, and rounded up, so that it is always enough.
func Hours(seconds int64) string {
	switch {
	case seconds == 0:
		return "0 h"
	case seconds < minute:
		return Int(seconds) + " s"
	case seconds < 10*minute:
		return Duration(float64(seconds))
	case seconds <= hour-minute:
		return Int((seconds+minute-1)/minute) + " min"
	}
	return twoUnits(math.Ceil(float64(seconds)/minute), hour/minute, "h", "min")
}

// List joins items as a sentence does: a, b and c.
func List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Capital starts a phrase of ours with a capital letter.
func Capital(phrase string) string {
	if phrase == "" || phrase[0] < 'a' || phrase[0] > 'z' {
		return phrase
	}
	return strings.ToUpper(phrase[:1]) + phrase[1:]
}

// Sentence gives a message its capital and its full stop.
func Sentence(message string) string {
	if strings.HasSuffix(message, ".") || strings.HasSuffix(message, "?") {
		return Capital(message)
	}
	return Capital(message) + "."
}

func twoUnits(amount, perLarge float64, large, small string) string {
	amount = math.Round(amount)
	text := rounded(math.Floor(amount/perLarge), 0) + " " + large
	if rest := math.Mod(amount, perLarge); rest > 0 {
		text += " " + rounded(rest, 0) + " " + small
	}
	return text
}

func rounded(x float64, decimals int) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', decimals, 64), ".")
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		return grouped(whole) + "." + fraction
	}
	if whole == "-0" {
		return "0"
	}
	return grouped(whole)
}

func grouped(digits string) string {
	var b strings.Builder
	digits, negative := strings.CutPrefix(digits, "-")
	if negative {
		b.WriteString(Minus)
	}
	for i := range len(digits) {
		if i > 0 && (len(digits)-i)%3 == 0 {
			b.WriteByte(',')
		}
		b.WriteByte(digits[i])
	}
	return b.String()
}
