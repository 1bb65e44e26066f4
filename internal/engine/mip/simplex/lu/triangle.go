package lu

import (
	"math"

	"pslp/internal/engine/mip/simplex/sparse"
)

// triangle takes the pivots that need no elimination: columns, then rows, with a single active entry.
// In most bases that is nearly all of them. A column is known here by its place in the list.
type triangle struct {
	columns     []int32
	columnCount []int32 // active entries; 0 once the column is done with
	rowCount    []int32
	rows        pool[int32]
	queue       []int32
}

func (t *triangle) load(f *Factor, matrix *sparse.Matrix) {
	t.columnCount = sparse.Resize(t.columnCount, len(t.columns))
	t.rowCount = sparse.Zeros(t.rowCount, f.rows)
	slotOfRow, rowCount := f.SlotOfRow, t.rowCount
	for c, column := range t.columns {
		count := int32(0)
		for _, e := range matrix.Line(column) {
			active := int32(uint32(slotOfRow[e.Index]) >> 31)
			rowCount[e.Index] += active
			count += active
		}
		t.columnCount[c] = count
	}
	t.rows.layOut(rowCount, 0)
	for c, column := range t.columns {
		for _, e := range matrix.Line(column) {
			if slotOfRow[e.Index] < 0 {
				t.rows.put(e.Index, int32(c))
			}
		}
	}
}

func (t *triangle) takeSingletons(f *Factor, matrix *sparse.Matrix) {
	t.enqueueSingles(t.columnCount)
	for k := 0; k < len(t.queue); k++ {
		if c := t.queue[k]; t.columnCount[c] == 1 {
			t.takeColumn(f, c, matrix.Line(t.columns[c]))
		}
	}
	t.enqueueSingles(t.rowCount)
	for k := 0; k < len(t.queue); k++ {
		if row := t.queue[k]; t.rowCount[row] == 1 {
			t.takeRow(f, row, matrix)
		}
	}
}

func (t *triangle) enqueueSingles(counts []int32) {
	t.queue = t.queue[:0]
	for k, count := range counts {
		if count == 1 {
			t.queue = append(t.queue, int32(k))
		}
	}
}

func (t *triangle) takeColumn(f *Factor, c int32, entries []sparse.Entry) {
	var pivot sparse.Entry
	for _, e := range entries {
		if slot := f.SlotOfRow[e.Index]; slot >= 0 {
			f.upper.Push(slot, e.Value)
		} else {
			pivot = e
		}
	}
	if math.Abs(pivot.Value) < singularPivot {
		f.upper.Truncate(f.upper.Lines())
		return
	}
	f.closeSlot(pivot.Index, t.columns[c], pivot.Value)
	t.rowCount[pivot.Index] = 0
	for _, other := range t.rows.list(pivot.Index) {
		t.columnCount[other]--
		if t.columnCount[other] == 1 {
			t.queue = append(t.queue, other)
		}
	}
}

func (t *triangle) takeRow(f *Factor, row int32, matrix *sparse.Matrix) {
	var c int32
	for _, c = range t.rows.list(row) {
		if t.columnCount[c] > 0 {
			break
		}
	}
	entries := matrix.Line(t.columns[c])
	pivot := entries[find(entries, row)].Value
	if math.Abs(pivot) < singularPivot {
		return
	}
	for _, e := range entries {
		if slot := f.SlotOfRow[e.Index]; slot >= 0 {
			f.upper.Push(slot, e.Value)
		} else if e.Index != row {
			f.lower.Push(e.Index, e.Value/pivot)
			t.rowCount[e.Index]--
			if t.rowCount[e.Index] == 1 {
				t.queue = append(t.queue, e.Index)
			}
		}
	}
	f.closeSlot(row, t.columns[c], pivot)
	t.columnCount[c], t.rowCount[row] = 0, 0
}

// find returns the place of an index that is known to be among the entries.
func find(entries []sparse.Entry, index int32) int {
	place := 0
	for entries[place].Index != index {
		place++
	}
	return place
}
