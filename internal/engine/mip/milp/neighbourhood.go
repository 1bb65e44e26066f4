package milp

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
)

const (
	neighbourhoodNodes = 500
	// A neighbourhood is searched only if this share of the whole columns is fixed in it.
	leastFixedShare = 0.3
	// A solution in a neighbourhood must close this share of the gap.
	leastImprovement = 0.01
)

// searchAroundOptimum is RENS (T. Berthold, 2014): every whole column stays between the roundings of its value.
func (s *search) searchAroundOptimum(work int64) {
	var bounds []domain.Bound
	for _, j := range s.integers {
		bounds = append(bounds, domain.AtLeast(j, num.Floor(s.x[j])), domain.AtMost(j, num.Ceil(s.x[j])))
	}
	s.searchWithin(bounds, work)
}

// searchBetween is RINS (E. Danna, E. Rothberg and C. Le Pape, 2005): every whole column stays between its values
// in the relaxation and in the best solution, so it is fixed where they agree.
func (s *search) searchBetween(work int64) {
	if s.guide == nil {
		return
	}
	var bounds []domain.Bound
	for _, j := range s.integers {
		low, high := min(s.x[j], s.guide[j]), max(s.x[j], s.guide[j])
		bounds = append(bounds, domain.AtLeast(j, num.Floor(low)), domain.AtMost(j, num.Ceil(high)))
	}
	s.searchWithin(bounds, work)
}

// searchCheapColumns fixes the columns with the highest reduced costs at the root.
func (s *search) searchCheapColumns(work int64) {
	prices := slices.Clone(s.rootCosts.prices)
	slices.SortStableFunc(prices, func(a, b price) int { return cmp.Compare(b.cost, a.cost) })
	var bounds []domain.Bound
	for _, p := range prices[:len(prices)*3/4] {
		bounds = append(bounds, p.within(0))
	}
	s.searchWithin(bounds, work)
}

// searchWithin solves the problem within global bounds and the given ones, as a task of its own with little effort.
func (s *search) searchWithin(bounds []domain.Bound, work int64) {
	defer s.charge(&s.spent.neighbourhoods)()
	p, fixedShare := s.neighbourhood(bounds)
	if fixedShare < leastFixedShare {
		return
	}
	t := s.task
	inner := newTask(p, t.budget)
	inner.nesting, inner.nodeLimit, inner.workLimit = t.nesting+1, neighbourhoodNodes, work
	inner.grids, inner.bound, inner.value = slices.Clone(t.grids), t.bound, t.value
	if num.Finite(t.value) {
		inner.value -= float64(leastImprovement * min(t.value-t.bound, math.Abs(t.value)))
	}
	inner.inherited = s.lp.tightCuts()
	if t.separate != nil {
		inner.separate = t.callersCuts
	}
	copy(inner.records, t.records)
	inner.found = func(x []float64) { s.submit(x) }
	held := s.bytes()
	t.budget.memory -= held
	inner.run()
	t.budget.memory += held
	s.otherWork += inner.work
}

// neighbourhood is the problem within some bounds, as far as the global ones allow, and the share of the
// whole columns that they fix.
func (s *search) neighbourhood(bounds []domain.Bound) (*linear.Problem, float64) {
	p := withCosts(s.problem, 1)
	free, fixed := 0.0, 0.0
	for _, j := range s.integers {
		c := &p.Columns[j]
		if c.Lower, c.Upper = s.domain.Global(j); c.Lower < c.Upper {
			free++
		}
	}
	for _, b := range bounds {
		c := &p.Columns[b.Side.Column()]
		if c.Lower == c.Upper {
			continue
		}
		if b.Side.Sign() > 0 {
			c.Lower = num.Clamp(b.Value, c.Lower, c.Upper)
		} else {
			c.Upper = num.Clamp(-b.Value, c.Lower, c.Upper)
		}
		if c.Lower == c.Upper {
			fixed++
		}
	}
	s.otherWork += 30 * int64(len(p.Columns))
	return p, fixed / max(free, 1)
}
