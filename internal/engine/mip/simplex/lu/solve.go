package lu

import (
	"math"
	"math/bits"

	"pslp/internal/engine/mip/simplex/sparse"
)

// Solve replaces v, given by the slots of rows, with B⁻¹v, by the slots of columns.
func (f *Factor) Solve(v *Vector) {
	f.solveLower(v)
	f.applyOperations(v)
	f.solveUpper(v)
}

// SolveEntering is Solve for the column that the next Update brings in.
func (f *Factor) SolveEntering(v *Vector) {
	f.solveLower(v)
	f.applyOperations(v)
	spike, x := f.spike[:0], v.Values
	for w, word := range v.pending {
		for ; word != 0; word &= word - 1 {
			if slot := sparse.Lowest(w, word); math.Abs(x[slot]) > negligible {
				spike = append(spike, sparse.Entry{Index: slot, Value: x[slot]})
			}
		}
	}
	f.spike = spike
	f.solveUpper(v)
}

func (f *Factor) solveLower(v *Vector) {
	x, pending := v.Values, v.pending
	if v.isDense() {
		pending.Fill(f.rows)
		for w, word := range f.inLower {
			for ; word != 0; word &= word - 1 {
				if slot := sparse.Lowest(w, word); math.Abs(x[slot]) > negligible {
					sparse.Add(x, -x[slot], f.lower.Line(slot))
				}
			}
		}
		return
	}
	for w, ahead := range f.inLower {
		for word := pending[w] & ahead; word != 0; word = pending[w] & ahead {
			ahead &^= word ^ (word - 1)
			if slot := sparse.Lowest(w, word); math.Abs(x[slot]) > negligible {
				sparse.AddMarking(x, pending, -x[slot], f.lower.Line(slot))
			}
		}
	}
}

func (f *Factor) applyOperations(v *Vector) {
	x := v.Values
	for k := range f.retired {
		old := f.retired[k].slot
		sum := x[old] + sparse.Dot(f.operations.Line(int32(k)), x)
		x[old] = 0
		if math.Abs(sum) > negligible {
			v.Add(int32(f.rows+k), sum)
		}
	}
}

func (f *Factor) solveUpper(v *Vector) {
	if v.isDense() {
		f.solveUpperDense(v)
	} else {
		f.solveUpperSparse(v)
	}
	v.learnDensity(f.rows)
}

func (f *Factor) solveUpperDense(v *Vector) {
	inverse := f.inverse
	x, nonzeros := v.Values[:len(inverse)], v.Nonzeros[:0]
	start, entries := f.upper.Start, f.upper.Entries
	for slot := len(inverse) - 1; slot >= 0; slot-- {
		value := x[slot] * inverse[slot]
		if math.Abs(value) <= negligible {
			x[slot] = 0
			continue
		}
		x[slot] = value
		nonzeros = append(nonzeros, int32(slot))
		sparse.Add(x, -value, entries[start[slot]:start[slot+1]])
	}
	v.Nonzeros = nonzeros
	clear(v.pending)
}

func (f *Factor) solveUpperSparse(v *Vector) {
	x, pending, nonzeros := v.Values, v.pending, v.Nonzeros[:0]
	for w := sparse.Words(f.Slots()) - 1; w >= 0; w-- {
		for pending[w] != 0 {
			bit := bits.Len64(pending[w]) - 1
			pending[w] &^= 1 << (bit & 63)
			slot := int32(w<<6 + bit)
			value := x[slot] * f.inverse[slot]
			if math.Abs(value) <= negligible {
				x[slot] = 0
				continue
			}
			x[slot] = value
			nonzeros = append(nonzeros, slot)
			sparse.AddMarking(x, pending, -value, f.upper.Line(slot))
		}
	}
	v.Nonzeros = nonzeros
}
