package lu

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/simplex/sparse"
)

// kernel is Gaussian elimination on what the singletons leave. Values are kept by column, and the pattern by row too.
type kernel struct {
	columns                     pool[sparse.Entry]
	rows                        pool[int32]
	columnsByCount, rowsByCount buckets
	largest                     []float64 // per column; 0 where not known
	firstSlot                   int32

	// The entries of U that elimination has made, chained by column.
	finished     []chained
	lastFinished []int32

	multiplier []float64 // the pivot column, by row
	seenIn     []int32   // the last column in which a row was seen
}

type chained struct {
	slot, previous int32
	value          float64
}

func (k *kernel) eliminate(f *Factor, matrix *sparse.Matrix, threshold float64) {
	if len(f.Columns) == f.rows {
		return
	}
	k.load(f, matrix)
	for len(f.Columns) < f.rows {
		pivot := k.choosePivot(threshold)
		if pivot.row < 0 {
			return
		}
		k.emitUpper(f, matrix, pivot.column)
		k.pivot(f, pivot.row, pivot.column)
	}
}

func (k *kernel) load(f *Factor, matrix *sparse.Matrix) {
	t := &f.triangle
	k.firstSlot = int32(len(f.Columns))
	k.columns.layOut(t.columnCount, 3)
	k.rows.layOut(t.rowCount, 3)
	longest := max(f.rows-len(f.Columns), len(t.columns))
	k.columnsByCount.reset(len(t.columns), longest)
	k.rowsByCount.reset(f.rows, longest)
	for c, count := range t.columnCount {
		if count <= 0 {
			continue
		}
		for _, e := range matrix.Line(t.columns[c]) {
			if f.SlotOfRow[e.Index] < 0 {
				k.columns.put(int32(c), e)
				k.rows.put(e.Index, int32(c))
			}
		}
		k.columnsByCount.add(int32(c), count)
	}
	for row, count := range t.rowCount {
		if count > 0 {
			k.rowsByCount.add(int32(row), count)
		}
	}
	k.largest = sparse.Zeros(k.largest, len(t.columns))
	k.finished, k.lastFinished = k.finished[:0], sparse.Filled(k.lastFinished, len(t.columns), -1)
	k.multiplier, k.seenIn = sparse.Zeros(k.multiplier, f.rows), sparse.Resize(k.seenIn, f.rows)
}

// emitUpper pushes a column of U: its entries in the singletons' rows, then those that elimination made.
func (k *kernel) emitUpper(f *Factor, matrix *sparse.Matrix, c int32) {
	for _, e := range matrix.Line(f.triangle.columns[c]) {
		if slot := f.SlotOfRow[e.Index]; uint32(slot) < uint32(k.firstSlot) {
			f.upper.Push(slot, e.Value)
		}
	}
	for at := k.lastFinished[c]; at >= 0; at = k.finished[at].previous {
		f.upper.Push(k.finished[at].slot, k.finished[at].value)
	}
}

func (k *kernel) pivot(f *Factor, row, c int32) {
	slot := int32(len(f.Columns))
	entries := k.columns.list(c)
	pivot := entries[find(entries, row)].Value
	k.columnsByCount.remove(c)
	for _, e := range entries {
		k.rowsByCount.remove(e.Index)
		k.rows.remove(e.Index, slices.Index(k.rows.list(e.Index), c))
		if e.Index != row && math.Abs(e.Value) > negligible {
			k.multiplier[e.Index], k.seenIn[e.Index] = e.Value/pivot, -1
			f.lower.Push(e.Index, e.Value/pivot)
		}
	}
	f.closeSlot(row, f.triangle.columns[c], pivot)
	multipliers := f.lower.Line(slot)
	for _, other := range k.rows.list(row) {
		k.updateColumn(other, row, slot, multipliers)
		f.Effort += 20 + 2*int(k.columns.length(other))
	}
	for _, e := range k.columns.list(c) {
		k.multiplier[e.Index] = 0
		if e.Index != row {
			k.rowsByCount.add(e.Index, k.rows.length(e.Index))
		}
	}
	f.Effort += 100 + 20*len(entries)
}

// updateColumn moves a column's entry in the pivot row to U, and subtracts that multiple of the pivot column.
func (k *kernel) updateColumn(c, row, slot int32, multipliers []sparse.Entry) {
	entries := k.columns.list(c)
	place := find(entries, row)
	value := entries[place].Value
	k.columns.remove(c, place)
	if math.Abs(value) > negligible {
		k.finished = append(k.finished, chained{slot, k.lastFinished[c], value})
		k.lastFinished[c] = int32(len(k.finished) - 1)
		if len(multipliers) > 0 {
			k.subtract(c, value, multipliers)
		}
	}
	k.largest[c] = 0
	k.columnsByCount.remove(c)
	k.columnsByCount.add(c, k.columns.length(c))
}

func (k *kernel) subtract(c int32, value float64, multipliers []sparse.Entry) {
	entries, multiplier, seenIn := k.columns.list(c), k.multiplier, k.seenIn
	for at := range entries {
		e := &entries[at]
		e.Value -= float64(value * multiplier[e.Index])
		seenIn[e.Index] = c
	}
	for _, e := range multipliers {
		if seenIn[e.Index] != c {
			k.columns.reserve(c, 1)
			k.columns.put(c, sparse.Entry{Index: e.Index, Value: -value * e.Value})
			k.rows.reserve(e.Index, 1)
			k.rows.put(e.Index, c)
		}
	}
}
