package treesearch

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/problem/transition"
)

// choice is the labels that are left to some equal children of a hub.
type choice struct {
	part
	labels *set
	// least is the cheapest under each budget, and regret what the second best costs more under the first.
	least  []float64
	regret float64
}

// enumeration adds up a hub's children for one of its options, and drops every partial sum that must pass a budget.
type enumeration struct {
	hub     *hub
	beam    *beam
	budgets []budget
	// spare is what each budget leaves once the children still to come have their cheapest labels, and room is that
	// at the start. restLow and restHigh bound the residuals of those children; restHigh includes the option.
	spare, room       []float64
	restLow, restHigh []int64
	inflowRoom        []int64
	scores, strains   []float64
}

func newEnumeration(h *hub, option *set, budgets []budget, b *beam) *enumeration {
	own := option.label(0)[:h.pass.residuals()]
	e := &enumeration{
		hub: h, beam: b, budgets: budgets, restLow: make([]int64, len(own)), restHigh: slices.Clone(own), inflowRoom: h.pass.roomForInflow(option),
	}
	for _, budget := range budgets {
		e.spare = append(e.spare, budget.most)
	}
	return e
}

// run returns the sums of a label of every child; nil for none.
func (e *enumeration) run(choices []choice) *set {
	least := make([]float64, len(choices)*len(e.budgets))
	for at := range choices {
		c := &choices[at]
		c.least = least[at*len(e.budgets) : (at+1)*len(e.budgets)]
		for b, budget := range e.budgets {
			_, c.least[b] = c.labels.cheapest(budget.weights)
		}
		addScaled(e.spare, -float64(c.count), c.least)
		e.hub.worker().spend(c.labels.len() * len(e.budgets))
	}
	if slices.Min(e.spare) < 0 {
		return nil
	}
	e.room = slices.Clone(e.spare)
	sums, open, plain := nothing(e.hub.pass.width()), choices[:0], e.hub.worker().newFrame(e.beam.order, e.hub.pass.model.Resources)
	plain.keepOnly(e.hub.pass.nodes[e.hub.shape.id].tracked)
	for _, c := range choices {
		if c.labels.len() > 1 || c.labels.gains.perLabel > 0 {
			c.regret = e.regret(&c)
			e.countRest(&c, int64(c.count))
			open = append(open, c)
			continue
		}
		for at := range c.count {
			sums.fixed = append(sums.fixed, origin{right: c.labels, slot: c.first + at})
			plain.join(sums.cells, sums.cells, c.labels.label(0))
		}
		addScaled(e.spare, float64(c.count), c.least)
	}
	plain.clamp(sums.cells)
	// The closest calls come first. Those to come can then mend ever less, which prunes ever more.
	slices.SortStableFunc(open, func(a, b choice) int { return cmp.Compare(a.regret, b.regret) })
	for _, c := range open {
		for at := range c.count {
			sums = e.add(sums, &c, c.first+at)
			if sums.len() == 0 || e.hub.halted() {
				return nil
			}
		}
	}
	return sums
}

func (e *enumeration) regret(c *choice) float64 {
	if c.labels.len() == 1 {
		return -1
	}
	weights, second := e.budgets[0].weights, math.Inf(1)
	best, _ := c.labels.cheapest(weights)
	for i := range c.labels.len() {
		if i != best {
			second = min(second, weigh(weights, c.labels.label(i)))
		}
	}
	return second - c.least[0]
}

func (e *enumeration) countRest(c *choice, count int64) {
	for cell := range e.restLow {
		e.restLow[cell] += c.labels.low[cell] * count
		e.restHigh[cell] += c.labels.high[cell] * count
	}
}

func (e *enumeration) add(sums *set, c *choice, slot int) *set {
	h, w := e.hub, e.hub.worker()
	e.countRest(c, -1)
	addScaled(e.spare, 1, c.least)
	f := w.inflowFrame(h.pass, e.beam.order, h.shape, e.inflowRoom, e.restLow)
	f.lists = c.labels.gains.perLabel
	// Below the floor the option serves all clients, whatever the children to come add, and whichever server fails.
	for cell, r := range f.resources {
		if r.Kind != transition.Chain && h.pass.tracks(h.shape, cell) {
			f.floor[cell] = -e.restHigh[cell]
			if r.Kind == transition.Worst {
				f.floor[cell-1] = f.floor[cell]
			}
		}
	}
	e.scores = e.scores[:0]
	for _, s := range []*set{sums, c.labels} {
		for i := range s.len() {
			e.scores = append(e.scores, weigh(e.budgets[0].weights, s.label(i)))
		}
	}
	f.leftScores, f.rightScores, f.mostScore = e.scores[:sums.len()], e.scores[sums.len():], e.spare[0]
	next := e.prune(w.combine(sums, c.labels, f)).sealed(origin{left: sums, right: c.labels, slot: slot})
	sums.forget()
	w.newLabels += int64(next.len())
	e.beam.bytes += sums.bytes()
	w.pool.affords(e.beam.bytes + next.bytes())
	return next
}

// prune drops the sums that pass a budget, and past the beam's size those that come nearest to passing one.
func (e *enumeration) prune(sums *set) *set {
	e.strains = resized(e.strains, sums.len())
	fitting := 0
	for i := range e.strains {
		e.strains[i] = e.strain(sums.label(i))
		if !math.IsInf(e.strains[i], 1) {
			fitting++
		}
	}
	e.hub.worker().spend(sums.len()*len(e.budgets) + shapeWork)
	most, ties := math.MaxFloat64, fitting
	if fitting > e.beam.size {
		e.scores = append(e.scores[:0], e.strains...)
		slices.Sort(e.scores)
		most, e.beam.overflowed = e.scores[e.beam.size-1], true
		ties = e.beam.size - slices.Index(e.scores, most)
	}
	return e.hub.worker().pick(sums, func(i int) bool {
		if e.strains[i] == most {
			ties--
			return ties >= 0
		}
		return e.strains[i] < most
	})
}

// strain grows as a sum uses up the budgets, and is infinite once it passes one.
func (e *enumeration) strain(sum []int64) float64 {
	const cushion = 0.1
	total := 0.0
	for b, budget := range e.budgets {
		left := e.spare[b] - weigh(budget.weights, sum)
		if left < 0 {
			return math.Inf(1)
		}
		strain := e.room[b] / (left + float64(cushion*e.room[b]) + masterZero)
		if b == 0 {
			strain = float64(strain * float64(len(e.budgets)/4+1))
		}
		total += strain
	}
	return total
}
