package xlsx

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// numberFormat is what the way a number is shown adds to its meaning.
type numberFormat struct {
	kind sheet.Kind
	// digits is the width to which zeros pad it, as in the site 007.
	digits int
	// suffix is the words after it, as in 100 Mbit/s.
	suffix string
	// indent and struck are the rest of the cell's style that has a meaning.
	indent uint8
	struck bool
}

func (b *book) format(style int) numberFormat {
	f, known := b.formats[style]
	if known {
		return f
	}
	f.kind = sheet.Number
	if s, err := b.file.GetStyle(style); err == nil {
		if f.kind = builtInKind(s.NumFmt); s.CustomNumFmt != nil {
			f = customFormat(*s.CustomNumFmt)
		}
		if f.struck = s.Font != nil && s.Font.Strike; s.Alignment != nil {
			f.indent = uint8(min(max(s.Alignment.Indent, 0), math.MaxUint8))
		}
	}
	b.formats[style] = f
	return f
}

func builtInKind(id int) sheet.Kind {
	switch {
	case id == 9 || id == 10:
		return sheet.Share
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58:
		return sheet.Date
	}
	return sheet.Number
}

func customFormat(code string) numberFormat {
	symbols, suffix := splitFormat(code)
	symbols = strings.ReplaceAll(strings.ToLower(symbols), "general", "#")
	f := numberFormat{kind: sheet.Number}
	switch {
	case strings.ContainsAny(symbols, "ymdhs"):
		f.kind = sheet.Date
	case strings.Contains(symbols, "%"):
		f.kind = sheet.Share
	case strings.Trim(code, "0") == "":
		f.digits = len(code)
	// Each comma at the end divides by a thousand what is shown, so that the stored number is in a smaller unit.
	case strings.HasSuffix(symbols, ",") && bandwidth.IsSpeltOut("1"+suffix):
		shown, _ := bandwidth.ParseUnit(suffix)
		if stored := shown - bandwidth.Unit(len(symbols)-len(strings.TrimRight(symbols, ","))); stored >= bandwidth.Bit {
			f.suffix = " " + stored.String()
		}
	// Under a condition, the words may hold for other numbers only.
	case !strings.ContainsAny(symbols, "<>=") && !strings.HasSuffix(symbols, ",") && strings.ContainsFunc(suffix, unicode.IsLetter):
		f.suffix = " " + text.Trim(suffix)
	}
	return f
}

// splitFormat parts the first section of a format into its symbols, and the literal text after its digits.
func splitFormat(code string) (symbols, suffix string) {
	const longestCode = 255
	rest := []rune(code[:min(len(code), longestCode)])
	until := func(end rune) string {
		inside, after, _ := strings.Cut(string(rest), string(end))
		rest = []rune(after)
		return inside
	}
	for len(rest) > 0 && rest[0] != ';' {
		r := rest[0]
		switch rest = rest[1:]; {
		case r == '"':
			suffix += until('"')
		case r == '[':
			if inside := until(']'); strings.IndexAny(inside, "<>=") == 0 {
				symbols += inside[:1]
			}
		case r == '\\' && len(rest) > 0:
			suffix, rest = suffix+string(rest[0]), rest[1:]
		case (r == '_' || r == '*') && len(rest) > 0:
			rest = rest[1:]
		case r == ' ' || r == '/':
			suffix += string(r)
		default:
			symbols, suffix = symbols+string(r), ""
		}
	}
	return symbols, suffix
}

func (f numberFormat) apply(raw string) sheet.Cell {
	value, err := strconv.ParseFloat(raw, 64)
	if err != nil || math.IsInf(value, 0) || math.IsNaN(value) {
		return sheet.String(raw)
	}
	// A spreadsheet shows 15 digits, which hides the noise that its formulas leave.
	const digitsShown = 15
	if len(raw) > digitsShown {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digitsShown, 64), 64)
	}
	shown := strconv.FormatFloat(value, 'f', -1, 64)
	if len(shown) < f.digits && !strings.ContainsAny(shown, "-.") {
		shown = strings.Repeat("0", f.digits-len(shown)) + shown
	}
	return sheet.Cell{Text: shown + f.suffix, Kind: f.kind}
}
