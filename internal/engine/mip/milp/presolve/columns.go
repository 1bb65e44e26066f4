package presolve

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

// impliedPriority marks a column that was continuous, but is whole in some optimum once the others are.
const impliedPriority = math.MinInt32

// fixedRange is the range below which a continuous column is fixed.
const fixedRange = 1e-11

func (s *presolver) reduceColumn(j int) {
	c := &s.columns[j]
	if c.Cost >= 0 {
		s.push(j, -1)
	}
	if c.Cost <= 0 {
		s.push(j, 1)
	}
	switch {
	case c.Upper-c.Lower <= fixedRange:
		s.fix(j, c.Lower)
	case len(c.cells) == 0 && c.Cost == 0:
		s.fix(j, num.Clamp(0, c.Lower, c.Upper))
	default:
		s.trySubstitution(j)
	}
}

// fix removes a column at a value.
func (s *presolver) fix(j int, value float64) {
	c := &s.columns[j]
	for len(c.cells) > 0 {
		id := c.cells[len(c.cells)-1]
		s.rows[s.cells[id].row].shift(s.cells[id].value * value)
		s.remove(id)
	}
	s.offset += float64(c.Cost * value)
	c.gone = true
	s.steps = append(s.steps, step{column: j, constant: value, pivot: 1, whole: c.Integer})
	s.changes++
}

// push is dual fixing, for a direction in which a column moves at no cost. Some optimum has moved it
// at least as far as no row can object to; and where only one row can, until that row is tight.
func (s *presolver) push(j int, direction float64) {
	c := &s.columns[j]
	free := linear.Inf // how far direction·x can go whatever the other columns are
	var lock *cell
	locks := 0
	for _, id := range c.cells {
		e := &s.cells[id]
		r := &s.rows[e.row]
		rises := direction*e.value > 0
		if rises && r.upper == linear.Inf || !rises && r.lower == -linear.Inf {
			continue
		}
		lock = e
		if locks++; locks > 1 && free == -linear.Inf {
			return
		}
		if least, most := s.others(e); rises {
			free = min(free, (r.upper-most)/math.Abs(e.value))
		} else {
			free = min(free, (least-r.lower)/math.Abs(e.value))
		}
	}
	s.pushBound(j, direction, free)
	if locks == 1 && !c.Integer && c.Lower < c.Upper {
		s.pushAgainst(lock, direction)
	}
}

func (s *presolver) pushBound(j int, direction, free float64) {
	c := &s.columns[j]
	near, far := divide(c.Lower, c.Upper, direction)
	if c.Integer {
		free = math.Floor(free + num.Tiny)
	}
	if free >= far && num.Finite(far) {
		free = far
	} else if !c.Integer && !s.tightenContinuous || !worthwhile(c, free-near, far-free, free) {
		return
	}
	lower, upper := divide(free, linear.Inf, direction)
	s.narrow(j, lower, upper)
}

// pushAgainst makes an equation of the one row that holds a continuous column back, if no bound does so first.
func (s *presolver) pushAgainst(e *cell, direction float64) {
	r, c := &s.rows[e.row], &s.columns[e.column]
	lower, upper := s.implied(e)
	if r.isEquation() || direction > 0 && upper > c.Upper+num.Tiny || direction < 0 && lower < c.Lower-num.Tiny {
		return
	}
	if direction*e.value > 0 {
		r.lower = r.upper
	} else {
		r.upper = r.lower
	}
	r.touched = true
	s.changes++
}

// findImpliedIntegers marks the continuous columns that an equation makes whole, and those that could
// be rounded without any row noticing.
func (s *presolver) findImpliedIntegers() {
	continuous := make([]int, len(s.rows))
	for j := range s.columns {
		if c := &s.columns[j]; !c.Integer {
			for _, id := range c.cells {
				continuous[s.cells[id].row]++
			}
		}
	}
	for found, pass := true, 0; found && pass < mostPasses; pass++ {
		found = false
		for j := range s.columns {
			if c := &s.columns[j]; !c.gone && !c.Integer && s.running() && s.impliedInteger(c, continuous) {
				c.Integer, c.Priority, found = true, impliedPriority, true
				c.Lower, c.Upper = num.Ceil(c.Lower), num.Floor(c.Upper)
				s.uncross(&c.Lower, &c.Upper)
				for _, id := range c.cells {
					continuous[s.cells[id].row]--
					s.rows[s.cells[id].row].touch()
				}
			}
		}
	}
}

func (s *presolver) impliedInteger(c *column, continuous []int) bool {
	everyRow := wholeOrAbsent(c.Lower) && wholeOrAbsent(c.Upper)
	for _, id := range c.cells {
		e := &s.cells[id]
		r := &s.rows[e.row]
		if !everyRow && !r.isEquation() {
			continue
		}
		whole := continuous[e.row] == 1 && s.restIsWhole(e)
		if whole && r.isEquation() {
			return true
		}
		everyRow = everyRow && whole
	}
	return everyRow
}

// restIsWhole says whether a cell's row, divided by the cell, has whole sides and is whole but for that column.
func (s *presolver) restIsWhole(pivot *cell) bool {
	r := &s.rows[pivot.row]
	if !wholeOrAbsent(r.lower/pivot.value) || !wholeOrAbsent(r.upper/pivot.value) {
		return false
	}
	for _, id := range r.cells {
		e := &s.cells[id]
		ratio := e.value / pivot.value
		if e != pivot && (!s.columns[e.column].Integer || !num.Exact(ratio) || math.Abs(ratio) < 0.5) {
			return false
		}
	}
	return true
}

func wholeOrAbsent(v float64) bool { return !num.Finite(v) || num.Exact(v) }
