package presolve

import (
	"math"

	"pslp/internal/engine/mip/milp/num"
)

// sameRatio is the relative difference up to which two coefficients are in proportion.
const sameRatio = 1e-12

// mergeParallelRows folds each row into an earlier one of which it is a multiple.
func (s *presolver) mergeParallelRows() {
	seen := map[uint64]int{}
	values := make([]float64, len(s.columns))
	for i := range s.rows {
		r := &s.rows[i]
		if len(r.cells) < 2 || !s.running() {
			continue
		}
		key := s.shape(r)
		k, found := seen[key]
		if !found {
			seen[key] = i
			continue
		}
		kept := &s.rows[k]
		if ratio := s.ratio(r, kept, values); ratio != 0 {
			lower, upper := divide(r.lower, r.upper, ratio)
			if lower > kept.upper && (lower-kept.upper)*math.Abs(ratio) <= num.Feasible {
				lower = kept.upper
			}
			if upper < kept.lower && (kept.lower-upper)*math.Abs(ratio) <= num.Feasible {
				upper = kept.lower
			}
			kept.lower, kept.upper, kept.touched = max(kept.lower, lower), min(kept.upper, upper), true
			s.uncross(&kept.lower, &kept.upper)
			s.removeRow(i)
		}
	}
}

// shape hashes a row, whatever its scale and the order of its cells.
func (s *presolver) shape(r *row) uint64 {
	first := &s.cells[r.cells[0]]
	for _, id := range r.cells {
		if e := &s.cells[id]; e.column < first.column {
			first = e
		}
	}
	var hash uint64
	for _, id := range r.cells {
		e := &s.cells[id]
		hash += num.Mix(uint64(e.column)<<32 | uint64(math.Float32bits(float32(e.value/first.value))))
	}
	return hash
}

// ratio is the number by which b must be multiplied to give a, or 0. The buffer is zero before and after.
func (s *presolver) ratio(a, b *row, buffer []float64) float64 {
	if len(a.cells) != len(b.cells) {
		return 0
	}
	for _, id := range a.cells {
		buffer[s.cells[id].column] = s.cells[id].value
	}
	first := &s.cells[b.cells[0]]
	ratio := buffer[first.column] / first.value
	for _, id := range b.cells {
		e := &s.cells[id]
		if math.Abs(buffer[e.column]-float64(ratio*e.value)) > sameRatio*math.Abs(ratio*e.value) {
			ratio = 0
		}
	}
	for _, id := range a.cells {
		buffer[s.cells[id].column] = 0
	}
	return ratio
}
