package solve

import (
	"cmp"
	"math"
	"time"

	"pslp/internal/engine/formulation"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const (
	// The tree search is first judged after this much work, which takes a second or two, and more in a network of over judgedSize.
	firstTurn, judgedSize = 1 << 28, 1000
	// It has stalled if, with twice the work of the turn before, it leaves more than this share of its gap open.
	stalledGap = 0.8
	// The branch and cut counts so much work in the time of one unit of the tree search's.
	solverWorkPerUnit = 4
)

// turns lets the branch and cut try a step on which the tree search has stalled, for as long as that has just had. All
// is decided by counted work, so that a finished run's plan does not depend on the clock.
type turns struct {
	// step is the one that the rest is about. The tree search has done so much work of a turn of some length.
	step                int
	work, length, first int64
	// gap is what the turn before left open, and best the plan with which the branch and cut's last one ended.
	gap  float64
	best *plan.Solution
}

func (r *run) newTurns() *turns {
	return &turns{step: -1, first: firstTurn * int64(max(r.net.Size()/judgedSize, 1))}
}

// takeTurns counts the tree search's work, and says whether it goes on.
func (r *run) takeTurns(work int64) bool {
	t := r.turns
	if t == nil {
		return true
	}
	if t.step != len(r.optima) {
		*t = turns{step: len(r.optima), length: t.first, first: t.first, gap: math.Inf(1)}
	}
	if t.work += work; t.work < t.length {
		return true
	}
	r.startAfresh()
	gap, before, length := math.MaxFloat64, t.gap, t.length
	if r.best != nil {
		gap = min(gap, r.best.values[r.goal()]-r.lead.Bound())
	}
	if t.work, t.length, t.gap = 0, 2*length, gap; gap <= stalledGap*before || r.interrupted() {
		return true
	}
	r.usedSolver = true
	result := r.solveWhole(MILP, r.request(), effort{work: solverWorkPerUnit * length})
	if r.meetsBound() || result.trust == formulation.TrustAll && (result.Status == linear.Optimal || result.Status == linear.Infeasible) {
		r.conclude(result)
		return false
	}
	if r.best != nil {
		t.best = r.best.Solution
	}
	return true
}

// startAfresh takes the engines' plans. Unless the run must end, the best is then one that does not depend on when
// they were looked at before, for the branch and cut to start from.
func (r *run) startAfresh() {
	if r.fallback != nil && len(r.optima) == 0 {
		r.fallback.finish()
	}
	if r.interrupted() || r.fallback == nil {
		r.takePlans()
		return
	}
	before := r.best
	r.best, r.lead.shown, r.fallback.shown = nil, network.Placement{}, network.Placement{}
	// The caller need not hear of the worse plans on the way.
	r.nextPlan = time.Now().Add(time.Hour)
	if r.turns != nil && r.turns.best != nil {
		r.offer(r.turns.best)
	}
	r.recall()
	r.takePlans()
	r.best, r.nextPlan = cmp.Or(r.best, before), time.Now()
}
