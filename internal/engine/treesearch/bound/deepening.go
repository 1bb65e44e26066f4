package bound

import (
	"math"
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch/label"
)

// Deepening minimises a goal at the root, by iterative deepening.
type Deepening struct {
	// Lower is a value that no plan beats, and Upper that of the best plan, or the least that is of no use.
	Lower, Upper int64
	// OnPlan gets each better plan, as a label of the root, and OnBound each new Lower.
	OnPlan  func(plans *label.Set, i int)
	OnBound func(int64)
	root    *lagrangian
	order   *label.Order
	// earlier holds the duals of each earlier step, with the value that it is kept to.
	earlier [][]limitedDual
}

// Deepen prepares the deepening of a goal at the root, among the plans that keep to the constraints.
func (h *Hub) Deepen(g *objective.Goal, constraints []objective.Constraint, rules []label.Rule, earlier []*Proof) *Deepening {
	beyond := (int64(g.Size*(1+1e-9))/g.Granularity + 1) * g.Granularity
	d, others := &Deepening{Lower: -beyond, Upper: beyond}, constraints
	// A constraint on the goal itself only says where to give up.
	if at := objective.ConstraintOn(g, constraints); at >= 0 {
		d.Upper, others = min(beyond, constraints[at].Most+g.Granularity), slices.Delete(slices.Clone(constraints), at, at+1)
	}
	// Later rules only tell apart labels that are equally good for this step.
	last := 0
	for at, r := range rules {
		if r.Members == g.Members || slices.ContainsFunc(constraints, func(c objective.Constraint) bool { return c.Goal.Members == r.Members }) {
			last = at
		}
	}
	d.root, d.order = h.rootLagrangian(g, others), h.OrderBy(rules[:last+1])
	for _, p := range earlier {
		if duals := p.under(constraints, h.Layout); duals != nil {
			d.earlier = append(d.earlier, duals)
		}
	}
	return d
}

// beam is one attempt to meet a target, by beam search.
type beam struct {
	order *label.Order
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

// Run raises a target from the bound until a plan meets it, and lowers it until none does. Narrow beams come first,
// since where many plans tie one of them often meets the bound.
func (d *Deepening) Run() {
	h, unit := d.root.hub, d.root.goal.Granularity
	o := d.root.least()
	if o < 0 || h.workspace.Halted() {
		return
	}
	d.raise(d.root.bounds[o])
	reach, size := int64(math.Abs(float64(d.Lower))*firstReach)/unit*unit, firstBeam
	for d.Lower < d.Upper {
		target, b, before := min(d.Lower+reach, d.Upper-unit), &beam{order: d.order, size: size}, d.Upper
		h.workspace.FreshArena()
		d.seek(target, b)
		switch {
		case h.workspace.Halted():
			return
		case !b.overflowed:
			d.Lower, reach = min(target+unit, d.Upper), min(max(reach*targetGrowth, unit), objective.LargestSize)
			d.OnBound(d.Lower)
		case d.Upper == before || size > firstBeam:
			size = min(size*beamGrowth, math.MaxInt32/beamGrowth)
		}
	}
}

func (d *Deepening) raise(bound float64) {
	unit := d.root.goal.Granularity
	units := math.Ceil(max(min(bound, float64(d.Upper)), float64(d.Lower)) / float64(unit))
	// Past 2^53 the division may round up by some units.
	d.Lower = max(d.Lower, min((int64(units)-int64(math.Abs(units)*0x1p-51))*unit, d.Upper))
	d.OnBound(d.Lower)
}

// seek looks for the best plan whose goal is at most a target.
func (d *Deepening) seek(target int64, b *beam) {
	root := d.root
	for _, o := range root.optionsWithin(float64(target)) {
		if d.Lower >= d.Upper {
			return
		}
		most := float64(min(target, d.Upper-root.goal.Granularity))
		if earlier, possible := bestDuals(d.earlier, root.hub.options.Label(o)); possible && root.reaches(o, most) {
			b.bytes = 0
			d.keepBest(root.labelsWith(o, append([]limitedDual{{root.duals[o], most}}, earlier...), b))
		}
	}
}

// keepBest takes the best of some labels of the root, if it keeps to the constraints and beats the best so far.
func (d *Deepening) keepBest(plans *label.Set) {
	g, best := d.root.goal, -1
	for i := range plans.Len() {
		if values := plans.Label(i)[d.order.Residuals:]; g.Value(values) < d.Upper && objective.KeepsTo(d.root.constraints, values) {
			best, d.Upper = i, g.Value(values)
		}
	}
	if best >= 0 {
		d.OnPlan(plans, best)
	}
}
