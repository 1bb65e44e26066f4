package sitetable

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/number"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

var (
	errNegative  = errors.New("is negative; write a whole number of 0 or more")
	errNotNumber = errors.New("is not a number; write a whole number of 0 or more, or leave the cell empty")
	errFraction  = errors.New("is not a whole number; round it")
	errTooMany   = fmt.Errorf("is past the limit of %d; give a smaller number", network.MaxCount)
)

// habits is what the numbers of one column show of how they are spelt.
type habits struct {
	style number.Style
	// plain says that some number has no mark at all, so that the column has no fixed count of decimals.
	plain bool
}

func (t *table) habitsOf(c *column) habits {
	var h habits
	for _, row := range t.rows {
		if cell := c.cell(row); cell.Kind == sheet.Text {
			n, _, ok := number.Cut(text.Trim(cell.Text))
			h.style |= n.Shows
			h.plain = h.plain || ok && n.Plain() && !n.IsZero()
		}
	}
	return h
}

// typedNumber reads the number at the start of a cell. That of a workbook is never in doubt.
func typedNumber(cell sheet.Cell) (n number.Number, rest string, ok bool) {
	n, rest, ok = number.Cut(strings.TrimPrefix(sheet.Unguard(text.Narrow(text.Trim(cell.Text))), "+"))
	if cell.Kind == sheet.Number {
		n, _ = number.PointDecimal.Settle(n)
	}
	return n, text.Trim(rest), ok
}

// roughCount is a cell's count, or 0, for uses in which a mistake does no harm.
func roughCount(cell sheet.Cell) int64 {
	n, _, _ := typedNumber(cell)
	n, _ = number.GroupingStyle(n.Doubt).Settle(n)
	value, _ := n.Scaled(0)
	return min(value, network.MaxCount)
}

// counter reads the whole numbers of one column.
type counter struct {
	*table
	column *column
	habits habits
}

func (t *table) counter(c *column) *counter {
	h := t.habitsOf(c)
	t.style |= h.style
	return &counter{t, c, h}
}

// count gives 0 for an empty cell, and after a fault.
func (c *counter) count(row sheet.Row) int64 {
	written := c.column.text(row)
	if !c.usable(row, c.column) || written == "" || isDash(written) {
		return 0
	}
	value, err := c.parse(row)
	if err == nil && value > 0 && c.column.cell(row).Merged {
		err = errors.New("lies in a cell that is merged over several sites; give each site its own number")
	}
	if err != nil {
		c.fail(row, c.column, optionFor(err), "%s %v", text.Quote(written), err)
		return 0
	}
	return value
}

func (c *counter) parse(row sheet.Row) (int64, error) {
	cell := c.column.cell(row)
	n, rest, ok := typedNumber(cell)
	if !ok && strings.IndexAny(c.column.text(row), "-−–") == 0 {
		return 0, errNegative
	} else if !ok || rest != "" && cell.Kind != sheet.Number && !clientNouns.Has(rest) {
		return 0, errNotNumber
	}
	if n.Doubt != 0 {
		if n, ok = c.settle(n, row); !ok {
			return 0, bandwidth.ErrDoubt
		}
	}
	value, whole := n.Scaled(0)
	if value > network.MaxCount {
		return 0, errTooMany
	} else if !whole {
		return 0, errFraction
	}
	return value, nil
}

// settle decides 1,250 and 2.000. A count has no decimals, unless its whole column is written with them.
func (c *counter) settle(n number.Number, row sheet.Row) (number.Number, bool) {
	if settled, ok := cmp.Or(c.job.Style, c.habits.style).Settle(n); ok {
		return settled, true
	}
	if _, whole := n.Scaled(0); whole && !c.habits.plain {
		return c.style.Settle(n)
	}
	style := number.GroupingStyle(n.Doubt)
	c.habits.style |= style
	c.style |= style
	n, _ = style.Settle(n)
	value, _ := n.Scaled(0)
	c.job.Note(reading.Decimal, "row %d, column %v: %s is read as %d, and its like as thousands too", row.Number, c.column, text.Quote(c.column.text(row)), value)
	return n, true
}

// spread gives each facility a row of the given width, in one allocation.
func (t *table) spread(width int, field func(*network.Facility) *[]int64) {
	cells := make([]int64, len(t.rows)*width)
	for i := range t.rows {
		*field(&t.in.Facilities[i]) = cells[i*width : (i+1)*width : (i+1)*width]
	}
}

func (t *table) readClients() {
	if len(t.groups) == 0 || t.job.OneGroup && len(t.groups) > 1 {
		t.in.Groups = []string{reading.DefaultGroup}
	}
	t.spread(len(t.in.Groups), func(f *network.Facility) *[]int64 { return &f.Demand })
	if len(t.groups) == 0 {
		each := t.job.ClientsEach()
		for i := range t.rows {
			t.in.Facilities[i].Demand[0] = each
		}
		return
	}
	for g, c := range t.groups {
		numbers := t.counter(c)
		for i, row := range t.rows {
			t.in.Facilities[i].Demand[min(g, len(t.in.Groups)-1)] += numbers.count(row)
		}
	}
	t.noteGroups()
}

func (t *table) noteGroups() {
	if len(t.in.Groups) < len(t.groups) {
		t.job.Note(reading.OneGroup, "columns %s are added up into one group", text.List(t.groups, (*column).String))
	} else if len(t.groups) > 1 {
		t.job.NoteGroups(t.in.Groups)
	}
	for _, c := range t.groups {
		if len(t.groups) > 2 && len(t.groups) <= network.MaxGroups && t.sumsOthers(c) {
			t.job.Warn(reading.Columns, "column %v is the sum of the other columns of clients, and counts besides them; ignore it if it is their total", c)
			break
		}
	}
	t.job.NoteUnusedClients()
}

func (t *table) sumsOthers(total *column) bool {
	return isFilled(total) && !slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
		var sum int64
		for _, c := range t.groups {
			sum += roughCount(c.cell(row))
		}
		return sum != 2*roughCount(total.cell(row))
	})
}

func (t *table) readServers() {
	if len(t.types) == 0 {
		t.in.ServerTypes, t.types = t.job.DefaultTypes(), []typeColumns{{}}
	}
	t.spread(len(t.types), func(f *network.Facility) *[]int64 { return &f.MaxServers })
	t.spread(len(t.types), func(f *network.Facility) *[]int64 { return &f.MinServers })
	for k, columns := range t.types {
		most, least := t.counter(columns.most), t.counter(columns.least)
		for i, row := range t.rows {
			f := &t.in.Facilities[i]
			f.MaxServers[k], f.MinServers[k] = network.Any, least.count(row)
			added := row.Number == 0 && k == 0
			if columns.most == nil || added || isAny(columns.most.text(row)) {
				continue
			}
			faults := t.job.FaultCount()
			room := most.count(row)
			if room < f.MinServers[k] && t.job.FaultCount() == faults {
				t.fail(row, columns.least, "", "%d servers are installed, but column %s allows %d; lower the first or raise the second",
					f.MinServers[k], sheet.Letter(columns.most.index), room)
			}
			if t.job.FaultCount() == faults {
				f.MaxServers[k] = room
			}
		}
	}
}

func isAny(cell string) bool {
	return cell != "" && (cell[0] < '0' || cell[0] > '9') && (cell == "*" || bandwidth.Unlimited(cell))
}
