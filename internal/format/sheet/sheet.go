// Package sheet holds rows of cells, whether they come from a workbook or from CSV, and reads and writes CSV.
package sheet

import (
	"fmt"
	"math"
	"strconv"

	"pslp/internal/problem/network"
)

// Limits on a sheet. They leave room for the largest network, with every group and type, under a title and a header.
const (
	MaxRows    = network.MaxFacilities + 1000
	MaxColumns = 16384
	MaxCells   = MaxRows * 104
)

// The refusals of a sheet past a limit.
var (
	ErrTooManyRows = fmt.Errorf("the table has more rows than the limit of %d facilities; split the network, or merge small sites",
		network.MaxFacilities)
	ErrTooManyCells = fmt.Errorf("the table is past the limit of %d columns or of %d cells; remove the columns that do not describe the network",
		MaxColumns, MaxCells)
)

// Sheet is a table. It holds no empty rows, except where a writer wants a gap.
type Sheet struct {
	Name   string `json:"name,omitempty"`
	Hidden bool   `json:"hidden,omitempty"`
	// Separator is that of the text that the sheet was split from, if it was.
	Separator string `json:"separator,omitempty"`
	// Refusal says why a workbook's sheet was not read.
	Refusal string `json:"refusal,omitempty"`
	Rows    []Row  `json:"rows"`
}

// Row is one row, up to its last cell with something in it.
type Row struct {
	Number int `json:"n"` // from 1, as a spreadsheet shows it
	// Width counts the fields of a line of text, the empty ones at its end too.
	Width   int  `json:"w,omitempty"`
	Hidden  bool `json:"hidden,omitempty"`
	Heading bool `json:"heading,omitempty"`
	// Totals marks the row that a workbook's table has for its totals.
	Totals bool   `json:"totals,omitempty"`
	Cells  []Cell `json:"c"`
}

// Kind is what a workbook knows of a cell. In CSV every cell is Text.
type Kind uint8

// The kinds of cell.
const (
	Text Kind = iota
	// Number has a point for its decimal mark, and may be followed by words from its number format.
	Number
	// Share is a Number to be shown as a percentage.
	Share
	Date
	// Error is a formula's failure, such as #N/A.
	Error
	// Uncomputed is a formula whose result the workbook does not hold.
	Uncomputed
)

// Cell is one cell.
type Cell struct {
	Text string `json:"t,omitempty"`
	Kind Kind   `json:"k,omitempty"`
	// Merged marks a copy of the cell above, with which this one is merged.
	Merged bool `json:"m,omitempty"`
	// Indent counts the steps by which a workbook sets the text in, and Struck says that it is struck through.
	Indent uint8 `json:"i,omitempty"`
	Struck bool  `json:"s,omitempty"`
	// Sums marks a formula that adds up, averages or counts other rows of its own column.
	Sums bool `json:"f,omitempty"`
}

// Shown is the cell as text that means the same. A workbook holds a time of day as a part of 1, and a date as a count of days.
func (c Cell) Shown() string {
	value, err := strconv.ParseFloat(c.Text, 64)
	switch {
	case err != nil:
	case c.Kind == Share:
		return strconv.FormatFloat(math.Round(value*1e8)/1e6, 'f', -1, 64) + "%"
	case c.Kind == Date && value >= 0 && value <= 1:
		minutes := int(math.Round(value * 24 * 60))
		return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
	case c.Kind == Date:
		return "date " + c.Text
	}
	return c.Text
}

// Cell returns the cell in a column, which may lie outside the row.
func (r Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Add appends a row.
func (s *Sheet) Add(cells ...Cell) {
	s.Rows = append(s.Rows, Row{Number: len(s.Rows) + 1, Cells: cells})
}

// AddHeading appends a row of headers.
func (s *Sheet) AddHeading(headers ...string) {
	cells := make([]Cell, len(headers))
	for i, header := range headers {
		cells[i] = String(header)
	}
	s.Add(cells...)
	s.Rows[len(s.Rows)-1].Heading = true
}

// Append adds the rows of another sheet.
func (s *Sheet) Append(other Sheet) {
	for _, row := range other.Rows {
		row.Number = len(s.Rows) + 1
		s.Rows = append(s.Rows, row)
	}
}

// String makes a cell of text.
func String(text string) Cell { return Cell{Text: text} }

// Int makes a cell of a whole number.
func Int(n int64) Cell { return Cell{Text: strconv.FormatInt(n, 10), Kind: Number} }

// Float makes a cell of a number.
func Float(x float64) Cell { return Cell{Text: strconv.FormatFloat(x, 'f', -1, 64), Kind: Number} }

// YesNo makes a cell of a truth.
func YesNo(yes bool) Cell {
	if yes {
		return String("yes")
	}
	return String("no")
}

// Letter names a column as a spreadsheet does: A for 0, AA for 26.
func Letter(column int) string {
	name := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}
