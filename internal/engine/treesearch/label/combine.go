package label

import "pslp/internal/problem/transition"

// summand is what the inner loop needs of a label: its first value, its score, and its part of a place on the staircase.
// Where residuals do not simply add up, the parts give a place at or below the true one.
type summand struct {
	value, x, y int64
	score       float64
}

// combiner adds up the labels of two sets in pairs, in order of the sum's first value.
type combiner struct {
	left, right   *Set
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

// Combine returns the undominated sums of a label of each set.
func (w *Workspace) Combine(left, right *Set, f *Extension) *Set {
	c, filter := &w.combiner, &w.filter
	c.low, c.high, c.scratch = resized(c.low, left.Width), resized(c.high, left.Width), resized(c.scratch, left.Width)
	possible := f.bound(left, right, c.low, c.high)
	filter.begin(f.order, c.low, c.high, f.lists, left.Len()*right.Len())
	if !possible {
		return &filter.kept
	}
	// A link that adds to the first value spoils the order, and all sums then make one batch.
	inOrder := f.across == nil || !f.across.flowInFirst
	c.left, c.right, c.direct = left, right, inOrder && filter.method == byStaircase && f.order.compared == 1 && f.within == nil
	c.lefts, c.rights = filter.summands(c.lefts, left, f.LeftScores, inOrder), filter.summands(c.rights, right, f.RightScores, inOrder)
	for j := range c.rights {
		for cell := range f.resources {
			c.scratch[cell] = transition.SurelyAdds(f.resources, right.Label(j), cell)
		}
		c.rights[j].x, c.rights[j].y = filter.point(c.scratch)
	}
	c.floor.x, c.floor.y = filter.point(c.low)
	c.most.x, c.most.y = filter.point(c.high)
	c.cursors, c.fresh = c.cursors[:0], c.fresh[:0]
	for j, right := range c.rights {
		c.cursors = append(c.cursors, cursor{c.lefts[0].value + right.value, Pair{0, int32(j)}})
	}
	for len(c.cursors) > 0 && c.cursors[0].value <= f.Cutoff && !w.Halted() {
		for batch := c.cursors[0].value; len(c.cursors) > 0 && c.cursors[0].value == batch && !w.Halted(); {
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

func (f *filter) summands(into []summand, labels *Set, scores []float64, inOrder bool) []summand {
	into = resized(into, labels.Len())
	for i := range into {
		label, s := labels.Label(i), summand{value: Lowest / 2}
		s.x, s.y = f.point(label)
		if inOrder {
			s.value = label[f.order.Residuals]
		}
		if scores != nil {
			s.score = scores[i]
		}
		into[i] = s
	}
	return into
}

// CursorWork is what starting on a row of pairs costs.
const CursorWork = 4

// advance tries a cursor's pairs of this batch, and returns the first later one that is not plainly of no use.
// Most pairs are, and cost no more than a look at the staircase's stripes.
func (w *Workspace) advance(f *Extension, at cursor) (next cursor, more bool) {
	c := &w.combiner
	lefts, right, floor, most := c.lefts, c.rights[at.Right], c.floor, c.most
	stripes, shift, mostScore := w.filter.stairs.stripes, w.filter.stairs.shift&63, f.MostScore-right.score
	i := int(at.Left)
	for ; i < len(lefts); i++ {
		left := &lefts[i]
		x, y := max(left.x+right.x, floor.x), max(left.y+right.y, floor.y)
		if x > most.x || y > most.y || left.score > mostScore || stripes[(x-floor.x)>>shift] <= y {
			continue
		}
		if left.value+right.value > at.value {
			next, more = cursor{left.value + right.value, Pair{int32(i), at.Right}}, true
			break
		}
		w.try(f, point{x, y, Pair{int32(i), at.Right}})
	}
	w.Spend(i - int(at.Left) + CursorWork)
	return next, more
}

func (w *Workspace) try(f *Extension, place point) {
	c, filter, sum := &w.combiner, &w.filter, w.combiner.scratch
	if !c.direct && filter.stairs.covers(place.x, place.y) || !f.add(sum, c.left.Label(int(place.from.Left)), c.right.Label(int(place.from.Right))) {
		return
	}
	if c.direct {
		place.x, place.y = filter.point(sum)
		if filter.stairs.insert(place) {
			c.fresh = append(c.fresh, place)
		}
		return
	}
	w.Spend(FilterWork / 2)
	if f.within == nil || f.within.Covers(sum, f.order.Residuals) {
		copy(filter.batch.Grow(place.from), sum)
		w.addGains(f, &filter.batch, c.left, c.right)
	}
}

func (w *Workspace) endBatch(f *Extension) {
	c, filter := &w.combiner, &w.filter
	if filter.batch.Len() > 0 {
		w.flush()
	}
	for _, place := range c.fresh {
		if filter.stairs.contains(place) {
			f.add(filter.kept.Grow(place.from), c.left.Label(int(place.from.Left)), c.right.Label(int(place.from.Right)))
			w.addGains(f, &filter.kept, c.left, c.right)
		}
	}
	w.Spend(len(c.fresh) * FilterWork)
	c.fresh = c.fresh[:0]
}

// cursor is the next pair to try of those with one right label, and the first value of its sum.
type cursor struct {
	value int64
	Pair
}

// cursors is a heap, least value first. It merges the sums with each right label, which ascend, into one such sequence.
type cursors []cursor

// replaceFirst puts the first cursor, which has moved on, back in its place.
func (heap cursors) replaceFirst(moved cursor) {
	at := 0
	for child := 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].value < heap[child].value {
			child++
		}
		if moved.value <= heap[child].value {
			break
		}
		heap[at] = heap[child]
	}
	heap[at] = moved
}

func (heap cursors) withoutFirst() cursors {
	last := len(heap) - 1
	if last > 0 {
		heap[:last].replaceFirst(heap[last])
	}
	return heap[:last]
}
