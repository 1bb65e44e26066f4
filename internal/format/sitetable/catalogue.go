package sitetable

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
	"pslp/internal/problem/suggest"
)

// chooseGroups makes a group of each column of clients.
func (t *table) chooseGroups() bool {
	t.groups = t.chooseClients()
	t.addMachines()
	t.keepOnly(roleClients, t.groups...)
	if len(t.groups) > network.MaxGroups && !t.job.OneGroup {
		t.fail(t.header, nil, reading.OneGroup, "there are %d columns of clients, past the limit of %d groups; remove some, or add them up",
			len(t.groups), network.MaxGroups)
		return false
	}
	taken := map[string]*column{}
	for _, c := range t.groups {
		name, exact := readName(c.detail)
		switch {
		case len(t.groups) == 1 && (c.detail == "" || c.total):
			name = reading.DefaultGroup
		case c.detail == "":
			name = c.header
		}
		if first := taken[name]; first != nil && !exact {
			t.fail(t.header, c, reading.Columns, "column %v holds the same group of clients; rename or remove one", first)
		}
		taken[name], t.in.Groups = c, append(t.in.Groups, name)
	}
	return true
}

// chooseTypes makes a server type of each max column, and gives each other column of a type its own.
// Without max columns, the others name the types.
func (t *table) chooseTypes() bool {
	t.ignoreUnfitExisting()
	listed := len(t.withRole(roleMax)) > 0
	for _, f := range field.All {
		for _, c := range t.withRole(f.Header) {
			switch {
			case f.Per != field.PerType:
			case len(t.in.ServerTypes) > network.MaxTypes:
			case f == field.Max || f == field.Min && !listed && c.detail != "":
				t.addType(c)
			default:
				t.pair(c, listed)
			}
		}
	}
	if len(t.in.ServerTypes) > network.MaxTypes {
		t.fail(t.header, nil, "", "there are more server types than the limit of %d; remove some", network.MaxTypes)
		return false
	}
	if len(t.in.ServerTypes) == 0 {
		t.in.ServerTypes = t.job.DefaultTypes()
	} else if listed || len(t.in.ServerTypes) > 1 {
		t.job.Give(reading.Catalogue)
	}
	return true
}

// ignoreUnfitExisting sets aside a column such as "Current server" that holds host names, and no count, yes or no.
func (t *table) ignoreUnfitExisting() {
	for _, c := range t.withRole(roleExisting) {
		if c.rank == synonym && isFilled(c) && !slices.ContainsFunc(c.samples, fitsExisting) {
			c.role = roleIgnore
			t.job.Warn(reading.Columns, "column %v is not read as today's servers, since it holds %s; write a count, yes or no", c, text.Quote(c.samples[0]))
		}
	}
}

func fitsExisting(sample string) bool {
	_, err := field.Existing.Parse(sample)
	return err == nil
}

func (t *table) addType(c *column) {
	const unpriced = -1
	written, figures := cutFigures(c.detail)
	name, exact := readName(written)
	if !exact && slices.Contains(t.typeNames(), name) {
		t.fail(t.header, c, "", "an earlier column has the same server type; rename or remove one")
	}
	if written == "" {
		name = "Server"
	}
	kind := network.ServerType{Name: name, Cost: unpriced}
	if figures != "" {
		t.job.Give(reading.Catalogue)
	}
	if err := t.readFigures(figures, &kind); err != nil {
		t.fail(t.header, c, "", "%v; write a header such as \"max: Relay (capacity 500, cost 18, upkeep 4, avoid)\", in double quotes if commas set the cells apart", err)
	} else if kind.Capacity == 0 {
		t.job.Warn(reading.Columns, "column %v gives no capacity: a server of this type takes %d clients; add \"(capacity N)\" to the header",
			c, reading.DefaultCapacity)
		t.job.Assumes(reading.Catalogue)
	}
	if kind.Cost == unpriced {
		kind.Cost, t.job.Preview.Unpriced = reading.DefaultCost, append(t.job.Preview.Unpriced, len(t.in.ServerTypes))
	}
	kind.Capacity = cmp.Or(kind.Capacity, reading.DefaultCapacity)
	c.entry, c.paired, t.in.ServerTypes = len(t.in.ServerTypes), true, append(t.in.ServerTypes, kind)
}

func (t *table) typeNames() []string {
	var names []string
	for _, kind := range t.in.ServerTypes {
		names = append(names, kind.Name)
	}
	return names
}

// columnOf is nil where the table has no column of a field for a group or a type.
func (t *table) columnOf(f *field.Field, entry int) *column {
	for _, c := range t.withRole(f.Header) {
		if c.entry == entry && (c.paired || f.Per != field.PerType) {
			return c
		}
	}
	return nil
}

// pair gives a column to the first type of its name that has none of its role. With no name, it is the first type's.
func (t *table) pair(c *column, listed bool) {
	written, figures := cutFigures(c.detail)
	name, _ := readName(written)
	f, names := fieldOf(c.role), t.typeNames()
	k, known := reading.NewNames(names).Find(name)
	if !known && figures == "" && (written == "" && (f != field.Min || len(names) <= 1) || c.rank == chosen && len(names) == 1) {
		k, known = 0, true
	}
	for next := k; known && next < max(len(names), 1); next++ {
		if (next == k || names[next] == names[k]) && t.columnOf(f, next) == nil {
			c.entry, c.paired = next, true
			return
		}
	}
	_, misspelt := suggest.Nearest(name, names)
	switch {
	case known:
		t.fail(t.header, c, reading.Columns, "column %v also gives the %s, for this server type; remove or ignore one", t.columnOf(f, k), f.Meaning)
	case f == field.Cost && !misspelt && figures == "" && !isServerNoun(name): // such as "Cost: circuit"
		t.job.Warn(reading.Columns, "column %v is ignored, since no server type is named %s", c, text.Quote(name))
	case !listed:
		t.addType(c)
		return
	default:
		t.fail(t.header, c, "", "no max column has the server type %s; add one, or name one of %s", text.Quote(name), text.List(names, text.Quote))
	}
	c.role = roleIgnore
}

var (
	capacityWords = text.NewSet("capacity capacite kapazitat capacidad cap")
	costWords     = text.NewSet("cost price cout prix kosten preis coste costo precio prezzo prijs")
	upkeepWords   = text.NewSet("upkeep entretien unterhalt mantenimiento")
	// rateWords name the figures of a window, but only before a number, since a type may be named "Relay (high speed)".
	rateWords  = text.NewSet("speed yearly annual")
	avoidWords = text.NewSet("avoid avoided eviter vermeiden evitar")
)

// cutFigures splits "Relay (large) (capacity 500)" before its last bracket, if that holds figures.
func cutFigures(detail string) (name, figures string) {
	at := strings.LastIndexAny(detail, "([（［")
	if _, exact := readName(detail); exact || at < 0 {
		return detail, ""
	}
	if figures = text.Narrow(detail[at:]); nextFigure(figures, 0) == len(figures) {
		return detail, ""
	}
	return text.Trim(detail[:at]), figures
}

func (t *table) readFigures(figures string, kind *network.ServerType) error {
	if figures != "" && !strings.HasSuffix(figures, ")") && !strings.HasSuffix(figures, "]") {
		return fmt.Errorf("the bracket in %s never closes", text.Quote(figures))
	}
	figures = yearlyCost.Replace(figures)
	for rest := strings.TrimFunc(figures, isPunctuation); rest != ""; {
		word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))]
		end := nextFigure(rest, len(word))
		value := strings.TrimFunc(rest[len(word):end], isPunctuation)
		var err error
		switch {
		case capacityWords.Has(word):
			kind.Capacity, err = t.readCapacity(value)
		case costWords.Has(word):
			kind.Cost, err = t.readMoney(t.job.Numbers.Single(), sheet.String(value))
		case upkeepWords.Has(word):
			kind.Upkeep.Given = true
			kind.Upkeep.Value, err = t.readMoney(t.job.Numbers.Single(), sheet.String(value))
		case text.Letters(word) == "speed":
			kind.Speed.Given = true
			kind.Speed.Value, err = t.readServerSpeed(value)
		case rateWords.Has(word):
			kind.Yearly.Given = true
			kind.Yearly.Value, err = t.readMoney(t.job.Numbers.Single(), sheet.String(value))
		case avoidWords.Has(word) && value == "":
			kind.Avoid = true
		default:
			return fmt.Errorf("%s is not a capacity, a cost, an upkeep, a yearly cost, a speed or the word avoid", text.Quote(rest[:end]))
		}
		if err != nil {
			return fmt.Errorf("the %s %s %w", strings.ToLower(word), text.Quote(value), err)
		}
		rest = rest[end:]
	}
	return nil
}

var yearlyCost = strings.NewReplacer("yearly cost", "yearly", "Yearly cost", "yearly", "annual cost", "yearly", "Annual cost", "yearly")

func (t *table) readServerSpeed(value string) (int64, error) {
	speed, err := t.job.Numbers.Single().Speed(sheet.String(value), 0)
	if isNoUnit(err) || err == nil && speed.Kbits() == 0 {
		err = errors.New(`is not a speed with its unit, such as "1 Gbit/s"`)
	}
	return speed.Kbits(), err
}

func isPunctuation(r rune) bool { return text.IsBlank(r) || strings.ContainsRune("()[],;:=", r) }

func isFigure(word string) bool {
	return capacityWords.Has(word) || costWords.Has(word) || upkeepWords.Has(word) || avoidWords.Has(word)
}

// nextFigure finds where the next word that names a figure starts, or gives the text's length.
func nextFigure(s string, from int) int {
	for from < len(s) {
		start := len(s) - len(strings.TrimLeftFunc(s[from:], func(r rune) bool { return !unicode.IsLetter(r) }))
		from = len(s) - len(strings.TrimLeftFunc(s[start:], unicode.IsLetter))
		const reach = len(": EUR 1")
		if word := s[start:from]; isFigure(word) || rateWords.Has(word) && strings.ContainsAny(s[from:min(from+reach, len(s))], "0123456789") {
			return start
		}
	}
	return len(s)
}

func (t *table) readCapacity(value string) (int64, error) {
	// A count beside it shows that a capacity has no decimals, so that 2,000 and 2.000 are both two thousand.
	written := sheet.String(value)
	numbers := cell.File{Told: t.job.Numbers.Told}
	capacity, err := numbers.Column(slices.Values([]sheet.Cell{sheet.String("1")})).Count(written)
	if err != nil || capacity == 0 {
		return 0, fmt.Errorf("is not a whole number from 1 to the limit of %d", network.MaxCount)
	}
	return capacity, nil
}

// warnOfMisspelling points out an ignored column that was probably meant to be read.
func (t *table) warnOfMisspelling(ignored []*column) {
	const mostSlips = 2
	for _, c := range ignored[:min(len(ignored), cellsSearched)] {
		label, _, hasDetail := strings.Cut(c.header, ":")
		label, _, _ = strings.Cut(label, "(")
		near, ok := suggest.Nearest(text.Trim(label), []string{roleParent, roleBandwidth, roleReliable, roleClients, roleExisting, field.SiteCost.Header, field.LinkShare.Header, field.PeerShare.Header,
			field.Upload.Header, field.Internet.Header, field.Exempt.Header})
		alike := ok && c.rank == 0 && !c.aside && max(len(label)-len(near), len(near)-len(label)) <= mostSlips
		if alike && (hasDetail || len(t.withRole(near)) == 0) {
			t.job.Warn(reading.Columns, "column %v is ignored; did you mean %q?", c, near)
		} else if isFree(c) && c.rank == 0 && isServerNoun(countedNoun(c.header)) && len(t.withRole(roleExisting)) == 0 && slices.ContainsFunc(c.samples, fitsExisting) {
			t.job.Warn(reading.Columns, "column %v is ignored; read it as %q if it counts today's package servers", c, roleExisting)
		}
	}
}
