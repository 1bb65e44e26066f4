package label

import (
	"math"
	"slices"
)

// Residuals and values lie far within these bounds.
const (
	Lowest  = math.MinInt64 / 4
	Highest = math.MaxInt64 / 4
)

// Set is a list of labels in flat memory, in ascending order of their first value.
type Set struct {
	Width int
	Cells []int64
	// Pairs says how each label was made.
	Pairs []Pair
	gains gainLists
	// Low and High bound each cell.
	Low, High []int64
	Origin
	// arena is where a workspace's set is sealed into; nil for any other set.
	arena *arena
}

// Pair is a label of an origin's left set, and one of its right set.
type Pair struct{ Left, Right int32 }

// Origin is the way back from a set's labels to the servers.
//
// A subtree's set has its children's inflow on the left and its options on the right. An inflow has the inflow of the
// earlier children on the left, and the set of the child at Slot on the right.
type Origin struct {
	Left, Right *Set
	Slot        int
	// Inflows takes the place of Left at a hub, which has an inflow per option.
	Inflows map[int32]*Set
	// Fixed lists the children that an inflow starts with, each with a set of one label.
	Fixed []Origin
}

// Len counts the labels.
func (s *Set) Len() int { return len(s.Pairs) }

// Label is the cells of one label.
func (s *Set) Label(i int) []int64 { return s.Cells[i*s.Width : (i+1)*s.Width] }

// Alone is the set of one label.
func Alone(label []int64) *Set {
	return &Set{Width: len(label), Cells: label, Pairs: make([]Pair, 1), Low: label, High: label}
}

// empty makes the set ready for other labels, and keeps its memory.
func (s *Set) empty(width, lists int) {
	s.Width, s.Cells, s.Pairs = width, s.Cells[:0], s.Pairs[:0]
	s.gains.empty(lists)
}

// HasGains says whether the labels list their gains.
func (s *Set) HasGains() bool { return s.gains.perLabel > 0 }

// Add copies a label of another set.
func (s *Set) Add(from *Set, i int) {
	s.gains.perLabel = from.gains.perLabel
	s.Cells, s.Pairs = append(s.Cells, from.Label(i)...), append(s.Pairs, from.Pairs[i])
	s.gains.add(&from.gains, i)
}

// Grow adds a label whose cells are yet to be written.
func (s *Set) Grow(from Pair) []int64 {
	s.Cells, s.Pairs = slices.Grow(s.Cells, s.Width)[:len(s.Cells)+s.Width], append(s.Pairs, from)
	return s.Cells[len(s.Cells)-s.Width:]
}

// DropLast undoes Grow.
func (s *Set) DropLast() {
	s.Cells, s.Pairs = s.Cells[:len(s.Cells)-s.Width], s.Pairs[:s.Len()-1]
	s.gains.cutTo(s.Len())
}

// Sealed returns a copy of just the right size, with its bounds worked out.
func (s *Set) Sealed(from Origin) *Set {
	a := s.arena
	if a == nil {
		a = &arena{}
	}
	out, cells, pairs := &a.sets.take(1)[0], a.cells.take(len(s.Cells)+2*s.Width), a.pairs.take(s.Len())
	n := copy(cells, s.Cells)
	copy(pairs, s.Pairs)
	out.Width, out.Cells, out.Pairs, out.Origin = s.Width, cells[:n:n], pairs, from
	if out.Low, out.High = cells[n:n+s.Width], cells[n+s.Width:]; s.gains.perLabel > 0 {
		out.gains = s.gains.clone()
	}
	out.bound(out.Low, out.High)
	return out
}

// bound writes the least and the most of each cell.
func (s *Set) bound(low, high []int64) {
	clear(low)
	clear(high)
	for c := range min(s.Width, len(s.Cells)) {
		least, most := s.Cells[c], s.Cells[c]
		for at := c; at < len(s.Cells); at += s.Width {
			least, most = min(least, s.Cells[at]), max(most, s.Cells[at])
		}
		low[c], high[c] = least, most
	}
}

// Forget drops all but the way back.
func (s *Set) Forget() { s.Cells, s.Low, s.High, s.gains = nil, nil, nil, gainLists{} }

// Bytes is the memory that the set takes.
func (s *Set) Bytes() int64 {
	const header, word = 256, 8
	return header + word*int64(cap(s.Cells)+cap(s.Pairs)+2*cap(s.gains.runs)+cap(s.gains.ends)/2)
}

// resized returns a slice of length n, in the old one's memory if that will do. Its content is undefined.
func resized[T any](old []T, n int) []T { return slices.Grow(old[:0], n)[:n] }

// Covers says whether a label, whose first value is in cell first, lies within one of these completion bounds.
func (s *Set) Covers(label []int64, first int) bool {
	residuals := s.Width - 1
	for k := 0; k < s.Len() && label[first] <= s.Label(k)[residuals]; k++ {
		if AtMost(label[:residuals], s.Label(k)) {
			return true
		}
	}
	return false
}

// AtMost says whether no cell passes its most.
func AtMost(cells, most []int64) bool {
	for c, cell := range cells {
		if cell > most[c] {
			return false
		}
	}
	return true
}

// Weigh is the priced value of a label or an option. The conversions keep every platform from fusing, and so rounding otherwise.
func Weigh(weights []float64, cells []int64) float64 {
	total, weights := 0.0, weights[:len(cells)]
	for c, cell := range cells {
		total += float64(weights[c] * float64(cell))
	}
	return total
}

// Cheapest finds the label with the least priced value, which is infinite if there is none.
func (s *Set) Cheapest(weights []float64) (best int, least float64) {
	least = math.Inf(1)
	for i := range s.Len() {
		if value := Weigh(weights, s.Label(i)); value < least {
			best, least = i, value
		}
	}
	return best, least
}
