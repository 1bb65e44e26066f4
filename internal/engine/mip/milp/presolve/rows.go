package presolve

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// A continuous column takes an implied bound that cuts off this share of its range,
	worthwhileShare = 0.05
	// leaves at least this range,
	leastRange = 1e-2
	// and is no larger than this.
	largestBound = 1e8
	// leastExcess keeps coefficient tightening from making coefficients that vanish in the tolerances.
	leastExcess = 1e-3
	// A coefficient below faintCoefficient may be roundoff, and is dropped if it moves its row by less than unnoticed.
	faintCoefficient, unnoticed = 1e-6, 1e-7
)

func (s *presolver) reduceRow(i int) {
	r := &s.rows[i]
	r.touched = false
	s.dropNoise(r)
	s.roundSides(r)
	s.measure(r)
	least, most := r.least.total(-linear.Inf), r.most.total(linear.Inf)
	switch {
	case s.err != nil:
	case least > r.upper+num.Feasible+r.least.noise() || most < r.lower-num.Feasible-r.most.noise():
		s.err = ErrInfeasible
	case len(r.cells) == 1:
		s.takeAsBounds(r)
		s.removeRow(i)
	case least >= r.lower-num.Tiny && most <= r.upper+num.Tiny || len(r.cells) == 0:
		s.removeRow(i)
	case least >= r.upper-num.Tiny && s.canForce(r):
		s.force(i, 1)
	case most <= r.lower+num.Tiny && s.canForce(r):
		s.force(i, -1)
	default:
		s.dropIdleSide(r, least, most)
		s.tightenCoefficients(r)
		s.tightenBounds(r)
	}
}

func (s *presolver) takeAsBounds(singleton *row) {
	e := s.cells[singleton.cells[0]]
	lower, upper := divide(singleton.lower, singleton.upper, e.value)
	if s.columns[e.column].Integer {
		slack := (num.Feasible + singleton.least.noise()) / math.Abs(e.value)
		lower, upper = math.Ceil(lower-slack-num.Tiny), math.Floor(upper+slack+num.Tiny)
	}
	s.narrow(int(e.column), lower, upper)
}

// dropNoise removes the terms that cannot move a row noticeably. Substitutions leave such remains, and any
// reduction that divided by one would magnify the roundoff.
func (s *presolver) dropNoise(r *row) {
	for k := len(r.cells) - 1; k >= 0; k-- {
		e := &s.cells[r.cells[k]]
		if math.Abs(e.value) >= faintCoefficient {
			continue
		}
		if least, most := s.span(e); most-least <= unnoticed {
			r.shift((least + most) / 2)
			s.remove(r.cells[k])
		}
	}
}

func (s *presolver) canForce(r *row) bool {
	return !slices.ContainsFunc(r.cells, func(id int32) bool { return math.Abs(s.cells[id].value) < faintCoefficient })
}

// force fixes every column of a row where it makes sign·row least, since only that satisfies the row.
func (s *presolver) force(i int, sign float64) {
	for r := &s.rows[i]; len(r.cells) > 0; {
		e := s.cells[r.cells[0]]
		if c := &s.columns[e.column]; sign*e.value > 0 {
			s.fix(int(e.column), c.Lower)
		} else {
			s.fix(int(e.column), c.Upper)
		}
	}
	s.removeRow(i)
}

func (s *presolver) dropIdleSide(r *row, least, most float64) {
	if least >= r.lower-num.Tiny {
		r.lower = -linear.Inf
	}
	if most <= r.upper+num.Tiny {
		r.upper = linear.Inf
	}
}

// roundSides rounds the sides of a row of whole columns to the step in which its sum moves.
func (s *presolver) roundSides(r *row) {
	var divisor num.Divisor
	for _, id := range r.cells {
		if e := &s.cells[id]; !s.columns[e.column].Integer || !divisor.Add(e.value) {
			return
		}
	}
	step := divisor.Step()
	if step == 0 {
		return
	}
	slack := min(num.Feasible, step/4)
	r.lower, r.upper = math.Ceil((r.lower-slack)/step-num.Tiny), math.Floor((r.upper+slack)/step+num.Tiny)
	if r.lower > r.upper {
		s.err = ErrInfeasible
	}
	if step < 1 {
		r.lower, r.upper = r.lower*step, r.upper*step
	} else if step > 1 {
		for _, id := range r.cells {
			s.cells[id].value = num.Round(s.cells[id].value / step)
		}
		r.measured = false
	}
}

// tightenCoefficients shrinks the coefficient of each whole column that makes a one-sided row idle
// by moving a single step from its worst value.
func (s *presolver) tightenCoefficients(r *row) {
	var side *float64
	var excess, sign float64
	switch {
	case r.lower == -linear.Inf && r.most.infinite == 0 && r.most.size < num.Huge:
		side, excess, sign = &r.upper, r.most.sum-r.upper, 1
	case r.upper == linear.Inf && r.least.infinite == 0 && r.least.size < num.Huge:
		side, excess, sign = &r.lower, r.lower-r.least.sum, -1
	default:
		return
	}
	excess = max(excess, leastExcess) // any figure above the true one is valid too
	for _, id := range r.cells {
		e := &s.cells[id]
		c := &s.columns[e.column]
		if !c.Integer || math.Abs(e.value) <= float64(excess*(1+num.Feasible))+num.Feasible {
			continue
		}
		worst := c.Lower
		if sign*e.value > 0 {
			worst = c.Upper
		}
		smaller := math.Copysign(excess, e.value)
		*side -= float64((e.value - smaller) * worst)
		e.value = smaller
		r.touch()
		s.changes++
	}
}

func (s *presolver) tightenBounds(r *row) {
	type narrowing struct {
		column       int
		lower, upper float64
	}
	var found []narrowing
	s.measure(r)
	for _, id := range r.cells {
		e := &s.cells[id]
		c := &s.columns[e.column]
		if !c.Integer && !s.tightenContinuous {
			continue
		}
		lower, upper := s.implied(e)
		if c.Integer {
			slack := (num.Feasible + r.least.noise() + r.most.noise()) / math.Abs(e.value)
			lower, upper = num.Ceil(lower-slack), num.Floor(upper+slack)
		}
		if !worthwhile(c, lower-c.Lower, c.Upper-lower, lower) {
			lower = c.Lower
		}
		if !worthwhile(c, c.Upper-upper, upper-lower, upper) {
			upper = c.Upper
		}
		if lower != c.Lower || upper != c.Upper {
			found = append(found, narrowing{int(e.column), lower, upper})
		}
	}
	for _, n := range found {
		s.narrow(n.column, n.lower, n.upper)
	}
}

// worthwhile says whether a new bound, which cuts gain off a column's range and leaves the rest, should be taken.
func worthwhile(c *column, gain, rest, bound float64) bool {
	if !(gain > 0) || math.Abs(bound) > largestBound {
		return false
	}
	return c.Integer || rest >= leastRange && gain >= worthwhileShare*min(rest, 1+math.Abs(bound))
}
