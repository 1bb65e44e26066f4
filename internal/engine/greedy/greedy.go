// Package greedy finds good plans quickly, and proves nothing. It is what a run has to show when it is stopped.
//
// A pass goes up the tree once, under given times for the stages and given prices on the limits (pass.go). A compass
// search tunes those (tune.go), and local moves then take out the servers that a plan can do without (moves.go).
package greedy

import (
	"iter"
	"math"
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// Limit keeps a level at or below a value, in the level's units.
type Limit struct {
	Level int
	Most  float64
}

// Plans yields after each pass the best plan so far for one level, whose Servers are nil until one keeps to the rules
// and the limits. It ends when it finds no better, or soon after stop says so. Only stop makes it depend on the clock.
func Plans(net *network.Network, levels []criteria.Level, goal int, limits []Limit, stop func(hasPlan bool) bool) iter.Seq[network.Placement] {
	return func(yield func(network.Placement) bool) {
		s := newSearch(net, levels, goal, limits)
		s.stop = func() bool { return stop(s.plan.Servers != nil) }
		s.tune(func() bool { return yield(s.plan) && !s.stop() })
	}
}

// level is a level of the criteria, without the terms that objective cannot read.
type level struct {
	*criteria.Level
	members []*objective.Coefficients
	most    float64
	// perSecond prices each stage's time, and weight the rest within a pass.
	perSecond []float64
	weight    float64
}

// search makes one pass after another, and keeps the best plan.
type search struct {
	*pass
	walk *transition.Walk
	// levels has the goal, and then those with a limit.
	levels []level
	// timed lists the stages whose time counts, and priced the levels with a limit that count more than time.
	timed, priced []int
	// least is what each stage lasts in any plan.
	least transition.Schedule
	// plan is the best that is valid, and value its value.
	plan  network.Placement
	value float64
}

func newSearch(net *network.Network, levels []criteria.Level, goal int, limits []Limit) *search {
	s, reader := &search{value: math.Inf(1)}, objective.NewReader(net)
	for at, limit := range slices.Concat([]Limit{{goal, math.Inf(1)}}, limits) {
		s.levels = append(s.levels, readLevel(reader, &levels[limit.Level], limit.Most))
		if at > 0 && slices.ContainsFunc(slices.Concat(levels[limit.Level].Members...), func(t criteria.Term) bool { return t.Quantity != criteria.Time }) {
			s.priced = append(s.priced, at)
		}
	}
	for stage := range net.Stages() {
		if slices.ContainsFunc(s.levels, func(l level) bool { return l.perSecond[stage] > 0 }) {
			s.timed = append(s.timed, stage)
		}
	}
	model := transition.Whole(net, s.timed != nil)
	s.pass, s.walk, s.levels[0].weight = newPass(model), transition.NewWalk(model), 1
	if s.timed != nil {
		s.walk.RunLeast(nil)
		s.least = s.walk.Times()
	}
	return s
}

func readLevel(reader *objective.Reader, from *criteria.Level, most float64) level {
	l := level{Level: from, most: most, perSecond: make([]float64, reader.Net.Stages())}
	for _, sum := range from.Members {
		f, err := reader.Read(sum)
		if err != nil {
			f, err = reader.Read(slices.DeleteFunc(slices.Clone(sum), func(t criteria.Term) bool {
				return t.Quantity == criteria.Local || t.Quantity == criteria.Conn || t.Quantity == criteria.Bandw
			}))
		}
		if err != nil {
			f, _ = reader.Read(nil)
		}
		l.members = append(l.members, f)
		for stage, price := range f.PerSecond {
			l.perSecond[stage] = max(l.perSecond[stage], float64(price))
		}
	}
	return l
}

// merit says how good a plan is: first by how far it is from being valid, and then by its value.
type merit struct{ violation, value float64 }

func (m merit) beats(other merit) bool {
	return m.violation < other.violation || m.violation == other.violation && m.value < other.value
}

// try makes a plan under some settings, and notes there what came of it before any local move. Only a plan that beats
// a rival is worth those.
func (s *search) try(t *settings, rival merit) {
	repriced := s.sites == nil
	for at, l := range s.priced {
		s.levels[l].weight, repriced = t.weights[at], repriced || s.levels[l].weight != t.weights[at]
	}
	if repriced {
		s.price(s.levels)
	}
	placement, overload := s.run(t.schedule)
	if t.merit = (merit{violation: math.Inf(1)}); placement.Servers == nil {
		return
	}
	if t.merit, t.lasted = s.judge(placement); t.violation > 0 {
		t.violation += overload
	}
	if overload == 0 && t.beats(rival) {
		s.judge(s.withoutSpares(placement))
	}
}

// judge works out a plan's merit and times, and keeps the plan if it is the best so far.
func (s *search) judge(placement network.Placement) (m merit, times transition.Schedule) {
	if !s.walk.Run(placement.Servers, nil) {
		m.violation = 1
	}
	if s.timed != nil {
		times = s.walk.Times()
	}
	for at, l := range s.levels {
		value := l.valueOf(placement, s.walk, times)
		if m.violation += max(value-l.most, 0) / (math.Abs(value) + 1); at == 0 {
			m.value = value
		}
	}
	if m.violation == 0 && m.value < s.value {
		s.plan, s.value = placement, m.value
	}
	return m, times
}

func (l *level) valueOf(placement network.Placement, walk *transition.Walk, times transition.Schedule) float64 {
	net, values := walk.Net, make([]float64, len(l.members))
	for m, f := range l.members {
		value := f.OfTimes(times)
		for i, counts := range placement.Servers {
			value += f.OfServers(net, i, counts) + f.OfClients(net, i, net.Capacity(counts))
		}
		for c, r := range walk.Resources {
			for i := 0; r.Kind == transition.Residual && f.PerLink[r.Stage] != 0 && i < net.Size(); i++ {
				value += f.PerLink[r.Stage] * walk.Loads[i][c]
			}
		}
		values[m] = float64(value)
	}
	return l.Combine(values)
}
