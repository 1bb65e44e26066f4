package label

import (
	"math"
	"math/bits"
	"slices"
)

// staircase is a Pareto front in the plane: no point covers another, by being as small in both x and y.
type staircase struct {
	// points ascends in x, and so descends in y.
	points []point
	// stripes holds, for each stripe of x, the least y at or before its start. That answers most questions at once.
	stripes []int64
	firstX  int64
	shift   uint
}

type point struct {
	x, y int64
	from Pair
}

const mostStripes = 4096

// reset empties the staircase, for about so many questions with x from low to high.
func (s *staircase) reset(low, high int64, questions int) {
	stripes := min(max(questions/8, 2), mostStripes)
	s.points, s.firstX = s.points[:0], low
	s.shift = uint(max(bits.Len64(uint64(high-low))-bits.Len(uint(stripes)), 0))
	s.stripes = resized(s.stripes, int((high-low)>>s.shift)+1)
	for i := range s.stripes {
		s.stripes[i] = math.MaxInt64
	}
}

// insert adds a point unless it is covered, and drops those that it covers.
func (s *staircase) insert(p point) bool {
	from := s.after(p.x)
	to := from
	if from > 0 && s.points[from-1].y <= p.y {
		return false
	}
	if from > 0 && s.points[from-1].x == p.x {
		from--
	}
	for to < len(s.points) && s.points[to].y >= p.y {
		to++
	}
	if to == from+1 {
		s.points[from] = p
	} else {
		s.points = slices.Replace(s.points, from, to, p)
	}
	for i := int((p.x - s.firstX + 1<<s.shift - 1) >> s.shift); i < len(s.stripes) && s.stripes[i] > p.y; i++ {
		s.stripes[i] = p.y
	}
	return true
}

func (s *staircase) covers(x, y int64) bool {
	after := s.after(x)
	return after > 0 && s.points[after-1].y <= y
}

func (s *staircase) contains(p point) bool {
	after := s.after(p.x)
	return after > 0 && s.points[after-1] == p
}

// after finds the first point to the right of x.
func (s *staircase) after(x int64) int {
	points, low, high := s.points, 0, len(s.points)
	for low < high {
		if middle := int(uint(low+high) >> 1); points[middle].x <= x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}
