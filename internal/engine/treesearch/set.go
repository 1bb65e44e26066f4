package treesearch

import (
	"math"
	"slices"
)

// Residuals and values lie far within these bounds.
const (
	lowest  = math.MinInt64 / 4
	highest = math.MaxInt64 / 4
)

// set is a list of labels in flat memory, in ascending order of their first value.
type set struct {
	width int
	cells []int64
	// pairs says how each label was made.
	pairs []pair
	gains gainLists
	// low and high bound each cell.
	low, high []int64
	origin
	// arena is where a worker's scratch set is sealed into; nil for any other set.
	arena *arena
}

// pair is a label of an origin's left set, and one of its right set.
type pair struct{ left, right int32 }

// origin is the way back from a set's labels to the servers.
//
// A subtree's set has its children's inflow on the left and its options on the right. An inflow has the inflow of the
// earlier children on the left, and the set of the child at slot on the right.
type origin struct {
	left, right *set
	slot        int
	// inflows takes the place of left at a hub, which has an inflow per option.
	inflows map[int32]*set
	// fixed lists the children that an inflow starts with, each with a set of one label.
	fixed []origin
	// configurations is what a set of options was made of.
	configurations []configuration
}

func (s *set) len() int { return len(s.pairs) }

func (s *set) label(i int) []int64 { return s.cells[i*s.width : (i+1)*s.width] }

// nothing is the set of one label that leaves no client and costs nothing.
func nothing(width int) *set {
	zeros := make([]int64, width)
	return &set{width: width, cells: zeros, pairs: make([]pair, 1), low: zeros, high: zeros}
}

// empty makes the set ready for other labels, and keeps its memory.
func (s *set) empty(width, lists int) {
	s.width, s.cells, s.pairs = width, s.cells[:0], s.pairs[:0]
	s.gains.empty(lists)
}

func (s *set) add(from *set, i int) {
	s.cells, s.pairs = append(s.cells, from.label(i)...), append(s.pairs, from.pairs[i])
	s.gains.add(&from.gains, i)
}

// grow adds a label whose cells are yet to be written.
func (s *set) grow(from pair) []int64 {
	s.cells, s.pairs = slices.Grow(s.cells, s.width)[:len(s.cells)+s.width], append(s.pairs, from)
	return s.cells[len(s.cells)-s.width:]
}

func (s *set) dropLast() {
	s.cells, s.pairs = s.cells[:len(s.cells)-s.width], s.pairs[:s.len()-1]
	s.gains.cutTo(s.len())
}

// sealed returns a copy of just the right size, with its bounds worked out.
func (s *set) sealed(from origin) *set {
	a := s.arena
	if a == nil {
		a = &arena{}
	}
	out, cells, pairs := &a.sets.take(1)[0], a.cells.take(len(s.cells)+2*s.width), a.pairs.take(s.len())
	n := copy(cells, s.cells)
	copy(pairs, s.pairs)
	out.width, out.cells, out.pairs, out.origin = s.width, cells[:n:n], pairs, from
	if out.low, out.high = cells[n:n+s.width], cells[n+s.width:]; s.gains.perLabel > 0 {
		out.gains = s.gains.clone()
	}
	out.bound(out.low, out.high)
	return out
}

// bound writes the least and the most of each cell.
func (s *set) bound(low, high []int64) {
	clear(low)
	clear(high)
	for c := range min(s.width, len(s.cells)) {
		least, most := s.cells[c], s.cells[c]
		for at := c; at < len(s.cells); at += s.width {
			least, most = min(least, s.cells[at]), max(most, s.cells[at])
		}
		low[c], high[c] = least, most
	}
}

// forget drops all but the way back.
func (s *set) forget() { s.cells, s.low, s.high, s.gains = nil, nil, nil, gainLists{} }

func (s *set) bytes() int64 {
	const header, word = 256, 8
	return header + word*int64(cap(s.cells)+cap(s.pairs)+2*cap(s.gains.runs)+cap(s.gains.ends)/2)
}

// pick returns the labels that pass a test. They hold until the worker's next pick, unless sealed.
func (w *worker) pick(s *set, passes func(i int) bool) *set {
	w.picked.empty(s.width, s.gains.perLabel)
	for i := range s.len() {
		if passes(i) {
			w.picked.add(s, i)
		}
	}
	return &w.picked
}

// resized returns a slice of length n, in the old one's memory if that will do. Its content is undefined.
func resized[T any](old []T, n int) []T { return slices.Grow(old[:0], n)[:n] }
