package cuts

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"pslp/internal/engine/mip/milp/num"
)

// A cover is a set of binary terms that do not all fit within the limit. With continuous terms the cut is that of
// H. Marchand and L. Wolsey, "The 0-1 knapsack problem with a single continuous variable" (1999), which after
// variable bounds is a flow cover. Without, the lifting is that of A. Letchford and G. Souli, "On lifted cover
// inequalities: a new lifting procedure with unusual properties" (2019).

// leastOverflow is the share of the limit by which a cover must pass it.
const leastOverflow = 1e-5

func (g *Generator) tryCover() {
	if slices.ContainsFunc(g.base.whole, func(t term) bool { return t.span != 1 }) {
		return
	}
	q := &g.trial
	q.copyFrom(&g.base)
	g.Work += 4 * int64(len(q.whole))
	for k := range q.whole {
		if q.whole[k].weight < 0 {
			q.flip(k)
		}
	}
	cover, overflow := g.findCover(q)
	if cover == nil {
		return
	}
	slices.SortFunc(cover, func(a, b int) int {
		return cmp.Or(cmp.Compare(q.whole[b].weight, q.whole[a].weight), cmp.Compare(a, b))
	})
	if len(q.continuous) == 0 {
		g.liftCover(q, cover, overflow)
	} else if !g.liftMixedCover(q, cover, overflow) {
		return
	}
	g.offer()
}

// findCover takes the terms that are fullest at the point until they pass the limit, and says by how much.
func (g *Generator) findCover(q *inequality) (cover []int, overflow float64) {
	if q.limit <= leastOverflow {
		return nil, 0
	}
	g.order = g.order[:0]
	for k := range q.whole {
		if q.whole[k].value > num.Whole {
			g.order = append(g.order, k)
		}
	}
	slices.SortFunc(g.order, func(a, b int) int {
		s, t := &q.whole[a], &q.whole[b]
		return cmp.Or(cmp.Compare(t.value, s.value), cmp.Compare(t.weight, s.weight), cmp.Compare(a, b))
	})
	g.Work += 10 * int64(len(g.order))
	overflow = -q.limit
	for count, k := range g.order {
		if overflow += q.whole[k].weight; overflow > leastOverflow*max(1, q.limit) {
			return g.order[:count+1], overflow
		}
	}
	return nil, 0
}

// liftCover turns q into "not all of the cover", with the other terms lifted in. The cover comes heaviest first.
func (g *Generator) liftCover(q *inequality, cover []int, overflow float64) {
	// Trimming the cover's weights to this ceiling makes them add up to the limit.
	ceiling, heavy := 0.0, 0.0
	for count, k := range cover {
		heavy += q.whole[k].weight
		ceiling = (heavy - overflow) / float64(count+1)
		if count+1 == len(cover) || ceiling >= q.whole[cover[count+1]].weight {
			break
		}
	}
	margin := num.Feasible + float64(num.Tiny*q.limit)
	sums, total := g.sums[:0], 0.0
	light := len(cover)
	for count, k := range cover {
		total += min(ceiling, q.whole[k].weight)
		sums = append(sums, total+margin)
		if q.whole[k].weight <= ceiling+margin {
			light = min(light, count)
		}
	}
	for k := range q.whole {
		q.whole[k].weight = float64(sort.SearchFloat64s(sums, q.whole[k].weight))
	}
	for _, k := range cover[light:] {
		q.whole[k].weight = 1
	}
	q.limit, g.sums = float64(len(cover)-1), sums
}

// liftMixedCover is liftCover where continuous terms can make up for the overflow.
func (g *Generator) liftMixedCover(q *inequality, cover []int, overflow float64) bool {
	sums, total := g.sums[:0], 0.0
	for _, k := range cover {
		if weight := q.whole[k].weight; weight > overflow {
			total += weight
			sums = append(sums, total)
		}
	}
	if g.sums = sums; len(sums) == 0 {
		return false
	}
	q.limit = -overflow
	for _, k := range cover {
		// Negative for now, to tell the cover from the terms to lift.
		q.whole[k].weight = -min(q.whole[k].weight, overflow)
		q.limit -= q.whole[k].weight
	}
	for k := range q.whole {
		t := &q.whole[k]
		if t.weight <= 0 {
			t.weight = math.Abs(t.weight)
			continue
		}
		displaced := min(sort.SearchFloat64s(sums, t.weight), len(sums)-1)
		t.weight = float64(float64(displaced)*overflow) + max(0, t.weight-sums[displaced]+overflow)
	}
	return true
}
