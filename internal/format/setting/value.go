package setting

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/number"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
)

// entry is a value to read, with what its surroundings say of numbers and units.
type entry struct {
	sheet.Cell
	numbers *cell.Column
	// currency is set to the one that an amount names, unless it has one.
	currency *string
}

// typed is an entry with no file around it. A point sets off decimals, as in every flag, and a bare speed is in kbit/s.
func typed(written string) entry {
	var file cell.File
	if strings.Contains(written, ".") && !strings.Contains(written, ",") {
		file.Told = number.PointDecimal
	}
	e := entry{Cell: sheet.String(text.Trim(written)), numbers: file.Single(), currency: new(string)}
	e.numbers.Unit = bandwidth.Kbit
	return e
}

// kind reads and writes one sort of value. What it writes reads back. Its errors read on from the quoted text.
type kind[T any] struct {
	read  func(entry) (T, error)
	write func(T) string
}

// value ties a kind to a field of a set-up.
type value struct {
	read  func(entry, *setup.Setup) error
	write func(*setup.Setup) []string
}

func at[T comparable](place func(*setup.Setup) *T, k kind[T]) value {
	return value{
		func(e entry, s *setup.Setup) error {
			v, err := k.read(e)
			if errors.Is(err, errNothing) || err != nil && isNone(e.Text) {
				return nil
			}
			*place(s) = v
			return err
		},
		func(s *setup.Setup) []string {
			if v := *place(s); v != *new(T) {
				return []string{k.write(v)}
			}
			return nil
		},
	}
}

// errNothing is how a kind says that a text chooses nothing.
var errNothing = errors.New("nothing")

func isNone(written string) bool { return strings.EqualFold(text.Trim(written), None) }

func eachAt[T any](place func(*setup.Setup) *[]T, k kind[T]) value {
	return value{
		func(e entry, s *setup.Setup) error {
			v, err := k.read(e)
			if err != nil && isNone(e.Text) {
				return nil
			}
			*place(s) = append(*place(s), v)
			return err
		},
		func(s *setup.Setup) (lines []string) {
			for _, v := range *place(s) {
				lines = append(lines, k.write(v))
			}
			return lines
		},
	}
}

func optional[T any](k kind[T]) kind[*T] {
	return kind[*T]{
		func(e entry) (*T, error) {
			v, err := k.read(e)
			return &v, err
		},
		func(v *T) string { return k.write(*v) },
	}
}

const same = "same"

// orNone adds a word for setup.None.
func orNone[T ~int64](k kind[T], word string) kind[T] {
	return kind[T]{
		func(e entry) (T, error) {
			if text.Fold(e.Text) == word || word == None && (cell.IsNone(e.Text) || text.Fold(e.Text) == No) {
				return setup.None, nil
			}
			return k.read(e)
		},
		func(v T) string { return cmp.Or(when(v == setup.None, word), k.write(v)) },
	}
}

func verbatim(written string) string { return written }

func oneOf(names []string) kind[string] {
	return kind[string]{func(e entry) (string, error) {
		if !slices.Contains(names, text.Fold(e.Text)) {
			return "", fmt.Errorf("is none of the choices; write %s or %s", strings.Join(names[:len(names)-1], ", "), names[len(names)-1])
		}
		return text.Fold(e.Text), nil
	}, verbatim}
}

func count(most int64, nouns ...string) kind[int64] {
	return kind[int64]{func(e entry) (int64, error) {
		if before, noun, _ := strings.Cut(e.Text, " "); slices.Contains(nouns, text.Fold(noun)) {
			e.Text = before
		}
		figure, _, _ := number.Cut(e.Text)
		n, err := (&cell.File{Told: number.GroupingStyle(figure.Doubt)}).Single().Count(e.Cell) // a count has no decimals
		if err != nil || n < 1 || n > most {
			return 0, fmt.Errorf("is no whole number from 1 to %s; give one", grouped(strconv.FormatInt(most, 10)))
		}
		return n, nil
	}, func(n int64) string { return grouped(strconv.FormatInt(n, 10)) }}
}

// grouped sets the thousands of a figure apart.
func grouped(figure string) string {
	for at := len(number.LeadingDigits(figure)) - 3; at > 0; at -= 3 {
		figure = figure[:at] + "," + figure[at:]
	}
	return figure
}

func share(of *field.Field) kind[int64] {
	return kind[int64]{func(e entry) (int64, error) {
		percent, err := of.Read(e.numbers, e.Cell)
		if err == nil && percent == field.None {
			err = errNothing
		}
		return percent, err
	}, func(percent int64) string { return strconv.FormatInt(percent, 10) + "%" }}
}

var (
	name = kind[string]{func(e entry) (string, error) { return e.Text, nil }, verbatim}
	// A site's name is in quotes where it would not stay one line, or keep its blanks.
	siteName = kind[string]{func(e entry) (string, error) {
		if exact, err := strconv.Unquote(e.Text); err == nil && e.Text[0] == '"' {
			return exact, nil
		}
		return e.Text, nil
	}, func(id string) string {
		return cmp.Or(when(id != text.Trim(id) || strings.HasPrefix(id, `"`) || strings.ContainsFunc(id, unicode.IsControl), strconv.Quote(id)), id)
	}}
	truth = kind[bool]{func(e entry) (bool, error) {
		yes, ok := text.Truth(e.Text)
		if !ok && !cell.IsNone(e.Text) {
			return false, errors.New("is neither yes nor no; write one of them")
		}
		return yes, nil
	}, func(yes bool) string { return cmp.Or(when(yes, Yes), No) }}

	wan = kind[string]{func(e entry) (string, error) {
		if carriers.Has(e.Text) {
			return network.CarrierWAN.String(), nil
		}
		return oneOf(network.WANNames).read(e)
	}, verbatim}
	carriers = text.NewSet("mpls sdwan")

	size      = kind[int64]{readSize, writeSize}
	duration  = kind[int64]{func(e entry) (int64, error) { return readDuration(e.Text) }, network.Duration}
	night     = kind[int64]{func(e entry) (int64, error) { return e.numbers.Window(e.Cell) }, network.Duration}
	longNight = kind[int64]{readLongNight, network.Duration}
	speed     = kind[int64]{readSpeed, bandwidth.Format}
	speedCap  = kind[int64]{readSpeedCap, bandwidth.Format}
	cardSpeed = kind[int64]{readCardSpeed, bandwidth.Format}
	money     = kind[network.Cents]{readMoney, func(amount network.Cents) string { return grouped(amount.String()) }}
	gbPrice   = kind[network.GBPrice]{readGBPrice, network.GBPrice.String}
	growth    = kind[float64]{readGrowth, func(percent float64) string { return strconv.FormatFloat(percent, 'f', -1, 64) + "%" }}
)

func readSize(e entry) (int64, error) {
	if cell.IsNone(e.Text) {
		return 0, errNothing
	}
	return e.numbers.Size(e.Cell)
}

// writeSize gives gigabytes up to two decimals, since three could be read as thousands.
func writeSize(bytes int64) string {
	const hundredth = 1e7
	if bytes > 100*hundredth && bytes < 1e12 && bytes%hundredth == 0 {
		return network.Cents(bytes/hundredth).String() + " GB"
	}
	return cell.FormatSize(bytes)
}

// readDuration also takes whatever Go does, such as 1500ms, with its rounding.
func readDuration(written string) (int64, error) {
	packed := strings.ReplaceAll(written, " ", "")
	if _, err := strconv.ParseFloat(packed, 64); err == nil {
		packed += "h"
	}
	if length, err := time.ParseDuration(packed); err == nil && length >= time.Second {
		return int64(length / time.Second), nil
	}
	return cell.Duration(written)
}

func readLongNight(e entry) (int64, error) {
	seconds, err := e.numbers.Window(e.Cell)
	if longer, other := cell.Duration(e.Text); err != nil && other == nil && longer <= network.MaxNights*network.MaxWindow {
		return longer, nil
	}
	return seconds, err
}

// TimeLimit reads how long a solve may run, where a bare number is one of seconds. Nothing, 0 and "none" give 0: no limit.
func TimeLimit(written string) (time.Duration, error) {
	const century = 100 * 365 * 24 * 3600 // a longer Duration would overflow
	written = text.Trim(written)
	seconds, err := readNumber(strings.TrimSuffix(written, "s"))
	if length, other := time.ParseDuration(written); other == nil {
		seconds, err = length.Seconds(), nil
	} else if whole, other := cell.Duration(written); err != nil && other == nil {
		seconds, err = float64(whole), nil
	}
	switch {
	case written == "" || isNone(written) || err == nil && seconds == 0:
		return 0, nil
	case err == nil && seconds > 0:
		return max(time.Duration(min(seconds, century)*float64(time.Second)), 1), nil
	}
	return 0, fmt.Errorf("%s is not a time; give seconds, such as 30, or a time such as 5 min", text.Quote(written))
}

// readNumber reads 2.5, 2,5 and 1,000.
func readNumber(written string) (float64, error) {
	written = strings.Replace(text.Trim(written), "−", "-", 1)
	if x, err := strconv.ParseFloat(written, 64); err == nil {
		return x, nil
	}
	const decimals = 6
	digits, negative := strings.CutPrefix(strings.TrimPrefix(written, "+"), "-")
	n, ok := number.Parse(digits)
	n, _ = number.PointDecimal.Settle(n)
	millionths, _ := n.Scaled(decimals)
	if !ok {
		return 0, strconv.ErrSyntax
	} else if negative {
		millionths = -millionths
	}
	return float64(millionths) / math.Pow10(decimals), nil
}

func readGrowth(e entry) (float64, error) {
	percent, err := readNumber(strings.TrimSuffix(e.Text, "%"))
	if valid := err == nil && percent > -100 && percent <= setup.MostGrowthPercent; !valid {
		return 0, fmt.Errorf("is no percentage of growth; give one above -100 and up to %d, such as 20%%", setup.MostGrowthPercent)
	}
	return percent, nil
}

func readSpeed(e entry) (int64, error) {
	read, err := e.numbers.Speed(e.Cell, e.numbers.Unit)
	if err == nil && read.Kbits() < 1 {
		err = errors.New("is less than 1 kbit/s; give 1 kbit/s or more")
	}
	return read.Kbits(), err
}

func readSpeedCap(e entry) (int64, error) {
	if bandwidth.Unlimited(e.Text) {
		return network.MaxBandwidth, nil
	}
	return readSpeed(e)
}

func readCardSpeed(e entry) (int64, error) {
	const leastBare = 10_000 // a smaller number is more likely one of Mbit/s than of kbit/s
	if cell.IsAny(e.Text) {
		return setup.None, nil
	} else if kbits, bare := cell.Rough(e.Cell); bare && kbits < leastBare {
		return 0, errors.New("has no unit; write one, as in 1 Gbit/s")
	}
	return readSpeed(e)
}

func readMoney(e entry) (network.Cents, error) {
	amount, currency, err := cell.ParseMoney(e.Text)
	*e.currency = cmp.Or(*e.currency, currency)
	return amount, err
}

// readGBPrice takes any mark for the decimal one: no GB costs thousands.
func readGBPrice(e entry) (network.GBPrice, error) {
	const decimals = 4
	written := e.Text
	for _, per := range []string{"/GB", "/gb", "per GB", "a GB"} {
		written = text.Trim(strings.TrimSuffix(written, per))
	}
	start := max(strings.IndexAny(written, "0123456789.,"), 0)
	n, after, ok := number.Cut(written[start:])
	currency := text.Trim(written[:start] + after)
	price, whole := n.Scaled(decimals)
	switch {
	case !ok || currency != "" && !cell.IsCurrency(currency) || price > int64(network.MaxGBPrice):
		return 0, fmt.Errorf("is no price of a GB from 0 to %v; write one such as 0.087, or none", network.MaxGBPrice)
	case !whole:
		return 0, errors.New("has more than four decimals; round it")
	}
	*e.currency = cmp.Or(*e.currency, currency)
	return network.GBPrice(price), nil
}
