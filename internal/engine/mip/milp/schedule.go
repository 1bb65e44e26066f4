package milp

const (
	// The parts of the tree's work that dives and neighbourhoods may take while they find nothing.
	divingShare, neighbourhoodShare = 0.04, 0.06
	// leastHeuristicWork is what a heuristic may spend however cheap the root was.
	leastHeuristicWork = 20_000_000
)

// schedule takes the heuristics in turn, and gives more work to the kind that finds solutions.
type schedule struct{ dives, neighbourhoods tally }

type tally struct{ tries, finds int }

func (t tally) boost() float64 { return 1 + 8*float64(t.finds)/float64(t.tries+1) }

// try runs a heuristic and counts the outcome.
func (s *search) try(t *tally, heuristic func()) {
	before := s.task.value
	heuristic()
	if t.tries++; s.task.value < before {
		t.finds++
	}
}

func (s *search) rootHeuristics() []func() {
	work := leastHeuristicWork + s.work()/2
	heuristics := []func(){
		s.roundAndPropagate,
		func() { s.dive(upwards, work/2) },
		func() { s.dive(towardsGuide, work/2) },
	}
	if s.task.nesting > 0 {
		return heuristics
	}
	return append(heuristics,
		func() { s.searchAroundOptimum(work) },
		func() { s.pump(work) },
		func() { s.searchCheapColumns(work) },
		func() { s.searchBetween(work) },
	)
}

// runHeuristics runs those that are due at the point at hand, and reports whether there were any.
func (s *search) runHeuristics() bool {
	if s.domain.Depth() == 0 {
		return false
	}
	h, work := &s.heuristics, leastHeuristicWork+s.spent.root/2+s.work()/50
	switch {
	case s.task.nesting == 0 && s.affords(s.spent.neighbourhoods+work/4, neighbourhoodShare*h.neighbourhoods.boost()):
		search := s.searchBetween
		if s.guide == nil || h.neighbourhoods.tries%4 == 3 {
			search = s.searchAroundOptimum
		}
		s.try(&h.neighbourhoods, func() { search(work) })
	case s.affords(s.spent.diving, divingShare*h.dives.boost()):
		s.try(&h.dives, func() { s.dive(diveRules[h.dives.tries%len(diveRules)], work) })
	default:
		return false
	}
	return true
}
