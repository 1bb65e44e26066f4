package milp

import (
	"pslp/internal/engine/mip/milp/cuts"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// A family of cuts may touch this many coefficients in a round, and this many more for each one of the problem.
	familyBase, familyPerNonzero = 300_000, 20
	// A round adds at most this many cuts, and one more for each row of the problem.
	roundBase = 100
	// A round adds at most this many coefficients, and as many more as the problem has.
	roundEntries = 5000
	// cuttingShare is the part of the tree's work that may go into cuts.
	cuttingShare = 0.04
	// treeCutAge is the number of nodes for which a slack cut stays in the relaxation.
	treeCutAge = 20
)

// generateCuts fills the pool with cuts against the point at hand.
func (s *search) generateCuts() {
	s.collectCallersCuts()
	g, work := s.generator, (familyBase+familyPerNonzero*int64(s.problem.Nonzeros()))>>s.task.nesting
	g.Aim(cuts.Point{Rows: s.lp.rows, Values: s.x})
	g.Gomory(s.lp.LP, roundBase+len(s.problem.Rows)/10, 2*work)
	g.Aggregate(work)
	if s.domain.Depth() == 0 {
		g.ZeroHalf(work)
		if s.domain.Propagate() {
			g.Implications(work)
		}
	}
}

func (s *search) collectCallersCuts() {
	x := s.x[:len(s.problem.Columns)]
	if s.task.separate != nil {
		s.otherWork += presolveWork * int64(len(s.task.problem.Columns))
	}
	for _, r := range s.task.callersCuts(x) {
		s.otherWork += touchWork * int64(len(r.Entries))
		if activity := r.Activity(x); activity < r.Lower-num.Feasible || activity > r.Upper+num.Feasible {
			s.pool.AddLong(r, x)
		}
	}
}

// addCuts moves the pool's best cuts into the relaxation in place of idle ones, and reports whether there were any.
func (s *search) addCuts() bool {
	chosen := s.pool.Select(s.x, roundBase+len(s.problem.Rows), roundEntries+s.problem.Nonzeros())
	if len(chosen) == 0 {
		return false
	}
	if s.domain.Depth() == 0 {
		s.lp.ageCuts(rootCutAge)
		s.lp.dropCuts(rootCutAge)
	}
	s.lp.addCuts(chosen)
	return true
}

// cutNode tries a round of cuts in the tree, and reports whether the relaxation has changed.
func (s *search) cutNode() bool {
	if s.generator == nil || s.domain.Depth() == 0 || s.cramped() || !s.affords(s.spent.cutting, cuttingShare) {
		return false
	}
	defer s.charge(&s.spent.cutting)()
	s.generateCuts()
	return s.addCuts()
}

// retireCuts drops the cuts that have long been slack, once there are enough to pay for a new factorisation.
func (s *search) retireCuts() {
	if old := s.lp.ageCuts(treeCutAge); old > 0 && 10*old >= len(s.lp.cuts) {
		s.lp.dropCuts(treeCutAge / 2)
	}
}

// affords says whether an activity has had less than its share of the tree's work.
func (s *search) affords(spent int64, share float64) bool {
	return float64(spent) <= share*float64(s.work()-s.spent.root)
}
