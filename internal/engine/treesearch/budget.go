package treesearch

import "slices"

// budget is the most that the priced value of a label, or of an inflow, may be.
type budget struct {
	weights []float64
	most    float64
}

func keepsTo(budgets []budget, label []int64) bool {
	for _, b := range budgets {
		if weigh(b.weights, label) > b.most {
			return false
		}
	}
	return true
}

// quoted is a quote with the most that its objective may be.
type quoted struct {
	*quote
	most float64
}

// The prices that are best for all children are not the best for those still to come, so nearby ones are tried too.
// These are the shares by which each price is moved, in a first dive and in wider ones.
var (
	fewShifts  = []float64{-0.25, 0.25}
	manyShifts = []float64{-1, -0.25, -1. / 16, -1. / 128, 1. / 128, 1. / 16, 0.25, 1}
)

// budgetsAround lists budgets that some options' inflow must keep to: those of the quotes, of prices near the first
// quote's, and of the hard rows.
func (r *pricing) budgetsAround(options *set, quotes []quoted, d *dive) []budget {
	var budgets []budget
	add := func(weights []float64, most float64) {
		_, least := options.cheapest(weights)
		budgets = append(budgets, budget{weights, most - least + r.margin(weights, most)})
	}
	for _, q := range quotes {
		add(q.weights, q.most-q.offset)
	}
	q, shifts := quotes[0], manyShifts
	if d.width <= firstWidth {
		shifts = fewShifts
	}
	moved := func(rows []int, shift float64) {
		weights, most := slices.Clone(q.weights), q.most-q.offset
		for _, j := range rows {
			change := float64(shift * q.prices[j])
			if !r.rows[j].hard {
				change = min(change, r.rows[j].cap-q.prices[j])
			}
			addScaled(weights, change, r.rows[j].weights)
			most += float64(change * r.rows[j].most)
		}
		if !slices.Equal(weights, q.weights) {
			add(weights, most+r.margin(q.weights, q.offset))
		}
	}
	var pricedRows []int
	for j, row := range r.rows {
		switch {
		case row.sharesCap:
			tangent := slices.Clone(r.objective)
			addScaled(tangent, 1, row.weights)
			add(tangent, q.most)
			continue
		case row.hard:
			add(row.weights, row.most)
		}
		if j < len(q.prices) && q.prices[j] > 0 {
			pricedRows = append(pricedRows, j)
		}
	}
	add(r.objective, q.most)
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
