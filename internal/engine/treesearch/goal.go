package treesearch

import (
	"cmp"
	"fmt"
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// goal is a level as a convex function of some members: their values, largest first, times weights that do not
// increase. A rank of a leximax is the sum of all ranks up to it, which is the same once those before are held.
type goal struct {
	members span
	weights []int64
	grain   int64
	size    float64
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

// agenda is the part of some criteria that the search can prove.
type agenda struct {
	*tariffs
	levels []criteria.Level
	// steps is the leading steps that it can take, and refusal says what bars the next one.
	steps   []criteria.Step
	refusal error
	// members holds those of the first step, then those with a limit, then the rest in order.
	members []*tariff
	goals   []*goal // by level; nil for one that is left out
	// rules has the levels with a limit first. The first step needs the leading firstRules of them.
	rules      []rule
	firstRules int
}

// newAgenda takes the steps in order for as long as all fit the search. In a front every level may be traded.
func newAgenda(net *network.Network, levels []criteria.Level, steps []criteria.Step, front bool) *agenda {
	a := &agenda{tariffs: newTariffs(net), levels: levels, goals: make([]*goal, len(levels))}
	first := steps[0].Level
	if a.refusal = a.admit(first); a.refusal != nil {
		return a
	}
	for l := range levels {
		if levels[l].Limit != nil {
			if a.refusal = a.admit(l); a.refusal != nil {
				return a
			}
			a.rules = append(a.rules, rule{members: a.goals[l].members})
		}
	}
	for _, step := range steps {
		if a.refusal = a.admit(step.Level); a.refusal != nil {
			break
		}
		level, members := &levels[step.Level], a.goals[step.Level].members
		if !slices.ContainsFunc(a.rules, func(r rule) bool { return r.members == members }) {
			a.rules = append(a.rules, rule{members, !front && level.Slack == nil && level.Shape != criteria.Ordered})
		}
		if a.steps = append(a.steps, step); len(a.steps) == 1 {
			a.firstRules = len(a.rules)
		}
	}
	return a
}

func (a *agenda) admit(l int) error {
	if a.goals[l] != nil {
		return nil
	}
	level := &a.levels[l]
	g := &goal{members: span{len(a.members), len(a.members) + len(level.Members)}, weights: slices.Clone(level.Weights)}
	if level.Rank > 0 {
		g.members = a.goals[l-1].members
		for rank := range level.Rank {
			g.weights[rank] = 1
		}
	} else if err := a.readMembers(level); err != nil {
		return fmt.Errorf("level %d (%s): %w", l+1, level.Label, err)
	}
	var weightGrain int64
	var largest float64
	for _, f := range a.members[g.members.from:g.members.to] {
		g.grain, largest = gcd(g.grain, f.grain), max(largest, f.size)
	}
	for _, weight := range g.weights {
		weightGrain, g.size = gcd(weightGrain, weight), g.size+float64(float64(weight)*largest)
	}
	if g.size > largestSize {
		return fmt.Errorf("level %d (%s): %w", l+1, level.Label, errTooLarge)
	}
	g.grain, a.goals[l] = max(g.grain*weightGrain, 1), g
	return nil
}

// readMembers adds all of a level's members, or leaves the agenda as it was.
func (a *agenda) readMembers(level *criteria.Level) error {
	members, wants := a.members, slices.Clone(a.wants)
	for _, sum := range level.Members {
		f, err := a.read(sum)
		if err != nil {
			a.wants = wants
			return err
		}
		members = append(members, f)
	}
	a.members = members
	return nil
}

// Check returns nil where the search can prove every level, and otherwise names the first that it cannot, and why.
func Check(net *network.Network, crit *criteria.Criteria) error {
	return newAgenda(net, crit.Levels, crit.Steps(), false).refusal
}
