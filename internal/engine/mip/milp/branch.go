package milp

import (
	"cmp"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/simplex"
)

// Reliability branching, after T. Achterberg, T. Koch and A. Martin, "Branching rules revisited" (2005): a column's
// children are solved on trial until its pseudocosts rest on enough observations.
const (
	reliableAfter = 4
	// Trials end after this many in a row that do not beat the best.
	lookahead   = 8
	trialPivots = 100
	// Trials may take this share of the tree's work, after a start of this many times the root's work.
	probingShare, probingStart = 0.3, 2
)

// candidate is a column to branch on.
type candidate struct {
	column int
	score  float64
	bounds [2]float64 // proven for the children: down, up
}

// chooseBranch picks a fractional column. If a trial shows a child to be empty, it returns the other's bound instead.
func (s *search) chooseBranch() (candidate, *domain.Bound) {
	candidates := s.buffers.candidates[:0]
	for _, j := range s.fractional {
		down, up := s.history.gains(j, s.x[j])
		candidates = append(candidates, candidate{j, s.history.score(j, down, up), [2]float64{-linear.Inf, -linear.Inf}})
	}
	s.buffers.candidates = candidates
	s.otherWork += 100 * int64(len(candidates))
	slices.SortFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.column, b.column))
	})
	best, idle, saved := candidate{score: -1}, 0, false
	for _, c := range candidates {
		if len(candidates) > 1 && s.deservesTrial(c.column) {
			if !saved {
				s.checkpoint()
				saved = true
			}
			if proven := s.tryBranch(&c); proven != nil {
				return c, proven
			}
		}
		if idle++; c.score > best.score {
			best, idle = c, 0
		}
		if idle >= lookahead {
			break
		}
	}
	return best, nil
}

func (s *search) deservesTrial(column int) bool {
	needed := float64(reliableAfter)
	if s.task.nesting > 0 {
		needed = 1
	}
	return s.history.observations(column) < needed &&
		s.affords(s.spent.probing-probingStart*s.spent.root, probingShare) && s.going()
}

func (s *search) checkpoint() {
	s.lp.follow(s.domain)
	s.lp.Checkpoint()
	s.lp.followed = s.lp.followed[:0]
}

// rollback returns to the checkpoint, which was taken at the given depth.
func (s *search) rollback(depth int) {
	s.domain.Backtrack(depth)
	s.lp.Rollback()
	// What took hold at or above that depth in the meantime stays in the domain, and the relaxation has lost it.
	for _, j := range s.lp.followed {
		s.domain.MarkMoved(j)
	}
	s.lp.followed = s.lp.followed[:0]
}

// tryBranch solves both children for a few pivots and scores the candidate by them.
// If one is empty it returns the other's bound.
func (s *search) tryBranch(c *candidate) *domain.Bound {
	defer s.charge(&s.spent.probing)()
	var gains [2]float64
	for k, b := range branches(c.column, s.x[c.column]) {
		objective, status := s.tryChild(b)
		if objective > -linear.Inf {
			gains[k] = min(objective, s.task.cutoff) - s.objective
			s.history.noteGain(b.Side, gains[k], b.Value-float64(b.Side.Sign()*s.x[c.column]))
		}
		switch status {
		case simplex.Infeasible, simplex.Cutoff:
			return new(b.Not())
		case simplex.Optimal:
			c.bounds[k] = objective
		}
	}
	c.score = s.history.score(c.column, gains[0], gains[1])
	return nil
}

// tryChild gives a child's objective, or −∞ where it has none.
func (s *search) tryChild(b domain.Bound) (float64, simplex.Status) {
	if s.domain.Empty() {
		return -linear.Inf, simplex.Infeasible
	}
	defer s.rollback(s.domain.Depth())
	if !s.decide(b) {
		return -linear.Inf, simplex.Infeasible
	}
	status := s.solveLP(trialPivots)
	switch status {
	case simplex.Infeasible:
		s.learnFromLP(status)
	case simplex.Optimal:
		return s.provenOptimum(), status
	case simplex.Cutoff, simplex.IterationLimit:
		return s.lp.Objective(), status
	}
	return -linear.Inf, status
}
