package presolve

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// pivotShare is the least size of a pivot against the largest coefficient of its row.
	pivotShare = 1e-3
	// mostFill is how many more coefficients a substitution may make than it removes.
	mostFill = 4
)

// trySubstitution removes a column through one of its equations, where that leaves the problem no larger:
// it is alone in its column, has one partner, or needs no bounds.
func (s *presolver) trySubstitution(j int) {
	c := &s.columns[j]
	best, shortest := int32(-1), math.MaxInt
	for _, id := range c.cells {
		r := &s.rows[s.cells[id].row]
		length := len(r.cells)
		fill := (length-1)*(len(c.cells)-1) - length - len(c.cells) + 1
		if r.isEquation() && length > 1 && length < shortest && fill <= mostFill {
			best, shortest = id, length
		}
	}
	if best < 0 {
		return
	}
	lower, upper := s.neededBounds(c)
	free := !num.Finite(lower) && !num.Finite(upper)
	// A whole slack stays: as a column it can be branched on, and its row is an equation to the cuts.
	slack := len(c.cells) == 1 && !c.Integer
	if (free || slack || shortest == 2) && s.canPivot(&s.cells[best]) {
		s.substitute(best, lower, upper)
	}
}

// neededBounds gives a column's bounds, but for those that its rows imply.
func (s *presolver) neededBounds(c *column) (lower, upper float64) {
	lower, upper = c.Lower, c.Upper
	for _, id := range c.cells {
		impliedLower, impliedUpper := s.implied(&s.cells[id])
		if impliedLower >= c.Lower-num.Tiny {
			lower = -linear.Inf
		}
		if impliedUpper <= c.Upper+num.Tiny {
			upper = linear.Inf
		}
	}
	return lower, upper
}

// canPivot says whether a substitution is stable, and keeps the column whole and its place in the branching order.
func (s *presolver) canPivot(pivot *cell) bool {
	c := &s.columns[pivot.column]
	if c.Integer && !s.restIsWhole(pivot) {
		return false
	}
	for _, id := range s.rows[pivot.row].cells {
		e := &s.cells[id]
		if math.Abs(pivot.value) < pivotShare*math.Abs(e.value) || c.Integer && s.columns[e.column].Priority < c.Priority {
			return false
		}
	}
	return true
}

// substitute writes a column in terms of the rest of an equation. The equation stays, to carry the given bounds.
func (s *presolver) substitute(id int32, lower, upper float64) {
	pivot := s.cells[id]
	r, c := &s.rows[pivot.row], &s.columns[pivot.column]
	s.remove(id)
	st := step{column: int(pivot.column), constant: r.upper, pivot: pivot.value, whole: c.Integer, rest: s.entries(r, nil)}
	for len(c.cells) > 0 {
		e := s.cells[c.cells[0]]
		s.remove(c.cells[0])
		factor := e.value / st.pivot
		s.rows[e.row].shift(factor * st.constant)
		for _, other := range st.rest {
			s.add(int(e.row), other.Column, -factor*other.Value)
		}
	}
	factor := c.Cost / st.pivot
	s.offset += float64(factor * st.constant)
	for _, other := range st.rest {
		cost := &s.columns[other.Column].Cost
		if *cost -= float64(factor * other.Value); math.Abs(*cost) <= cancellation*math.Abs(factor*other.Value) {
			*cost = 0
		}
	}
	least, most := st.pivot*lower, st.pivot*upper
	r.lower, r.upper = st.constant-max(least, most), st.constant-min(least, most)
	c.gone = true
	s.steps = append(s.steps, st)
	s.changes++
	if len(r.cells) == 1 || !num.Finite(r.lower) && !num.Finite(r.upper) {
		s.reduceRow(int(pivot.row))
	}
}

// entries appends a row's coefficients to into.
func (m *matrix) entries(r *row, into []linear.Entry) []linear.Entry {
	for _, id := range r.cells {
		into = append(into, linear.Entry{Column: int(m.cells[id].column), Value: m.cells[id].value})
	}
	return into
}
