package treesearch

import "slices"

// budget is the most that the priced value of a label, or of an inflow, may be.
type budget struct {
	weights []float64
	most    float64
}

func affordable(budgets []budget, label []int64) bool {
	for _, b := range budgets {
		if weigh(b.weights, label) > b.most {
			return false
		}
	}
	return true
}

// The prices that are best for all children are not the best for those still to come, so nearby ones are tried too.
// These are the shares by which each price is moved, in a first beam and in wider ones.
var (
	fewShifts  = []float64{-0.25, 0.25}
	manyShifts = []float64{-1, -0.25, -1. / 16, -1. / 128, 1. / 128, 1. / 16, 0.25, 1}
)

// budgetsAround lists budgets that an option's inflow must keep to: those of the duals, of prices near the first
// dual's, and of the hard rows.
func (l *lagrangian) budgetsAround(option []int64, duals []limitedDual, b *beam) (budgets []budget) {
	p := l.hub.pass
	add := func(weights []float64, most float64) {
		budgets = append(budgets, budget{weights, most - weigh(weights, option) + p.margin(weights, most)})
	}
	for _, d := range duals {
		add(d.weights, d.most-d.offset)
	}
	d, shifts := duals[0], manyShifts
	if b.size <= firstBeam {
		shifts = fewShifts
	}
	moved := func(rows []int, shift float64) {
		weights, most := slices.Clone(d.weights), d.most-d.offset
		for _, j := range rows {
			change := float64(shift * d.prices[j])
			if !l.rows[j].hard {
				change = min(change, l.rows[j].cap-d.prices[j])
			}
			addScaled(weights, change, l.rows[j].weights)
			most += float64(change * l.rows[j].most)
		}
		if !slices.Equal(weights, d.weights) {
			add(weights, most+p.margin(d.weights, d.offset))
		}
	}
	var pricedRows []int
	for j, row := range l.rows {
		switch {
		case row.sharesCap:
			tangent := slices.Clone(l.objective)
			addScaled(tangent, 1, row.weights)
			add(tangent, d.most)
			continue
		case row.hard:
			add(row.weights, row.most)
		}
		if j < len(d.prices) && d.prices[j] > 0 {
			pricedRows = append(pricedRows, j)
		}
	}
	add(l.objective, d.most)
	for _, shift := range shifts {
		for at := range pricedRows {
			moved(pricedRows[at:at+1], shift)
		}
		if len(pricedRows) > 1 {
			moved(pricedRows, shift)
		}
	}
	return budgets
}
