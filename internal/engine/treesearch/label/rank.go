package label

import (
	"math/bits"
	"slices"
)

// ranking puts every label of a batch before those that it dominates: by its values in turn, and then by the sum of
// its residuals.
type ranking struct {
	keys []uint64
}

// A batch this small is not worth packing.
const labelsWorthPacking = 8

// rank returns a key per label, in order. A key's bits under mask are the label's number.
func (r *ranking) rank(o *Order, batch *Set) (keys []uint64, mask uint64) {
	r.keys = resized(r.keys, batch.Len())
	if numberBits := bits.Len(uint(batch.Len())); batch.Len() >= labelsWorthPacking && r.pack(o, batch, numberBits) {
		slices.Sort(r.keys)
		return r.keys, 1<<numberBits - 1
	}
	for i := range r.keys {
		r.keys[i] = uint64(i)
	}
	slices.SortFunc(r.keys, func(i, j uint64) int {
		a, b := batch.Label(int(i)), batch.Label(int(j))
		for field := range o.compared + 1 {
			if by := o.field(a, field) - o.field(b, field); by != 0 {
				return int(by>>63) | 1
			}
		}
		return int(i) - int(j)
	})
	return r.keys, ^uint64(0)
}

// field is what a label is ranked by in one place.
func (o *Order) field(label []int64, place int) (sum int64) {
	if place < o.compared {
		return label[o.Residuals+place]
	}
	for _, residual := range label[:o.Residuals] {
		sum += residual
	}
	return sum
}

// pack writes all fields of each label, and its number, into one word, if they fit. Words sort far faster than labels.
func (r *ranking) pack(o *Order, batch *Set, numberBits int) bool {
	clear(r.keys)
	used := numberBits
	for place := range o.compared + 1 {
		low, high := int64(Highest), int64(Lowest)
		for i := range r.keys {
			value := o.field(batch.Label(i), place)
			low, high = min(low, value), max(high, value)
		}
		width := bits.Len64(uint64(high - low))
		if used += width; used > 64 {
			return false
		}
		for i := 0; i < len(r.keys) && width > 0; i++ {
			r.keys[i] = r.keys[i]<<width | uint64(o.field(batch.Label(i), place)-low)
		}
	}
	for i := range r.keys {
		r.keys[i] = r.keys[i]<<numberBits | uint64(i)
	}
	return true
}
