package treesearch

import (
	"math"
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch/bound"
	"pslp/internal/engine/treesearch/label"
)

// state is where a step stands. It goes round from listing to deepening until it is proven or ends otherwise.
type state int

const (
	// needsPass has no labels, or none of use.
	needsPass state = iota
	// hasPass is ready for the deepening at the root.
	hasPass
	// ranLong has had a deepening that took longer than listing more sites would.
	ranLong
	// brokeLimit has found an optimum that breaks a limit which the pass did not track.
	brokeLimit
	proven
	hasNoPlan
)

// Minimise proves the optimum of one level among the plans that keep to the constraints. Calls follow the steps, with
// the constraints that they leave; only in a front may they come in any order after the first.
func (s *Search) Minimise(level int, constraints []Constraint) Status {
	g, tightest := s.problem.goals[level], s.problem.tightest(constraints)
	s.bound, s.ranked = label.Lowest, s.problem.earlierRanks(level, constraints)
	s.passBackward(tightest)
	now := hasPass
	if s.pass == nil {
		now = needsPass
	}
	for !s.pool.halted() {
		switch now {
		case needsPass:
			s.passForward()
			now = hasPass
		case hasPass:
			now = s.deepen(g, tightest)
		case ranLong:
			if s.pass.short && s.problem.front {
				s.pool.end(TooWide)
			} else {
				s.hubWork, now = s.hubWork*hubWorkGrowth, needsPass
			}
		case brokeLimit:
			s.tracking.follow(s.tree, s.walk.Overloads)
			now = needsPass
		case proven:
			return Optimal
		case hasNoPlan:
			return Infeasible
		}
	}
	if s.pool.halt.CompareAndSwap(int32(TooWide), 0) {
		s.pass = nil
		return TooWide
	}
	return Status(s.pool.halt.Load())
}

// deepen seeks the optimum among the labels of the pass. The walk is left with the last plan that it found.
func (s *Search) deepen(g *objective.Goal, constraints []objective.Constraint) state {
	p, end := s.pass, hasNoPlan
	d := p.nodes[p.tree.root().id].hub.Deepen(g, constraints, p.order.Rules, s.proofs)
	d.Lower, d.OnBound = max(d.Lower, s.bound), func(lower int64) { s.bound = lower }
	if len(s.best.values) == len(p.Members) && objective.KeepsTo(constraints, s.best.values) {
		d.Upper, end = g.Value(s.best.values), proven
	}
	d.OnPlan = func(plans *label.Set, i int) {
		placement := p.trace(plans, i)
		if end = brokeLimit; s.walk.Run(placement.Servers, s.times.Most) {
			s.best, s.plans, end = found{placement, slices.Clone(plans.Label(i)[p.Residuals():])}, s.plans+1, proven
		}
	}
	if !s.pool.rationed(p.deepeningWork(), d.Run) {
		return ranLong
	}
	if end == proven && !s.pool.halted() {
		s.keepProof(d)
	}
	return end
}

func (s *Search) keepProof(d *bound.Deepening) {
	if len(s.proofs) == 0 && s.problem.firstAlone() && (len(s.pass.Members) < len(s.problem.members) || s.problem.refusal != nil) {
		s.first = d
	}
	// A front's constraints come and go, so only its first proof and its latest stay of use.
	if s.problem.front && len(s.proofs) > 1 {
		s.proofs = s.proofs[:1]
	}
	s.proofs = append(s.proofs, d.Proof())
}

// passBackward ends the first step's own pass, if it had one.
func (s *Search) passBackward(constraints []objective.Constraint) {
	if s.first == nil || s.pool.halted() {
		return
	}
	target, step, handsOver := s.first.Upper, s.problem.steps[0], s.problem.refusal != nil
	level := &s.problem.levels[step.Level]
	if at := objective.ConstraintOn(s.problem.goals[step.Level], constraints); at >= 0 && !s.problem.front {
		target = constraints[at].Most
	} else if !step.Final || s.problem.front {
		target = int64(min(level.Allowed(float64(target)), objective.LargestSize))
	}
	s.completions = newCompletions(s.pass, s.first, target, handsOver)
	if handsOver && !s.pool.halted() {
		s.narrowing = s.completions.narrow(s.pass, s.first.Proof(), target, level)
	}
	s.first, s.pass = nil, nil
}

func (s *Search) passForward() {
	problem, rules := s.problem, s.problem.rules
	if len(s.proofs) == 0 && problem.firstAlone() {
		rules = rules[:problem.firstRules]
	}
	members := label.MembersOf(rules)
	p := &pass{
		Layout: label.NewLayout(problem.Reader, problem.members[:members], s.tracking.stages, problem.longest != nil, s.tree.servers), tree: s.tree, pool: s.pool,
		nodes: make([]node, len(s.tree.shapes)), completions: s.completions, short: s.short && members > 1, hubWork: s.hubWork,
	}
	if len(s.proofs) == 0 {
		size := math.Ceil(problem.members[0].Size)
		p.slack = int64(min(problem.levels[problem.steps[0].Level].Allowed(size)-size, objective.LargestSize))
	}
	kind := [2]int{members, len(p.Stages)}
	p.order, p.times, p.configurations = p.OrderBy(rules), s.times, s.configurations[kind]
	s.pass = p
	s.pool.bytes.Store(0)
	for _, w := range s.pool.workers {
		w.FreshArena()
	}
	s.tracking.mark(p)
	p.run()
	if s.pool.report(p.work()); !s.pool.halted() {
		s.configurations[kind] = p.configurations
	}
}
