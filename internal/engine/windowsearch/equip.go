package windowsearch

import (
	"math"
	"slices"
)

const (
	// firstBudget reaches the first whole value, and no second.
	firstBudget = 0.999
	// The budget at a site grows by so many times a round, and more slowly once a round takes much work, which rises
	// with about the third power of the budget.
	budgetGrowth, slowGrowth, muchWork = 4, 1.4, 4000
	// Before the rounds grow dear, one whose lists are so short looks further for a label, which then caps the budget.
	scoutWidth = 24
	// roundoff is the share of a cost that sums of floats may be off by.
	roundoff = 1e-11
	// noCeiling lies above every cost, and is finite so that it can be subtracted from.
	noCeiling = 1e200
)

// attempt is one knapsack at a site: an option with pservers, for clients of at most an urgency.
type attempt struct {
	option  *option
	urgency urgency
	room    int64
	// bound is the least weighed value that it could have.
	bound float64
}

// equip lists the labels of an inner site under its options with pservers.
func (w *worker) equip(i int, options []option) {
	safe, exposed := w.attemptsAt(i, options)
	// The smaller groups seldom hold anything up, and lists are far shorter without them, unless their waiting has a price.
	w.pricedOnly, w.misled = !slices.ContainsFunc(w.link[1:], func(perLink value) bool { return perLink != value{} }), false
	ceiling := w.deepen(i, safe)
	again := w.pricedOnly && w.misled
	if w.pricedOnly = len(w.groups) == 1; again {
		w.setTolls(i, safe)
		ceiling = w.deepen(i, safe)
	}
	w.boundAttempts(i, exposed)
	for _, a := range exposed {
		w.try(i, a, ceiling)
	}
	if w.tolls = nil; again && w.sites[i].bare > 0 {
		w.rebound(i)
	}
}

// attemptsAt lists a site's attempts. Of the safe ones, after which a failure there moves nobody that matters, only the
// best label is needed. The exposed ones must beat it.
func (w *worker) attemptsAt(i int, options []option) (safe, exposed []attempt) {
	harmless := w.harmless(i)
	for o := range options {
		option := &options[o]
		spare := harmless - w.own(i, 0).waiting
		for g := 1; g < len(w.groups); g++ {
			if w.own(i, g).waiting+w.room(i, option, g, 1) > harmless {
				spare = -1
			}
		}
		for _, in := range w.sites[i].inflows {
			add := func(to *[]attempt, room int64) {
				if len(in.hull) > 0 && in.hull[0].waiting <= room {
					*to = append(*to, attempt{option: option, urgency: in.urgency, room: room})
				}
			}
			if room := w.room(i, option, 0, in.urgency); option.lone && room > spare && i != w.net.Root {
				add(&exposed, room)
				add(&safe, spare)
			} else {
				add(&safe, room)
			}
		}
	}
	return safe, exposed
}

// boundAttempts gives each attempt its bound, and returns the least.
func (w *worker) boundAttempts(i int, attempts []attempt) float64 {
	least := noCeiling
	for n := range attempts {
		a := &attempts[n]
		inflow, _ := w.sites[i].inflows.upTo(a.urgency).least(0, a.room)
		a.bound = w.weigh(a.option.value) + inflow - w.refund(i, a)
		least = min(least, a.bound)
	}
	w.work += int64(len(attempts))
	return least
}

// deepen makes attempts under a rising ceiling, until the best label and its margin lie below it. It returns their sum.
func (w *worker) deepen(i int, attempts []attempt) float64 {
	if len(attempts) == 0 {
		return noCeiling
	}
	w.boundAttempts(i, attempts)
	slices.SortStableFunc(attempts, func(a, b attempt) int { return compareFloats(a.bound, b.bound) })
	if w.Width > 0 {
		return w.tryRoughly(i, attempts)
	}
	floor, enough, leastWork := attempts[0].bound+w.margin, noCeiling, int64(math.MaxInt64)
	round := func(budget float64, width int) (work int64) {
		w.found, w.picks, w.origins, w.nearestMiss = w.found[:0], w.picks[:w.sites[i].bare], w.origins[:0], noCeiling
		w.width, work = width, w.work
		ceiling := floor + budget
		if w.multiplier == 0 { // values are then whole
			ceiling = math.Floor(ceiling)
		}
		for _, a := range attempts {
			enough = min(enough, w.try(i, a, min(ceiling, enough))+w.margin)
		}
		w.width = 0
		return w.work - work
	}
	for budget := firstBudget; ; {
		work := round(budget, 0)
		if enough <= floor+budget || w.nearestMiss == noCeiling || w.pricedOnly && w.misled || w.halted() {
			return enough
		}
		if i == w.net.Root {
			w.bound = attempts[0].bound + budget
		}
		least := budget + w.nearestMiss
		if leastWork = min(leastWork, work); work <= 2*leastWork+muchWork {
			budget = max(least, budgetGrowth*budget)
			continue
		}
		if enough == noCeiling {
			round(2*budgetGrowth*budget, scoutWidth)
		}
		if budget = max(least, slowGrowth*budget); enough-floor <= budgetGrowth*budget {
			budget = enough - floor + 1
		}
	}
}

// try adds an attempt's labels up to a ceiling to those found, and returns the least weighed value among them.
func (w *worker) try(i int, a attempt, ceiling float64) float64 {
	least := noCeiling
	if ceiling += float64(roundoff * w.largest); !w.within(a.bound, ceiling) {
		return least
	}
	w.labels.reset()
	w.bounds.reset()
	w.slopes.reset()
	r := request{ceiling: ceiling - w.weigh(a.option.value) + w.refund(i, &a), refunded: true, leastUrgent: a.urgency, mostUrgent: a.urgency, bounds: w.bounds.take(len(w.groups))}
	for g := range r.bounds {
		r.bounds[g] = w.boundsOf(i, a.option, g, a.urgency)
	}
	r.bounds[0].waiting, r.bounds[0].harmless = a.room, max(r.bounds[0].harmless, r.bounds[0].inFailure-a.room)
	for _, inflow := range w.inflows(i, r) {
		if w.takes(i, a.option, &inflow) {
			w.list(i, a.option, &inflow)
			least = min(least, w.weigh(inflow.value.plus(a.option.value)))
		}
	}
	return least
}

// list adds to those found the label of an option with pservers that serves an inflow.
func (w *worker) list(i int, o *option, inflow *label) {
	l := w.emptyLabel()
	l.value = o.plus(inflow.value)
	if o.lone {
		for g := range w.groups {
			if served := w.own(i, g).waiting + inflow.of(g).waiting; served > w.harmless(i) {
				l.of(g).moved = served
			}
		}
	}
	l.origin = picked(i, len(w.picks))
	w.found, w.picks = append(w.found, l), append(w.picks, pick{*o, inflow.origin})
}
