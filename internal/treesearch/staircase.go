package treesearch

import (
	"math"
	"math/bits"
	"slices"
)

// staircase holds points in the plane of which none covers another: none is as small in both x and y.
type staircase struct {
	steps []step // x ascends, so y descends
	// lowest holds, for each stripe of x, the least y at or before its start. It answers most questions at once.
	lowest []int64
	firstX int64
	shift  uint
}

type step struct {
	x, y int64
	// fresh marks a step whose label has not been written out yet.
	fresh bool
	link
}

const mostStripes = 4096

// reset empties the staircase, for about so many questions with x from low to high.
func (s *staircase) reset(low, high int64, questions int) {
	stripes := min(max(questions/8, 2), mostStripes)
	s.steps, s.firstX = s.steps[:0], low
	s.shift = uint(max(bits.Len64(uint64(high-low))-bits.Len(uint(stripes)), 0))
	s.lowest = resized(s.lowest, int((high-low)>>s.shift)+1)
	for i := range s.lowest {
		s.lowest[i] = math.MaxInt64
	}
}

// insert adds a point unless it is covered, and drops those that it covers.
func (s *staircase) insert(point step) bool {
	after := s.after(point.x)
	if after > 0 && s.steps[after-1].y <= point.y {
		return false
	}
	from, to := after, after
	if from > 0 && s.steps[from-1].x == point.x {
		from--
	}
	for to < len(s.steps) && s.steps[to].y >= point.y {
		to++
	}
	if to == from+1 {
		s.steps[from] = point
	} else {
		s.steps = slices.Replace(s.steps, from, to, point)
	}
	for i := int((point.x - s.firstX + 1<<s.shift - 1) >> s.shift); i < len(s.lowest) && s.lowest[i] > point.y; i++ {
		s.lowest[i] = point.y
	}
	return true
}

func (s *staircase) covers(x, y int64) bool {
	after := s.after(x)
	return after > 0 && s.steps[after-1].y <= y
}

// after finds the first step to the right of x.
func (s *staircase) after(x int64) int {
	low, high := 0, len(s.steps)
	for low < high {
		if middle := int(uint(low+high) >> 1); s.steps[middle].x <= x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}
