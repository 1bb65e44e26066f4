package presolve

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

// cancellation is the share of an addend below which a sum of coefficients is zero.
const cancellation = 1e-11

// cell is a coefficient. It knows its place in both of its lists, so it leaves them in constant time.
type cell struct {
	row, column     int32
	inRow, inColumn int32
	value           float64
}

type row struct {
	lower, upper float64
	cells        []int32
	gone         bool
	touched      bool // changed since its reductions were last tried
	measured     bool // the two sums below are up to date
	least, most  extreme
}

type column struct {
	linear.Column
	cells []int32
	gone  bool
}

// matrix is a problem that is cheap to edit.
type matrix struct {
	rows    []row
	columns []column
	cells   []cell
	offset  float64
	changes int
	err     error
}

func newMatrix(p *linear.Problem) *matrix {
	nonzeros := p.Nonzeros()
	m := &matrix{
		rows: make([]row, 0, len(p.Rows)), columns: make([]column, len(p.Columns)),
		cells: make([]cell, 0, nonzeros), offset: p.Offset,
	}
	counts := make([]int32, len(p.Columns))
	for _, r := range p.Rows {
		for _, e := range r.Entries {
			counts[e.Column]++
		}
	}
	store := make([]int32, nonzeros)
	for j, c := range p.Columns {
		m.columns[j] = column{Column: c, cells: store[:0:counts[j]]}
		store = store[counts[j]:]
	}
	for _, r := range p.Rows {
		m.addRow(r)
	}
	return m
}

func (m *matrix) addRow(r linear.Row) {
	m.rows = append(m.rows, row{lower: r.Lower, upper: r.Upper, touched: true, cells: make([]int32, 0, len(r.Entries))})
	for _, e := range r.Entries {
		if e.Value != 0 {
			m.insert(len(m.rows)-1, e.Column, e.Value)
		}
	}
}

func (r *row) touch() { r.touched, r.measured = true, false }

func (r *row) isEquation() bool { return r.lower == r.upper }

// shift accounts for a constant that leaves the row's sum.
func (r *row) shift(constant float64) {
	r.lower -= float64(constant)
	r.upper -= float64(constant)
}

func (m *matrix) touchAll() {
	for i := range m.rows {
		m.rows[i].touch()
	}
}

func (m *matrix) insert(i, j int, value float64) {
	r, c, id := &m.rows[i], &m.columns[j], int32(len(m.cells))
	m.cells = append(m.cells, cell{int32(i), int32(j), int32(len(r.cells)), int32(len(c.cells)), value})
	r.cells, c.cells = append(r.cells, id), append(c.cells, id)
	r.touch()
}

func (m *matrix) remove(id int32) {
	e := m.cells[id]
	r, c := &m.rows[e.row], &m.columns[e.column]
	last := r.cells[len(r.cells)-1]
	r.cells[e.inRow], m.cells[last].inRow = last, e.inRow
	last = c.cells[len(c.cells)-1]
	c.cells[e.inColumn], m.cells[last].inColumn = last, e.inColumn
	r.cells, c.cells = r.cells[:len(r.cells)-1], c.cells[:len(c.cells)-1]
	r.touch()
}

// add adds to a coefficient, which may not exist before or after.
func (m *matrix) add(i, j int, value float64) {
	list := m.rows[i].cells
	if len(m.columns[j].cells) < len(list) {
		list = m.columns[j].cells
	}
	for _, id := range list {
		if e := &m.cells[id]; int(e.row) == i && int(e.column) == j {
			e.value += value
			m.rows[i].touch()
			if math.Abs(e.value) <= cancellation*math.Abs(value) {
				m.remove(id)
			}
			return
		}
	}
	m.insert(i, j, value)
}

func (m *matrix) removeRow(i int) {
	r := &m.rows[i]
	for len(r.cells) > 0 {
		m.remove(r.cells[len(r.cells)-1])
	}
	r.gone = true
	m.changes++
}

// narrow intersects a column's bounds with others. Where they cross, the bound that the column had wins:
// the row that the new one came from is the judge of feasibility.
func (m *matrix) narrow(j int, lower, upper float64) {
	c := &m.columns[j]
	if c.Integer {
		lower, upper = num.Ceil(lower), num.Floor(upper)
	}
	lower = num.Clamp(lower, c.Lower, c.Upper)
	upper = num.Clamp(upper, lower, c.Upper)
	if lower == c.Lower && upper == c.Upper {
		return
	}
	c.Lower, c.Upper = lower, upper
	m.changes++
	for _, id := range c.cells {
		m.rows[m.cells[id].row].touch()
	}
}

// roundBounds makes the bounds of whole columns whole, and finds bounds that cross.
func (m *matrix) roundBounds() {
	for j := range m.columns {
		c := &m.columns[j]
		if c.Integer {
			c.Lower, c.Upper = num.Ceil(c.Lower), num.Floor(c.Upper)
		}
		m.uncross(&c.Lower, &c.Upper)
	}
	for i := range m.rows {
		m.uncross(&m.rows[i].lower, &m.rows[i].upper)
	}
}

func (m *matrix) uncross(lower, upper *float64) {
	if *lower > *upper+num.Feasible+float64(num.Roundoff*math.Abs(*upper)) || *lower == linear.Inf || *upper == -linear.Inf {
		m.err = ErrInfeasible
	} else if *lower > *upper {
		*lower = *upper
	}
}
