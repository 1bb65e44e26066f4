package label

import "math/bits"

const (
	bandBits = 5
	// testWork is what testing a label costs, where a look at 64 labels' bits costs 1.
	testWork = 4
)

// index finds, among many labels, the few that may be no larger than a given one in each of some cells. It splits each
// cell's range into bands, and keeps for every band a bit per label: whether the label lies in or below it.
type index struct {
	axes []axis
	// words holds, for each 64 labels, a word per axis and band.
	words []uint64
	// first is the number, in their set, of the first of the labels indexed.
	first, count int
	bands        []int
	work         int
}

type axis struct {
	cell  int
	low   int64
	shift uint
}

func (x *index) addAxis(cell int, low, high int64) {
	if high > low {
		x.axes = append(x.axes, axis{cell, low, uint(max(bits.Len64(uint64(high-low))-bandBits, 0))})
	}
}

func (x *index) restart(first int) { x.words, x.first, x.count = x.words[:0], first, 0 }

// locate prepares find and insert for one label.
func (x *index) locate(label []int64) {
	x.bands = x.bands[:0]
	for a, axis := range x.axes {
		x.bands = append(x.bands, a<<bandBits+int(min(max(label[axis.cell]-axis.low, 0)>>axis.shift, 1<<bandBits-1)))
	}
}

// find says whether any label that may lie below the located one passes a test. It tries the latest first.
func (x *index) find(test func(i int) bool) bool {
	stride := len(x.axes) << bandBits
	present := ^uint64(0) >> (-x.count & 63)
	for block := (x.count+63)/64 - 1; block >= 0; block-- {
		words, hits := x.words[block*stride:], present
		x.work++
		for _, band := range x.bands {
			hits &= words[band]
		}
		for hits != 0 {
			bit := bits.Len64(hits) - 1
			if x.work += testWork; test(x.first + block*64 + bit) {
				return true
			}
			hits &^= 1 << bit
		}
		present = ^uint64(0)
	}
	return false
}

// takeWork returns the work done since it was last called.
func (x *index) takeWork() int {
	work := x.work
	x.work = 0
	return work
}

// insert adds the located label.
func (x *index) insert() {
	stride := len(x.axes) << bandBits
	if x.count%64 == 0 {
		x.words = append(x.words, make([]uint64, stride)...)
	}
	words, bit := x.words[len(x.words)-stride:], uint64(1)<<(x.count%64)
	for a, band := range x.bands {
		for ; band < (a+1)<<bandBits; band++ {
			words[band] |= bit
		}
	}
	x.count++
}
