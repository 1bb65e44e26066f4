package solve

import (
	"math"

	"pslp/internal/engine/tradeoff"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
)

// searchTree finds the points of a front in one search, which keeps the subtrees' labels from point to point.
func (f *frontSearch) searchTree() {
	r := f.newPointRun()
	current := func() *run { return r }
	levels := append([]criteria.Level{f.first}, f.crit.Levels[1:]...)
	l := f.newLead(levels, r.steps, true, current)
	if l.Steps() < len(r.steps) {
		return
	}
	next := func(l *lead) bool {
		r.follow(l, len(r.steps))
		if f.Complete, f.Stopped = r.infeasible, r.stopped; !r.proven() {
			return false
		}
		f.add(r)
		r = f.newPointRun()
		return true
	}
	if search, plain := l.treeEngine.(*treesearch.Search); plain && f.first.Limit == nil && tradeoff.Suits(levels) {
		// The first point needs none of the trade-offs, so it comes from a quicker search.
		alone := f.newLead(f.crit.Levels, r.steps, false, current)
		if !next(alone) {
			return
		}
		search.KeepListsShort(!f.crit.Counts(criteria.Bandw))
		r.lead = l
		if status := search.Minimise(0, nil); status == treesearch.TooWide || status == treesearch.Optimal && !next(l) && r.going() {
			if f.searchHull(); f.Complete || f.Stopped != "" {
				return
			}
			search.KeepListsShort(false)
			r = f.newPointRun()
			search.Minimise(0, nil)
		}
	}
	for going := !f.Complete && f.Stopped == ""; going; {
		going = next(l)
	}
}

// searchHull takes over where one search for all points would be too wide. If it fails, the points go on from the first.
func (f *frontSearch) searchHull() {
	first, most := f.last, int64(math.MaxInt64)
	if f.first.Slack != nil {
		most = int64(f.first.Allowed(f.optimum))
	}
	status := tradeoff.Front(f.net, f.crit.Levels, tradeoff.Point{First: int64(first[0]), Second: int64(first[1])}, most,
		f.treeOptions(false, f.newRunOfBoth().report), func(solution *plan.Solution) {
			r := f.newRunOfBoth()
			if r.usedTree = true; r.offer(solution) {
				r.settle(r.best.values[0])
				r.settle(r.best.values[1])
				f.add(r)
			}
		})
	f.Complete, f.Stopped, f.last = status == treesearch.Optimal, f.interruption(), first
	if f.Complete {
		f.Stopped = ""
	}
}
