package treesearch

// frame says how two labels add up to one, and which sums are of no use.
type frame struct {
	order *order
	// A residual is refused above most, and counts as floor below it. One that is dropped counts as 0.
	floor, most []int64
	dropped     uint64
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
func (w *worker) newFrame(o *order) *frame {
	f := &w.frame
	*f = frame{order: o, cutoff: highest, floor: resized(f.floor, o.residuals), most: resized(f.most, o.residuals)}
	for c := range o.residuals {
		f.floor[c], f.most[c] = lowest, highest
	}
	return f
}

// bound works out the range of each cell of a sum, and says whether there can be any.
func (f *frame) bound(left, right *set, lows, highs []int64) bool {
	possible := left.len() > 0 && right.len() > 0
	for c := range lows {
		low, high := left.low[c]+right.low[c], left.high[c]+right.high[c]
		if c < len(f.most) {
			possible = possible && low <= f.most[c]
			low, high = max(low, f.floor[c]), max(min(high, f.most[c]), f.floor[c])
			if f.dropped&(1<<c) != 0 {
				low, high = 0, 0
			}
		}
		lows[c], highs[c] = low, max(low, high)
	}
	if f.uplink != nil {
		f.uplink.charge(lows)
		f.uplink.charge(highs)
	}
	return possible
}

func (f *frame) fits(a, b []int64) bool {
	for c, most := range f.most {
		if a[c]+b[c] > most {
			return false
		}
	}
	return true
}

// write adds the sum of two labels to a set.
func (f *frame) write(into, left, right *set, from pair) {
	a, b, sum := left.label(int(from.left)), right.label(int(from.right)), into.grow(from)
	for c := range sum {
		sum[c] = a[c] + b[c]
	}
	for c, floor := range f.floor {
		sum[c] = max(sum[c], floor)
		if f.dropped&(1<<c) != 0 {
			sum[c] = 0
		}
	}
	if f.uplink != nil {
		f.uplink.cross(sum, b, &left.gains, int(from.left), &into.gains)
		return
	}
	for list := range f.lists {
		into.gains.runs = mergeRuns(into.gains.runs, left.gains.of(int(from.left), list), right.gains.of(int(from.right), list))
		into.gains.push(nil)
	}
}
