package milp

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/simplex"
)

// mostSetbacks is how many failed fixings a rounding survives.
const mostSetbacks = 20

func (s *search) countLocks() {
	s.locks = make([]int32, 2*len(s.problem.Columns))
	for _, r := range s.problem.Rows {
		for _, e := range r.Entries {
			if num.Finite(r.Upper) {
				s.locks[domain.SideOf(e.Column, e.Value)]++
			}
			if num.Finite(r.Lower) {
				s.locks[domain.SideOf(e.Column, -e.Value)]++
			}
		}
	}
}

func (s *search) locksOf(column int) (down, up int32) {
	return s.locks[domain.SideOf(column, -1)], s.locks[domain.SideOf(column, 1)]
}

// roundByLocks rounds an optimum of the relaxation, if each fractional column has a direction that breaks no row.
func (s *search) roundByLocks(x []float64) {
	s.buffers.point = append(s.buffers.point[:0], x[:len(s.problem.Columns)]...)
	rounded := s.buffers.point
	for _, j := range s.integers {
		switch down, up := s.locksOf(j); {
		case num.Distance(x[j]) <= num.Whole:
		case down == 0:
			rounded[j] = math.Floor(x[j])
		case up == 0:
			rounded[j] = math.Ceil(x[j])
		default:
			return
		}
	}
	if s.problem.Objective(rounded) <= s.task.cutoff {
		s.submit(rounded)
	}
}

// roundAndPropagate fixes the whole columns one by one near the point at hand, and solves for the rest.
func (s *search) roundAndPropagate() {
	order := slices.Clone(s.integers)
	target := slices.Clone(s.x)
	for _, j := range order {
		if down, up := s.locksOf(j); num.Distance(target[j]) > num.Whole {
			// The side with fewer locks gets the larger share of the fractions.
			target[j] = math.Floor(target[j] + (float64(down)+0.01)/(float64(down+up)+0.02))
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(s.problem.Columns[b].Priority, s.problem.Columns[a].Priority), cmp.Compare(s.x[b], s.x[a]))
	})
	s.fixAndSolve(order, target)
}

// complete fixes the whole columns at a point's values, and solves for the rest.
func (s *search) complete(x []float64) { s.fixAndSolve(s.integers, x) }

func (s *search) fixAndSolve(order []int, target []float64) {
	if s.domain.Empty() {
		return
	}
	s.checkpoint()
	defer s.rollback(s.domain.Depth())
	if s.fixAll(order, target) && s.solveLP(0) == simplex.Optimal {
		s.submit(s.lp.Values())
	}
}

// fixAll fixes columns as near to a target as propagation allows, and reports whether it got through.
func (s *search) fixAll(order []int, target []float64) bool {
	setbacks := 0
	for k, j := range order {
		for !s.domain.Fixed(j) {
			value := num.Clamp(num.Round(target[j]), s.domain.Lower(j), s.domain.Upper(j))
			b := domain.AtLeast(j, value)
			if s.domain.Holds(b) {
				b = domain.AtMost(j, value)
			}
			if s.decide(b) {
				continue
			}
			s.domain.Backtrack(s.domain.Depth() - 1)
			if setbacks++; setbacks > mostSetbacks || s.domain.Empty() || !s.decide(b.Not()) {
				return false
			}
		}
		if k%256 == 255 && !s.going() {
			return false
		}
	}
	return true
}
