// Package portable restates a problem in the terms that all readers of LP and MPS files take alike.
package portable

import (
	"math"
	"slices"
	"strconv"

	"pslp/internal/engine/mip/linear"
)

// ObjectiveName is kept free for the objective's row.
const ObjectiveName = "obj"

// wholeTolerance is how far an integer column's bound may miss a whole number and still mean it.
const wholeTolerance = 1e-9

// Ranges says what becomes of a row with two different bounds.
type Ranges bool

// MPS files hold ranged rows; LP files have no syntax for them that CBC and GLPK share.
const (
	KeepRanges  Ranges = true
	SplitRanges Ranges = false
)

// Restate returns a problem with the same optimum, which has safe and distinct names, no offset, no free or empty
// row, no crossed bounds, whole bounds on integer columns, and at least one row and one column.
// Its first columns are those of p, in order.
func Restate(p *linear.Problem, ranges Ranges) *linear.Problem {
	out := &linear.Problem{Name: newNamer().take(p.Name, "model"), Maximise: p.Maximise, Columns: slices.Clone(p.Columns)}
	if p.Offset != 0 || len(p.Columns) == 0 {
		// CBC and GLPK give opposite signs to a constant in an MPS file.
		out.AddColumn(linear.Column{Name: "constant", Cost: p.Offset, Lower: 1, Upper: 1})
	}
	for _, row := range p.Rows {
		addRow(out, row, ranges)
	}
	for j := range out.Columns {
		settleBounds(out, j)
	}
	if len(out.Rows) == 0 {
		addRow(out, linear.Row{Name: "always", Upper: linear.Inf}, ranges)
	}
	names := newNamer()
	names.take(ObjectiveName, "")
	for j := range out.Columns {
		out.Columns[j].Name = names.take(out.Columns[j].Name, "c"+strconv.Itoa(j+1))
	}
	for i := range out.Rows {
		out.Rows[i].Name = names.take(out.Rows[i].Name, "r"+strconv.Itoa(i+1))
	}
	return out
}

func addRow(p *linear.Problem, row linear.Row, ranges Ranges) {
	hasLower, hasUpper := !math.IsInf(row.Lower, -1), !math.IsInf(row.Upper, 1)
	if len(row.Entries) == 0 {
		row.Entries = []linear.Entry{{Column: 0, Value: 0}}
	}
	switch {
	case !hasLower && !hasUpper:
	case row.Lower > row.Upper || hasLower && hasUpper && row.Lower < row.Upper && ranges == SplitRanges:
		atLeast, atMost := row, row
		atLeast.Upper, atMost.Lower = linear.Inf, -linear.Inf
		p.Rows = append(p.Rows, atLeast, atMost)
	default:
		p.Rows = append(p.Rows, row)
	}
}

// settleBounds mends what GLPK takes for a faulty file: fractional bounds on an integer, and crossed bounds.
func settleBounds(p *linear.Problem, j int) {
	column := &p.Columns[j]
	if column.Integer {
		column.Lower, column.Upper = math.Ceil(column.Lower-wholeTolerance), math.Floor(column.Upper+wholeTolerance)
	}
	if column.Lower > column.Upper {
		p.Rows = append(p.Rows, linear.Row{Lower: -linear.Inf, Upper: column.Upper, Entries: []linear.Entry{{Column: j, Value: 1}}})
		column.Upper = linear.Inf
	}
}

// Number is the shortest text that reads back as the same value.
func Number(value float64) string {
	if value == 0 {
		return "0" // not "-0"
	}
	if value == math.Trunc(value) && math.Abs(value) < 1e11 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}
