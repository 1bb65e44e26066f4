package milp

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/simplex"
)

const (
	mostPumps = 50
	// Each round keeps this share of the objective's pull.
	pumpDecay = 0.8
)

// pump is the feasibility pump (M. Fischetti, F. Glover and A. Lodi, 2005): it goes back and forth between a rounding
// and the point of the relaxation nearest to it. It is the last resort where no solution is known.
func (s *search) pump(work int64) {
	if s.task.best != nil || num.Finite(s.task.cutoff) {
		return
	}
	start := s.lp.saveBasis()
	x := s.pumpToWhole(s.work() + work)
	for j, c := range s.problem.Columns {
		s.lp.SetCost(j, c.Cost)
	}
	s.lp.loadBasis(start)
	if x != nil && s.solveLP(0) == simplex.Optimal {
		s.complete(x)
	}
}

// pumpToWhole returns a whole point of the relaxation, or nil. It leaves the costs changed.
func (s *search) pumpToWhole(limit int64) []float64 {
	x, squares := slices.Clone(s.x), num.Tiny
	for _, c := range s.problem.Columns {
		squares += float64(c.Cost * c.Cost)
	}
	pull := math.Sqrt(float64(len(s.integers)) / squares)
	for round := 0; round < mostPumps && s.work() < limit && s.going() && !s.domain.Empty(); round++ {
		pull *= pumpDecay
		for j, c := range s.problem.Columns {
			s.lp.SetCost(j, pull*c.Cost)
		}
		for j, direction := range s.roundAtRandom(x) {
			if direction != 0 {
				s.lp.SetCost(j, float64(pull*s.problem.Columns[j].Cost)-direction)
			}
		}
		if s.solveLP(10*divePivots) != simplex.Optimal {
			return nil
		}
		x = append(x[:0], s.lp.Values()...)
		if len(s.fractionalIn(x, nil)) == 0 {
			return x
		}
	}
	return nil
}

// roundAtRandom rounds with propagation, and gives for each column the direction in which the rounding lies.
func (s *search) roundAtRandom(x []float64) []float64 {
	target, order := slices.Clone(x), slices.Clone(s.integers)
	for k, j := range order {
		target[j] = math.Floor(x[j] + 0.2 + float64(0.6*s.random.Float()))
		other := int(s.random.Next() % uint64(k+1))
		order[k], order[other] = order[other], order[k]
	}
	slices.SortStableFunc(order, func(a, b int) int { return int(num.Clamp(target[b]-target[a], -1, 1)) })
	s.fixAll(order, target)
	for _, j := range order {
		target[j] = num.Clamp(target[j], s.domain.Lower(j), s.domain.Upper(j))
	}
	s.domain.Backtrack(0)
	directions := make([]float64, len(s.problem.Columns))
	for _, j := range order {
		switch {
		case target[j] <= s.domain.Lower(j) || target[j] < x[j]-num.Whole:
			directions[j] = -1
		case target[j] >= s.domain.Upper(j) || target[j] > x[j]+num.Whole:
			directions[j] = 1
		}
	}
	return directions
}
