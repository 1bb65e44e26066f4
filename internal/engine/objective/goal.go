package objective

import (
	"cmp"
	"slices"

	"pslp/internal/problem/criteria"
)

// Goal is a level as a convex function of some members: their values, largest first, times weights that do not
// increase. A rank of a leximax is the sum of all ranks up to it, which is the same once those before are held.
type Goal struct {
	Members     Span
	Weights     []int64
	Granularity int64
	Size        float64
}

// Span is a run of members.
type Span struct{ From, To int }

// Value is the goal at the members' values.
func (g *Goal) Value(values []int64) int64 {
	own := values[g.Members.From:g.Members.To]
	if len(own) > 1 {
		own = slices.Sorted(slices.Values(own))
	}
	var total int64
	for rank, weight := range g.Weights {
		total += weight * own[len(own)-1-rank]
	}
	return total
}

// Subgradient returns weights by member under which the goal is exact at these values, and nowhere overstated.
func (g *Goal) Subgradient(values []float64) []float64 {
	ranked := make([]int, len(g.Weights))
	for rank := range ranked {
		ranked[rank] = g.Members.From + rank
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(values[b], values[a]) })
	weights := make([]float64, len(values))
	for rank, m := range ranked {
		weights[m] = float64(g.Weights[rank])
	}
	return weights
}

// Constraint keeps a goal at or below a value.
type Constraint struct {
	Goal *Goal
	Most int64
}

// KeepsTo says whether the members' values keep to all constraints.
func KeepsTo(constraints []Constraint, values []int64) bool {
	return !slices.ContainsFunc(constraints, func(c Constraint) bool { return c.Goal.Value(values) > c.Most })
}

// ConstraintOn finds the constraint on a goal, or returns -1.
func ConstraintOn(g *Goal, constraints []Constraint) int {
	return slices.IndexFunc(constraints, func(c Constraint) bool { return c.Goal == g })
}

// NewGoal is a level over some members, or an error where its values would be too large.
func NewGoal(level *criteria.Level, members Span, all []*Coefficients) (*Goal, error) {
	g := &Goal{Members: members, Weights: slices.Clone(level.Weights)}
	for rank := range level.Rank {
		g.Weights[rank] = 1
	}
	var weightUnit int64
	var largest float64
	for _, f := range all[members.From:members.To] {
		g.Granularity, largest = GCD(g.Granularity, f.Granularity), max(largest, f.Size)
	}
	for _, weight := range g.Weights {
		weightUnit, g.Size = GCD(weightUnit, weight), g.Size+float64(float64(weight)*largest)
	}
	if g.Granularity = max(g.Granularity*weightUnit, 1); g.Size > LargestSize {
		return nil, errTooLarge
	}
	return g, nil
}
