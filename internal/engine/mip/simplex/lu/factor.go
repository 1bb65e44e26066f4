// Package lu factorises a simplex basis, solves with it and updates it.
//
// The basis is B = L·R⁻¹·U: L and the first U come from Markowitz elimination (Suhl and Suhl, 1990), and R holds one
// row operation for each update since (Forrest and Tomlin, 1972).
//
// Everything is numbered by slot, the place of a pivot in the order of elimination, so L and U are triangular as they
// stand. An update retires the slot of the column that leaves and opens a new last slot. Nothing is ever deleted,
// so updates can be taken back. A solve keeps its nonzeros in a bit set and walks that in slot order: its time
// follows the size of the result, with no depth-first search.
package lu

import "pslp/internal/engine/mip/simplex/sparse"

// MaxUpdates is the most updates between two factorisations.
const MaxUpdates = 256

const (
	// negligible is the size below which a computed value is rounding noise.
	negligible = 1e-14
	// singularPivot is the size below which a column counts as dependent on the others.
	singularPivot = 1e-10
	// DefaultThreshold is the least size of a pivot, as a share of the largest entry in its column.
	DefaultThreshold = 0.1
)

// Factor is a factorised basis. The zero value is ready for Factorise.
type Factor struct {
	// Columns names the column in each slot, as of the last factorisation.
	Columns []int32
	// SlotOfRow and RowOfSlot translate between the matrix's rows and the first slots.
	SlotOfRow, RowOfSlot []int32
	// Effort estimates the operations that the last factorisation took.
	Effort int

	rows                 int
	lower, lowerRows     sparse.Matrix // L by column and by row, without its unit diagonal
	inLower, inLowerRows sparse.Set    // the lines of each that are not empty
	upper                sparse.Matrix // U by column, without its diagonal
	upperRows            pool[sparse.Entry]
	inverse              []float64 // 1 / diagonal of U; 0 in a retired slot, which wipes what lands there
	operations           sparse.Matrix
	retired              []retirement
	spike, eliminator    []sparse.Entry // what the last solves left for Update
	triangle             triangle
	kernel               kernel
}

// retirement is what an update must remember to be taken back.
type retirement struct {
	slot    int32
	inverse float64
}

// Slots counts the slots in use, retired ones too.
func (f *Factor) Slots() int { return len(f.inverse) }

// Updates counts the updates since the last factorisation.
func (f *Factor) Updates() int { return len(f.retired) }

// Growth counts the nonzeros that updates have added.
func (f *Factor) Growth() int {
	return len(f.operations.Entries) + len(f.upper.Entries) - int(f.upper.Start[f.rows])
}

// Nonzeros counts the entries of all the factors.
func (f *Factor) Nonzeros() int {
	return len(f.lower.Entries) + len(f.upper.Entries) + len(f.operations.Entries)
}

// Factorise factorises the basis made of the given columns of a matrix whose last columns are the identity.
// It leaves out columns that depend on the others, and fills up with the identity's: Columns tells the outcome.
func (f *Factor) Factorise(matrix *sparse.Matrix, rows int, basic []int32, threshold float64) {
	f.reset(rows)
	identity := int32(matrix.Lines() - rows)
	f.triangle.columns = f.triangle.columns[:0]
	for _, column := range basic {
		if column >= identity {
			f.closeSlot(column-identity, column, 1)
		} else {
			f.triangle.columns = append(f.triangle.columns, column)
		}
	}
	f.triangle.load(f, matrix)
	f.triangle.takeSingletons(f, matrix)
	f.kernel.eliminate(f, matrix, threshold)
	for row, slot := range f.SlotOfRow {
		if slot < 0 {
			f.closeSlot(int32(row), identity+int32(row), 1)
		}
	}
	f.finish()
}

func (f *Factor) reset(rows int) {
	f.rows, f.Effort = rows, 0
	f.SlotOfRow = sparse.Filled(f.SlotOfRow, rows, -1)
	f.Columns, f.RowOfSlot, f.inverse, f.retired = f.Columns[:0], f.RowOfSlot[:0], f.inverse[:0], f.retired[:0]
	f.lower.Reset()
	f.upper.Reset()
	f.operations.Reset()
}

// closeSlot records a pivot, whose columns of L and U have been pushed.
func (f *Factor) closeSlot(row, column int32, pivot float64) {
	f.SlotOfRow[row] = int32(len(f.Columns))
	f.RowOfSlot = append(f.RowOfSlot, row)
	f.Columns = append(f.Columns, column)
	f.inverse = append(f.inverse, 1/pivot)
	f.lower.Close()
	f.upper.Close()
}

// finish numbers L by slot and makes the copies by row.
func (f *Factor) finish() {
	for k := range f.lower.Entries {
		e := &f.lower.Entries[k]
		e.Index = f.SlotOfRow[e.Index]
	}
	f.lowerRows.Transpose(&f.lower, f.rows)
	f.inLower = usedLines(f.inLower, &f.lower)
	f.inLowerRows = usedLines(f.inLowerRows, &f.lowerRows)

	counts := sparse.Zeros(f.triangle.rowCount, f.rows)
	for _, e := range f.upper.Entries {
		counts[e.Index]++
	}
	f.upperRows.layOut(counts, 2)
	for slot := range int32(f.rows) {
		for _, e := range f.upper.Line(slot) {
			f.upperRows.put(e.Index, sparse.Entry{Index: slot, Value: e.Value})
		}
	}
	f.Effort += 12*f.rows + 8*f.Nonzeros()
}

func usedLines(set sparse.Set, m *sparse.Matrix) sparse.Set {
	set = set.Emptied(m.Lines())
	for k := range int32(m.Lines()) {
		if m.Start[k] != m.Start[k+1] {
			set.Add(k)
		}
	}
	return set
}
