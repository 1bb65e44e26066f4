package greedy

import (
	"math"
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// settings is what a pass is given, and what came of it.
type settings struct {
	schedule transition.Schedule
	// weights holds those of the priced levels.
	weights []float64
	merit
	// lasted is how long the stages of the plan really are.
	lasted transition.Schedule
}

// move changes a copy of some settings by a factor.
type move func(t *settings, factor float64)

// A move first has the largest of these factors, or only a half more where the stages just share out a deadline.
var factors = []float64{256, 16, 4, 2, 1.5, 1.2, 1.1, 1.04, 1.02}

const mostPasses = 200

// tune repeats each move, either way, for as long as that pays. When none does, it goes on with a smaller factor.
func (s *search) tune(goOn func() bool) {
	best := s.firstSettings()
	s.try(best, merit{violation: math.Inf(1)})
	tried, going := []*settings{best}, goOn()
	gains := func(m move, factor float64) bool {
		t := &settings{schedule: slices.Clone(best.schedule), weights: slices.Clone(best.weights), lasted: best.lasted}
		if going = going && len(tried) < mostPasses; !going {
			return false
		}
		m(t, factor)
		if slices.ContainsFunc(tried, func(old *settings) bool {
			return slices.Equal(old.schedule, t.schedule) && slices.Equal(old.weights, t.weights)
		}) {
			return false
		}
		s.try(t, best.merit)
		if tried, going = append(tried, t), goOn(); t.beats(best.merit) {
			best = t
		}
		return best == t
	}
	moves, at := s.moves(), 0
	if s.priced == nil && !s.seeksTime() {
		at = slices.Index(factors, 1.5)
	}
	for at < len(factors) {
		before := best
		for _, m := range moves {
			for _, factor := range []float64{factors[at], 1 / factors[at]} {
				for again := true; again; {
					again = gains(m, factor)
				}
			}
		}
		if best == before {
			at++
		}
	}
}

func (s *search) seeksTime() bool { return slices.Max(s.levels[0].perSecond) > 0 }

// firstSettings gives the stages equal time beyond their least, and each priced level about the weight of the goal.
func (s *search) firstSettings() *settings {
	t := &settings{}
	for _, at := range s.priced {
		t.weights = append(t.weights, (s.levels[0].members[0].Size+1)/(s.levels[at].members[0].Size+1))
	}
	if s.timed != nil {
		t.schedule = slices.Repeat(transition.Schedule{network.Unlimited}, len(s.least))
		for _, stage := range s.timed {
			t.schedule[stage] = min(s.least[stage]+slices.Max(s.least)+1, network.Unlimited)
		}
		s.fit(t.schedule, func(int) bool { return true }, !s.seeksTime())
	}
	return t
}

// moves lists the ways to change the settings.
func (s *search) moves() (moves []move) {
	scale := func(t *settings, stage int, factor float64) {
		t.schedule[stage] = max(int64(min(float64(t.schedule[stage]+1)*factor, float64(network.Unlimited))), s.least[stage])
	}
	if s.seeksTime() {
		moves = append(moves, func(t *settings, factor float64) {
			for _, stage := range s.timed {
				scale(t, stage, factor)
			}
			s.fit(t.schedule, func(int) bool { return true }, false)
		})
	}
	for _, stage := range s.timed {
		// One stage takes time from the others, or gives them some.
		moves = append(moves, func(t *settings, factor float64) {
			scale(t, stage, factor)
			s.fit(t.schedule, func(other int) bool { return other != stage }, !s.seeksTime())
			s.fit(t.schedule, func(int) bool { return true }, false)
		})
	}
	for _, stage := range s.timed {
		// One stage gets all the time that the others did not use.
		moves = append(moves, func(t *settings, _ float64) {
			for _, other := range s.timed {
				t.schedule[other] = min(t.schedule[other], t.lasted[other])
			}
			s.fit(t.schedule, func(other int) bool { return other == stage }, !s.seeksTime())
		})
	}
	for at := range s.priced {
		moves = append(moves, func(t *settings, factor float64) { t.weights[at] *= factor })
	}
	return moves
}

// fit scales what some stages have beyond their least time, until they just keep to the limits. It grows them only if told to.
func (s *search) fit(schedule transition.Schedule, flexible func(stage int) bool, grow bool) {
	extra := func(stage int) float64 { return max(float64(schedule[stage]-s.least[stage]), 0.5) }
	scales := slices.Repeat([]float64{1}, len(schedule))
	if grow {
		scales = slices.Repeat([]float64{math.Inf(1)}, len(schedule))
	}
	for _, l := range s.levels[1:] {
		spare, wanted := l.most, 0.0
		for _, stage := range s.timed {
			if flexible(stage) {
				spare, wanted = spare-float64(l.perSecond[stage]*float64(s.least[stage])), wanted+float64(l.perSecond[stage]*extra(stage))
			} else {
				spare -= float64(l.perSecond[stage] * float64(schedule[stage]))
			}
		}
		for _, stage := range s.timed {
			if flexible(stage) && l.perSecond[stage] > 0 {
				scales[stage] = min(scales[stage], max(spare, 0)/wanted)
			}
		}
	}
	for _, stage := range s.timed {
		if flexible(stage) {
			schedule[stage] = min(s.least[stage]+int64(min(float64(scales[stage]*extra(stage))+1e-6, float64(network.Unlimited))), network.Unlimited)
		}
	}
}
