// Package tradeoff lets the tree search trade one level against another without keeping every trade-off in every subtree.
//
// It is the two-phase method of Ulungu and Teghem (1995). A weighted sum of the two levels is as easy as one level, and
// its optimum is a supported point: a corner of the convex hull of all plans. The first phase finds the corners that
// matter, by dichotomy (Aneja and Nair, 1979). Any other plan that matters lies within a small margin of the optimum
// under the weights of the hull's edge below it. So the second phase drops each label that another beats by more.
package tradeoff

import (
	"math"
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Point is a plan with its values on the two levels.
type Point struct {
	First, Second int64
	Plan          network.Placement
}

// weights is the price of a unit of each level.
type weights struct{ first, second int64 }

// along gives the weights under which two points are worth the same. The first point is the better on the first level.
func along(a, b Point) weights {
	w := weights{a.Second - b.Second, b.First - a.First}
	common := objective.GCD(w.first, w.second)
	return weights{w.first / common, w.second / common}
}

func (w weights) of(p Point) int64 { return w.first*p.First + w.second*p.Second }

// searcher runs one tree search after another on the same levels.
type searcher struct {
	net     *network.Network
	levels  []criteria.Level
	options treesearch.Options
	// plain takes the levels as they are, current is the latest search, and earlier counts the labels of those before it.
	plain, current *treesearch.Search
	earlier        int64
}

func newSearcher(net *network.Network, levels []criteria.Level, steps []criteria.Step, options treesearch.Options) *searcher {
	s := &searcher{net: net, levels: slices.Clone(levels), options: options, plain: treesearch.New(net, levels, steps, options)}
	s.current, s.options.Front = s.plain, false
	s.levels[0].Limit, s.levels[0].Slack = nil, nil
	return s
}

// Labels counts the labels made so far.
func (s *searcher) Labels() int64 { return s.earlier + s.current.Labels() }

// start begins a search with its first step. It ends TooWide where the weights have made a level's values too large.
func (s *searcher) start(levels []criteria.Level, steps []criteria.Step, options treesearch.Options) treesearch.Status {
	s.earlier, s.current = s.Labels(), treesearch.New(s.net, levels, steps, options)
	if s.current.Steps() < len(steps) {
		return treesearch.TooWide
	}
	return s.current.Minimise(steps[0].Level, nil)
}

// point scores the plan of a search that has ended so.
func (s *searcher) point(status treesearch.Status) (Point, treesearch.Status) {
	if status != treesearch.Optimal {
		return Point{}, status
	}
	scored, err := plan.Score(s.net, &criteria.Criteria{Levels: s.levels[:2]}, s.plain.Assign(s.current.Best()))
	if err != nil {
		return Point{}, treesearch.TooWide // the plain search will meet the same fault, and report it
	}
	return Point{int64(scored.Values()[0]), int64(scored.Values()[1]), s.current.Best()}, status
}

// end finds the end of the hull that is best on one level, and then on the other.
func (s *searcher) end(level int) (Point, treesearch.Status) {
	status := s.start(s.levels[:2], []criteria.Step{{Level: level, Final: true}, {Level: 1 - level, Final: true}}, s.options)
	if status == treesearch.Optimal {
		status = s.current.Minimise(1-level, []treesearch.Constraint{{Level: level, Most: int64(s.current.Bound())}})
	}
	return s.point(status)
}

// startWeighted starts a search of the weighted sum, and then of some steps, in which each level has a number one higher.
func (s *searcher) startWeighted(w weights, margin *criteria.Slack, steps []criteria.Step, options treesearch.Options) treesearch.Status {
	var sum criteria.Sum
	for l, weight := range []int64{w.first, w.second} {
		for _, term := range s.levels[l].Members[0] {
			if math.Abs(float64(term.Weight))*float64(weight) > largestWeight {
				return treesearch.TooWide
			}
			if term.Weight *= weight; weight != 0 {
				sum = append(sum, term)
			}
		}
	}
	levels := slices.Concat([]criteria.Level{{Members: []criteria.Sum{sum}, Weights: []int64{1}, Scale: 1, Slack: margin}}, s.levels)
	levels[1].Slack = &criteria.Slack{} // so that its trade-offs are kept
	all := []criteria.Step{{Final: margin == nil}}
	for _, step := range steps {
		all = append(all, criteria.Step{Level: step.Level + 1, Final: step.Final})
	}
	if !sum.IsExact(s.net) {
		return treesearch.TooWide
	}
	return s.start(levels, all, options)
}

const largestWeight = 1 << 40

// supported finds the plan that is best under some weights.
func (s *searcher) supported(w weights) (Point, treesearch.Status) {
	return s.point(s.startWeighted(w, nil, nil, s.options))
}

// withMargin starts a search that keeps all plans whose weighted sum is within a margin of the least.
func (s *searcher) withMargin(w weights, margin int64, steps []criteria.Step, front bool) treesearch.Status {
	options := s.options
	options.Margin, options.Front = true, front
	// The first level's rule must come before the second's, even where a limit has left it no step of its own there.
	return s.startWeighted(w, &criteria.Slack{Amount: margin}, slices.Concat([]criteria.Step{{}}, steps), options)
}

const marginGrowth = 4

// firstMargin is worth a unit of the first level, or two rounds of growth short of the widest that can be needed.
func firstMargin(w weights, widest int64) int64 {
	return min(max(w.first, widest/(marginGrowth*marginGrowth)+1), widest)
}
