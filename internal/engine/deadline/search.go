// Package deadline divides the delivery time among the stages, for criteria that count time.
//
// A time for each stage is only a tighter limit on each link, which the tree search can take. So this is a branch and
// bound over boxes of stage times. The tree search under a box's longest times bounds the box. If its plan really
// takes times that keep to the constraints, it is a plan; if not, the box is split between its corner and those times.
package deadline

import (
	"math"
	"slices"

	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/transition"
)

// Search takes the steps of some criteria as a treesearch.Search does, and has its methods.
type Search struct {
	levels  *levels
	tree    *treesearch.Search
	options treesearch.Options
	walk    *transition.Walk
	// whole is the box that the limits leave; nil where they leave none.
	whole *box
	// taken holds the steps so far. The last one is open, or has just been proven.
	taken []takenStep
	// open holds the boxes that may have a better plan for this step, and closed those that may only have an equal one.
	open, closed []*box
	best         *relaxedPlan
	bound        int64
}

type takenStep struct {
	level       int
	constraints []treesearch.Constraint
	// value is the best so far, and in the end the optimum.
	value int64
}

const none = math.MaxInt64

// New prepares a search of the leading steps that it can prove, which may be none.
func New(net *network.Network, all []criteria.Level, steps []criteria.Step, options treesearch.Options) *Search {
	s := &Search{levels: newLevels(net, all, steps), walk: transition.NewWalk(transition.Whole(net, true)), options: options}
	s.whole = s.levels.wholeBox(net)
	options.Longest = s.whole.Most
	if !s.tighten(s.whole, s.levels.limits()) {
		s.whole = nil
	}
	// The levels that the tree search sees trade against each other only if there are two of them.
	options.Front = options.Front && len(s.levels.treeSteps) > 1
	s.tree = treesearch.New(net, s.levels.forTree(options.Front), s.levels.treeSteps, options)
	return s
}

// Steps is the number of leading steps that the search can prove.
func (s *Search) Steps() int { return s.levels.stepsBefore(s.tree.Steps()) }

// Labels counts the labels made so far.
func (s *Search) Labels() int64 { return s.tree.Labels() }

// Bound is a value that no plan beats on the latest step, or -Inf. It is the optimum once the step is proven.
func (s *Search) Bound() float64 {
	if s.bound == -none {
		return math.Inf(-1)
	}
	return float64(s.bound)
}

// Best returns the best plan so far. Its Servers are nil until there is one.
func (s *Search) Best() network.Placement {
	if s.best == nil {
		return network.Placement{}
	}
	return s.best.Placement
}

// Assign completes a placement with the assignment that is best for all the search's levels at once.
func (s *Search) Assign(p network.Placement) *plan.Solution { return s.tree.Assign(p) }

// Narrowing is nil: what holds in one box need not hold in another.
func (s *Search) Narrowing() *treesearch.Narrowing { return nil }

// Release frees the labels of a search that takes no more steps.
func (s *Search) Release() { s.tree.Release() }

// Minimise proves the optimum of one level among the plans that keep to the constraints. Calls follow the steps, with
// the constraints that they leave. After the last step, a front may begin again with the first.
func (s *Search) Minimise(level int, constraints []treesearch.Constraint) treesearch.Status {
	s.begin(level, constraints)
	step := &s.taken[len(s.taken)-1]
	for len(s.open) > 0 {
		// Of equal bounds, the latest box is the smallest.
		at := len(s.open) - 1
		for other, b := range slices.Backward(s.open) {
			if b.bound < s.open[at].bound {
				at = other
			}
		}
		b := s.open[at]
		s.bound = min(b.bound, step.value)
		if b.bound >= step.value {
			break
		}
		if s.options.Stop != nil && s.options.Stop() {
			return treesearch.Stopped
		}
		if s.options.OnProgress != nil {
			s.options.OnProgress()
		}
		s.open = slices.Delete(s.open, at, at+1)
		if status := s.explore(b); status != treesearch.Optimal && status != treesearch.Infeasible {
			return status
		}
	}
	if step.value == none {
		s.taken = nil
		return treesearch.Infeasible
	}
	s.bound = step.value
	return treesearch.Optimal
}

// begin opens a step with the boxes that the one before has left.
func (s *Search) begin(level int, constraints []treesearch.Constraint) {
	boxes := slices.Concat(s.open, s.closed)
	if len(s.taken) == 0 || len(s.taken) == len(s.levels.steps) {
		s.taken, s.best, boxes = nil, nil, nil
		if s.whole != nil {
			boxes = []*box{s.whole.clone()}
		}
	} else {
		most := mostOn(s.taken[len(s.taken)-1].level, constraints)
		boxes = slices.DeleteFunc(boxes, func(b *box) bool { return b.bound > most })
	}
	step := takenStep{level, constraints, none}
	if s.best != nil && s.levels.isTime(level) {
		step.value = s.levels.timeValue(level, s.best.times)
	}
	s.taken, s.open, s.closed, s.bound = append(s.taken, step), nil, nil, -none
	for _, b := range boxes {
		b.bound = -none
		if !s.levels.isTime(level) {
			b.plan = nil
		}
		s.push(b)
	}
}

// push opens a box, unless it is empty.
func (s *Search) push(b *box) {
	step := &s.taken[len(s.taken)-1]
	if !s.tighten(b, step.constraints) {
		return
	}
	if s.levels.isTime(step.level) {
		b.bound = s.levels.timeValue(step.level, b.Least)
	}
	s.open = append(s.open, b)
}

// explore bounds a box, and then closes or splits it.
func (s *Search) explore(b *box) treesearch.Status {
	step := &s.taken[len(s.taken)-1]
	if s.levels.isTime(step.level) && step.value != none {
		// Only times that can at least tie matter.
		most := int64(min(s.levels.all[step.level].Allowed(float64(step.value)), float64(network.Unlimited)))
		if !s.tighten(b, append(slices.Clip(step.constraints), treesearch.Constraint{Level: step.level, Most: most})) {
			return treesearch.Infeasible
		}
		b.bound = s.levels.timeValue(step.level, b.Least)
	}
	if b.plan == nil || s.levels.mixed || !b.allows(b.plan.times) {
		if status := s.relax(b); status != treesearch.Optimal {
			return status
		}
	}
	if value := s.valueOf(b.plan); value < step.value {
		s.best, step.value = b.plan, value
	}
	if b.bound >= step.value {
		s.closed = append(s.closed, b)
		return treesearch.Optimal
	}
	for _, half := range b.split(s.levels.counted) {
		s.push(half)
	}
	return treesearch.Optimal
}

// mostOn is what some constraints keep a level to.
func mostOn(level int, constraints []treesearch.Constraint) int64 {
	most := int64(none)
	for _, c := range constraints {
		if c.Level == level {
			most = min(most, c.Most)
		}
	}
	return most
}
