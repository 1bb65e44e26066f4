package treesearch

import "slices"

// roughLabels is the most labels that a rough pass keeps of a set.
const roughLabels = 12

// thinned keeps, in a rough pass, a few labels spread from the cheapest to the one that leaves fewest clients.
func (w *worker) thinned(p *pass, labels *set) *set {
	if !p.rough || labels.len() <= roughLabels {
		return labels
	}
	// These leave fewer clients than all cheaper labels. Of one first value, the last is best.
	var better []int
	first, fewest := p.order.residuals, int64(highest)
	for i := range labels.len() {
		left := p.order.field(labels.label(i), p.order.compared)
		if left >= fewest {
			continue
		}
		if last := len(better) - 1; last >= 0 && labels.label(better[last])[first] == labels.label(i)[first] {
			better = better[:last]
		}
		better, fewest = append(better, i), left
	}
	var kept []int
	for k := range roughLabels {
		// Cheap labels matter most, so the gaps between those kept grow.
		kept = append(kept, better[max(min(k, len(better)-1), k*k*(len(better)-1)/((roughLabels-1)*(roughLabels-1)))])
	}
	return w.pick(labels, func(i int) bool { return slices.Contains(kept, i) })
}

// Rough finds servers that do well on the first step, in a time that grows only with the size of the network.
// It returns nil where it finds none before stop says to end. It may be called from OnProgress.
func (s *Search) Rough(constraints []Constraint, stop func() bool) [][]int64 {
	return s.RoughWithin(s.times, constraints, stop)
}

// RoughWithin is Rough under other times.
func (s *Search) RoughWithin(times Times, constraints []Constraint, stop func() bool) [][]int64 {
	rough := &Search{
		problem: s.problem, tree: s.tree, pool: newPool(Options{Stop: stop, MemoryLimit: s.pool.options.MemoryLimit}),
		times: times, bound: lowest, rough: true,
	}
	rough.prepare(true)
	rough.Minimise(s.problem.steps[0].Level, constraints)
	return rough.Best()
}
