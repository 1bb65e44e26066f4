package lineartest

import (
	"math"
	"math/rand/v2"
	"slices"

	"pslp/internal/engine/mip/linear"
)

// Small draws a program of a few whole columns with narrow bounds, to be minimised.
func Small(rng *rand.Rand) *linear.Problem {
	p := &linear.Problem{}
	hidden := make([]float64, 3+rng.IntN(4))
	for j := range hidden {
		upper := 1 + rng.IntN(3)/2*rng.IntN(3)
		p.AddColumn(linear.Column{Upper: float64(upper), Cost: float64(rng.IntN(15) - 9), Integer: true})
		hidden[j] = float64(rng.IntN(upper + 1))
	}
	for range 2 + rng.IntN(4) {
		row := linear.Row{Lower: -linear.Inf}
		for _, j := range rng.Perm(len(hidden))[:2+rng.IntN(len(hidden)-1)] {
			row.Entries = append(row.Entries, linear.Entry{Column: j, Value: float64((1 + rng.IntN(9)) * (1 - rng.IntN(4)/3*2))})
		}
		row.Upper = row.Activity(hidden) + float64(rng.IntN(5))
		p.Rows = append(p.Rows, row)
	}
	return p
}

// Solutions lists every solution of a program of whole columns, and their least objective.
func Solutions(p *linear.Problem) (all [][]float64, least float64) {
	x, least := make([]float64, len(p.Columns)), linear.Inf
	var extend func(j int)
	extend = func(j int) {
		if j < len(x) {
			for x[j] = math.Ceil(p.Columns[j].Lower); x[j] <= p.Columns[j].Upper; x[j]++ {
				extend(j + 1)
			}
		} else if p.Check(x, 1e-9) == nil {
			all, least = append(all, slices.Clone(x)), min(least, p.Objective(x))
		}
	}
	extend(0)
	return all, least
}
