package solve

import (
	"math"

	"pslp/internal/engine/formulation"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const (
	// The tree search has stalled if it closes less than this share of its gap with so much work, which takes about a second.
	leastProgress, stallWork = 0.5, 1 << 27
	// The branch and cut's first LP takes about as long in a network of this size, and four times that in one twice as large.
	evenSize = 1000
	// Its first turn has so many nodes, and each engine's next turn is so many times as long.
	firstTurnNodes, turnGrowth = 500, 4
)

// turns lets the branch and cut try a step on which the tree search has stalled. All is decided by counted work, so
// that a finished run's plan does not depend on the clock.
type turns struct {
	// step is the one that the rest is about, work what the tree search has done since it was last judged, and gap what was open then.
	step int
	work int64
	gap  float64
	// length is that of the next turns, as a multiple of the first.
	length int64
	// best is the best plan of the branch and cut's last turn.
	best *plan.Solution
}

// takeTurns counts the tree search's work, and says whether it goes on.
func (r *run) takeTurns(work int64) bool {
	t := r.turns
	if t == nil {
		return true
	}
	if t.step != len(r.optima) || t.length == 0 {
		*t = turns{step: len(r.optima), gap: math.Inf(1), length: 1}
	}
	size := float64(r.net.Size()) / evenSize
	if t.work += work; float64(t.work) < float64(t.length*stallWork)*max(size*size, 1) {
		return true
	}
	r.startAfresh()
	gap, before := math.MaxFloat64, t.gap
	if r.best != nil {
		gap = min(gap, r.best.values[r.goal()]-r.lead.Bound())
	}
	if t.work, t.gap = 0, gap; gap < leastProgress*before {
		return true
	}
	r.usedSolver = true
	result := r.solveWhole(MILP, r.request(), t.length*firstTurnNodes)
	if r.meetsBound() || result.trust == formulation.TrustAll && (result.Status == linear.Optimal || result.Status == linear.Infeasible) {
		r.conclude(result)
		return false
	}
	if t.length *= turnGrowth; r.best != nil {
		t.best = r.best.Solution
	}
	return true
}

// startAfresh makes the best plan one that does not depend on when the engines were looked at, for the branch and cut to start from.
func (r *run) startAfresh() {
	r.hurry()
	if r.interrupted() {
		r.takePlans()
		return
	}
	r.best, r.lead.shown = nil, network.Placement{}
	if r.fallback != nil {
		r.fallback.shown = network.Placement{}
	}
	onPlan := r.OnPlan
	r.OnPlan = nil
	if r.turns != nil && r.turns.best != nil {
		r.offer(r.turns.best)
	}
	r.recall()
	r.takePlans()
	r.OnPlan = onPlan
}
