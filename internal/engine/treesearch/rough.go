package treesearch

import "slices"

// roughLabels is the most labels that a rough pass keeps of a set.
const roughLabels = 12

// thinned keeps, in a rough pass, a few labels spread evenly from the cheapest to the one that leaves fewest clients.
func (p *pass) thinned(labels *set) *set {
	lead := len(p.stages)
	if !p.rough || labels.len() <= roughLabels {
		return labels
	}
	// The floors fall at just those labels that leave fewer clients than all cheaper ones. Of one first value, the last is best.
	floors := residualFloors(nil, labels, lead, ^uint64(0))
	var falls []int
	for i, floor := range floors {
		if i > 0 && floor == floors[i-1] {
			continue
		}
		if last := len(falls) - 1; last >= 0 && labels.label(falls[last])[lead] == labels.label(i)[lead] {
			falls = falls[:last]
		}
		falls = append(falls, i)
	}
	var kept []int
	for k := range roughLabels {
		// Cheap labels matter most, so the steps between those kept grow.
		kept = append(kept, falls[max(min(k, len(falls)-1), k*k*(len(falls)-1)/((roughLabels-1)*(roughLabels-1)))])
	}
	labels.keep(func(i int) bool { return slices.Contains(kept, i) })
	return labels
}

// Rough finds pservers that do well on the first step, in a time that grows only with the size of the network.
// It returns nil where it finds none before stop says to end. It may be called from OnProgress.
func (s *Search) Rough(holds []Hold, stop func() bool) [][]int64 {
	rough := &Search{
		agenda: s.agenda, forest: s.forest, crew: newCrew(Options{Stop: stop, MemoryLimit: s.MemoryLimit}),
		tracking: newTracking(s.forest, len(s.net.Groups), true), rough: true,
	}
	rough.Minimise(s.steps[0].Level, holds)
	return rough.Best()
}
