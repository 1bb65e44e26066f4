package windowsearch

import (
	"math"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// Goal is sums to minimise in order. Each must pass Check, and together they must be Fitting.
type Goal struct {
	Sums []criteria.Sum
	// Limited, unless it is nil, must be at most Most.
	Limited criteria.Sum
	Most    int64
}

// Options steer a search. The zero value sets no limit.
type Options struct {
	MemoryLimit int64 // bytes
	// Stop is asked now and then, with the work done so far, whether to end the search.
	Stop func(work int64) bool
	// Width, unless it is 0, is the most labels that a list keeps. The search is then quick, and proves nothing.
	Width int
}

// Status is how a search ended.
type Status int

// The ends of a search.
const (
	Optimal Status = iota
	Infeasible
	Stopped
	OutOfMemory
)

// Result is what a search has found.
type Result struct {
	Status Status
	// Best is the best placement; its Servers are nil where there is none.
	Best network.Placement
	// Bound is a value of the first sum that no plan beats: that of Best, if it is Optimal.
	Bound float64
	// Work counts the labels that were looked at.
	Work int64
}

// search is what all the passes for one goal share.
type search struct {
	Options
	work int64
	// halt is Optimal until the search must end.
	halt Status
}

// Minimise finds the best placement on a network under a window.
func Minimise(net *network.Network, goal Goal, options Options) Result {
	if len(goal.Sums[0]) == 0 && len(goal.Sums) > 1 { // every plan ties on it, so it would bound nothing
		result := Minimise(net, Goal{goal.Sums[1:], goal.Limited, goal.Most}, options)
		result.Bound = 0
		return result
	}
	s := &search{Options: options}
	result := s.best(net, goal.Sums)
	if result.Best.Servers != nil && goal.Limited != nil {
		s.keepToLimit(net, goal, &result)
	}
	if result.Status, result.Work = s.halt, s.work; s.halt == Optimal && result.Best.Servers == nil {
		result.Status = Infeasible
	}
	return result
}

// best minimises some sums with no limit.
func (s *search) best(net *network.Network, sums []criteria.Sum) Result {
	p := &pass{search: s, problem: newProblem(net, Goal{Sums: sums})}
	labels := p.run()
	if len(labels) == 0 {
		return Result{Bound: math.Floor(p.bound)}
	}
	return Result{Best: p.placement(&labels[0]), Bound: float64(labels[0].first)}
}
