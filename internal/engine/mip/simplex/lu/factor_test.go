package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pslp/internal/engine/mip/simplex/sparse"
)

// basis follows a Factor through its updates, and checks its solves against the matrix itself.
type basis struct {
	Factor
	t      *testing.T
	rng    *rand.Rand
	matrix sparse.Matrix
	// columns names the column in each slot; -1 in a retired one.
	columns  []int32
	row, col Vector
}

func randomMatrix(rng *rand.Rand, rows, columns, longest int) (m sparse.Matrix) {
	m.Reset()
	for range columns {
		for _, i := range rng.Perm(rows)[:1+rng.IntN(min(longest, rows))] {
			m.Push(int32(i), float64(1+rng.IntN(4))*float64(1-2*rng.IntN(2)))
		}
		m.Close()
	}
	for i := range int32(rows) {
		m.Push(i, 1)
		m.Close()
	}
	return m
}

func factorised(t *testing.T, rng *rand.Rand, matrix sparse.Matrix, rows int, basic []int32) *basis {
	b := &basis{t: t, rng: rng, matrix: matrix}
	b.Factorise(&b.matrix, rows, basic, DefaultThreshold)
	b.columns = slices.Clone(b.Columns)
	b.row.Reset(rows)
	b.col.Reset(rows)
	return b
}

func (b *basis) solveColumn(column int32) {
	b.t.Helper()
	b.col.Clear()
	b.AddColumn(&b.col, 1, b.matrix.Line(column))
	b.SolveEntering(&b.col)
	residual, size := make([]float64, b.rows), 1.0
	sparse.Add(residual, -1, b.matrix.Line(column))
	for _, slot := range b.col.Nonzeros {
		sparse.Add(residual, b.col.Values[slot], b.matrix.Line(b.columns[slot]))
		size = max(size, math.Abs(b.col.Values[slot]))
	}
	if worst := max(slices.Max(residual), -slices.Min(residual)); worst > 1e-8*size {
		b.t.Fatalf("after %d updates, B·x misses column %d by %g", b.Updates(), column, worst)
	}
}

func (b *basis) solveRow(slot int32) {
	b.t.Helper()
	b.row.Clear()
	b.row.Add(slot, 1)
	b.SolveTransposed(&b.row)
	y, size := make([]float64, b.rows), 1.0
	for _, k := range b.row.Nonzeros {
		y[b.RowOfSlot[k]], size = b.row.Values[k], max(size, math.Abs(b.row.Values[k]))
	}
	for k, column := range b.columns {
		if column < 0 {
			continue
		}
		product := sparse.Dot(b.matrix.Line(column), y)
		if int32(k) == slot {
			product--
		}
		if math.Abs(product) > 1e-8*size {
			b.t.Fatalf("after %d updates, row %d of the inverse is off by %g in slot %d", b.Updates(), slot, product, k)
		}
	}
}

// exchange brings in a random column on its largest pivot.
func (b *basis) exchange() {
	b.t.Helper()
	column := b.rng.Int32N(int32(b.matrix.Lines()))
	b.solveColumn(column)
	old := b.col.Nonzeros[0]
	for _, slot := range b.col.Nonzeros {
		if math.Abs(b.col.Values[slot]) > math.Abs(b.col.Values[old]) {
			old = slot
		}
	}
	b.solveRow(old)
	if slot := b.Update(old, b.col.Values[old]); int(slot) != len(b.columns) {
		b.t.Fatalf("the new slot is %d, want %d", slot, len(b.columns))
	}
	b.columns[old] = -1
	b.columns = append(b.columns, column)
}

func TestSolvesStayRightThroughUpdatesAndUndo(t *testing.T) {
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 1))
		rows := 1 + rng.IntN(150)
		matrix := randomMatrix(rng, rows, 2*rows, []int{2, 4, 12}[seed%3])
		var basic []int32
		for _, column := range rng.Perm(3 * rows)[:rows] {
			basic = append(basic, int32(column))
		}
		b := factorised(t, rng, matrix, rows, basic)
		for range 20 {
			b.exchange()
		}
		saved := slices.Clone(b.columns)
		for range 15 {
			b.exchange()
		}
		b.Undo(20)
		b.columns = saved
		for range 15 {
			b.exchange()
		}
	}
}

func TestADependentColumnGivesWayToTheIdentity(t *testing.T) {
	var matrix sparse.Matrix
	matrix.Reset()
	for _, column := range [][]float64{{1, 2, 1}, {3, 1, 1}, {4, 3, 2}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
		for i, value := range column {
			if value != 0 {
				matrix.Push(int32(i), value)
			}
		}
		matrix.Close()
	}
	b := factorised(t, nil, matrix, 3, []int32{0, 1, 2})
	if kept := slices.Sorted(slices.Values(b.Columns)); len(kept) != 3 || kept[1] > 2 || kept[2] < 3 {
		t.Fatalf("the basis is %v, want two of the columns and one of the identity", b.Columns)
	}
	for k := range int32(3) {
		b.solveColumn(k)
		b.solveRow(k)
	}
}
