package treesearch

import "slices"

// Constraint is an ε-constraint: it keeps a level at or below a value, in the level's units.
type Constraint struct {
	Level int
	Most  int64
}

// constraint keeps a goal at or below a value.
type constraint struct {
	goal *goal
	most int64
}

func keepsTo(constraints []constraint, values []int64) bool {
	return !slices.ContainsFunc(constraints, func(c constraint) bool { return c.goal.value(values) > c.most })
}

func constraintOn(g *goal, constraints []constraint) int {
	return slices.IndexFunc(constraints, func(c constraint) bool { return c.goal == g })
}

// tightest returns one constraint per goal.
func (p *problem) tightest(constraints []Constraint) (tightest []constraint) {
	for _, c := range constraints {
		g, most := p.goals[c.Level], c.Most+p.earlierRanks(c.Level, constraints)
		most -= (most%g.granularity + g.granularity) % g.granularity
		if at := constraintOn(g, tightest); at >= 0 {
			tightest[at].most = min(tightest[at].most, most)
		} else {
			tightest = append(tightest, constraint{g, most})
		}
	}
	return tightest
}

// earlierRanks adds up what the ranks of a leximax before a level are kept to.
func (p *problem) earlierRanks(level int, constraints []Constraint) (total int64) {
	for l := level - p.levels[level].Rank; l < level; l++ {
		total += constraints[slices.IndexFunc(constraints, func(c Constraint) bool { return c.Level == l })].Most
	}
	return total
}
