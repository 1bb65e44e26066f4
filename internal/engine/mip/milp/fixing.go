package milp

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/simplex"
)

const (
	// leastReducedCost is the size below which a reduced cost may be noise.
	leastReducedCost = 1e-6
	// learningShare is the part of the tree's work that may go into explaining infeasible relaxations.
	learningShare = 0.1
)

// rootCosts are the root's reduced costs, which fix more columns with every better solution.
type rootCosts struct {
	objective float64
	prices    []price
}

// price says that each unit by which a side leaves its bound adds cost to the objective.
type price struct {
	domain.Bound
	cost float64
}

// within is the bound that keeps the side's cost within some room.
func (p price) within(room float64) domain.Bound {
	return domain.Bound{Side: p.Side.Other(), Value: -p.Value - math.Floor(room/p.cost+100*num.Whole)}
}

// prices visits the whole columns that the relaxation's optimum holds at a bound.
func (s *search) prices(yield func(price) bool) {
	s.otherWork += 4 * int64(len(s.integers))
	for _, j := range s.integers {
		if s.domain.Fixed(j) || s.lp.State(j) == simplex.Basic {
			continue
		}
		cost := s.lp.ReducedCost(j)
		side := domain.SideOf(j, cost)
		lower, upper := s.lp.Bounds(j)
		atBound := cost > leastReducedCost && s.x[j] == lower || cost < -leastReducedCost && s.x[j] == upper
		if atBound && !yield(price{domain.Bound{Side: side, Value: side.Sign() * s.x[j]}, math.Abs(cost)}) {
			return
		}
	}
}

func (s *search) rememberRootCosts() {
	s.rootCosts = rootCosts{s.objective, s.rootCosts.prices[:0]}
	for p := range s.prices {
		s.rootCosts.prices = append(s.rootCosts.prices, p)
	}
}

func (s *search) fixByRootCosts() {
	if room := s.task.cutoff - s.rootCosts.objective; num.Finite(room) && room >= 0 {
		for _, p := range s.rootCosts.prices {
			s.domain.TightenGlobal(p.within(room))
		}
	}
}

// fixByReducedCosts narrows the domain to what the gap at the point at hand allows, and appends the new bounds.
func (s *search) fixByReducedCosts(bounds []domain.Bound) []domain.Bound {
	room := s.task.cutoff - s.objective
	if !num.Finite(room) {
		return bounds
	}
	for p := range s.prices {
		if b := p.within(room); !s.domain.Holds(b) {
			s.domain.Tighten(b)
			bounds = append(bounds, b)
		}
	}
	return bounds
}

// propagate reports whether a solution may be left in the domain, and learns from it if not.
func (s *search) propagate() bool {
	if s.domain.Propagate() {
		return true
	}
	s.history.blame(s.domain.Learn())
	return false
}

// decide opens a level with one bound, and propagates it.
func (s *search) decide(b domain.Bound) bool {
	s.domain.Descend()
	s.domain.Assume(b)
	return s.propagate()
}

// learnFromLP turns the proof that the relaxation is infeasible, or above the cutoff, into a nogood.
func (s *search) learnFromLP(status simplex.Status) {
	if !s.affords(s.spent.learning, learningShare) {
		return
	}
	defer s.charge(&s.spent.learning)()
	sum := &s.buffers.sum
	var multipliers []float64
	var room float64
	if status == simplex.Infeasible {
		multipliers = s.lp.Farkas()
	} else {
		multipliers, room = s.lp.Duals(), s.task.cutoff-s.problem.Offset
		for j := range s.problem.Columns {
			sum.Add(j, s.problem.Columns[j].Cost)
		}
	}
	limit, work := s.lp.combine(sum, multipliers)
	s.otherWork += touchWork * (work + int64(len(s.problem.Columns)))
	proof := sum.Entries(s.buffers.entries)
	sum.Clear()
	s.buffers.entries = proof
	s.history.blame(s.domain.LearnFrom(withoutNoise(proof), limit+room))
}

// withoutNoise drops the coefficients that are zero but for roundoff, as those of basic columns are.
func withoutNoise(entries []linear.Entry) []linear.Entry {
	kept := entries[:0]
	for _, e := range entries {
		if math.Abs(e.Value) > num.Roundoff*10 {
			kept = append(kept, e)
		}
	}
	return kept
}
