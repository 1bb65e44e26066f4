package treesearch

import (
	"cmp"
	"math"
	"slices"
)

// pricing bounds what a hub can reach with each of its options, by a Lagrangian relaxation: the rows that tie its
// children together get prices, and each child then takes its cheapest label alone. Any prices give a true bound;
// better ones are sought only for the options that matter.
//
// The objective and the rows weigh a total: the sum of a label of each child and an option.
type pricing struct {
	*hub
	objective []float64
	rows      []row
	// At the root, goal is what is minimised, and holds what must be kept to. Their tangents become rows as needed.
	goal  *goal
	holds []hold
	// By option: the best bound and its quote, whether it is as good as it gets, and a total near it.
	bounds  []float64
	quotes  []*quote
	settled []bool
	totals  [][]float64
	// tolerance is how near to the best a bound must be, and rounds how many more prices may be tried.
	tolerance float64
	rounds    int
}

// row says that weights × total is at most most. A plan that passes that pays cap per unit, or is barred if hard.
type row struct {
	weights   []float64
	most, cap float64
	hard      bool
	// sharesCap marks the goal's other tangents, whose prices add up to at most 1.
	sharesCap bool
}

// quote is one choice of prices: the objective is at least weights × total + offset.
type quote struct {
	prices, weights []float64
	offset          float64
	// least is the cheapest label of each of the hub's parts, and inflow the sum over its children.
	least  []float64
	inflow float64
}

func (q *quote) bound(option []int64) float64 { return q.inflow + q.offset + weigh(q.weights, option) }

// hold keeps a goal at or below a value.
type hold struct {
	*goal
	most int64
}

func (h *hub) newPricing(objective []float64, rounds int) *pricing {
	options := h.options.len()
	return &pricing{
		hub: h, objective: objective, rounds: rounds, bounds: slices.Repeat([]float64{math.Inf(-1)}, options),
		quotes: make([]*quote, options), settled: make([]bool, options), totals: make([][]float64, options),
	}
}

const (
	rootRounds = 2000
	// A bound this near to the best prunes as well as the best.
	toleranceInGrains = 1e-3
	relativeTolerance = 1e-8
)

// rootPricing bounds a goal over all plans that keep to the holds.
func (h *hub) rootPricing(g *goal, holds []hold) *pricing {
	anywhere := make([]float64, h.width())
	r := h.newPricing(h.tangent(g, anywhere), rootRounds)
	r.goal, r.holds, r.tolerance = g, holds, toleranceInGrains*float64(g.grain)
	r.addLinkRows(2*g.size + 1)
	for _, held := range holds {
		r.addTangent(held, anywhere)
	}
	return r
}

// pricedAt bounds the priced value of the hub's own labels.
func (h *hub) pricedAt(weights []float64) *pricing {
	for _, known := range h.recent {
		if slices.Equal(known.weights, weights) {
			return known.pricing
		}
	}
	objective, perResidual := slices.Clone(weights), slices.Clone(weights)
	clear(objective[:len(h.stages)])
	for _, toll := range h.tolls {
		perResidual[toll.residual] += float64(weights[toll.value] * float64(toll.price))
	}
	r := h.newPricing(objective, max(nestedRounds>>(2*h.shape.depth), 2))
	r.addLinkRows(2*h.size(perResidual) + 1)
	for c, price := range perResidual[:len(h.stages)] {
		if price > 0 && h.tracks(c) {
			r.rows = append(r.rows, row{weights: h.unit(c), cap: price})
		}
	}
	h.recent = append(h.recent[max(len(h.recent)-recentPricings, 0):], priced{weights, r})
	return r
}

const (
	// A hub below the root tries a quarter as many prices as its parent, which asks it for each of its own.
	nestedRounds   = 256
	recentPricings = 8
)

func (r *pricing) addLinkRows(penalty float64) {
	for c := range r.stages {
		if r.tracks(c) {
			r.rows = append(r.rows, row{weights: r.unit(c), most: float64(r.shape.connections), cap: penalty, hard: true})
		}
	}
}

func (h *hub) unit(cell int) []float64 {
	weights := make([]float64, h.width())
	weights[cell] = 1
	return weights
}

func (h *hub) tangent(g *goal, total []float64) []float64 {
	return append(make([]float64, len(h.stages), h.width()), g.tangent(total[len(h.stages):])...)
}

func (r *pricing) addTangent(held hold, total []float64) bool {
	weights := r.tangent(held.goal, total)
	return r.addRow(row{weights: weights, most: float64(held.most), cap: (2*r.goal.size + 1) / float64(held.grain), hard: true})
}

func (r *pricing) addRow(added row) bool {
	if slices.ContainsFunc(r.rows, func(known row) bool {
		return known.hard == added.hard && known.most <= added.most && slices.Equal(known.weights, added.weights)
	}) {
		return false
	}
	r.rows = append(r.rows, added)
	return true
}

// addTangents adds the rows that a total shows to be missing, and says whether there were any.
func (r *pricing) addTangents(total []float64) bool {
	added := false
	if r.goal != nil && len(r.goal.weights) > 1 {
		weights := r.tangent(r.goal, total)
		addScaled(weights, -1, r.objective)
		added = dot(weights, total) > r.tolerance && r.addRow(row{weights: weights, cap: 1, sharesCap: true})
	}
	for _, held := range r.holds {
		if len(held.weights) > 1 && dot(r.tangent(held.goal, total), total) > float64(held.most)+toleranceInGrains {
			added = r.addTangent(held, total) || added
		}
	}
	return added
}

// improve tries the prices that the known inflows show to be best for one option.
func (r *pricing) improve(o int) {
	if len(r.inflows) == 0 {
		r.try(make([]float64, len(r.rows)))
		return
	}
	m := &r.master
	for r.solveMaster(o); r.addTangents(r.totals[o]); {
		r.solveMaster(o)
	}
	tolerance := r.tolerance + float64(relativeTolerance*math.Abs(m.value))
	if r.settled[o] = true; r.quotes[o] != nil && (m.value-r.bounds[o] <= tolerance || r.rounds <= 0) {
		return
	}
	value := m.value
	q, inflow := r.try(m.prices)
	reached := q.bound(r.options.label(o)) - q.inflow + dot(q.weights, inflow) + r.margin(q.weights, q.offset)
	r.settled[o] = value-reached <= tolerance+r.margin(q.weights, q.offset) || r.halted()
}

func (r *pricing) solveMaster(o int) {
	m, option := &r.master, r.options.label(o)
	m.costs, m.excesses = m.costs[:0], m.excesses[:0]
	for _, inflow := range r.inflows {
		m.costs = append(m.costs, dot(r.objective, inflow.cells)+weigh(r.objective, option))
		for _, row := range r.rows {
			m.excesses = append(m.excesses, dot(row.weights, inflow.cells)+weigh(row.weights, option)-row.most)
		}
	}
	m.solve(r.rows)
	r.workers[0].spend(len(m.tableau) * len(r.rows))
	r.totals[o] = resized(r.totals[o], len(option))
	for c, cell := range option {
		r.totals[o][c] = float64(cell)
	}
	r.clock++
	for p, share := range m.mix {
		if share > 0 {
			addScaled(r.totals[o], share, r.inflows[p].cells)
			r.inflows[p].used = r.clock
		}
	}
}

// try works out the bound that some prices give every option.
func (r *pricing) try(prices []float64) (*quote, []float64) {
	q := &quote{prices: prices, weights: slices.Clone(r.objective)}
	size := 0.0
	for j, price := range prices {
		addScaled(q.weights, price, r.rows[j].weights)
		q.offset -= float64(price * r.rows[j].most)
		size += float64(price * (r.size(r.rows[j].weights) + math.Abs(r.rows[j].most)))
	}
	q.offset -= r.margin(r.objective, size)
	inflow := r.cheapestInflow(q)
	r.rounds--
	r.workers[0].spend(len(r.bounds))
	for o := range r.bounds {
		if bound := q.bound(r.options.label(o)); bound > r.bounds[o] || r.quotes[o] == nil {
			r.bounds[o], r.quotes[o] = bound, q
		}
	}
	return q, inflow
}

// least returns the option with the lowest bound, once that bound is settled; -1 if the hub has no option.
func (r *pricing) least() int {
	if len(r.bounds) == 0 {
		return -1
	}
	for o := r.lastLeast; ; {
		if !r.settled[o] {
			r.improve(o)
		}
		if o = slices.Index(r.bounds, slices.Min(r.bounds)); r.settled[o] {
			r.lastLeast = o
			return o
		}
	}
}

// optionsWithin lists the options whose bounds are not yet known to pass most, the lowest first.
func (r *pricing) optionsWithin(most float64) []int {
	var within []int
	r.least()
	for o, bound := range r.bounds {
		if bound <= most {
			within = append(within, o)
		}
	}
	slices.SortStableFunc(within, func(a, b int) int { return cmp.Compare(r.bounds[a], r.bounds[b]) })
	return within
}

// keepsTo says whether an option's best bound is at most most.
func (r *pricing) keepsTo(o int, most float64) bool {
	for !r.settled[o] && r.bounds[o] <= most {
		r.improve(o)
	}
	return r.bounds[o] <= most && !r.halted()
}
