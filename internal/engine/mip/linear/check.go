package linear

import (
	"fmt"
	"math"
)

// Validate reports the first thing that makes p no problem at all. Bounds that cross are valid: they are infeasible.
func (p *Problem) Validate() error {
	if !finite(p.Offset) {
		return fmt.Errorf("the objective's constant is %v", p.Offset)
	}
	for j := range p.Columns {
		c := &p.Columns[j]
		if !finite(c.Cost) || math.IsNaN(c.Lower) || math.IsNaN(c.Upper) {
			return fmt.Errorf("%s has cost %v and bounds %v to %v", label("column", j, c.Name), c.Cost, c.Lower, c.Upper)
		}
	}
	lastRow := make([]int, len(p.Columns))
	for i := range p.Rows {
		r := &p.Rows[i]
		if math.IsNaN(r.Lower) || math.IsNaN(r.Upper) {
			return fmt.Errorf("%s has bounds %v to %v", label("row", i, r.Name), r.Lower, r.Upper)
		}
		for _, e := range r.Entries {
			switch {
			case e.Column < 0 || e.Column >= len(p.Columns):
				return fmt.Errorf("%s names column %d of %d", label("row", i, r.Name), e.Column, len(p.Columns))
			case !finite(e.Value):
				return fmt.Errorf("%s has the coefficient %v", label("row", i, r.Name), e.Value)
			case lastRow[e.Column] == i+1:
				return fmt.Errorf("%s names column %d twice", label("row", i, r.Name), e.Column)
			}
			lastRow[e.Column] = i + 1
		}
	}
	return nil
}

// roundoff is the share of a row's largest term that Check puts down to floating point.
const roundoff = 1e-11

// Check reports the first bound, row or whole column that x misses by more than the tolerance.
func (p *Problem) Check(x []float64, tolerance float64) error {
	if len(x) != len(p.Columns) {
		return fmt.Errorf("%d values for %d columns", len(x), len(p.Columns))
	}
	for j, v := range x {
		c := &p.Columns[j]
		if !finite(v) || !within(v, c.Lower, c.Upper, tolerance+float64(roundoff*math.Abs(v))) {
			return fmt.Errorf("%s is %v, outside %v to %v", label("column", j, c.Name), v, c.Lower, c.Upper)
		}
		if c.Integer && math.Abs(v-math.Round(v)) > tolerance {
			return fmt.Errorf("%s is %v, not a whole number", label("column", j, c.Name), v)
		}
	}
	for i := range p.Rows {
		r := &p.Rows[i]
		if activity := r.Activity(x); !within(activity, r.Lower, r.Upper, tolerance) &&
			!within(activity, r.Lower, r.Upper, tolerance+float64(roundoff*r.largestTerm(x))) {
			return fmt.Errorf("%s is %v, outside %v to %v", label("row", i, r.Name), activity, r.Lower, r.Upper)
		}
	}
	return nil
}

// Nonzeros counts the coefficients of all rows.
func (p *Problem) Nonzeros() int {
	total := 0
	for i := range p.Rows {
		total += len(p.Rows[i].Entries)
	}
	return total
}

func (r *Row) largestTerm(x []float64) float64 {
	largest := 0.0
	for _, e := range r.Entries {
		largest = max(largest, math.Abs(e.Value*x[e.Column]))
	}
	return largest
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func within(v, lower, upper, tolerance float64) bool {
	return v >= lower-tolerance && v <= upper+tolerance
}

func label(kind string, index int, name string) string {
	if name == "" {
		return fmt.Sprintf("%s %d", kind, index)
	}
	return fmt.Sprintf("%s %q", kind, name)
}
