package lu

import "pslp/internal/engine/mip/simplex/sparse"

// denseShare is the share of nonzeros from which it is cheaper to visit every slot than to track them.
const denseShare = 0.3

// Vector is a right-hand side, and after a solve its solution, by slot. Keep one for each kind of solve:
// it learns how dense its solutions are.
type Vector struct {
	Values []float64
	// Nonzeros lists the slots that are not zero, after a solve.
	Nonzeros []int32

	pending sparse.Set // the slots that a solve has yet to visit
	density float64
}

// Reset makes v a zero vector for a basis of so many rows.
func (v *Vector) Reset(rows int) {
	v.Values = sparse.Zeros(v.Values, rows+MaxUpdates)
	v.Nonzeros = sparse.Resize(v.Nonzeros, rows+MaxUpdates)[:0]
	v.pending = v.pending.Emptied(rows + MaxUpdates)
}

// Clear sets a solution back to zero.
func (v *Vector) Clear() {
	if 8*len(v.Nonzeros) > len(v.Values) {
		clear(v.Values)
	} else {
		for _, slot := range v.Nonzeros {
			v.Values[slot] = 0
		}
	}
	v.Nonzeros = v.Nonzeros[:0]
}

// Add adds to one slot of a right-hand side.
func (v *Vector) Add(slot int32, value float64) {
	v.Values[slot] += value
	v.pending.Add(slot)
}

// AddColumn adds a multiple of a column of the matrix to a right-hand side.
func (f *Factor) AddColumn(v *Vector, factor float64, column []sparse.Entry) {
	for _, e := range column {
		v.Add(f.SlotOfRow[e.Index], float64(factor*e.Value))
	}
}

func (v *Vector) isDense() bool { return v.density > denseShare }

func (v *Vector) learnDensity(rows int) {
	v.density = float64(0.8*v.density) + float64(0.2*float64(len(v.Nonzeros)))/float64(rows+1)
}
