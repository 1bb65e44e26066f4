package deadline

import (
	"slices"

	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/transition"
)

// box stands for all plans whose stages last from Least to Most seconds.
type box struct {
	treesearch.Times
	// bound is a value that none of them beats on the open step.
	bound int64
	// plan is the optimum of this box's relaxation or of a larger one's; nil until there is one.
	plan *relaxedPlan
}

func (b *box) clone() *box {
	return &box{treesearch.Times{Least: slices.Clone(b.Least), Most: slices.Clone(b.Most)}, b.bound, b.plan}
}

// allows says whether some times are within the longest, so that a larger box's optimum is this one's too.
func (b *box) allows(times transition.Schedule) bool {
	for stage, seconds := range times {
		if seconds > b.Most[stage] {
			return false
		}
	}
	return true
}

// split halves the counted stage in which the plan lies furthest above the least time.
func (b *box) split(counted []int) []*box {
	stage, excess := 0, int64(0)
	for _, s := range counted {
		if b.plan.times[s]-b.Least[s] > excess {
			stage, excess = s, b.plan.times[s]-b.Least[s]
		}
	}
	if excess == 0 {
		return nil
	}
	shorter, longer := b.clone(), b.clone()
	shorter.Most[stage] = b.Least[stage] + (excess-1)/2
	longer.Least[stage] = shorter.Most[stage] + 1
	return []*box{longer, shorter}
}

// tighten shrinks a box without a search, and says whether anything is left. A constraint lowers each stage's longest
// time by what the others need at least. That forces servers on some sites and bars them from others, which raises
// the least times, and so on.
func (s *Search) tighten(b *box, constraints []treesearch.Constraint) bool {
	for walked := false; ; walked = true {
		changed := false
		for _, c := range constraints {
			if !s.levels.isTime(c.Level) {
				continue
			}
			spare := c.Most - s.levels.timeValue(c.Level, b.Least)
			if spare < 0 {
				return false
			}
			for stage, price := range s.levels.perSecond[c.Level] {
				if price > 0 && b.Least[stage]+spare/price < b.Most[stage] {
					b.Most[stage], changed = b.Least[stage]+spare/price, true
				}
			}
		}
		if walked && !changed {
			return true
		}
		if !s.walk.RunLeast(b.Most) {
			return false
		}
		for stage, seconds := range s.walk.Times() {
			b.Least[stage] = max(b.Least[stage], seconds)
		}
		if !b.allows(b.Least) {
			return false
		}
	}
}
