package cuts

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/simplex"
)

// widestMultipliers is the largest ratio of two multipliers of a row of the tableau that is trusted.
const widestMultipliers = 1e7

// Gomory rounds the rows of an optimal tableau whose basic variable should be whole and is not.
// Short rows of very fractional variables come first.
func (g *Generator) Gomory(lp *simplex.LP, mostRows int, work int64) {
	g.allow(work)
	type source struct {
		variable int
		score    float64
	}
	var sources []source
	noise := num.Random(g.Work) // varies the choice from round to round
	for variable, value := range g.point.Values {
		distance := num.Distance(value)
		if _, _, whole := g.describe(variable); whole && distance > leastFraction && lp.State(variable) == simplex.Basic {
			sources = append(sources, source{variable, distance * (1 - distance) * (1 + noise.Float()) / lp.RowWeight(variable)})
		}
	}
	slices.SortStableFunc(sources, func(a, b source) int { return cmp.Compare(b.score, a.score) })
	for _, s := range sources[:min(len(sources), mostRows)] {
		if !g.going() {
			return
		}
		if g.entries = lp.RowMultipliers(s.variable, g.entries[:0]); g.combineAll(g.entries) {
			g.roundBothWays()
		}
		g.combination.Clear()
	}
}

func (g *Generator) combineAll(multipliers []linear.Entry) bool {
	least, most := linear.Inf, 0.0
	g.Work += 20 * int64(len(multipliers))
	for _, e := range multipliers {
		if size := math.Abs(e.Value); size > negligible {
			least, most = min(least, size), max(most, size)
			g.combine(e.Column, e.Value)
		}
	}
	return most <= widestMultipliers*least
}
