package sitetable

import (
	"errors"
	"fmt"
	"slices"

	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// roughCount is a cell's count, or 0, for uses in which a mistake does no harm.
func roughCount(c sheet.Cell) int64 {
	count, _ := cell.Rough(c)
	return count
}

// startValues gives each site its defaults, and looks at how each column spells its numbers.
func (t *table) startValues() {
	if len(t.groups) == 0 || (t.job.OneGroup || t.summed) && len(t.groups) > 1 {
		t.in.Groups = []string{reading.DefaultGroup}
	}
	for i := range t.in.Facilities {
		for _, f := range field.All {
			f.Reset(&t.in.Facilities[i], f.Width(t.in))
		}
	}
	for _, c := range t.columns {
		if f := fieldOf(c.role); f != nil || c == t.remote {
			c.values = t.job.Numbers.Column(func(yield func(sheet.Cell) bool) {
				for _, row := range t.rows {
					if !yield(c.cell(row)) {
						return
					}
				}
			})
			if f != nil && f.Windowed {
				t.startNightValues(c)
			}
		}
	}
}

// value reads a cell as a field. It gives the field's default after a fault.
func (t *table) value(f *field.Field, row sheet.Row, c *column) int64 {
	if !t.usable(row, c) {
		return f.Default
	}
	content := c.cell(row)
	if f.Windowed {
		content = c.nightCell(row, c.values)
	}
	written := text.Trim(content.Text)
	value, err := f.Read(c.values, content)
	switch {
	case f.Kind == field.Money && err == nil && !cell.IsNone(written):
		_, err = t.readMoney(c.values, content)
	case isNoUnit(err):
		err = fmt.Errorf(`has no unit; write one in the cell ("2 Mbit/s") or in the header ("%s (Mbit/s)")`, f.Header)
	case f.Kind == field.Room && cell.IsNone(written):
		value = 0
	case f.Kind <= field.Room && err == nil && value > 0 && content.Merged:
		err = errors.New("lies in a cell that is merged over several sites; give each site its own number")
	}
	if err != nil {
		t.fail(row, c, reading.OptionFor(err), "%s %v", text.Quote(written), err)
		return f.Default
	}
	if c.values.Inferred && f.Kind != field.Speed {
		c.values.Inferred = false
		t.job.Note(reading.Decimal, "row %d, column %v: %s is read as %d, and its like as thousands too", row.Number, c, text.Quote(written), value)
	}
	return value * max(c.factor, 1)
}

// readMoney also sees to it that all amounts are in one currency.
func (t *table) readMoney(values *cell.Column, content sheet.Cell) (network.Cents, error) {
	amount, currency, err := values.Money(content)
	if err != nil {
		return 0, err
	}
	return amount, t.meetCurrency(currency)
}

func (t *table) meetCurrency(currency string) error {
	if t.currency == "" {
		t.currency = currency
	}
	if currency != "" && !cell.SameCurrency(currency, t.currency) {
		return fmt.Errorf("is in %s, and other amounts are in %s; convert them to one currency", text.Name(currency), text.Name(t.currency))
	}
	return nil
}

func (t *table) readClients() {
	if len(t.groups) == 0 {
		if counts := t.countColumns(); len(counts) > 0 && t.job.Clients == nil {
			t.fail(t.header, nil, reading.Columns, `no column is named "clients"; if column %s counts them, name it so, or say that it does`, text.List(counts, (*column).String))
			return
		}
		each := t.job.ClientsEach()
		for i := range t.rows {
			t.in.Facilities[i].Demand[0] = each
		}
		return
	}
	kind := t.labelColumn(field.SiteKind)
	for g, c := range t.groups {
		var empty []int
		for i, row := range t.rows {
			t.in.Facilities[i].Demand[min(g, len(t.in.Groups)-1)] += t.value(field.Clients, row, c)
			if row.Number > 0 && cell.IsNone(c.text(row)) && (!t.windowed || !isCarrierKind(kind.text(row))) {
				empty = append(empty, i)
			}
		}
		if len(empty) > 0 {
			t.job.Warn("", "column %v gives no count, which is read as 0 clients, for %s", c, t.listSites(empty))
		}
	}
	t.noteGroups()
}

func (t *table) noteGroups() {
	if len(t.in.Groups) > 1 {
		t.job.NoteGroups(t.in.Groups)
	} else if len(t.groups) > 1 && !t.summed {
		t.job.Note(reading.OneGroup, "columns %s are added up into one group", text.List(t.groups, (*column).String))
	}
	for _, c := range t.groups {
		if len(t.groups) > 2 && len(t.groups) <= network.MaxGroups && isFilled(c) &&
			t.isSum(c, slices.DeleteFunc(slices.Clone(t.groups), func(part *column) bool { return part == c })) {
			t.job.Warn(reading.Columns, "column %v is the sum of the other columns of clients, and counts besides them; ignore it if it is their total", c)
			break
		}
	}
	t.job.NoteUnusedClients()
}

// readFields reads the columns that need nothing but their field's own reading.
func (t *table) readFields() {
	for _, f := range field.All {
		if f == field.Bandwidth || f == field.Clients {
			continue
		}
		for _, c := range t.withRole(f.Header) {
			if f.Kind == field.Money && cell.IsCurrency(c.detail) {
				if err := t.meetCurrency(c.detail); err != nil {
					t.fail(t.header, c, "", "the column %v", err)
				}
			}
			for i, row := range t.rows {
				site := &t.in.Facilities[i]
				// A root that has no row keeps room for the first type.
				if f.Link && f.Always && site.Parent == "" || row.Number == 0 && c.entry == 0 {
					continue
				}
				if value := t.value(f, row, c); f != field.Upload || value != field.None { // the link's cell may have given it
					f.Set(site, c.entry, f.Width(t.in), t.withinRoom(i, c, value))
				}
			}
		}
	}
	t.checkOffers()
}

// withinRoom refuses to require more servers than a site has room for, and then gives none.
func (t *table) withinRoom(i int, c *column, servers int64) int64 {
	f := fieldOf(c.role)
	if f != field.Min {
		return servers
	}
	room := t.in.Facilities[i].MaxServers[c.entry]
	if room == network.Any || servers <= room {
		return servers
	}
	t.fail(t.rows[i], c, "", "the %s are %d, but column %v allows %d; lower the first or raise the second",
		f.Meaning, servers, t.columnOf(field.Max, c.entry), room)
	return 0
}
