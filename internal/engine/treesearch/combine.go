package treesearch

import "pslp/internal/problem/transition"

// summand is what the inner loop needs of a label: its first value, its score, and its part of a place on the staircase.
// Where residuals do not simply add up, the parts give a place at or below the true one.
type summand struct {
	value, x, y int64
	score       float64
}

// combiner adds up the labels of two sets in pairs, in order of the sum's first value.
type combiner struct {
	left, right   *set
	lefts, rights []summand
	low, high     []int64
	scratch       []int64
	// floor and most are the range of a sum's place.
	floor, most summand
	cursors     cursors
	// direct says that sums go straight onto the staircase. Those of this batch are in fresh, and may yet be replaced.
	direct bool
	fresh  []point
}

// combine returns the undominated sums of a label of each set. They hold until the worker filters again, unless sealed.
func (w *worker) combine(left, right *set, f *frame) *set {
	c, filter := &w.combiner, &w.filter
	c.low, c.high, c.scratch = resized(c.low, left.width), resized(c.high, left.width), resized(c.scratch, left.width)
	possible := f.bound(left, right, c.low, c.high)
	filter.begin(f.order, c.low, c.high, f.lists, left.len()*right.len())
	if !possible {
		return &filter.kept
	}
	// A link that adds to the first value spoils the order, and all sums then make one batch.
	inOrder := f.uplink == nil || !f.uplink.layout.flowInFirst
	c.left, c.right, c.direct = left, right, inOrder && filter.method == byStaircase && f.order.compared == 1 && f.within == nil
	c.lefts, c.rights = filter.summands(c.lefts, left, f.leftScores, inOrder), filter.summands(c.rights, right, f.rightScores, inOrder)
	for j := range c.rights {
		for cell := range f.resources {
			c.scratch[cell] = transition.SurelyAdds(f.resources, right.label(j), cell)
		}
		c.rights[j].x, c.rights[j].y = filter.point(c.scratch)
	}
	c.floor.x, c.floor.y = filter.point(c.low)
	c.most.x, c.most.y = filter.point(c.high)
	c.cursors, c.fresh = c.cursors[:0], c.fresh[:0]
	for j, right := range c.rights {
		c.cursors = append(c.cursors, cursor{c.lefts[0].value + right.value, pair{0, int32(j)}})
	}
	for len(c.cursors) > 0 && c.cursors[0].value <= f.cutoff && !w.pool.halted() {
		for batch := c.cursors[0].value; len(c.cursors) > 0 && c.cursors[0].value == batch && !w.pool.halted(); {
			if next, more := w.advance(f, c.cursors[0]); more {
				c.cursors.replaceFirst(next)
			} else {
				c.cursors = c.cursors.withoutFirst()
			}
		}
		w.endBatch(f)
	}
	return &filter.kept
}

func (f *filter) summands(into []summand, labels *set, scores []float64, inOrder bool) []summand {
	into = resized(into, labels.len())
	for i := range into {
		label, s := labels.label(i), summand{value: lowest / 2}
		s.x, s.y = f.point(label)
		if inOrder {
			s.value = label[f.order.residuals]
		}
		if scores != nil {
			s.score = scores[i]
		}
		into[i] = s
	}
	return into
}

const cursorWork = 4

// advance tries a cursor's pairs of this batch, and returns the first later one that is not plainly of no use.
// Most pairs are, and cost no more than a look at the staircase's stripes.
func (w *worker) advance(f *frame, at cursor) (next cursor, more bool) {
	c := &w.combiner
	lefts, right, floor, most := c.lefts, c.rights[at.right], c.floor, c.most
	stripes, shift, mostScore := w.filter.stairs.stripes, w.filter.stairs.shift&63, f.mostScore-right.score
	i := int(at.left)
	for ; i < len(lefts); i++ {
		left := &lefts[i]
		x, y := max(left.x+right.x, floor.x), max(left.y+right.y, floor.y)
		if x > most.x || y > most.y || left.score > mostScore || stripes[(x-floor.x)>>shift] <= y {
			continue
		}
		if left.value+right.value > at.value {
			next, more = cursor{left.value + right.value, pair{int32(i), at.right}}, true
			break
		}
		w.try(f, point{x, y, pair{int32(i), at.right}})
	}
	w.spend(i - int(at.left) + cursorWork)
	return next, more
}

func (w *worker) try(f *frame, place point) {
	c, filter, sum := &w.combiner, &w.filter, w.combiner.scratch
	if !c.direct && filter.stairs.covers(place.x, place.y) || !f.add(sum, c.left.label(int(place.from.left)), c.right.label(int(place.from.right))) {
		return
	}
	if c.direct {
		place.x, place.y = filter.point(sum)
		if filter.stairs.insert(place) {
			c.fresh = append(c.fresh, place)
		}
		return
	}
	w.spend(filterWork / 2)
	if f.within == nil || withinAny(f.within, sum, f.order.residuals) {
		copy(filter.batch.grow(place.from), sum)
		f.addGains(&filter.batch, c.left, c.right)
	}
}

func (w *worker) endBatch(f *frame) {
	c, filter := &w.combiner, &w.filter
	if filter.batch.len() > 0 {
		w.flush()
	}
	for _, place := range c.fresh {
		if filter.stairs.contains(place) {
			f.add(filter.kept.grow(place.from), c.left.label(int(place.from.left)), c.right.label(int(place.from.right)))
			f.addGains(&filter.kept, c.left, c.right)
		}
	}
	w.spend(len(c.fresh) * filterWork)
	c.fresh = c.fresh[:0]
}
