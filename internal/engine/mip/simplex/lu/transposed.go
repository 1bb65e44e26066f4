package lu

import (
	"math"
	"math/bits"

	"pslp/internal/engine/mip/simplex/sparse"
)

// SolveTransposed replaces v, given by the slots of columns, with B⁻ᵀv, by the slots of rows.
// The next Update may retire a slot if v was that slot's unit vector.
func (f *Factor) SolveTransposed(v *Vector) {
	if v.isDense() {
		v.pending.Fill(f.Slots())
	}
	f.solveUpperTransposed(v)
	f.applyOperationsTransposed(v)
	f.solveLowerTransposed(v)
	v.learnDensity(f.rows)
}

func (f *Factor) solveUpperTransposed(v *Vector) {
	x, pending, dense, result := v.Values, v.pending, v.isDense(), f.eliminator[:0]
	for w := range sparse.Words(f.Slots()) {
		for word := pending[w]; word != 0; {
			slot := sparse.Lowest(w, word)
			value := x[slot] * f.inverse[slot]
			if math.Abs(value) <= negligible {
				x[slot] = 0
				word &= word - 1
				continue
			}
			x[slot] = value
			result = append(result, sparse.Entry{Index: slot, Value: value})
			if dense {
				sparse.Add(x, -value, f.upperRows.list(slot))
				word &= word - 1
			} else {
				sparse.AddMarking(x, pending, -value, f.upperRows.list(slot))
				word = pending[w] &^ (word ^ (word - 1))
			}
		}
	}
	f.eliminator = result
}

func (f *Factor) applyOperationsTransposed(v *Vector) {
	x, dense := v.Values, v.isDense()
	for k := len(f.retired) - 1; k >= 0; k-- {
		value := x[f.rows+k]
		x[f.rows+k] = 0
		if math.Abs(value) <= negligible {
			continue
		}
		v.Add(f.retired[k].slot, value)
		if dense {
			sparse.Add(x, value, f.operations.Line(int32(k)))
		} else {
			sparse.AddMarking(x, v.pending, value, f.operations.Line(int32(k)))
		}
	}
}

func (f *Factor) solveLowerTransposed(v *Vector) {
	x, pending, dense, nonzeros := v.Values, v.pending, v.isDense(), v.Nonzeros[:0]
	for w := len(f.inLowerRows) - 1; w >= 0; w-- {
		for word := pending[w]; word != 0; {
			bit := (bits.Len64(word) - 1) & 63
			word &^= 1 << bit
			slot := int32(w<<6 + bit)
			value := x[slot]
			if math.Abs(value) <= negligible {
				x[slot] = 0
				continue
			}
			nonzeros = append(nonzeros, slot)
			switch {
			case f.inLowerRows[w]&(1<<bit) == 0:
			case dense:
				sparse.Add(x, -value, f.lowerRows.Line(slot))
			default:
				sparse.AddMarking(x, pending, -value, f.lowerRows.Line(slot))
				word = pending[w] & (1<<bit - 1)
			}
		}
	}
	v.Nonzeros = nonzeros
	clear(pending)
}
