package cuts

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
)

// negligible is the size of a coefficient that is taken for the roundoff of a cancellation.
const negligible = 1e-11

// term is weight × z, where z = sign·variable − origin is the distance from a bound, so between 0 and span.
type term struct {
	weight, value, span float64
	sign, origin        float64
	variable            int32
	// varying says that the origin is the variable bound nearest to the point.
	varying bool
}

// inequality is Σ whole + Σ continuous ≤ limit. Continuous terms have negative weights; others are dropped.
type inequality struct {
	whole, continuous []term
	limit             float64
	// depth is how far the point lies beyond it.
	depth float64
}

// flip measures a whole term from its other bound.
func (q *inequality) flip(k int) {
	t := &q.whole[k]
	q.limit -= float64(t.weight * t.span)
	t.weight, t.value, t.sign, t.origin = -t.weight, t.span-t.value, -t.sign, -t.origin-t.span
}

func (q *inequality) copyFrom(other *inequality) {
	q.whole, q.continuous = append(q.whole[:0], other.whole...), append(q.continuous[:0], other.continuous...)
	q.limit = other.limit
}

// offer keeps the trial as the best cut if it is deeper.
func (g *Generator) offer() {
	q := &g.trial
	excess, squares := -q.limit, 0.0
	for _, terms := range [][]term{q.whole, q.continuous} {
		for k := range terms {
			excess += float64(terms[k].weight * terms[k].value)
			squares += terms[k].square(terms[k].weight)
		}
	}
	if q.depth = excess / math.Sqrt(squares+num.Tiny); q.depth > g.best.depth {
		g.best, g.trial = g.trial, g.best
	}
}

// square is a weight's part in the norm of a cut. A term that its bound keeps from easing the cut has none.
func (t *term) square(weight float64) float64 {
	if weight > 0 && t.value <= num.Feasible || weight < 0 && t.value >= t.span-num.Feasible {
		return 0
	}
	return weight * weight
}

// measureFromBounds writes sign·entries ≤ 0 into the base, and reports whether rounding it may cut the point off.
func (g *Generator) measureFromBounds(sign float64) bool {
	q := &g.base
	q.whole, q.continuous, q.limit = q.whole[:0], q.continuous[:0], 0
	g.Work += 6 * int64(len(g.entries))
	bounded, size := true, 0.0
	for _, e := range g.entries {
		bounded = bounded && g.place(e.Column, sign*e.Value)
		size += math.Abs(float64(e.Value * g.point.Values[e.Column]))
	}
	g.expanded = g.scratch.Entries(g.expanded)
	g.scratch.Clear()
	fractional := false
	for _, e := range g.expanded {
		lower, upper, _ := g.describe(e.Column)
		t := g.fromNearerBound(e.Column, e.Value, lower, upper)
		bounded = bounded && num.Finite(t.origin)
		fractional = fractional || num.Distance(t.value) > num.Whole
		q.limit -= float64(t.weight * t.origin)
		q.whole = append(q.whole, t)
	}
	q.limit += float64(num.Roundoff * size) // what adding up the rows may have lost
	return bounded && fractional && math.Abs(q.limit) < num.Huge
}

// place puts a continuous variable into the base, or a whole one into the scratch sum. It fails on a free variable.
func (g *Generator) place(variable int, weight float64) bool {
	q := &g.base
	lower, upper, whole := g.describe(variable)
	if lower == upper {
		q.limit -= float64(weight * lower)
		return true
	}
	t := g.fromNearerBound(variable, weight, lower, upper)
	if variable < len(g.problem.Columns) && g.flows(variable) {
		g.preferVariableBound(&t, whole)
	}
	switch {
	case !num.Finite(t.origin):
		return math.Abs(weight) < negligible
	case t.varying:
		b := g.nearest[domain.SideOf(variable, t.sign)]
		g.scratch.Add(b.on, t.weight*b.slope)
	case whole && math.Abs(weight) >= negligible:
		g.scratch.Add(variable, weight)
		return true
	}
	q.limit -= float64(t.weight * t.origin)
	if t.weight < -negligible {
		q.continuous = append(q.continuous, t)
	}
	return true
}

func (g *Generator) fromNearerBound(variable int, weight, lower, upper float64) term {
	value := g.point.Values[variable]
	if value-lower <= upper-value {
		return term{weight: weight, value: value - lower, span: upper - lower, sign: 1, origin: lower, variable: int32(variable)}
	}
	return term{weight: -weight, value: upper - value, span: upper - lower, sign: -1, origin: -upper, variable: int32(variable)}
}

// preferVariableBound measures a column from a variable bound where that is as near. A whole column loses its
// wholeness by that, so it needs a bound that it touches.
func (g *Generator) preferVariableBound(t *term, whole bool) {
	j, weight := int(t.variable), t.weight*t.sign
	// On a tie, the side that makes the weight positive lets the term drop out.
	side := domain.SideOf(j, weight)
	if g.gap(side.Other()) < g.gap(side)-num.Tiny {
		side = side.Other()
	}
	b, gap := g.nearest[side], g.gap(side)
	if whole && (b.slope == 0 || gap > num.Feasible || t.value <= num.Feasible) {
		return
	}
	t.sign, t.weight, t.value, t.origin = side.Sign(), weight*side.Sign(), gap, g.least(side)
	if b.slope != 0 {
		t.varying, t.origin, t.span = true, b.constant, linear.Inf
	}
}

// inColumns writes an inequality in the problem's own columns. The row lasts until the next call.
func (g *Generator) inColumns(q *inequality) linear.Row {
	limit, columns := q.limit, len(g.problem.Columns)
	for _, terms := range [][]term{q.whole, q.continuous} {
		for _, t := range terms {
			if t.weight == 0 {
				continue
			}
			limit += float64(t.weight * t.origin)
			variable := int(t.variable)
			if variable >= columns {
				entries := g.point.Rows[variable-columns].Entries
				g.scratch.AddAll(entries, t.weight*t.sign)
				g.Work += int64(len(entries))
				continue
			}
			g.scratch.Add(variable, t.weight*t.sign)
			if t.varying {
				b := g.nearest[domain.SideOf(variable, t.sign)]
				g.scratch.Add(b.on, -t.weight*b.slope)
			}
		}
	}
	g.expanded = g.scratch.Entries(g.expanded)
	g.scratch.Clear()
	g.Work += 10 * int64(len(g.expanded))
	return linear.Row{Lower: -linear.Inf, Upper: limit, Entries: g.expanded}
}
