package deadline

import (
	"slices"

	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// relaxedPlan is the tree search's optimum under a box's longest times.
type relaxedPlan struct {
	network.Placement
	// times is how long its stages really last.
	times transition.Schedule
	// values holds its true value on each level that the tree search has taken or is constrained on. It is nil where
	// the plan beats the optimum of an earlier step, and so must break a constraint.
	values map[int]int64
}

func (s *Search) timed(p network.Placement) *relaxedPlan {
	s.walk.Run(p.Servers, nil)
	return &relaxedPlan{Placement: p, times: s.walk.Times()}
}

// relax takes the steps so far within a box, and gives the box its plan and bound.
func (s *Search) relax(b *box) treesearch.Status {
	s.tree.Restart(b.Times)
	open := &s.taken[len(s.taken)-1]
	steps := slices.DeleteFunc(slices.Clone(s.taken), func(step takenStep) bool { return s.levels.isTime(step.level) })
	if len(steps) == 0 { // any plan will do
		steps = []takenStep{{s.levels.treeSteps[0].Level, open.constraints, -none}}
	}
	for at, step := range steps {
		isOpen := at == len(steps)-1 && !s.levels.isTime(open.level)
		// A plan is of no use past what the level is kept to, or may be kept to later.
		cutoff := treesearch.Constraint{Level: step.level, Most: mostOn(step.level, open.constraints)}
		if isOpen && step.value != none {
			cutoff.Most = min(cutoff.Most, int64(min(s.levels.all[step.level].Allowed(float64(step.value)), float64(network.Unlimited))))
		}
		if status := s.tree.Minimise(step.level, s.levels.onTree(step.constraints, &cutoff)); status != treesearch.Optimal {
			return status
		}
		value := int64(s.tree.Bound())
		if isOpen {
			b.bound = max(b.bound, value)
		} else if value < step.value {
			b.plan = s.timed(s.tree.Best())
			return treesearch.Optimal
		}
	}
	b.plan = s.timed(s.tree.Best())
	b.plan.values = map[int]int64{}
	for _, c := range s.levels.onTree(open.constraints, &treesearch.Constraint{Level: steps[len(steps)-1].level}) {
		b.plan.values[c.Level] = s.tree.ValueAt(c.Level, b.plan.times)
	}
	return treesearch.Optimal
}

// valueOf is a plan's true value on the open step, or none if it breaks a constraint.
func (s *Search) valueOf(p *relaxedPlan) int64 {
	open := &s.taken[len(s.taken)-1]
	if p.values == nil || !s.levels.timesKeepTo(open.constraints, p.times) ||
		slices.ContainsFunc(s.levels.onTree(open.constraints, nil), func(c treesearch.Constraint) bool { return p.values[c.Level] > c.Most }) {
		return none
	}
	if s.levels.isTime(open.level) {
		return s.levels.timeValue(open.level, p.times)
	}
	return p.values[open.level]
}
