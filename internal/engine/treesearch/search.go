package treesearch

import (
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/engine/treesearch/bound"
	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/transition"
)

// Options steer a search.
type Options struct {
	Threads int
	// MemoryLimit is the most bytes that labels may take; 0 for no limit.
	MemoryLimit int64
	// Front keeps every trade-off between the levels, so that constraints may come and go.
	Front bool
	// Margin says that no constraint will let the first level pass its optimum by more than its slack, which is no percentage.
	// A label that is better on it by more than that then dominates outright; package tradeoff says why that is enough.
	Margin bool
	// Longest is the most that Restart may allow the stages; nil where it is not called.
	Longest transition.Schedule
	// Stop is asked about once a millisecond, from any thread; nil for never.
	Stop func() bool
	// OnProgress is called as often, on the caller's goroutine; nil for never.
	OnProgress func()
	// OnWork is told there of the work done, some 130 million to a second, and says whether to go on; nil for always.
	// It is called at the same points of the search on any machine and with any threads.
	OnWork func(work int64) bool
}

// Status is how a step ended.
type Status int32

// The ends of a step. After Stopped or OutOfMemory the search takes no more.
const (
	Optimal Status = iota + 1
	Infeasible
	Stopped
	OutOfMemory
	// TooWide ends a step under KeepListsShort. It may be taken again.
	TooWide
	overrun
)

// Search takes the steps of some criteria, one call of Minimise each.
type Search struct {
	problem  *problem
	tree     *tree
	pool     *pool
	tracking tracking
	walk     *transition.Walk
	times    Times
	// configurations is kept from pass to pass, by the numbers of members and stages.
	configurations map[[2]int][][]configuration
	short          bool
	hubWork        int64

	pass *pass
	// first is what proved the first step, until the backward pass turns it into completion bounds.
	first       *bound.Deepening
	completions *completions
	proofs      []*bound.Proof
	narrowing   *Narrowing
	// bound is the open step's, and ranked is what the earlier ranks of its leximax add to its values.
	bound, ranked int64
	// best breaks no limit.
	best  found
	plans int
}

// found is a plan with its value on each member of the pass that found it. The zero value is none.
type found struct {
	network.Placement
	values []int64
}

// Hubs are quick where their duals give a close bound, and lists where they do not. Which holds is found by trial:
// each time that the deepening runs long, more work is spent on lists.
const (
	firstHubWork  = 4 << 20
	hubWorkGrowth = 6
)

// New prepares a search of the leading steps that it can prove, which may be none.
func New(net *network.Network, levels []criteria.Level, steps []criteria.Step, options Options) *Search {
	s := &Search{problem: newProblem(net, levels, steps, options), pool: newPool(options), bound: label.Lowest, hubWork: firstHubWork}
	if options.Margin { // a hub's duals say little about a plan that is not the best at any prices
		s.hubWork *= hubWorkGrowth
	}
	if s.Steps() > 0 {
		s.tree = newTree(s.problem)
		s.tracking, s.configurations = newTracking(s.problem, s.tree), map[[2]int][][]configuration{}
		s.walk = transition.NewWalk(transition.Whole(net, options.Longest != nil))
	}
	return s
}

// Steps is the number of leading steps that the search can prove.
func (s *Search) Steps() int { return len(s.problem.steps) }

// Labels counts the labels made so far.
func (s *Search) Labels() int64 { return s.pool.labels.Load() }

// Bound is a value that no plan beats on the latest step, or -Inf. It is the optimum once the step is proven.
func (s *Search) Bound() float64 {
	if s.bound == label.Lowest {
		return math.Inf(-1)
	}
	return float64(s.bound - s.ranked)
}

// Best returns the best plan so far. Its Servers are nil until there is one.
func (s *Search) Best() network.Placement { return s.best.Placement }

// Plans counts the plans that have been the best.
func (s *Search) Plans() int { return s.plans }

// Assign completes a placement with the assignment that is best for all the search's levels at once.
func (s *Search) Assign(placement network.Placement) *plan.Solution {
	return assign.Best(s.problem.Net, placement.Servers, s.problem.Wants, s.pool.options.Threads)
}

// Release frees the labels of a search that takes no more steps.
func (s *Search) Release() { s.pass, s.first, s.proofs, s.pool.workers = nil, nil, nil, nil }

// KeepListsShort lets a search with several values to a label give up where a list grows long, and in a front also
// where a deepening does: each point would take as long.
func (s *Search) KeepListsShort(short bool) { s.short = short }

// Times is what a search takes the stages' times to be. Most limits the links, and the terms time count Least.
// So its optimum is a bound for all plans whose times lie between the two.
type Times struct{ Least, Most transition.Schedule }

// Restart goes back to the first step, with other times. They must lie within the options' Longest.
func (s *Search) Restart(times Times) {
	s.times, s.bound = times, label.Lowest
	s.pass, s.first, s.completions, s.proofs, s.best = nil, nil, nil, nil, found{}
}

// ValueAt is the best plan's value on a level of the latest step or its constraints, if the stages last so long.
func (s *Search) ValueAt(level int, times transition.Schedule) int64 {
	values := slices.Clone(s.best.values)
	for m := range values {
		f := s.problem.members[m]
		values[m] += f.OfTimes(times) - f.OfTimes(s.times.Least)
	}
	value := s.problem.goals[level].Value(values)
	if s.problem.levels[level].Rank > 0 {
		value -= s.problem.goals[level-1].Value(values)
	}
	return value
}
