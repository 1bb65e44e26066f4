package treesearch

import (
	"math"
	"math/bits"
	"slices"
)

// flight holds points in the plane of which none covers another: none is as small in both x and y. Its x ascends, so
// its y descends.
type flight []step

type step struct {
	x, y int64
	link
}

// staircase is a flight with a table that answers most questions at once.
type staircase struct {
	flight
	// lowest holds, for each stripe of x, the least y at or before its start.
	lowest []int64
	firstX int64
	shift  uint
}

const mostStripes = 4096

// reset empties the staircase, for about so many questions with x from low to high.
func (s *staircase) reset(low, high int64, questions int) {
	stripes := min(max(questions/8, 2), mostStripes)
	s.flight, s.firstX = s.flight[:0], low
	s.shift = uint(max(bits.Len64(uint64(high-low))-bits.Len(uint(stripes)), 0))
	s.lowest = resized(s.lowest, int((high-low)>>s.shift)+1)
	for i := range s.lowest {
		s.lowest[i] = math.MaxInt64
	}
}

// insert adds a point unless it is covered.
func (s *staircase) insert(point step) bool {
	if !s.add(point) {
		return false
	}
	for i := int((point.x - s.firstX + 1<<s.shift - 1) >> s.shift); i < len(s.lowest) && s.lowest[i] > point.y; i++ {
		s.lowest[i] = point.y
	}
	return true
}

// add adds a point unless it is covered, and drops those that it covers.
func (f *flight) add(point step) bool {
	steps, after := *f, f.after(point.x)
	if after > 0 && steps[after-1].y <= point.y {
		return false
	}
	from, to := after, after
	if from > 0 && steps[from-1].x == point.x {
		from--
	}
	for to < len(steps) && steps[to].y >= point.y {
		to++
	}
	if to == from+1 {
		steps[from] = point
	} else {
		*f = slices.Replace(steps, from, to, point)
	}
	return true
}

// least is the least y at or before x.
func (f *flight) least(x int64) int64 {
	if after := f.after(x); after > 0 {
		return (*f)[after-1].y
	}
	return math.MaxInt64
}

func (f *flight) covers(x, y int64) bool { return f.least(x) <= y }

func (f *flight) holds(point step) bool {
	after := f.after(point.x)
	return after > 0 && (*f)[after-1] == point
}

// after finds the first step to the right of x.
func (f *flight) after(x int64) int {
	steps, low, high := *f, 0, len(*f)
	for low < high {
		if middle := int(uint(low+high) >> 1); steps[middle].x <= x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}
