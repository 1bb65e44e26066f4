package tradeoff

import (
	"math"
	"slices"

	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Search takes the steps of criteria whose first level has a slack or a limit, as a treesearch.Search does. It lets
// the plain search try first, since that is quicker while its lists stay short.
type Search struct {
	*searcher
	steps []criteria.Step
	// sum keeps the weighted sum within its margin. It is nil until the two phases have taken over.
	sum   *treesearch.Constraint
	best  network.Placement
	bound float64
	// outdated counts the plain search's plans from before it gave up, which best beats.
	outdated int
	// hull says that the current search is one of weighted sums, whose plans and bounds are not ours.
	hull bool
}

// Suits says whether the first two of some levels can be traded here.
func Suits(levels []criteria.Level) bool {
	return len(levels) > 1 && levels[0].Shape == criteria.Plain && levels[1].Shape == criteria.Plain && levels[1].Slack == nil &&
		!slices.ContainsFunc(levels[1:], func(l criteria.Level) bool { return l.Limit != nil }) &&
		!slices.ContainsFunc(levels, func(l criteria.Level) bool { return l.Counts(criteria.Time) })
}

// New prepares a search of levels that suit it.
func New(net *network.Network, levels []criteria.Level, steps []criteria.Step, options treesearch.Options) *Search {
	s := &Search{searcher: newSearcher(net, levels, steps, options), steps: steps}
	s.plain.KeepListsShort(s.plain.Steps() == len(steps))
	return s
}

// Steps is the number of leading steps that the search can prove.
func (s *Search) Steps() int { return s.plain.Steps() }

// Assign completes a placement with the assignment that is best for all levels at once.
func (s *Search) Assign(p network.Placement) *plan.Solution { return s.plain.Assign(p) }

// Narrowing returns bounds for another engine that takes the later steps.
func (s *Search) Narrowing() *treesearch.Narrowing { return s.plain.Narrowing() }

// Release frees the labels of a search that takes no more steps.
func (s *Search) Release() { s.current.Release() }

// Bound is a value that no plan beats on the latest step, or -Inf.
func (s *Search) Bound() float64 {
	if s.hull {
		return s.bound
	}
	return s.current.Bound()
}

// Best returns the best plan so far. Its Servers are nil until there is one.
func (s *Search) Best() network.Placement {
	if !s.hull && (s.best.Servers == nil || s.sum != nil || s.plain.Plans() > s.outdated) {
		return s.current.Best()
	}
	return s.best
}

// Minimise proves the optimum of one level among the plans that keep to the constraints.
func (s *Search) Minimise(level int, constraints []treesearch.Constraint) treesearch.Status {
	if s.sum != nil {
		return s.current.Minimise(level+1, append(shifted(constraints), *s.sum))
	}
	status := s.plain.Minimise(level, constraints)
	if status != treesearch.TooWide {
		return status
	}
	if level == 1 && len(constraints) == 1 {
		s.hull, s.best, s.bound = true, s.plain.Best(), math.Inf(-1)
		if status = s.twoPhases(constraints[0].Most); status != treesearch.TooWide {
			return status
		}
	}
	s.hull, s.current, s.outdated = false, s.plain, s.plain.Plans()
	s.plain.KeepListsShort(false)
	return s.plain.Minimise(level, constraints)
}

// twoPhases minimises the second level while the first is at most most. It ends TooWide where it is of no help.
func (s *Search) twoPhases(most int64) treesearch.Status {
	a, status := s.end(0)
	if status != treesearch.Optimal {
		return status
	} else if a.First > most {
		return treesearch.Infeasible
	}
	// A weighted sum of bandwidth is itself harder than the plain search, so that gets only this plan to fall back on.
	if s.best = a.Plan; s.levels[1].Counts(criteria.Bandw) {
		return treesearch.TooWide
	}
	b, status := s.supported(weights{0, 1})
	w := weights{0, 1}
	for status == treesearch.Optimal && b.First > most && a.Second > b.Second {
		var corner Point
		w = along(a, b)
		if corner, status = s.supported(w); status != treesearch.Optimal || w.of(corner) == w.of(a) {
			break
		}
		s.bound = max(s.bound, float64(floorDiv(w.of(corner)-w.first*most, w.second)))
		if corner.First <= most {
			a, s.best = corner, corner.Plan
		} else {
			b = corner
		}
	}
	if status != treesearch.Optimal {
		return status
	}
	if b.First <= most || a.Second == b.Second {
		a, w = b, weights{0, 1}
	}
	return s.searchNear(w, w.of(a), Point{First: most, Second: a.Second})
}

// searchNear widens the margin above the least weighted sum until it holds a plan. One is sure to be as good as known.
func (s *Search) searchNear(w weights, least int64, known Point) treesearch.Status {
	widest := w.of(known) - least
	for margin := firstMargin(w, widest); ; margin = min(margin*marginGrowth, widest) {
		// Every plan that is this good on the second level lies within the margin.
		reach := floorDiv(least+margin-w.first*known.First, w.second)
		sum := treesearch.Constraint{Most: least + margin}
		status := s.withMargin(w, margin, s.steps, false)
		if status == treesearch.Optimal {
			status = s.current.Minimise(2, []treesearch.Constraint{sum, {Level: 1, Most: known.First}, {Level: 2, Most: reach}})
		}
		if status == treesearch.Optimal {
			s.hull, s.sum = false, &sum
		}
		if status != treesearch.Infeasible || margin == widest {
			return status
		}
		s.bound = float64(reach + 1)
	}
}

func shifted(constraints []treesearch.Constraint) []treesearch.Constraint {
	moved := slices.Clone(constraints)
	for i := range moved {
		moved[i].Level++
	}
	return moved
}

func floorDiv(a, b int64) int64 { return (a - (a%b+b)%b) / b }
