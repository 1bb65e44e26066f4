package sitetable

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"pslp/internal/format/number"
	"pslp/internal/format/reading"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
	"pslp/internal/problem/suggest"
)

// typeColumns are those of one server type. Either may be nil.
type typeColumns struct{ most, least *column }

// chooseGroups makes a group of each column of clients.
func (t *table) chooseGroups() bool {
	t.groups = narrow(t.withRole(roleClients), func(c *column) bool { return c.rank > likely })
	t.groups = narrow(t.groups, func(c *column) bool { return !c.total })
	if len(t.groups) > 0 && t.groups[0].rank == likely {
		// Users, seats and PCs count the same clients in several ways.
		if t.groups = nil; t.job.Clients == nil {
			t.groups = append(t.groups, t.single(roleClients))
		}
	}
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

// chooseTypes makes a server type of each max column, and pairs the min columns with them.
func (t *table) chooseTypes() bool {
	most, least := t.withRole(roleMax), t.withRole(roleMin)
	if count := max(len(most), len(least)); count > network.MaxTypes {
		t.fail(t.header, nil, "", "there are %d server types, past the limit of %d; remove some", count, network.MaxTypes)
		return false
	}
	for _, c := range most {
		t.addType(c, typeColumns{most: c})
	}
	for _, c := range least {
		if len(most) == 0 {
			t.addType(c, typeColumns{least: c})
		} else {
			t.pair(c)
		}
	}
	return true
}

func (t *table) addType(c *column, columns typeColumns) {
	written, figures := cutFigures(c.detail)
	name, exact := readName(written)
	if !exact && slices.Contains(t.typeNames(), name) {
		t.fail(t.header, c, "", "an earlier column has the same server type; rename or remove one")
	}
	if written == "" {
		name = "Server"
	}
	kind := network.ServerType{Name: name, Cost: reading.DefaultCost}
	if err := readFigures(figures, t.job.Style, &kind); err != nil {
		t.fail(t.header, c, "", "%v; write a header such as \"max: Relay (capacity 500, cost 18, avoid)\", in double quotes if commas set the cells apart", err)
	} else if kind.Capacity == 0 {
		t.job.Warn(reading.Columns, "column %v gives no capacity: a server of this type takes %d clients; add \"(capacity N)\" to the header",
			c, reading.DefaultCapacity)
	}
	kind.Capacity = cmp.Or(kind.Capacity, reading.DefaultCapacity)
	t.types, t.in.ServerTypes = append(t.types, columns), append(t.in.ServerTypes, kind)
}

func (t *table) typeNames() []string {
	var names []string
	for _, kind := range t.in.ServerTypes {
		names = append(names, kind.Name)
	}
	return names
}

// pair gives a min column to the first type of its name that has none.
func (t *table) pair(c *column) {
	written, _ := cutFigures(c.detail)
	name, _ := readName(written)
	names := t.typeNames()
	if k, ok := reading.NewNames(names).Find(name); ok {
		name = names[k]
	} else if len(names) == 1 && (written == "" || c.rank == chosen) {
		name = names[0]
	}
	for k := range t.types {
		if names[k] == name && t.types[k].least == nil {
			t.types[k].least = c
			return
		}
	}
	if slices.Contains(names, name) {
		t.fail(t.header, c, "", "an earlier column gives the installed servers of this type; remove one")
	} else {
		t.fail(t.header, c, "", "no max column has the server type %s; add one, or name one of %s", text.Quote(name), text.List(names, text.Quote))
	}
}

var (
	capacityWords = text.NewSet("capacity capacite kapazitat capacidad cap")
	costWords     = text.NewSet("cost price cout prix kosten preis coste costo precio")
	avoidWords    = text.NewSet("avoid avoided eviter vermeiden evitar")
	fillerWords   = text.NewSet("clients devices computers eur usd gbp chf")
)

// cutFigures splits "Relay (large) (capacity 500)" before its last bracket, if that holds figures.
func cutFigures(detail string) (name, figures string) {
	at := strings.LastIndexAny(detail, "([（［")
	if _, exact := readName(detail); exact || at < 0 {
		return detail, ""
	}
	isFigure := func(word string) bool { return capacityWords.Has(word) || costWords.Has(word) || avoidWords.Has(word) }
	if !slices.ContainsFunc(strings.FieldsFunc(text.Narrow(detail[at:]), func(r rune) bool { return !unicode.IsLetter(r) }), isFigure) {
		return detail, ""
	}
	return text.Trim(detail[:at]), text.Narrow(detail[at:])
}

func readFigures(figures string, style number.Style, kind *network.ServerType) error {
	if figures != "" && !strings.HasSuffix(figures, ")") && !strings.HasSuffix(figures, "]") {
		return fmt.Errorf("the bracket in %s never closes", text.Quote(figures))
	}
	for rest := skipPunctuation(figures); rest != ""; rest = skipPunctuation(rest) {
		after := strings.TrimLeftFunc(rest, unicode.IsLetter)
		word := rest[:len(rest)-len(after)]
		var err error
		switch {
		case capacityWords.Has(word):
			kind.Capacity, after, err = cutFigure("capacity", after, style, 0, 1)
		case costWords.Has(word):
			var cents int64
			cents, after, err = cutFigure("cost", after, style, 2, 0)
			kind.Cost = network.Cents(cents)
		case avoidWords.Has(word):
			kind.Avoid = true
		case !fillerWords.Has(word):
			err = fmt.Errorf("%s is not a capacity, a cost or the word avoid", text.Quote(strings.TrimRight(rest, ")]")))
		}
		if rest = after; err != nil {
			return err
		}
	}
	return nil
}

func skipPunctuation(s string) string {
	return strings.TrimLeftFunc(s, func(r rune) bool { return text.IsBlank(r) || strings.ContainsRune("()[],;:=$€£", r) })
}

// cutFigure reads a number with at most so many decimals, as a whole number of its smallest steps.
func cutFigure(what, s string, style number.Style, decimals int, least int64) (value int64, rest string, err error) {
	n, rest, ok := number.Cut(skipPunctuation(s))
	// Neither figure has three decimals, so 2,000 and 2.000 are both two thousand.
	n, _ = cmp.Or(style, number.GroupingStyle(n.Doubt)).Settle(n)
	value, whole := n.Scaled(decimals)
	units, _ := n.Scaled(0)
	switch {
	case units > network.MaxCount:
		return 0, rest, fmt.Errorf("the %s is past the limit of %d", what, network.MaxCount)
	case (!ok || !whole || value < least) && decimals == 0:
		return 0, rest, fmt.Errorf("the %s is not a whole number of %d or more", what, least)
	case !ok || !whole:
		return 0, rest, fmt.Errorf("the %s is not a number of %d or more with up to two decimals", what, least)
	}
	return value, rest, nil
}

// warnOfMisspelling points out an ignored column that was probably meant to be read.
func (t *table) warnOfMisspelling(ignored []*column) {
	const mostSlips = 2
	for _, c := range ignored[:min(len(ignored), cellsSearched)] {
		label, _, hasDetail := strings.Cut(c.header, ":")
		label, _, _ = strings.Cut(label, "(")
		near, ok := suggest.Nearest(text.Trim(label), []string{roleParent, roleBandwidth, roleReliable, roleClients})
		alike := ok && c.rank == 0 && max(len(label)-len(near), len(near)-len(label)) <= mostSlips
		if alike && (hasDetail || len(t.withRole(near)) == 0) {
			t.job.Warn(reading.Columns, "column %v is ignored; did you mean %q?", c, near)
		}
	}
}
