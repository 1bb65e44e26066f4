package treesearch

import (
	"slices"

	"pslp/internal/problem/transition"
)

// Times is what a search takes the stages' times to be. Most limits the links, and the terms time count Least.
// So its optimum is a bound for all plans whose times lie between the two.
type Times struct{ Least, Most transition.Schedule }

// Restart goes back to the first step, with other times. They must lie within the options' Longest.
func (s *Search) Restart(times Times) {
	s.times, s.bound = times, lowest
	s.pass, s.first, s.completions, s.proofs, s.best = nil, nil, nil, nil, nil
}

// ValueAt is the best plan's value on a level of the latest step or its constraints, if the stages last so long.
func (s *Search) ValueAt(level int, times transition.Schedule) int64 {
	values := slices.Clone(s.best.values)
	for m := range values {
		f := s.problem.members[m]
		values[m] += f.ofTimes(times) - f.ofTimes(s.times.Least)
	}
	value := s.problem.goals[level].value(values)
	if s.problem.levels[level].Rank > 0 {
		value -= s.problem.goals[level-1].value(values)
	}
	return value
}
