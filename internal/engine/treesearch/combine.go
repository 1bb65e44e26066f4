package treesearch

import "math"

// Residuals and values lie far within these bounds.
const (
	lowest  = math.MinInt64 / 4
	highest = math.MaxInt64 / 4
)

// frame says how two labels add up to one.
type frame struct {
	*order
	// A residual is refused above most, and counts as floor below it. One that is dropped counts as 0.
	floor, most []int64
	dropped     uint64
	// mostLead is the largest first value worth making, and permits is what a sum must keep within; nil for anything.
	mostLead int64
	permits  *set
	// lists is the number of gain lists that the sum keeps.
	lists int
	// uplink is set where the right labels are options, so that the sum then crosses the facility's link.
	uplink *uplink
	// With scores, only pairs whose scores add up to at most mostScore are made.
	leftScores, rightScores []float64
	mostScore               float64
}

// newFrame returns the worker's frame, set to refuse nothing.
func (w *worker) newFrame(o *order) *frame {
	f := &w.frame
	*f = frame{order: o, mostLead: highest, floor: resized(f.floor, o.residuals), most: resized(f.most, o.residuals)}
	for c := range o.residuals {
		f.floor[c], f.most[c] = lowest, highest
	}
	return f
}

// point is what the inner loop needs of a label: its first value, and its place on the sieve's staircase or terrace.
type point struct {
	lead, x, y, z int64
	score         float64
}

// cursor is the next pair to try of those with one right label.
type cursor struct {
	lead int64
	link
}

// combiner adds up the labels of two sets in pairs, in order of the sum's first value.
type combiner struct {
	left, right   *set
	lefts, rights []point
	low, high     []int64
	// floor and most are the range of a sum's point.
	floor, most point
	cursors     []cursor // a heap
	// direct says that sums go straight onto the staircase. Those of this batch are in fresh, and may yet be replaced.
	direct bool
	fresh  []step
}

// combine returns the undominated sums of a label of each set. They hold until the worker's next sieve, unless sealed.
func (w *worker) combine(left, right *set, f *frame) *set {
	c, s := &w.combiner, &w.sieve
	possible := c.bound(left, right, f)
	if s.begin(f.order, c.low, c.high, f.lists, left.len()*right.len()); !possible {
		return &s.kept
	}
	// A link that adds to the first value spoils the order, and all sums then make one batch.
	byLead := f.uplink == nil || f.uplink.keepsLead
	c.left, c.right, c.direct = left, right, byLead && s.chain && f.compared == 1 && f.permits == nil
	c.lefts, c.rights = s.points(c.lefts, left, f.leftScores, byLead), s.points(c.rights, right, f.rightScores, byLead)
	c.floor.x, c.floor.y = s.point(c.low)
	c.most.x, c.most.y = s.point(c.high)
	c.cursors, c.fresh = c.cursors[:0], c.fresh[:0]
	for j, right := range c.rights {
		c.cursors = append(c.cursors, cursor{c.lefts[0].lead + right.lead, link{0, int32(j)}})
	}
	for lead := c.cursors[0].lead; len(c.cursors) > 0 && lead <= f.mostLead && !w.halted(); {
		w.advance(f, &c.cursors[0])
		if c.settle(); len(c.cursors) == 0 || c.cursors[0].lead > lead {
			if w.endBatch(f); len(c.cursors) > 0 {
				lead = c.cursors[0].lead
			}
		}
	}
	return &s.kept
}

func (s *sieve) points(into []point, labels *set, scores []float64, byLead bool) []point {
	into = resized(into, labels.len())
	for i := range into {
		label, p := labels.label(i), point{lead: lowest / 2}
		if p.x, p.y = s.point(label); byLead {
			p.lead = label[s.residuals]
		}
		if s.terraced {
			p.z = label[s.residuals+1]
		}
		if scores != nil {
			p.score = scores[i]
		}
		into[i] = p
	}
	return into
}

// bound works out the range of each cell of a sum, and says whether there can be any.
func (c *combiner) bound(left, right *set, f *frame) bool {
	c.low, c.high = resized(c.low, left.width), resized(c.high, left.width)
	possible := left.len() > 0 && right.len() > 0
	for cell := range c.low {
		low, high := left.low[cell]+right.low[cell], left.high[cell]+right.high[cell]
		if cell < f.residuals {
			possible = possible && low <= f.most[cell]
			low, high = max(low, f.floor[cell]), max(min(high, f.most[cell]), f.floor[cell])
			if f.dropped&(1<<cell) != 0 {
				low, high = 0, 0
			}
		}
		c.low[cell], c.high[cell] = low, max(low, high)
	}
	if f.uplink != nil {
		f.uplink.charge(c.low)
		f.uplink.charge(c.high)
	}
	return possible
}

// advance takes a cursor's pairs of this batch, and leaves it at the first later one that is not plainly dominated.
// Most pairs are, and cost no more than a look at the staircase's stripes.
func (w *worker) advance(f *frame, at *cursor) {
	c, s := &w.combiner, &w.sieve
	right, floor, most := c.rights[at.right], c.floor, c.most
	stripes, shift, terraced, mostScore := s.stairs.lowest, s.stairs.shift&63, s.terraced, f.mostScore-right.score
	if !s.guards {
		stripes, shift = noStripes, 63
	}
	i := int(at.left)
	for ; i < len(c.lefts); i++ {
		left := &c.lefts[i]
		x, y := max(left.x+right.x, floor.x), max(left.y+right.y, floor.y)
		if x > most.x || y > most.y || left.score > mostScore || stripes[(x-floor.x)>>shift] <= y || terraced && s.terrace.plainlyUnder(x, y, left.z+right.z) {
			continue
		}
		if left.lead+right.lead > at.lead {
			break
		}
		w.try(f, step{x, y, link{int32(i), at.right}})
	}
	w.spend(i - int(at.left) + cursorWork)
	if at.left, at.lead = int32(i), math.MaxInt64; i < len(c.lefts) {
		at.lead = c.lefts[i].lead + right.lead
	}
}

const cursorWork = 4

var noStripes = []int64{math.MaxInt64}

// settle moves the first cursor to its place in the heap, or drops it if it is spent.
func (c *combiner) settle() {
	heap := c.cursors
	if last := len(heap) - 1; heap[0].lead == math.MaxInt64 {
		heap[0], heap = heap[last], heap[:last]
		c.cursors = heap
	}
	for at, child := 0, 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].lead < heap[child].lead {
			child++
		}
		if heap[at].lead <= heap[child].lead {
			break
		}
		heap[at], heap[child] = heap[child], heap[at]
	}
}

func (w *worker) try(f *frame, sum step) {
	c, s := &w.combiner, &w.sieve
	switch {
	case s.guards && !c.direct && s.stairs.covers(sum.x, sum.y) || !w.fits(f, sum.link):
	case !c.direct:
		w.write(&s.batch, f, sum.link)
		w.screen(f.permits)
	case s.stairs.insert(sum):
		c.fresh = append(c.fresh, sum)
	}
}

func (w *worker) fits(f *frame, how link) bool {
	left, right := w.combiner.left.label(int(how.left)), w.combiner.right.label(int(how.right))
	for c, most := range f.most {
		if left[c]+right[c] > most {
			return false
		}
	}
	return true
}

func (w *worker) endBatch(f *frame) {
	c, s := &w.combiner, &w.sieve
	if s.batch.len() > 0 {
		w.flush()
	}
	for _, sum := range c.fresh {
		if s.stairs.holds(sum) {
			w.write(&s.kept, f, sum.link)
		}
	}
	w.spend(len(c.fresh) * sieveWork)
	c.fresh = c.fresh[:0]
}

// write adds the sum of two labels to a set.
func (w *worker) write(into *set, f *frame, how link) {
	left, right := w.combiner.left, w.combiner.right
	a, b, sum := left.label(int(how.left)), right.label(int(how.right)), into.grow(how)
	for c := range sum {
		sum[c] = a[c] + b[c]
	}
	for c, floor := range f.floor {
		if sum[c] = max(sum[c], floor); f.dropped&(1<<c) != 0 {
			sum[c] = 0
		}
	}
	if f.uplink != nil {
		f.uplink.cross(sum, b, &left.gains, int(how.left), &into.gains)
		return
	}
	for list := range f.lists {
		into.gains.runs = mergeRuns(into.gains.runs, left.gains.of(int(how.left), list), right.gains.of(int(how.right), list))
		into.gains.push(nil)
	}
}
