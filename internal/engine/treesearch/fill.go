package treesearch

import (
	"cmp"
	"math"
	"slices"
)

// dive is one attempt to meet a target.
type dive struct {
	order *order
	// width is the most labels kept at each step, and narrowed says that some were dropped, so that it proves nothing.
	width    int
	narrowed bool
	bytes    int64
}

// choice is the labels that are left to some equal children of a hub.
type choice struct {
	part
	*set
	// least is the cheapest under each budget, and regret what the second best costs more under the first.
	least  []float64
	regret float64
}

// filling adds up a hub's children for some of its options, and drops every partial sum that must pass a budget.
type filling struct {
	*hub
	w       *worker
	dive    *dive
	options *set
	choices []choice
	budgets []budget
	// spare is what each budget leaves once the children still to come have their cheapest labels, and room is that
	// at the start. restLow and restHigh bound the residuals of those children.
	spare, room       []float64
	restLow, restHigh []int64
	scores, keys      []float64
}

func newFilling(h *hub, options *set, choices []choice, budgets []budget, d *dive) *filling {
	f := &filling{
		hub: h, w: h.workers[0], dive: d, options: options, choices: choices, budgets: budgets,
		spare: make([]float64, len(budgets)), restLow: make([]int64, len(h.stages)), restHigh: make([]int64, len(h.stages)),
	}
	least := make([]float64, len(choices)*len(budgets))
	for at := range choices {
		choices[at].least = least[at*len(budgets) : (at+1)*len(budgets)]
		f.measure(&choices[at])
	}
	return f
}

func (f *filling) measure(c *choice) {
	for b, budget := range f.budgets {
		_, c.least[b] = c.cheapest(budget.weights)
	}
	f.w.spend(c.len() * len(f.budgets))
}

// shrink drops the children's labels that pass a budget even with the others' cheapest. It says whether any are left.
func (f *filling) shrink() bool {
	const rounds = 3
	for round, changed := 0, true; ; round++ {
		for b, budget := range f.budgets {
			f.spare[b] = budget.most
			for at := range f.choices {
				f.spare[b] -= float64(f.choices[at].least[b] * float64(f.choices[at].count))
			}
		}
		if slices.Min(f.spare) < 0 || !changed || round == rounds {
			return slices.Min(f.spare) >= 0
		}
		changed = false
		for at := range f.choices {
			c := &f.choices[at]
			if c.len() == 1 {
				continue
			}
			if left := f.w.subset(c.set, func(i int) bool { return f.fitsWith(c.least, c.label(i)) }); left != c.set {
				c.set, changed = left, true
				f.measure(c)
			}
		}
	}
}

func (f *filling) fitsWith(least []float64, label []int64) bool {
	for b, budget := range f.budgets {
		if weigh(budget.weights, label)-least[b] > f.spare[b] {
			return false
		}
	}
	return true
}

// fill returns the sums of a label of every child; nil for none.
func (f *filling) fill() *set {
	if !f.shrink() {
		return nil
	}
	f.room = slices.Clone(f.spare)
	sums := nothing(f.width())
	sums.cells = slices.Clone(sums.cells)
	open := f.choices[:0]
	for _, c := range f.choices {
		if c.len() > 1 || c.gains.perLabel > 0 {
			open = append(open, f.ranked(c))
			continue
		}
		for at := range c.count {
			sums.fixed = append(sums.fixed, origin{right: c.set, slot: c.first + at})
		}
		for cell, amount := range c.label(0) {
			sums.cells[cell] += amount * int64(c.count)
		}
		addScaled(f.spare, float64(c.count), c.least)
	}
	sums.low, sums.high = sums.cells, sums.cells
	// The closest calls come first. Those to come can then mend ever less, which prunes ever more.
	slices.SortStableFunc(open, func(a, b choice) int { return cmp.Compare(a.regret, b.regret) })
	for _, c := range open {
		for at := range c.count {
			if sums = f.add(sums, &c, c.first+at); sums.len() == 0 || f.halted() {
				return nil
			}
		}
	}
	return sums
}

// ranked notes a choice's regret, and counts it among those to come.
func (f *filling) ranked(c choice) choice {
	best, _ := c.cheapest(f.budgets[0].weights)
	c.regret = math.Inf(1)
	for i := range c.len() {
		if i != int(best) {
			c.regret = min(c.regret, weigh(f.budgets[0].weights, c.label(i))-c.least[0])
		}
	}
	if c.len() == 1 {
		c.regret = -1
	}
	f.countRest(&c, int64(c.count))
	return c
}

func (f *filling) countRest(c *choice, count int64) {
	for cell := range f.restLow {
		f.restLow[cell] += c.low[cell] * count
		f.restHigh[cell] += c.high[cell] * count
	}
}

func (f *filling) add(sums *set, c *choice, slot int) *set {
	f.countRest(c, -1)
	addScaled(f.spare, 1, c.least)
	frame := f.w.newFrame(f.dive.order)
	frame.dropped, frame.lists = ^f.nodes[f.shape.id].tracked, c.gains.perLabel
	for cell := range f.stages {
		if f.tracks(cell) {
			// Below the floor every option serves all clients, whatever the children to come add.
			frame.floor[cell] = -f.options.high[cell] - f.restHigh[cell]
			frame.most[cell] = f.shape.connections - f.options.low[cell] - f.restLow[cell]
		}
	}
	f.scores = f.scores[:0]
	for _, s := range []*set{sums, c.set} {
		for i := range s.len() {
			f.scores = append(f.scores, weigh(f.budgets[0].weights, s.label(i)))
		}
	}
	frame.leftScores, frame.rightScores, frame.mostScore = f.scores[:sums.len()], f.scores[sums.len():], f.spare[0]
	next := f.prune(f.w.combine(sums, c.set, frame)).sealed(origin{left: sums, right: c.set, slot: slot})
	sums.forget()
	f.w.newLabels += int64(next.len())
	f.dive.bytes += sums.bytes()
	f.affords(f.dive.bytes + next.bytes())
	return next
}

// prune drops, in place, the sums that pass a budget, and past the dive's width those that come nearest to passing one.
func (f *filling) prune(sums *set) *set {
	f.keys = resized(f.keys, sums.len())
	fitting := 0
	for i := range f.keys {
		if f.keys[i] = f.strain(sums.label(i)); !math.IsInf(f.keys[i], 1) {
			fitting++
		}
	}
	f.w.spend(sums.len()*len(f.budgets) + shapeWork)
	most, ties := math.MaxFloat64, fitting
	if fitting > f.dive.width {
		f.scores = append(f.scores[:0], f.keys...)
		slices.Sort(f.scores)
		most, f.dive.narrowed = f.scores[f.dive.width-1], true
		ties = f.dive.width - slices.Index(f.scores, most)
	}
	sums.keep(func(i int) bool {
		if f.keys[i] == most {
			ties--
			return ties >= 0
		}
		return f.keys[i] < most
	})
	return sums
}

// strain grows as a sum uses up the budgets, and is infinite once it passes one.
func (f *filling) strain(sum []int64) float64 {
	const cushion = 0.1
	total := 0.0
	for b, budget := range f.budgets {
		left := f.spare[b] - weigh(budget.weights, sum)
		if left < 0 {
			return math.Inf(1)
		}
		strain := f.room[b] / (left + float64(cushion*f.room[b]) + masterZero)
		if b == 0 {
			strain = float64(strain * float64(len(f.budgets)/4+1))
		}
		total += strain
	}
	return total
}
