package treesearch

import (
	"math"
	"slices"
)

// found is a whole plan as the search sees it.
type found struct {
	// values has one per member of the pass that found it.
	values  []int64
	servers [][]int64
}

// deepening minimises one goal within one pass, by iterative deepening.
type deepening struct {
	root  *lagrangian
	order *order
	// earlier holds the duals of each earlier step, with the value that it is kept to.
	earlier [][]limitedDual
	// lower is a value that no plan beats, and upper is best's, or just above every plan's.
	lower, upper int64
	best         *found
	onFound      func(*found)
	onBound      func(int64)
}

// beam is one attempt to meet a target, by beam search.
type beam struct {
	order *order
	// size is the most sums that are kept, and overflowed says that some were dropped, so that it proves nothing.
	size       int
	overflowed bool
	bytes      int64
}

const (
	firstBeam    = 24
	beamGrowth   = 6
	targetGrowth = 3
	// The first target lies this share of the bound above it.
	firstReach = 1e-5
)

// run raises a target from the bound until a plan meets it, and lowers it until none does. Narrow beams come first,
// since where many plans tie one of them often meets the bound.
func (d *deepening) run() {
	h, unit := d.root.hub, d.root.goal.granularity
	o := d.root.least()
	if o < 0 || h.halted() {
		return
	}
	d.raise(d.root.bounds[o])
	reach, size := int64(math.Abs(float64(d.lower))*firstReach)/unit*unit, firstBeam
	for d.lower < d.upper {
		target, b, before := min(d.lower+reach, d.upper-unit), &beam{order: d.order, size: size}, d.upper
		h.pass.pool.freshArenas()
		d.seek(target, b)
		switch {
		case h.halted():
			return
		case !b.overflowed || h.pass.rough:
			d.lower, reach = min(target+unit, d.upper), min(max(reach*targetGrowth, unit), largestSize)
			d.onBound(d.lower)
		case d.upper == before || size > firstBeam:
			size = min(size*beamGrowth, math.MaxInt32/beamGrowth)
		}
	}
}

func (d *deepening) raise(bound float64) {
	unit := d.root.goal.granularity
	units := math.Ceil(max(min(bound, float64(d.upper)), float64(d.lower)) / float64(unit))
	// Past 2^53 the division may round up by some units.
	d.lower = max(d.lower, min((int64(units)-int64(math.Abs(units)*0x1p-51))*unit, d.upper))
	d.onBound(d.lower)
}

// seek looks for the best plan whose goal is at most a target.
func (d *deepening) seek(target int64, b *beam) {
	root := d.root
	for _, o := range root.optionsWithin(float64(target)) {
		if d.lower >= d.upper {
			return
		}
		most := float64(min(target, d.upper-root.goal.granularity))
		if earlier, possible := bestDuals(d.earlier, root.hub.options.label(o)); possible && root.reaches(o, most) {
			b.bytes = 0
			d.keepBest(root.labelsWith(o, append([]limitedDual{{root.duals[o], most}}, earlier...), b))
		}
	}
}

// keepBest takes the best of some labels of the root, if it keeps to the constraints and beats the best so far.
func (d *deepening) keepBest(plans *set) {
	p, g, best := d.root.hub.pass, d.root.goal, -1
	for i := range plans.len() {
		if values := plans.label(i)[p.residuals():]; g.value(values) < d.upper && keepsTo(d.root.constraints, values) {
			best, d.upper = i, g.value(values)
		}
	}
	if best >= 0 {
		d.best = &found{slices.Clone(plans.label(best)[p.residuals():]), p.trace(plans, best)}
		d.onFound(d.best)
	}
}
