package presolve

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

// longRow is the length from which a row is not measured anew for the sake of one column.
const longRow = 100

// extreme is the least or the greatest sum of a row, with its infinite terms counted apart.
type extreme struct {
	sum, size float64
	infinite  int
}

func (x *extreme) add(term float64) {
	if num.Finite(term) {
		x.sum += term
		x.size += math.Abs(term)
	} else {
		x.infinite++
	}
}

// total is the sum, or the given infinity.
func (x extreme) total(infinity float64) float64 {
	if x.infinite > 0 {
		return infinity
	}
	return x.sum
}

// without is the sum of all terms but one, or the given infinity.
func (x extreme) without(term, infinity float64) float64 {
	if num.Finite(term) {
		x.sum -= term
	} else {
		x.infinite--
	}
	if x.size > num.Huge {
		return infinity // the subtraction may have lost everything
	}
	return x.total(infinity)
}

func (x extreme) noise() float64 { return float64(num.Roundoff * x.size) }

// span gives the least and the greatest value of a cell's term.
func (m *matrix) span(e *cell) (least, most float64) {
	c := &m.columns[e.column]
	if e.value > 0 {
		return e.value * c.Lower, e.value * c.Upper
	}
	return e.value * c.Upper, e.value * c.Lower
}

func (m *matrix) measure(r *row) {
	if r.measured {
		return
	}
	r.least, r.most, r.measured = extreme{}, extreme{}, true
	for _, id := range r.cells {
		least, most := m.span(&m.cells[id])
		r.least.add(least)
		r.most.add(most)
	}
}

// others gives the least and the greatest sum of the rest of a cell's row.
func (m *matrix) others(e *cell) (least, most float64) {
	r := &m.rows[e.row]
	if !r.measured && len(r.cells) > longRow {
		return -linear.Inf, linear.Inf
	}
	m.measure(r)
	least, most = m.span(e)
	return r.least.without(least, -linear.Inf), r.most.without(most, linear.Inf)
}

// implied gives the bounds that a cell's row puts on its column.
func (m *matrix) implied(e *cell) (lower, upper float64) {
	r := &m.rows[e.row]
	least, most := m.others(e)
	return divide(r.lower-most, r.upper-least, e.value)
}

// divide divides a range by a number of either sign.
func divide(lower, upper, by float64) (float64, float64) {
	if by > 0 {
		return lower / by, upper / by
	}
	return upper / by, lower / by
}
