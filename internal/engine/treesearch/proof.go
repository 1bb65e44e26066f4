package treesearch

import "slices"

// proof is the duals that bounded a goal. While its constraints stay in force, they prune later steps too.
type proof struct {
	goal        *goal
	constraints []constraint
	duals       []*dual
	layout      *layout
}

// limitedDual is a dual with the most that its objective may be.
type limitedDual struct {
	*dual
	most float64
}

func (l *lagrangian) proof() *proof {
	p := &proof{goal: l.goal, constraints: l.constraints, layout: new(l.hub.pass.layout)}
	for _, d := range l.duals {
		if !slices.Contains(p.duals, d) {
			p.duals = append(p.duals, d)
		}
	}
	return p
}

// under returns the proof's duals in a pass's layout, or nil unless the constraints include its own and one on its goal.
func (p *proof) under(constraints []constraint, l *layout) (duals []limitedDual) {
	for _, own := range p.constraints {
		if at := constraintOn(own.goal, constraints); at < 0 || constraints[at].most > own.most {
			return nil
		}
	}
	if at := constraintOn(p.goal, constraints); at >= 0 {
		for _, d := range p.duals {
			wide := *d
			wide.weights = l.widen(d.weights, p.layout)
			duals = append(duals, limitedDual{&wide, float64(constraints[at].most)})
		}
	}
	return duals
}

// bestDuals returns each step's best dual for an option, and says whether all allow it.
func bestDuals(steps [][]limitedDual, option []int64) (duals []limitedDual, possible bool) {
	for _, step := range steps {
		best := step[0]
		for _, d := range step {
			if d.bound(option) > best.bound(option) {
				best = d
			}
		}
		if best.bound(option) > best.most {
			return nil, false
		}
		duals = append(duals, best)
	}
	return duals, true
}
