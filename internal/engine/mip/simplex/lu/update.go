package lu

import "pslp/internal/engine/mip/simplex/sparse"

// Update replaces the column in a slot with that of the last SolveEntering, and returns the new column's slot.
// The last SolveTransposed must have been of the old slot's unit vector; pivot is the entering solution there.
func (f *Factor) Update(old int32, pivot float64) int32 {
	slot := int32(f.Slots())
	diagonal := 1 / f.inverse[old]
	for _, e := range f.eliminator {
		if e.Index != old {
			f.operations.Push(e.Index, e.Value*diagonal)
		}
	}
	f.operations.Close()
	for _, e := range f.spike {
		if e.Index != old {
			f.upper.Push(e.Index, e.Value)
			f.upperRows.reserve(e.Index, 1)
			f.upperRows.put(e.Index, sparse.Entry{Index: slot, Value: e.Value})
		}
	}
	f.upper.Close()
	f.upperRows.spans = append(f.upperRows.spans, span{})
	f.retired = append(f.retired, retirement{old, f.inverse[old]})
	f.inverse = append(f.inverse, f.inverse[old]/pivot)
	f.inverse[old] = 0
	return slot
}

// Undo takes back all but the first updates.
func (f *Factor) Undo(keep int) {
	slots := f.rows + keep
	for _, e := range f.upper.Entries[f.upper.Start[slots]:] {
		f.upperRows.spans[e.Index].end--
	}
	for _, r := range f.retired[keep:] {
		f.inverse[r.slot] = r.inverse
	}
	f.upper.Truncate(slots)
	f.operations.Truncate(keep)
	f.retired, f.inverse, f.upperRows.spans = f.retired[:keep], f.inverse[:slots], f.upperRows.spans[:slots]
}
