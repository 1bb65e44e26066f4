package formulation

import (
	"encoding/binary"
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
)

// addTotals gives a whole column to each set of paths' connections that all members price alike. Where bandwidth
// trades against them, a solver would chase a fraction from one such path to the next. One branch on the total removes it.
func (b *builder) addTotals() {
	prices := make([][]byte, len(b.problem.Columns))
	for m := range b.totals {
		b.totals[m] = b.collected(b.totals[m])
		for _, e := range b.totals[m].entries {
			prices[e.Column] = binary.AppendUvarint(binary.AppendUvarint(prices[e.Column], uint64(m)), math.Float64bits(e.Value))
		}
	}
	var sets []expr
	setOf := map[string]int{}
	for j, column := range b.problem.Columns {
		if prices[j] == nil || !column.Integer || column.Priority >= totalPriority {
			continue
		}
		if _, known := setOf[string(prices[j])]; !known {
			setOf[string(prices[j])], sets = len(sets), append(sets, expr{})
		}
		sets[setOf[string(prices[j])]].addColumn(1, j)
	}
	for n, set := range sets {
		if len(set.entries) > 1 {
			_, most := set.span(b.problem.Columns)
			b.defineTotal(numbered("total", n+1, none), set, most)
		}
	}
}

// tradesBandwidth says whether the model counts bandwidth, and has a level that it does not simply keep at its optimum.
func (b *builder) tradesBandwidth() bool {
	counts := func(sum criteria.Sum) bool { return sum.Counts(criteria.Bandw) }
	loose := func(hold Hold) bool { return !hold.Optimal }
	return slices.ContainsFunc(b.members, counts) && (!b.optimumIsWhole() || slices.ContainsFunc(b.Holds, loose))
}

// defineTotal adds a whole column for a number of connections, to be branched on before the columns in it.
func (b *builder) defineTotal(n name, e expr, most float64) expr {
	total := variable(b.derive(n, linear.Column{Upper: most, Integer: true, Priority: totalPriority}, e.at))
	b.row(0, e.minus(total), 0)
	return total
}
