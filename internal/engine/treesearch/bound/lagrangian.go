package bound

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch/label"
)

// lagrangian bounds what a hub can reach with each of its options: the rows that tie its children together get
// prices, and each child then takes its cheapest label alone. Any prices give a true bound; better ones are sought
// only for the options that matter. The objective and the rows weigh a total.
type lagrangian struct {
	hub       *Hub
	objective []float64
	rows      []row
	// At the root, goal is what is minimised. Its subgradients, and the constraints', become rows as needed.
	goal        *objective.Goal
	constraints []objective.Constraint
	// By option: the best bound and its dual, whether it is as good as it gets, and a total near it.
	bounds  []float64
	duals   []*dual
	settled []bool
	totals  [][]float64
	// tolerance is how near to the best a bound must be, and rounds how many more prices may be tried.
	tolerance float64
	rounds    int
}

// dual is one choice of prices: the objective is at least weights × total + offset.
type dual struct {
	prices, weights []float64
	offset          float64
	// least is the cheapest label of each of the hub's parts, and inflow the sum over its children.
	least  []float64
	inflow float64
}

func (d *dual) bound(option []int64) float64 {
	return d.inflow + d.offset + label.Weigh(d.weights, option)
}

// A bound this near to the best, as a share of the granularity and of itself, prunes as well as the best.
const (
	granularTolerance = 1e-3
	relativeTolerance = 1e-8
)

func (h *Hub) newLagrangian(objective []float64, rounds int) *lagrangian {
	options := h.options.Len()
	return &lagrangian{
		hub: h, objective: objective, rounds: rounds, bounds: slices.Repeat([]float64{math.Inf(-1)}, options),
		duals: make([]*dual, options), settled: make([]bool, options), totals: make([][]float64, options),
	}
}

// improve tries the prices that the known inflows show to be best for one option.
func (l *lagrangian) improve(o int) {
	h := l.hub
	if len(h.inflows) == 0 {
		l.try(make([]float64, len(l.rows)))
		return
	}
	l.solveMaster(o)
	for l.addSubgradients(l.totals[o]) {
		l.solveMaster(o)
	}
	promised := h.master.value
	tolerance := l.tolerance + float64(relativeTolerance*math.Abs(promised))
	l.settled[o] = l.duals[o] != nil && (promised-l.bounds[o] <= tolerance || l.rounds <= 0)
	if l.settled[o] {
		return
	}
	d, inflow := l.try(h.master.prices)
	margin := h.Margin(d.weights, d.offset)
	reached := d.bound(h.options.Label(o)) - d.inflow + dot(d.weights, inflow) + margin
	l.settled[o] = promised-reached <= tolerance+margin || h.workspace.Halted()
}

func (l *lagrangian) solveMaster(o int) {
	h := l.hub
	m, option := &h.master, h.options.Label(o)
	m.costs, m.excesses = m.costs[:0], m.excesses[:0]
	for _, inflow := range h.inflows {
		m.costs = append(m.costs, dot(l.objective, inflow.cells)+label.Weigh(l.objective, option))
		for _, row := range l.rows {
			m.excesses = append(m.excesses, dot(row.weights, inflow.cells)+label.Weigh(row.weights, option)-row.most)
		}
	}
	m.solve(l.rows)
	h.workspace.Spend(len(m.tableau) * len(l.rows))
	l.totals[o] = zeroed(l.totals[o], len(option))
	for c, cell := range option {
		l.totals[o][c] = float64(cell)
	}
	h.clock++
	for p, share := range m.mix {
		if share > 0 {
			addScaled(l.totals[o], share, h.inflows[p].cells)
			h.inflows[p].used = h.clock
		}
	}
}

// try works out the bound that some prices give every option.
func (l *lagrangian) try(prices []float64) (*dual, []float64) {
	h, d, size := l.hub, &dual{prices: prices, weights: slices.Clone(l.objective)}, 0.0
	for j, price := range prices {
		addScaled(d.weights, price, l.rows[j].weights)
		d.offset -= float64(price * l.rows[j].most)
		size += float64(price * (h.Size(l.rows[j].weights) + math.Abs(l.rows[j].most)))
	}
	d.offset -= h.Margin(l.objective, size)
	inflow := h.cheapestInflow(d)
	l.rounds--
	h.workspace.Spend(len(l.bounds))
	for o := range l.bounds {
		if bound := d.bound(h.options.Label(o)); bound > l.bounds[o] || l.duals[o] == nil {
			l.bounds[o], l.duals[o] = bound, d
		}
	}
	return d, inflow
}

// least returns the option with the lowest bound, once that bound is settled; -1 if the hub has no option.
func (l *lagrangian) least() int {
	if len(l.bounds) == 0 {
		return -1
	}
	o := l.hub.lastLeast
	for {
		if !l.settled[o] {
			l.improve(o)
		}
		o = slices.Index(l.bounds, slices.Min(l.bounds))
		if l.settled[o] {
			l.hub.lastLeast = o
			return o
		}
	}
}

// optionsWithin lists the options whose bounds are not yet known to pass most, the lowest first.
func (l *lagrangian) optionsWithin(most float64) (within []int) {
	l.least()
	for o, bound := range l.bounds {
		if bound <= most {
			within = append(within, o)
		}
	}
	slices.SortStableFunc(within, func(a, b int) int { return cmp.Compare(l.bounds[a], l.bounds[b]) })
	return within
}

// reaches says whether an option's best bound is at most most.
func (l *lagrangian) reaches(o int, most float64) bool {
	for !l.settled[o] && l.bounds[o] <= most {
		l.improve(o)
	}
	return l.bounds[o] <= most && !l.hub.workspace.Halted()
}
