package bound

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/transition"
)

// choice is the labels that are left to some equal children of a hub.
type choice struct {
	Part
	labels *label.Set
	// least is the cheapest under each budget. The regret is what the second best costs more under the first.
	least  []float64
	regret float64
}

// enumeration adds up a hub's children for one of its options, and drops every partial sum that must pass a budget.
type enumeration struct {
	hub     *Hub
	beam    *beam
	budgets []Budget
	// spare is what each budget leaves once the children still to come have their cheapest labels, and initial is that
	// at the start. restLow and restHigh bound the residuals of those children; restHigh includes the option.
	spare, initial    []float64
	restLow, restHigh []int64
	mostInflow        []int64
	scores, barriers  []float64
}

func newEnumeration(h *Hub, option *label.Set, budgets []Budget, b *beam) *enumeration {
	own := option.Label(0)[:h.Residuals()]
	e := &enumeration{
		hub: h, beam: b, budgets: budgets, restLow: make([]int64, len(own)), restHigh: slices.Clone(own), mostInflow: h.MostInflow(option),
	}
	for _, budget := range budgets {
		e.spare = append(e.spare, budget.Most)
	}
	return e
}

// run returns the sums of a label of every child; nil for none.
func (e *enumeration) run(choices []choice) *label.Set {
	least := make([]float64, len(choices)*len(e.budgets))
	for at := range choices {
		c := &choices[at]
		c.least = least[at*len(e.budgets) : (at+1)*len(e.budgets)]
		for b, budget := range e.budgets {
			_, c.least[b] = c.labels.Cheapest(budget.Weights)
		}
		addScaled(e.spare, -float64(c.Count), c.least)
		e.hub.workspace.Spend(c.labels.Len() * len(e.budgets))
	}
	if slices.Min(e.spare) < 0 {
		return nil
	}
	e.initial = slices.Clone(e.spare)
	sums, open := label.Alone(make([]int64, e.hub.Width())), choices[:0]
	for _, c := range choices {
		if c.labels.Len() > 1 || c.labels.HasGains() {
			c.regret = e.regret(&c)
			e.countRest(&c, int64(c.Count))
			open = append(open, c)
			continue
		}
		for at := range c.Count {
			sums.Fixed = append(sums.Fixed, label.Origin{Right: c.labels, Slot: c.First + at})
			label.Join(e.hub.Model.Resources, sums.Label(0), sums.Label(0), c.labels.Label(0))
		}
		addScaled(e.spare, float64(c.Count), c.least)
	}
	for cell := range e.restLow {
		if !e.hub.Tracks(cell) {
			sums.Label(0)[cell] = 0
		}
	}
	// The closest calls come first. Those to come can then mend ever less, which prunes ever more.
	slices.SortStableFunc(open, func(a, b choice) int { return cmp.Compare(a.regret, b.regret) })
	for _, c := range open {
		for at := range c.Count {
			sums = e.add(sums, &c, c.First+at)
			if sums.Len() == 0 || e.hub.workspace.Halted() {
				return nil
			}
		}
	}
	return sums
}

func (e *enumeration) regret(c *choice) float64 {
	if c.labels.Len() == 1 {
		return -1
	}
	weights, second := e.budgets[0].Weights, math.Inf(1)
	best, _ := c.labels.Cheapest(weights)
	for i := range c.labels.Len() {
		if i != best {
			second = min(second, label.Weigh(weights, c.labels.Label(i)))
		}
	}
	return second - c.least[0]
}

func (e *enumeration) countRest(c *choice, count int64) {
	for cell := range e.restLow {
		e.restLow[cell] += c.labels.Low[cell] * count
		e.restHigh[cell] += c.labels.High[cell] * count
	}
}

func (e *enumeration) add(sums *label.Set, c *choice, slot int) *label.Set {
	h, w := e.hub, e.hub.workspace
	e.countRest(c, -1)
	addScaled(e.spare, 1, c.least)
	f := w.Towards(h.Site, e.beam.order, c.labels, e.mostInflow, e.restLow)
	// Below the floor the option serves all clients, whatever the children to come add, and whichever server fails.
	for cell, r := range h.Model.Resources {
		if r.Kind != transition.Chain && h.Tracks(cell) {
			f.Floor[cell] = -e.restHigh[cell]
			if r.Kind == transition.Worst {
				f.Floor[cell-1] = f.Floor[cell]
			}
		}
	}
	e.scores = e.scores[:0]
	for _, s := range []*label.Set{sums, c.labels} {
		for i := range s.Len() {
			e.scores = append(e.scores, label.Weigh(e.budgets[0].Weights, s.Label(i)))
		}
	}
	f.LeftScores, f.RightScores, f.MostScore = e.scores[:sums.Len()], e.scores[sums.Len():], e.spare[0]
	next := e.prune(w.Combine(sums, c.labels, f)).Sealed(label.Origin{Left: sums, Right: c.labels, Slot: slot})
	sums.Forget()
	w.Made += int64(next.Len())
	e.beam.bytes += sums.Bytes()
	w.Affords(e.beam.bytes + next.Bytes())
	return next
}

// prune drops the sums that pass a budget, and past the beam's size those that come nearest to passing one.
func (e *enumeration) prune(sums *label.Set) *label.Set {
	e.barriers = zeroed(e.barriers, sums.Len())
	fitting := 0
	for i := range e.barriers {
		e.barriers[i] = e.barrier(sums.Label(i))
		if !math.IsInf(e.barriers[i], 1) {
			fitting++
		}
	}
	e.hub.workspace.Spend(sums.Len()*len(e.budgets) + label.SetWork)
	most, ties := math.MaxFloat64, fitting
	if fitting > e.beam.size {
		e.scores = append(e.scores[:0], e.barriers...)
		slices.Sort(e.scores)
		most, e.beam.overflowed = e.scores[e.beam.size-1], true
		ties = e.beam.size - slices.Index(e.scores, most)
	}
	return e.hub.workspace.Pick(sums, func(i int) bool {
		if e.barriers[i] == most {
			ties--
			return ties >= 0
		}
		return e.barriers[i] < most
	})
}

// barrier is an inverse barrier function: it grows as a sum uses up the budgets, and is infinite once it passes one.
func (e *enumeration) barrier(sum []int64) float64 {
	const cushion = 0.1
	total := 0.0
	for b, budget := range e.budgets {
		left := e.spare[b] - label.Weigh(budget.Weights, sum)
		if left < 0 {
			return math.Inf(1)
		}
		barrier := e.initial[b] / (left + float64(cushion*e.initial[b]) + masterZero)
		if b == 0 {
			barrier = float64(barrier * float64(len(e.budgets)/4+1))
		}
		total += barrier
	}
	return total
}
