package treesearch

import (
	"cmp"
	"slices"
)

// goal is a level as a convex function of some members: their values, largest first, times weights that do not
// increase. A rank of a leximax is the sum of all ranks up to it, which is the same once those before are held.
type goal struct {
	members     span
	weights     []int64
	granularity int64
	size        float64
}

// span is a run of members.
type span struct{ from, to int }

func (g *goal) value(values []int64) int64 {
	own := values[g.members.from:g.members.to]
	if len(own) > 1 {
		own = slices.Sorted(slices.Values(own))
	}
	var total int64
	for rank, weight := range g.weights {
		total += weight * own[len(own)-1-rank]
	}
	return total
}

// tangent returns weights by member under which the goal is exact at these values, and nowhere overstated.
func (g *goal) tangent(values []float64) []float64 {
	ranked := make([]int, len(g.weights))
	for rank := range ranked {
		ranked[rank] = g.members.from + rank
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(values[b], values[a]) })
	weights := make([]float64, len(values))
	for rank, m := range ranked {
		weights[m] = float64(g.weights[rank])
	}
	return weights
}
