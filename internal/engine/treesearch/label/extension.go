package label

import "pslp/internal/problem/transition"

// Extension is a resource extension function: it says how two labels add up to one, and which sums are of no use.
type Extension struct {
	order     *Order
	resources []transition.Resource
	// A residual is refused above most, and then brought within Floor and ceiling.
	most, Floor, ceiling []int64
	// Cutoff is the largest first value worth making, and within holds the completion bounds; nil for none.
	Cutoff int64
	within *Set
	// lists is the number of gain lists that the sum keeps.
	lists int
	// across is the site whose options the right labels are, so that the sum then crosses its link; or nil.
	across *Site
	// With scores, only pairs whose scores add up to at most MostScore are made.
	LeftScores, RightScores []float64
	MostScore               float64
}

// NewExtension returns the workspace's extension, set to refuse nothing.
func (w *Workspace) NewExtension(o *Order, resources []transition.Resource) *Extension {
	f, n := &w.extension, len(resources)
	*f = Extension{order: o, resources: resources, Cutoff: Highest, most: resized(f.most, n), Floor: resized(f.Floor, n), ceiling: resized(f.ceiling, n)}
	for c := range n {
		f.most[c], f.Floor[c], f.ceiling[c] = Highest, Lowest, Highest
	}
	return f
}

// Restrict keeps the sums to some completion bounds; nil for none.
func (f *Extension) Restrict(bounds *Set) {
	if f.within = bounds; bounds != nil {
		f.Cutoff = min(f.Cutoff, bounds.High[bounds.Width-1])
	}
}

// keepOnly makes the residuals of all other stages 0.
func (f *Extension) keepOnly(stages StageSet) {
	for c, r := range f.resources {
		if !stages.Has(r.Stage) {
			f.Floor[c], f.ceiling[c] = 0, 0
		}
	}
}

// bound works out the range of each cell of a sum, and says whether there can be any.
func (f *Extension) bound(left, right *Set, low, high []int64) bool {
	Join(f.resources, low, left.Low, right.Low)
	Join(f.resources, high, left.High, right.High)
	possible := left.Len() > 0 && right.Len() > 0 && AtMost(low[:len(f.most)], f.most)
	for c, most := range f.most {
		high[c] = min(high[c], most)
		if f.across != nil && f.resources[c].Stage == 0 {
			high[c] = max(most, 1) // crossing the link may raise it
		}
	}
	for c := range high {
		high[c] = max(high[c], low[c])
	}
	f.clamp(low)
	f.clamp(high)
	if f.across != nil {
		f.across.charge(low)
		f.across.charge(high)
	}
	return possible
}

// Join writes the plain sum of two labels, which may be either of them.
func Join(resources []transition.Resource, sum, a, b []int64) {
	transition.Join(resources, sum, a, b)
	for c := len(resources); c < len(sum); c++ {
		sum[c] = a[c] + b[c]
	}
}

func (f *Extension) clamp(label []int64) {
	for c, floor := range f.Floor {
		label[c] = min(max(label[c], floor), f.ceiling[c])
	}
}

// add writes the sum of two labels, but for their gains, and says whether it keeps to the limits.
func (f *Extension) add(sum, a, b []int64) bool {
	Join(f.resources, sum, a, b)
	if !AtMost(sum[:len(f.most)], f.most) || f.across != nil && !f.across.Cross(sum, b) {
		return false
	}
	f.clamp(sum)
	return true
}

// addGains completes the latest label of a set.
func (w *Workspace) addGains(f *Extension, into, left, right *Set) {
	last := into.Len() - 1
	i, j := int(into.Pairs[last].Left), int(into.Pairs[last].Right)
	if f.across != nil {
		w.carryGains(f.across, into.Label(last), right.Label(j), &left.gains, i, &into.gains)
		return
	}
	for list := range f.lists {
		into.gains.runs = mergeRuns(into.gains.runs, left.gains.of(i, list), right.gains.of(j, list))
		into.gains.push(nil)
	}
}
