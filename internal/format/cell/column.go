// Package cell reads the values that people type: counts, speeds, money, percentages, sizes and words for nothing.
// CSV, workbooks, GraphML, flags and the page's editor all read them here, so that a text means the same in each.
//
// Each error reads on from the quoted text, and ends with the cure.
package cell

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/number"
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

// ClientNouns may follow a count, as in "120 devices".
var ClientNouns = text.NewSet("clients devices computers")

// MachineKinds are the words for a part of a site's clients.
var MachineKinds = text.NewSet(`laptops laptop notebooks notebook desktops desktop macs macbooks imacs chromebooks tablets kiosks tills vms vdi
	fixes portables portatiles portatili sobremesa`)

// File is what is known of how one file spells its numbers. It settles those such as 1.250.
type File struct {
	// Told is the user's word, which comes before all else.
	Told number.Style
	seen number.Style
}

// Column reads the values of one column or attribute.
type Column struct {
	file  *File
	style number.Style
	// plain says that some number has no mark at all, so that the column has no fixed count of decimals.
	plain bool
	// Inferred says that the last number was in doubt, and that something other than the user settled it.
	Inferred bool
	// Unit and TimeUnit are those of a bare number, where the header gives one.
	Unit     bandwidth.Unit
	TimeUnit int64
	// speeds keeps those that were in no doubt, since a long list has few different ones.
	speeds map[spelling]bandwidth.Speed
}

type spelling struct {
	cell sheet.Cell
	unit bandwidth.Unit
}

// Alone reads a value that has no file around it, such as a flag's.
func Alone() *Column { return &Column{file: &File{}} }

// Column takes in how the cells spell their numbers. Ask for all columns before reading any, since each helps the others.
func (f *File) Column(cells iter.Seq[sheet.Cell]) *Column {
	c := &Column{file: f, speeds: map[spelling]bandwidth.Speed{}}
	for cell := range cells {
		if cell.Kind == sheet.Text {
			n, _, ok := number.Cut(text.Trim(cell.Text))
			c.style |= n.Shows
			c.plain = c.plain || ok && n.Plain() && !n.IsZero()
		}
	}
	f.seen |= c.style
	return c
}

// Single reads a value that stands in no column, such as a setting.
func (f *File) Single() *Column { return &Column{file: f} }

func written(cell sheet.Cell) string { return sheet.Unguard(text.Narrow(text.Trim(cell.Text))) }

func isNegative(s string) bool { return strings.IndexAny(s, "-−–") == 0 }

// cut reads the number at the start of a cell. That of a workbook is never in doubt.
func cut(cell sheet.Cell) (n number.Number, rest string, ok bool) {
	n, rest, ok = number.Cut(strings.TrimPrefix(written(cell), "+"))
	if cell.Kind != sheet.Text {
		n, _ = number.PointDecimal.Settle(n)
	}
	return n, text.Trim(rest), ok
}

// Rough is a cell's count, and says whether it holds nothing else. It serves uses in which a mistake does no harm.
func Rough(cell sheet.Cell) (count int64, ok bool) {
	n, rest, ok := cut(cell)
	if !ok {
		return 0, false
	}
	n, _ = number.GroupingStyle(n.Doubt).Settle(n)
	count, _ = n.Scaled(0)
	return min(count, network.MaxCount), rest == ""
}

// Count reads a whole number of 0 or more.
func (c *Column) Count(cell sheet.Cell) (int64, error) {
	c.Inferred = false
	n, rest, ok := cut(cell)
	if !ok && isNegative(written(cell)) {
		return 0, errNegative
	}
	if !ok || rest != "" && cell.Kind != sheet.Number && !ClientNouns.Has(rest) {
		return 0, errNotNumber
	}
	n, ok = c.settleCount(n)
	value, whole := n.Scaled(0)
	switch {
	case !ok:
		return 0, bandwidth.ErrDoubt
	case value > network.MaxCount:
		return 0, errTooMany
	case !whole:
		return 0, errFraction
	}
	return value, nil
}

// settleCount decides 1,250 and 2.000. A count has no decimals, unless its whole column is written with them.
func (c *Column) settleCount(n number.Number) (number.Number, bool) {
	if settled, ok := cmp.Or(c.file.Told, c.style).Settle(n); ok {
		return settled, true
	}
	if _, whole := n.Scaled(0); whole && !c.plain {
		return c.file.seen.Settle(n)
	}
	style := number.GroupingStyle(n.Doubt)
	c.style, c.file.seen, c.Inferred = c.style|style, c.file.seen|style, true
	return style.Settle(n)
}

// Speed reads a bandwidth. The unit is that of a number that stands alone, if there is one.
func (c *Column) Speed(cell sheet.Cell, unit bandwidth.Unit) (bandwidth.Speed, error) {
	c.Inferred = false
	const mostKept = 1000
	key := spelling{cell, unit}
	if speed, known := c.speeds[key]; known {
		return speed, nil
	}
	speed, err := c.speedReader(cell, unit).Parse(written(cell))
	if err == nil && !c.Inferred && c.speeds != nil && len(c.speeds) < mostKept {
		c.speeds[key] = speed
	}
	return speed, err
}

// SpeedPair reads a cell that gives two speeds.
func (c *Column) SpeedPair(cell sheet.Cell, unit bandwidth.Unit) (bandwidth.Pair, bool) {
	return c.speedReader(cell, unit).ParsePair(written(cell))
}

func (c *Column) speedReader(cell sheet.Cell, unit bandwidth.Unit) bandwidth.Reader {
	reader := bandwidth.Reader{Unit: unit, Settle: c.settleSpeed}
	if cell.Kind == sheet.Number {
		reader.Settle = func(n number.Number, _ bandwidth.Unit) (number.Number, bool) { return number.PointDecimal.Settle(n) }
	}
	return reader
}

// settleSpeed decides 1,500 and 2.048: by the user's word, by the other numbers, or by what a speed can be.
func (c *Column) settleSpeed(n number.Number, unit bandwidth.Unit) (number.Number, bool) {
	if settled, ok := c.file.Told.Settle(n); ok {
		return settled, true
	}
	c.Inferred = true
	if settled, ok := c.style.Settle(n); ok {
		return settled, true
	}
	if settled, ok := bandwidth.SettleByUnit(n, unit); ok {
		return settled, true
	}
	if _, whole := n.Scaled(0); whole && c.plain && c.style == 0 {
		return number.GroupingStyle(n.Doubt).Settle(n)
	}
	return c.file.seen.Settle(n)
}

// Percent reads 30, 30% or a workbook's percentage, and says whether it is a whole number of 0 or more.
func (c *Column) Percent(cell sheet.Cell) (int64, bool) {
	n, rest, ok := cut(cell)
	power := 0
	if cell.Kind == sheet.Share {
		power = 2
	}
	share, whole := n.Scaled(power)
	return share, ok && whole && (rest == "" || rest == "%")
}
