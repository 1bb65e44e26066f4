package bound

import (
	"slices"

	"pslp/internal/engine/treesearch/label"
)

// Budget is the most that the priced value of a label, or of an inflow, may be.
type Budget struct {
	Weights []float64
	Most    float64
}

func affordable(budgets []Budget, cells []int64) bool {
	for _, b := range budgets {
		if label.Weigh(b.Weights, cells) > b.Most {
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
func (l *lagrangian) budgetsAround(option []int64, duals []limitedDual, b *beam) (budgets []Budget) {
	p := l.hub.Layout
	add := func(weights []float64, most float64) {
		budgets = append(budgets, Budget{weights, most - label.Weigh(weights, option) + p.Margin(weights, most)})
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
			add(weights, most+p.Margin(d.weights, d.offset))
		}
	}
	var pricedRows []int
	for j, row := range l.rows {
		switch {
		case row.sharesCap:
			subgradient := slices.Clone(l.objective)
			addScaled(subgradient, 1, row.weights)
			add(subgradient, d.most)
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

// An option may use another's dual if that widens the budget by no more than this share.
const sharedDualWidening = 0.1

// Spread gives the listed parts of all hubs budgets that hold the labels of every plan that meets a target.
func (d *Deepening) Spread(target int64, grant func(Part, Budget)) {
	d.root.share(float64(target), grant)
}

// share hands a hub's budget out to its children, under the dual of each option that can keep to it.
func (l *lagrangian) share(most float64, grant func(Part, Budget)) {
	options := l.hub.options
	for open := l.optionsWithin(most); len(open) > 0; {
		o := open[0]
		open = open[1:]
		if !l.reaches(o, most) {
			continue
		}
		d, spare := l.duals[o], most-l.bounds[o]
		widest := float64((1 + sharedDualWidening) * spare)
		open = slices.DeleteFunc(open, func(other int) bool {
			needs := most - d.bound(options.Label(other))
			if needs <= widest && l.bounds[other] <= most {
				spare = max(spare, needs)
			}
			return needs <= widest
		})
		for at, child := range l.hub.parts {
			if child.Hub != nil {
				child.Hub.lagrangianAt(d.weights).share(d.least[at]+spare, grant)
			} else {
				grant(child, Budget{d.weights, d.least[at] + spare})
			}
		}
	}
}
