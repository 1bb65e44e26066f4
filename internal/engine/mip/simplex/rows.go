package simplex

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/simplex/lu"
	"pslp/internal/engine/mip/simplex/sparse"
)

// AddRows appends rows. They are basic, and the rest of the basis stays.
func (lp *LP) AddRows(rows []linear.Row) {
	if len(rows) == 0 {
		return
	}
	lp.beginReshaping()
	for i := range rows {
		row := &rows[i]
		scale := rowScale(row.Entries, lp.scale)
		for _, e := range row.Entries {
			if e.Value != 0 {
				lp.rows.Push(int32(e.Column), -e.Value*lp.scale[e.Column]/scale)
			}
		}
		lp.rows.Close()
		lp.addVariable(scale, row.Lower, row.Upper, Basic)
	}
	lp.m += len(rows)
}

// DeleteRows removes the rows that drop picks; the others keep their order. Dropping basic rows keeps the basis.
func (lp *LP) DeleteRows(drop func(row int) bool) {
	kept := lp.basic[:0]
	for i := range lp.m {
		if !drop(i) {
			kept = append(kept, int32(i))
		}
	}
	lp.basic = kept
	if len(kept) == lp.m {
		return
	}
	lp.beginReshaping()
	end := int32(0)
	for to, from := range kept {
		length := int32(copy(lp.rows.Entries[end:], lp.rows.Line(from)))
		lp.rows.Start[to] = end
		end += length
	}
	lp.m = len(kept)
	lp.rows.Start[lp.m] = end
	lp.rows.Truncate(lp.m)
	for _, values := range lp.perVariable() {
		*values = keepRows(*values, lp.n, kept)
	}
	lp.state = keepRows(lp.state, lp.n, kept)
	lp.crossed = 0
	for v := range lp.state {
		lp.crossed += lp.crossing(int32(v))
	}
}

func keepRows[T any](values []T, n int, kept []int32) []T {
	for to, from := range kept {
		values[n+to] = values[n+int(from)]
	}
	return values[:n+len(kept)]
}

// perVariable lists the numbers that must follow a variable when its index changes.
func (lp *LP) perVariable() [9]*[]float64 {
	return [...]*[]float64{
		&lp.scale, &lp.trueCost, &lp.trueLower, &lp.trueUpper, &lp.tolerance, &lp.cost, &lp.lower, &lp.upper, &lp.weights,
	}
}

func (lp *LP) addVariable(scale, lower, upper float64, state State) {
	v := int32(len(lp.state))
	for _, values := range lp.perVariable() {
		*values = append(*values, 0)
	}
	lp.state = append(lp.state, state)
	lp.scale[v], lp.weights[v] = scale, 1
	lp.tolerance[v] = max(min(primalTolerance, unscaledTolerance/scale), leastPrimalTolerance)
	lp.trueLower[v], lp.trueUpper[v] = scaleBound(lower, scale), scaleBound(upper, scale)
	lp.lower[v], lp.upper[v] = lp.trueLower[v], lp.trueUpper[v]
	lp.crossed += lp.crossing(v)
}

func scaleBound(bound, scale float64) float64 {
	if math.Abs(bound) >= hugeBound {
		return math.Copysign(math.Inf(1), bound)
	}
	return bound / scale
}

func (lp *LP) beginReshaping() {
	lp.dropFactor()
	lp.checkpoint.drop()
	lp.reshaped = true
}

// reshape rebuilds the columns and the working space after rows came or went.
func (lp *LP) reshape() {
	lp.reshaped = false
	lp.columns.Transpose(&lp.rows, lp.n)
	for i := range int32(lp.m) {
		lp.columns.Push(i, 1)
		lp.columns.Close()
	}
	total := lp.n + lp.m
	lp.x, lp.reduced, lp.slotOf = sparse.Zeros(lp.x, total), sparse.Zeros(lp.reduced, total), sparse.Zeros(lp.slotOf, total)
	lp.movable, lp.touched, lp.isChanged = lp.movable.Emptied(total), lp.touched.Emptied(total), lp.isChanged.Emptied(total)
	lp.byVariable, lp.byRow = sparse.Zeros(lp.byVariable, total), sparse.Zeros(lp.byRow, lp.m)
	lp.changed = lp.changed[:0]
	for _, v := range [...]*lu.Vector{&lp.rho, &lp.tau, &lp.column, &lp.flips, &lp.dense} {
		v.Reset(lp.m)
	}
	lp.work += int64(5*len(lp.columns.Entries) + 4*total)
}
