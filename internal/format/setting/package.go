package setting

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/number"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
)

// Parts are the texts that make one line of the setting Package. All but the size may be empty.
type Parts struct{ Size, Nights, PerYear, Name string }

// Join writes the line: 6 GB, nights=3, per-year=1, name=Feature update.
func (p Parts) Join() string {
	if strings.ContainsAny(p.Name, `,;="'`) || siteName.write(p.Name) != p.Name {
		p.Name = strings.NewReplacer(",", `\x2c`, ";", `\x3b`, "'", `\x27`).Replace(strconv.Quote(p.Name)) // a CSV would guard what follows these
	}
	return p.Size + when(p.Nights != "", ", nights="+p.Nights) + when(p.PerYear != "", ", per-year="+p.PerYear) + when(p.Name != "", ", name="+p.Name)
}

// SplitPackage takes a line apart. It also reads "Feature update, 6 GB, 3 nights, 1 a year". What it cannot place
// stays with the size, which is then refused.
func SplitPackage(line string) (p Parts) {
	if before, after, found := strings.Cut(line, `name="`); found {
		if quoted, err := strconv.QuotedPrefix(`"` + after); err == nil {
			p.Name, _ = strconv.Unquote(quoted) // a quoted prefix is sound
			line = before + after[len(quoted)-1:]
		}
	}
	var rest []string
	for _, piece := range pieces(line) {
		word, figure, keyed := strings.Cut(piece, "=")
		if !keyed {
			figure = number.LeadingDigits(piece)
			word = when(figure != "", piece[len(figure):])
		}
		switch word, figure = text.Letters(word), text.Trim(figure); {
		case p.Nights == "" && (word == "nights" || word == "night"):
			p.Nights = cmp.Or(figure, "?")
		case p.PerYear == "" && slices.Contains([]string{"peryear", "ayear", "timesayear", "year"}, word):
			p.PerYear = cmp.Or(figure, "?")
		case p.Name == "" && keyed && word == "name":
			p.Name = figure
		default:
			rest = append(rest, piece)
		}
	}
	isName := func(piece string) bool { return number.LeadingDigits(piece) == "" && !strings.Contains(piece, "=") }
	if at := slices.IndexFunc(rest, isName); len(rest) == 2 && at >= 0 && p.Name == "" {
		p.Name, rest = rest[at], rest[1-at:2-at]
	}
	p.Size = strings.Join(rest, ", ")
	return p
}

// pieces splits a line at its commas, but for those in a number.
func pieces(line string) (list []string) {
	joins := false
	for piece := range strings.SplitSeq(strings.ReplaceAll(line, ";", ", "), ",") {
		if joins && number.LeadingDigits(piece) != "" {
			list[len(list)-1] += "," + piece
		} else if text.Trim(piece) != "" {
			list = append(list, text.Trim(piece))
		}
		figure := text.Trim(piece)
		joins = figure != "" && number.LeadingDigits(figure) == figure
	}
	return list
}

var parcel = kind[setup.Package]{readPackage, func(p setup.Package) string {
	return Parts{
		writeSize(p.Bytes), when(p.Nights != 1, strconv.FormatInt(p.Nights, 10)),
		when(p.PerYear != network.DefaultPerYear, strconv.FormatInt(p.PerYear, 10)), p.Name,
	}.Join()
}}

func readPackage(e entry) (p setup.Package, err error) {
	parts := SplitPackage(e.Text)
	if e.numbers.Unit != 0 { // typed, and the commas between the parts say nothing of decimals
		e = typed(parts.Size)
	}
	if p.Bytes, err = e.numbers.Size(sheet.Cell{Text: parts.Size, Kind: e.Kind}); err != nil && strings.ContainsAny(parts.Size, "= ") && len(pieces(parts.Size)) > 1 {
		return p, errors.New("is not a package; write one such as 6GB,nights=3,per-year=1")
	} else if err != nil {
		return p, err
	}
	if p.Nights, err = count(network.MaxNights).read(typed(cmp.Or(parts.Nights, "1"))); err != nil {
		return p, fmt.Errorf("has no whole number of nights from 1 to %d; give one", network.MaxNights)
	}
	p.Name, p.PerYear = parts.Name, network.DefaultPerYear
	if parts.PerYear != "" {
		p.PerYear, err = cell.Alone().Count(sheet.String(parts.PerYear))
	}
	if err != nil || p.PerYear > network.MaxPerYear {
		return p, fmt.Errorf("has no whole number of times a year from 0 to %d; give one", network.MaxPerYear)
	}
	return p, nil
}

// packagePhrase tells a package within a sentence.
func packagePhrase(p setup.Package) string {
	often := map[int64]string{0: "never counted for the cloud", 1: "once a year", 2: "twice a year", network.DefaultPerYear: "monthly"}[p.PerYear]
	return when(p.Name != "", p.Name+": ") + writeSize(p.Bytes) + " in " + cmp.Or(when(p.Nights == 1, "one night"), fmt.Sprint(p.Nights, " nights")) +
		", " + cmp.Or(often, fmt.Sprint(p.PerYear, " times a year"))
}
