package cuts

import (
	"cmp"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// mostImplications is how many implied bounds are remembered, in all.
	mostImplications = 1 << 20
	// A clique must weigh this much at the point.
	heavyClique = 1.02
)

// A literal is a side of a binary column, and is true where that side is at its greatest.

// truth is a literal's value at the point.
func (g *Generator) truth(literal domain.Side) float64 {
	return float64(literal.Sign()*g.point.Values[literal.Column()]) - g.least(literal)
}

// Implications probes the fractional binary columns, and adds implied bounds and cliques. The domain must be at
// depth 0, and may come back smaller, or empty.
func (g *Generator) Implications(work int64) {
	g.allow(work)
	var literals []domain.Side
	for j := range g.problem.Columns {
		if g.domain.Binary(j) && num.Distance(g.point.Values[j]) > num.Whole {
			literals = append(literals, domain.SideOf(j, 1), domain.SideOf(j, -1))
		}
	}
	slices.SortStableFunc(literals, func(a, b domain.Side) int { return cmp.Compare(g.truth(b), g.truth(a)) })
	for _, literal := range literals {
		if g.going() && !g.domain.Empty() {
			g.probe(literal)
		}
	}
	if g.domain.Empty() {
		return
	}
	literals = slices.DeleteFunc(literals, func(l domain.Side) bool { return !g.domain.Binary(l.Column()) })
	g.allow(work)
	covered := map[domain.Side]bool{}
	for _, literal := range literals {
		if !g.going() {
			return
		}
		g.cutImpliedBounds(literal)
		if !covered[literal] {
			g.growClique(literal, covered)
		}
	}
}

// probe remembers what follows from a literal, sorted by side.
func (g *Generator) probe(literal domain.Side) {
	if _, known := g.implications[literal]; known || !g.domain.Binary(literal.Column()) || g.remembered > mostImplications {
		return
	}
	before := g.domain.Work
	assumption := domain.Bound{Side: literal, Value: g.least(literal) + 1}
	possible := g.domain.Decide(assumption)
	implied := g.domain.Consequences(nil)
	g.domain.Backtrack(0)
	g.Work += g.domain.Work - before + 10*int64(len(implied))
	if !possible {
		g.domain.Tighten(assumption.Not())
		g.domain.Propagate()
		return
	}
	implied = slices.DeleteFunc(implied, func(b domain.Bound) bool { return b.Side == literal })
	slices.SortFunc(implied, func(a, b domain.Bound) int { return cmp.Compare(a.Side, b.Side) })
	g.implications[literal] = implied
	g.remembered += len(implied)
	for _, b := range implied {
		if j := b.Side.Column(); !g.problem.Columns[j].Integer {
			g.addVariableBound(b.Side, g.boundBy(literal, b))
		}
	}
}

// boundBy is the line from a side's global bound, where the literal is false, to the bound that the literal implies.
func (g *Generator) boundBy(literal domain.Side, b domain.Bound) variableBound {
	least := g.least(b.Side)
	rise := b.Value - least
	return variableBound{literal.Column(), rise * literal.Sign(), least - float64(rise*g.least(literal))}
}

func (g *Generator) cutImpliedBounds(literal domain.Side) {
	x := g.point.Values
	g.Work += 4 * int64(len(g.implications[literal]))
	for _, b := range g.implications[literal] {
		j := b.Side.Column()
		if least := g.least(b.Side); g.domain.Binary(j) || !num.Finite(least) || b.Value <= least {
			continue
		}
		if line := g.boundBy(literal, b); line.at(x) > float64(b.Side.Sign()*x[j])+leastDepth {
			g.pool.Add(linear.Row{Lower: line.constant, Upper: linear.Inf, Entries: []linear.Entry{
				{Column: j, Value: b.Side.Sign()}, {Column: line.on, Value: -line.slope},
			}}, x)
		}
	}
}

// excludes says whether a literal is known to make another false.
func (g *Generator) excludes(implied []domain.Bound, other domain.Side) bool {
	g.Work += 8
	at, found := slices.BinarySearchFunc(implied, other.Other(), func(b domain.Bound, s domain.Side) int { return int(b.Side - s) })
	return found && implied[at].Value > g.least(other.Other())
}

// growClique greedily gathers literals of which no two can be true, and cuts if they weigh more than 1.
func (g *Generator) growClique(seed domain.Side, covered map[domain.Side]bool) {
	var candidates, idle []domain.Side
	for _, b := range g.implications[seed] {
		switch rival := b.Side.Other(); {
		case !g.domain.Binary(rival.Column()) || b.Value <= g.least(b.Side):
		case g.truth(rival) > num.Whole:
			candidates = append(candidates, rival)
		default:
			idle = append(idle, rival)
		}
	}
	slices.SortStableFunc(candidates, func(a, b domain.Side) int { return cmp.Compare(g.truth(b), g.truth(a)) })
	clique, weight := g.extend([]domain.Side{seed}, candidates), 0.0
	for _, literal := range clique {
		weight += g.truth(literal)
	}
	if weight < heavyClique {
		return
	}
	for _, literal := range clique[1:] {
		covered[literal] = true
		idle = g.excludedBy(literal, idle)
	}
	cut := linear.Row{Lower: -linear.Inf, Upper: 1}
	for _, literal := range g.extend(clique, idle) {
		cut.Entries = append(cut.Entries, linear.Entry{Column: literal.Column(), Value: literal.Sign()})
		cut.Upper += g.least(literal)
	}
	g.pool.Add(cut, g.point.Values)
}

// extend adds candidates in their order, as far as they exclude each other.
func (g *Generator) extend(clique, candidates []domain.Side) []domain.Side {
	for len(candidates) > 0 {
		clique = append(clique, candidates[0])
		candidates = g.excludedBy(candidates[0], candidates[1:])
	}
	return clique
}

func (g *Generator) excludedBy(literal domain.Side, candidates []domain.Side) []domain.Side {
	implied := g.implications[literal]
	return slices.DeleteFunc(candidates, func(other domain.Side) bool { return !g.excludes(implied, other) })
}
