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

// proof is the prices that bounded a goal. While its holds stay in force, they prune later steps too.
type proof struct {
	goal   *goal
	holds  []hold
	quotes []*quote
	layout *layout
}

// hunt minimises one goal within one pass.
type hunt struct {
	*pricing
	order *order
	// earlier holds, for each earlier step, its quotes and the value that it is held at.
	earlier [][]quoted
	// lower is a value that no plan beats, and upper is best's, or a grain above every plan's.
	lower, upper int64
	best         *found
	onFound      func(*found)
	onBound      func(int64)
}

const (
	firstWidth   = 24
	widthGrowth  = 6
	targetGrowth = 3
	// The first target lies this share of the bound above it.
	firstReach = 1e-5
)

// run raises a target from the bound until a plan meets it, and lowers it until none does. Narrow dives come first,
// since where many plans tie one of them often meets the bound.
func (h *hunt) run() {
	o := h.least()
	if o < 0 || h.halted() {
		return
	}
	grain := h.goal.grain
	h.raise(h.bounds[o])
	reach, width := int64(math.Abs(float64(h.lower))*firstReach)/grain*grain, firstWidth
	for h.lower < h.upper {
		target, d := min(h.lower+reach, h.upper-grain), &dive{order: h.order, width: width}
		before := h.upper
		switch h.dive(target, d); {
		case h.halted():
			return
		case d.narrowed && !h.rough:
			if h.upper == before || width > firstWidth {
				width = min(width*widthGrowth, math.MaxInt32/widthGrowth)
			}
		default:
			h.lower, reach = min(target+grain, h.upper), min(max(reach*targetGrowth, grain), largestSize)
			h.onBound(h.lower)
		}
	}
}

func (h *hunt) raise(bound float64) {
	grains := math.Ceil(max(min(bound, float64(h.upper)), float64(h.lower)) / float64(h.goal.grain))
	// Past 2^53 the division may round up by some grains.
	h.lower = max(h.lower, min((int64(grains)-int64(math.Abs(grains)*0x1p-51))*h.goal.grain, h.upper))
	h.onBound(h.lower)
}

// dive looks for the best plan whose goal is at most a target.
func (h *hunt) dive(target int64, d *dive) {
	for open := h.optionsWithin(float64(target)); len(open) > 0 && h.lower < h.upper; {
		most, quotes := float64(min(target, h.upper-h.goal.grain)), h.earlierQuotes(h.options.label(open[0]))
		if quotes == nil || !h.keepsTo(open[0], most) {
			open = open[1:]
			continue
		}
		quotes[0], d.bytes = quoted{h.quotes[open[0]], most}, 0
		var plans *set
		plans, open = h.nextLabels(open, quotes, d)
		h.keepBest(plans)
	}
}

// earlierQuotes returns, after one free place, each earlier step's best quote for an option; nil if one rules it out.
func (h *hunt) earlierQuotes(option []int64) []quoted {
	quotes := make([]quoted, 1, len(h.earlier)+1)
	for _, step := range h.earlier {
		best := step[0]
		for _, q := range step {
			if q.bound(option) > best.bound(option) {
				best = q
			}
		}
		if best.bound(option) > best.most {
			return nil
		}
		quotes = append(quotes, best)
	}
	return quotes
}

// keepBest takes the best of some labels of the root, if it keeps to the holds and beats the best so far.
func (h *hunt) keepBest(plans *set) {
	best := -1
	for i := range plans.len() {
		if values := plans.label(i)[len(h.stages):]; h.goal.value(values) < h.upper && keepsHolds(h.holds, values) {
			best, h.upper = i, h.goal.value(values)
		}
	}
	if best >= 0 {
		h.best = &found{slices.Clone(plans.label(best)[len(h.stages):]), h.trace(plans, best)}
		h.onFound(h.best)
	}
}

func keepsHolds(holds []hold, values []int64) bool {
	return !slices.ContainsFunc(holds, func(h hold) bool { return h.value(values) > h.most })
}

func (r *pricing) proof() *proof {
	p := &proof{goal: r.goal, holds: r.holds, layout: new(r.layout)}
	for _, q := range r.quotes {
		if !slices.Contains(p.quotes, q) {
			p.quotes = append(p.quotes, q)
		}
	}
	return p
}

// under returns the proof's quotes in a pass's layout, or nil unless the holds include its own and one on its goal.
func (p *proof) under(holds []hold, l *layout) []quoted {
	held := func(g *goal) int { return slices.IndexFunc(holds, func(h hold) bool { return h.goal == g }) }
	for _, own := range p.holds {
		if at := held(own.goal); at < 0 || holds[at].most > own.most {
			return nil
		}
	}
	at := held(p.goal)
	if at < 0 {
		return nil
	}
	var quotes []quoted
	for _, q := range p.quotes {
		wide := *q
		wide.weights = l.widen(q.weights, p.layout)
		quotes = append(quotes, quoted{&wide, float64(holds[at].most)})
	}
	return quotes
}
