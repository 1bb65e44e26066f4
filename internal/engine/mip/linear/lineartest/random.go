// Package lineartest serves the tests of the solvers and the file formats: it draws random programs, and asks peers.
package lineartest

import (
	"math"
	"math/rand/v2"

	"pslp/internal/engine/mip/linear"
)

// Shape says what kind of program to draw.
type Shape struct {
	Columns, Rows int
	// Whole is the share of whole columns, and Open that of the bounds of the others that are absent.
	Whole, Open float64
	// Widest is the greatest range of a column with both bounds.
	Widest int
}

// Draw makes a program around a hidden point, so that most have a solution. Their rows are of the kinds that
// presolve and cuts look for, and their small whole figures make for ties.
func Draw(rng *rand.Rand, shape Shape) *linear.Problem {
	d := drawing{Rand: rng, Problem: &linear.Problem{Maximise: rng.IntN(4) == 0, Offset: float64(rng.IntN(3))}}
	costStep := d.pick(1, 1, 3, 0.25, 0.137)
	for range shape.Columns {
		d.addColumn(shape, costStep)
	}
	for range shape.Rows {
		d.addRow()
	}
	return d.Problem
}

type drawing struct {
	*rand.Rand
	*linear.Problem
	hidden []float64
}

func (d *drawing) pick(values ...float64) float64 { return values[d.IntN(len(values))] }

func (d *drawing) addColumn(shape Shape, costStep float64) {
	c := linear.Column{Cost: costStep * float64(d.IntN(25)-12), Lower: d.pick(0, 0, 0, 0, 1, -2), Integer: d.Float64() < shape.Whole}
	span := 1
	if !c.Integer || d.IntN(3) == 0 {
		span = d.IntN(shape.Widest + 1)
	}
	c.Upper = c.Lower + float64(span)
	d.hidden = append(d.hidden, c.Lower+float64(d.IntN(span+1)))
	if !c.Integer && d.Float64() < shape.Open {
		c.Upper = linear.Inf
	}
	if !c.Integer && d.Float64() < shape.Open/2 {
		c.Lower = -linear.Inf
	}
	d.AddColumn(c)
}

func (d *drawing) addRow() {
	length, value := 1+d.IntN(8), func() float64 { return d.pick(1, -1) * float64(1+d.IntN(9)) }
	switch d.IntN(6) {
	case 0:
		value = func() float64 { return 1 }
	case 1:
		length, value = len(d.Columns), func() float64 { return float64(3 + d.IntN(40)) }
	case 2:
		length, value = 2, func() float64 { return d.pick(1, -1, -1, -5, 2) }
	case 3:
		value = func() float64 { return d.pick(1, -1) * float64(1+d.IntN(40)) / 8 }
	}
	var row linear.Row
	for _, j := range d.Perm(len(d.Columns))[:min(length, len(d.Columns))] {
		row.Entries = append(row.Entries, linear.Entry{Column: j, Value: value()})
	}
	activity, room := row.Activity(d.hidden), math.Abs(value())*d.pick(0, 0.5, 1, 2)
	if d.IntN(4*len(d.Columns)+10) == 0 {
		activity += d.pick(-3, 1, 5)
	}
	row.Lower, row.Upper = activity-room, activity+room
	switch d.IntN(10) {
	case 0:
		row.Lower, row.Upper = activity, activity
	case 1:
	case 2, 3, 4, 5:
		row.Lower = -linear.Inf
	default:
		row.Upper = linear.Inf
	}
	d.Rows = append(d.Rows, row)
}
