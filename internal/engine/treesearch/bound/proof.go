package bound

import (
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch/label"
)

// Proof is the duals that bounded a goal. While its constraints stay in force, they prune later steps too.
type Proof struct {
	goal        *objective.Goal
	constraints []objective.Constraint
	duals       []*dual
	layout      *label.Layout
}

// limitedDual is a dual with the most that its objective may be.
type limitedDual struct {
	*dual
	most float64
}

// Proof is the duals of a deepening that has run.
func (d *Deepening) Proof() *Proof {
	l := d.root
	p := &Proof{goal: l.goal, constraints: l.constraints, layout: l.hub.Layout}
	for _, used := range l.duals {
		if !slices.Contains(p.duals, used) {
			p.duals = append(p.duals, used)
		}
	}
	return p
}

// Allows says whether an option of the root may lead to a plan that meets a target.
func (p *Proof) Allows(option []int64, target int64) bool {
	return !slices.ContainsFunc(p.duals, func(d *dual) bool { return d.bound(option) > float64(target) })
}

// under returns the proof's duals in a pass's layout, or nil unless the constraints include its own and one on its goal.
func (p *Proof) under(constraints []objective.Constraint, l *label.Layout) (duals []limitedDual) {
	for _, own := range p.constraints {
		if at := objective.ConstraintOn(own.Goal, constraints); at < 0 || constraints[at].Most > own.Most {
			return nil
		}
	}
	if at := objective.ConstraintOn(p.goal, constraints); at >= 0 {
		for _, d := range p.duals {
			wide := *d
			wide.weights = l.Widen(d.weights, p.layout)
			duals = append(duals, limitedDual{&wide, float64(constraints[at].Most)})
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
