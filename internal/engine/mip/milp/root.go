package milp

import (
	"math"

	"pslp/internal/engine/mip/milp/cuts"
	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/simplex"
)

const (
	mostRounds, mostNestedRounds = 100, 10
	// Cutting ends after this many rounds that together gain less than this share of what all rounds have gained.
	stallRounds, stallShare = 4, 0.01
	// rootCutAge is the number of rounds for which a slack cut stays in the relaxation.
	rootCutAge = 2
	// The search starts over where this share of the whole columns is fixed at the root.
	restartShare = 0.15
	mostRestarts = 8
)

// solveRoot solves and strengthens the root. Optimal means that the tree is to be explored.
func (s *search) solveRoot() simplex.Status {
	if len(s.integers) == 0 {
		return s.solveLinear()
	}
	s.inheritCuts()
	status := s.resolveRoot()
	for _, phase := range []func() simplex.Status{s.roundRoot, s.cutRoot, s.searchRoot} {
		if status == simplex.Optimal && len(s.fractional) > 0 && s.going() && !s.restartIfShrunk(2*restartShare) {
			status = phase()
		}
	}
	if status == simplex.Optimal && len(s.fractional) > 0 {
		s.restartIfShrunk(restartShare)
	}
	s.spent = spending{root: s.work()}
	return status
}

// solveLinear solves a problem with no whole columns.
func (s *search) solveLinear() simplex.Status {
	s.domain.Moved()
	status := s.solveLP(0)
	if status != simplex.Optimal {
		return status
	}
	s.readOptimum()
	if s.submit(s.x) || len(s.task.reductions) == 0 && s.submitWithin(s.x, s.lastTolerance()) {
		return simplex.Cutoff
	}
	return simplex.Failed
}

func (s *search) inheritCuts() {
	var kept []*cuts.Cut
	for _, r := range s.task.inherited {
		if c := s.pool.Inherit(r); c != nil {
			kept = append(kept, c)
		}
	}
	s.lp.addCuts(kept)
}

// resolveRoot propagates and solves at depth 0 until the optimum lies within the bounds that it leads to.
func (s *search) resolveRoot() simplex.Status {
	for {
		if s.domain.Backtrack(0); !s.domain.Propagate() {
			return simplex.Infeasible
		}
		if status := s.solveFirmly(); status != simplex.Optimal {
			return status
		}
		s.readOptimum()
		s.task.raiseBound(s.task.roundUp(s.objective))
		s.rememberRootCosts()
		s.fixByRootCosts()
		if s.domain.Propagate() && s.holdsOptimum() {
			return simplex.Optimal
		}
	}
}

// solveFirmly is solveLP with a second try from the slack basis.
func (s *search) solveFirmly() simplex.Status {
	status := s.solveLP(0)
	if status == simplex.Failed {
		s.lp.dropBasis()
		status = s.solveLP(0)
	}
	return status
}

// holdsOptimum says whether the point at hand still lies within the bounds of the whole columns.
func (s *search) holdsOptimum() bool {
	for _, j := range s.integers {
		if lower, upper := s.domain.Lower(j), s.domain.Upper(j); s.x[j] < lower-num.Whole || s.x[j] > upper+num.Whole {
			if oldLower, oldUpper := s.lp.Bounds(j); oldLower != lower || oldUpper != upper {
				return false
			}
		}
	}
	return true
}

func (s *search) restartIfShrunk(share float64) bool {
	s.restarting = len(s.task.reductions) <= mostRestarts>>(2*s.task.nesting) && s.fixedShare() >= share
	return s.restarting
}

func (s *search) roundRoot() simplex.Status {
	s.roundByLocks(s.x)
	s.roundAndPropagate()
	return s.resolveRoot()
}

// cutRoot adds rounds of cuts for as long as they raise the bound.
func (s *search) cutRoot() simplex.Status {
	s.generator = cuts.NewGenerator(s.problem, s.domain, s.pool, s.task.budget.spent)
	rounds := mostRounds
	if s.task.nesting > 0 {
		rounds = mostNestedRounds
	}
	objectives := []float64{s.objective}
	for round := 0; round < rounds && len(s.fractional) > 0 && s.going() && !stalled(objectives); round++ {
		s.generateCuts()
		if !s.domain.Empty() && !s.addCuts() && s.holdsOptimum() {
			break
		}
		if status := s.resolveRoot(); status != simplex.Optimal {
			return status
		}
		s.roundByLocks(s.x)
		objectives = append(objectives, s.objective)
	}
	s.lp.ageCuts(0)
	s.lp.dropCuts(0)
	return s.resolveRoot()
}

func stalled(objectives []float64) bool {
	last := len(objectives) - 1
	if last < stallRounds {
		return false
	}
	now := objectives[last]
	return now-objectives[last-stallRounds] <= float64(stallShare*(now-objectives[0]))+float64(num.Tiny*(1+math.Abs(now)))
}

// searchRoot looks for good solutions before the tree begins.
func (s *search) searchRoot() simplex.Status {
	for _, heuristic := range s.rootHeuristics() {
		heuristic()
		if status := s.resolveRoot(); status != simplex.Optimal || len(s.fractional) == 0 || !s.going() {
			return status
		}
		if s.restartIfShrunk(2 * restartShare) {
			break
		}
	}
	return simplex.Optimal
}
