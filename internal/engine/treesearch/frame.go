package treesearch

import "pslp/internal/problem/transition"

// frame says how two labels add up to one, and which sums are of no use.
type frame struct {
	order     *order
	resources []transition.Resource
	// A residual is refused above most, and then brought within floor and ceiling.
	most, floor, ceiling []int64
	// cutoff is the largest first value worth making, and within holds the completion bounds; nil for none.
	cutoff int64
	within *set
	// lists is the number of gain lists that the sum keeps.
	lists int
	// uplink is set where the right labels are options, so that the sum then crosses the site's link.
	uplink *uplink
	// With scores, only pairs whose scores add up to at most mostScore are made.
	leftScores, rightScores []float64
	mostScore               float64
}

// newFrame returns the worker's frame, set to refuse nothing.
func (w *worker) newFrame(o *order, resources []transition.Resource) *frame {
	f, n := &w.frame, len(resources)
	*f = frame{order: o, resources: resources, cutoff: highest, most: resized(f.most, n), floor: resized(f.floor, n), ceiling: resized(f.ceiling, n)}
	for c := range n {
		f.most[c], f.floor[c], f.ceiling[c] = highest, lowest, highest
	}
	return f
}

// keepOnly makes the residuals of all other stages 0.
func (f *frame) keepOnly(stages stageSet) {
	for c, r := range f.resources {
		if !stages.has(r.Stage) {
			f.floor[c], f.ceiling[c] = 0, 0
		}
	}
}

// bound works out the range of each cell of a sum, and says whether there can be any.
func (f *frame) bound(left, right *set, low, high []int64) bool {
	f.join(low, left.low, right.low)
	f.join(high, left.high, right.high)
	possible := left.len() > 0 && right.len() > 0 && atMost(low[:len(f.most)], f.most)
	for c, most := range f.most {
		high[c] = min(high[c], most)
		if f.uplink != nil && f.resources[c].Stage == 0 {
			high[c] = max(most, 1) // crossing the link may raise it
		}
	}
	for c := range high {
		high[c] = max(high[c], low[c])
	}
	f.clamp(low)
	f.clamp(high)
	if f.uplink != nil {
		f.uplink.charge(low)
		f.uplink.charge(high)
	}
	return possible
}

func (f *frame) join(sum, a, b []int64) {
	transition.Join(f.resources, sum, a, b)
	for c := len(f.resources); c < len(sum); c++ {
		sum[c] = a[c] + b[c]
	}
}

func (f *frame) clamp(label []int64) {
	for c, floor := range f.floor {
		label[c] = min(max(label[c], floor), f.ceiling[c])
	}
}

// add writes the sum of two labels, but for their gains, and says whether it keeps to the limits.
func (f *frame) add(sum, a, b []int64) bool {
	f.join(sum, a, b)
	if !atMost(sum[:len(f.most)], f.most) || f.uplink != nil && !f.uplink.cross(sum, b) {
		return false
	}
	f.clamp(sum)
	return true
}

// addGains completes the latest label of a set.
func (f *frame) addGains(into, left, right *set) {
	last := into.len() - 1
	i, j := int(into.pairs[last].left), int(into.pairs[last].right)
	if f.uplink != nil {
		f.uplink.carryGains(into.label(last), right.label(j), &left.gains, i, &into.gains)
		return
	}
	for list := range f.lists {
		into.gains.runs = mergeRuns(into.gains.runs, left.gains.of(i, list), right.gains.of(j, list))
		into.gains.push(nil)
	}
}
