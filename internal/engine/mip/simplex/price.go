package simplex

import (
	"math"
	"math/bits"

	"pslp/internal/engine/mip/simplex/sparse"
)

// solveRow makes rho a slot's row of B⁻¹, and returns its squared norm.
func (lp *LP) solveRow(k int32) float64 {
	lp.rho.Clear()
	lp.rho.Add(k, 1)
	lp.factor.SolveTransposed(&lp.rho)
	lp.countSolve(&lp.rho)
	norm := 0.0
	for _, k := range lp.rho.Nonzeros {
		norm += float64(lp.rho.Values[k] * lp.rho.Values[k])
	}
	return max(norm, leastWeight)
}

// solveColumn makes column a variable's column of the tableau.
func (lp *LP) solveColumn(v int32) {
	lp.column.Clear()
	lp.factor.AddColumn(&lp.column, 1, lp.columns.Line(v))
	lp.factor.SolveEntering(&lp.column)
	lp.countSolve(&lp.column)
}

// priceRow makes pivotRow the product of rho and the movable columns, by whichever way touches fewer entries.
func (lp *LP) priceRow() {
	byRows, start := 0, lp.rows.Start
	for _, k := range lp.rho.Nonzeros {
		row := lp.factor.RowOfSlot[k]
		byRows += int(start[row+1]-start[row]) + 4
	}
	lp.pivotRow = sparse.Resize(lp.pivotRow, len(lp.state)+1)
	if 4*byRows < lp.n {
		lp.priceSparsely()
		lp.work += int64(4*byRows + len(lp.touched))
		return
	}
	movable := 0
	for _, word := range lp.movable {
		movable += bits.OnesCount64(word)
	}
	if byColumns := movable * (3 + len(lp.columns.Entries)/len(lp.state)); byColumns < byRows {
		lp.priceByColumns()
		lp.work += int64(byColumns + 2*movable)
	} else {
		lp.priceByRows()
		lp.work += int64(byRows + 2*movable)
	}
}

// spreadRow adds rho times the rows to byVariable, and notes the variables in touched.
func (lp *LP) spreadRow() {
	for _, k := range lp.rho.Nonzeros {
		row, value := lp.factor.RowOfSlot[k], lp.rho.Values[k]
		sparse.AddMarking(lp.byVariable, lp.touched, value, lp.rows.Line(row))
		lp.byVariable[int32(lp.n)+row] = value
		lp.touched.Add(int32(lp.n) + row)
	}
}

func (lp *LP) priceSparsely() {
	lp.spreadRow()
	sums, row, count := lp.byVariable, lp.pivotRow, 0
	for w, word := range lp.touched {
		if word == 0 {
			continue
		}
		lp.touched[w] = 0
		for movable := lp.movable[w]; word != 0; word &= word - 1 {
			v := sparse.Lowest(w, word)
			row[count] = sparse.Entry{Index: v, Value: sums[v]}
			count += oneIf(math.Abs(sums[v]) > noise) & int(movable>>(v&63))
			sums[v] = 0
		}
	}
	lp.pivotRow = row[:count]
}

func (lp *LP) priceByRows() {
	sums, row, count := lp.byVariable, lp.pivotRow, 0
	for _, k := range lp.rho.Nonzeros {
		i, value := lp.factor.RowOfSlot[k], lp.rho.Values[k]
		sparse.Add(sums, value, lp.rows.Line(i))
		sums[int32(lp.n)+i] = value
	}
	for w, word := range lp.movable {
		for ; word != 0; word &= word - 1 {
			v := sparse.Lowest(w, word)
			row[count] = sparse.Entry{Index: v, Value: sums[v]}
			count += oneIf(math.Abs(sums[v]) > noise)
		}
	}
	clear(sums)
	lp.pivotRow = row[:count]
}

func (lp *LP) priceByColumns() {
	rho, row, count := lp.byRow, lp.pivotRow, 0
	for _, k := range lp.rho.Nonzeros {
		rho[lp.factor.RowOfSlot[k]] = lp.rho.Values[k]
	}
	start, entries := lp.columns.Start, lp.columns.Entries
	for w, word := range lp.movable {
		for ; word != 0; word &= word - 1 {
			v := sparse.Lowest(w, word)
			value := sparse.Dot(entries[start[v]:start[v+1]], rho)
			row[count] = sparse.Entry{Index: v, Value: value}
			count += oneIf(math.Abs(value) > noise)
		}
	}
	clear(rho)
	lp.pivotRow = row[:count]
}

// pivotEntry is one variable's product with rho.
func (lp *LP) pivotEntry(v int32) float64 {
	sum := 0.0
	for _, e := range lp.columns.Line(v) {
		sum += float64(e.Value * lp.rho.Values[lp.factor.SlotOfRow[e.Index]])
	}
	return sum
}
