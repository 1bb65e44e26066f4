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
	// mostLead is the largest first value worth making.
	mostLead int64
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

// side is one of two sets being combined, laid out for the inner loop.
type side struct {
	*set
	points []point
	// runs holds where each run of equal first values starts, and the end.
	runs  []int32
	leads []int64
}

type point struct {
	x, y  int64
	score float64
}

func (d *side) load(s *set, sieve *sieve, scores []float64, byLead bool) {
	d.set, d.points, d.runs, d.leads = s, resized(d.points, s.len()), d.runs[:0], d.leads[:0]
	for i := range d.points {
		label, p := s.label(i), &d.points[i]
		if p.score = 0; scores != nil {
			p.score = scores[i]
		}
		p.x, p.y = sieve.point(label)
		if lead := label[sieve.residuals]; i == 0 || byLead && lead != d.leads[len(d.leads)-1] {
			d.runs, d.leads = append(d.runs, int32(i)), append(d.leads, lead)
		}
	}
	d.runs = append(d.runs, int32(s.len()))
}

// combiner adds up the labels of two sets in pairs.
type combiner struct {
	left, right side
	low, high   []int64
	// next holds, for each run of the right side, the run of the left that it meets next.
	next []int
	// direct says that sums go straight onto the staircase, where a later one of the batch may still replace them.
	direct bool
}

// combine returns the undominated sums of a label of each set. They hold until the worker's next sieve, unless sealed.
func (w *worker) combine(left, right *set, f *frame) *set {
	c, s := &w.combiner, &w.sieve
	possible := c.bound(left, right, f)
	s.begin(f.order, c.low, c.high, f.lists, left.len()*right.len())
	if !possible {
		return &s.kept
	}
	byLead := f.uplink == nil || f.uplink.keepsLead
	c.left.load(left, s, f.leftScores, byLead)
	c.right.load(right, s, f.rightScores, byLead)
	c.direct = byLead && s.chain && f.compared == 1
	// Each round takes all pairs of runs with the least sum of first values.
	c.next = resized(c.next, len(c.right.leads))
	clear(c.next)
	for lead, open := c.left.leads[0]+c.right.leads[0], 0; open < len(c.next) && lead <= f.mostLead && !w.halted(); {
		following := int64(math.MaxInt64)
		for r := open; r < len(c.next); r++ {
			l := c.next[r]
			if c.left.leads[l]+c.right.leads[r] == lead {
				w.pair(f, l, r)
				if l++; l == len(c.left.leads) {
					open = r + 1
					continue
				}
				c.next[r] = l
			}
			if following = min(following, c.left.leads[l]+c.right.leads[r]); l == 0 {
				break
			}
		}
		w.endBatch(f)
		w.spend(len(c.next) - open)
		lead = following
	}
	return &s.kept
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

// pair tries every pair of labels from one run of each side. Most fail on the staircase's stripes alone.
func (w *worker) pair(f *frame, l, r int) {
	c, s := &w.combiner, &w.sieve
	floorX, floorY := s.point(c.low)
	mostX, mostY := s.point(c.high)
	first, lefts := c.left.runs[l], c.left.points[c.left.runs[l]:c.left.runs[l+1]]
	stripes, shift := s.stairs.lowest, s.stairs.shift&63
	if !s.guards {
		stripes, shift = noStripes, 63
	}
	for j := c.right.runs[r]; j < c.right.runs[r+1] && w.spend(len(lefts)); j++ {
		right := c.right.points[j]
		mostScore := f.mostScore - right.score
		for i, left := range lefts {
			x, y := max(left.x+right.x, floorX), max(left.y+right.y, floorY)
			if x > mostX || y > mostY || left.score > mostScore || stripes[(x-floorX)>>shift] <= y {
				continue
			}
			how := link{first + int32(i), j}
			switch {
			case !w.fits(f, how):
			case c.direct:
				s.stairs.insert(step{x, y, true, how})
			case !s.guards || !s.stairs.covers(x, y):
				w.write(&s.batch, f, how)
			}
		}
	}
}

var noStripes = []int64{math.MaxInt64}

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
	s := &w.sieve
	if !w.combiner.direct {
		if s.batch.len() > 0 {
			w.flush()
		}
		return
	}
	for at := range s.stairs.steps {
		if step := &s.stairs.steps[at]; step.fresh {
			step.fresh = false
			w.write(&s.kept, f, step.link)
			w.spend(sieveWork)
		}
	}
	w.spend(len(s.stairs.steps))
}

// write adds the sum of two labels to a set.
func (w *worker) write(into *set, f *frame, how link) {
	left, right := w.combiner.left.set, w.combiner.right.set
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
