package treesearch

import (
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/transition"
)

// Options steer a search.
type Options struct {
	Threads int
	// MemoryLimit is the most bytes that labels may take; 0 for no limit.
	MemoryLimit int64
	// Front keeps every trade-off between the levels, so that constraints may come and go.
	Front bool
	// Margin says that no constraint will let the first level pass its optimum by more than its slack, which is no percentage.
	Margin bool
	// Longest is the most that Restart may allow the stages; nil where it is not called.
	Longest transition.Schedule
	// Stop is asked about once a millisecond, from any thread; nil for never.
	Stop func() bool
	// OnProgress is called as often, on the caller's goroutine; nil for never.
	OnProgress func()
}

// Status is how a step ended.
type Status int32

// The ends of a step. After Stopped or OutOfMemory the search takes no more.
const (
	Optimal Status = iota + 1
	Infeasible
	Stopped
	OutOfMemory
	// TooWide ends a step under KeepListsShort. It may be taken again.
	TooWide
	overrun
)

// Search takes the steps of some criteria, one call of Minimise each.
type Search struct {
	problem  *problem
	tree     *tree
	pool     *pool
	tracking tracking
	walk     *transition.Walk
	times    Times
	// configurations is kept from pass to pass, by the numbers of members and stages.
	configurations map[[2]int][][]configuration
	rough, short   bool
	hubWork        int64

	pass *pass
	// first is what proved the first step, until the backward pass turns it into completion bounds.
	first       *deepening
	completions *completions
	proofs      []*proof
	narrowing   *Narrowing
	// best breaks no limit. bound is the open step's, and ranked is what the earlier ranks of its leximax add to both.
	best          *found
	bound, ranked int64
}

// Hubs are quick where their duals give a close bound, and lists where they do not. Which holds is found by trial:
// each time that the deepening runs long, more work is spent on lists.
const (
	firstHubWork  = 4 << 20
	hubWorkGrowth = 6
)

// New prepares a search of the leading steps that it can prove, which may be none.
func New(net *network.Network, levels []criteria.Level, steps []criteria.Step, options Options) *Search {
	s := &Search{problem: newProblem(net, levels, steps, options), pool: newPool(options), bound: lowest, hubWork: firstHubWork}
	if options.Margin { // a hub's duals say little about a plan that is not the best at any prices
		s.hubWork *= hubWorkGrowth
	}
	if s.Steps() > 0 {
		s.tree = newTree(s.problem)
		s.prepare(false)
	}
	return s
}

func (s *Search) prepare(allGroups bool) {
	s.tracking, s.configurations = newTracking(s.problem, s.tree, allGroups), map[[2]int][][]configuration{}
	s.walk = transition.NewWalk(transition.Whole(s.problem.net, s.problem.longest != nil))
}

// Steps is the number of leading steps that the search can prove.
func (s *Search) Steps() int { return len(s.problem.steps) }

// Labels counts the labels made so far.
func (s *Search) Labels() int64 { return s.pool.labels.Load() }

// Bound is a value that no plan beats on the latest step, or -Inf. It is the optimum once the step is proven.
func (s *Search) Bound() float64 {
	if s.bound == lowest {
		return math.Inf(-1)
	}
	return float64(s.bound - s.ranked)
}

// Best returns the servers of the best plan so far, or nil. A better plan comes in another table.
func (s *Search) Best() [][]int64 {
	if s.best == nil {
		return nil
	}
	return s.best.servers
}

// Assign completes some servers with the assignment that is best for all the search's levels at once.
func (s *Search) Assign(servers [][]int64) *plan.Solution {
	return assign.Best(s.problem.net, servers, s.problem.wants, s.pool.options.Threads)
}

// Release frees the labels of a search that takes no more steps.
func (s *Search) Release() { s.pass, s.first, s.proofs, s.pool.workers = nil, nil, nil, nil }

// KeepListsShort lets a search with several values to a label give up where a list grows long, and in a front also
// where a deepening does: each point would take as long.
func (s *Search) KeepListsShort(short bool) { s.short = short }

// Minimise proves the optimum of one level among the plans that keep to the constraints. Calls follow the steps, with
// the constraints that they leave; only in a front may they come in any order after the first.
func (s *Search) Minimise(level int, constraints []Constraint) Status {
	g, tightest := s.problem.goals[level], s.problem.tightest(constraints)
	s.bound, s.ranked = lowest, s.problem.earlierRanks(level, constraints)
	s.passBackward(tightest)
	for !s.pool.halted() {
		if s.pass == nil {
			s.passForward()
			continue
		}
		d := s.newDeepening(g, tightest)
		switch ended := s.pool.rationed(s.pass.deepeningWork(), d.run); {
		case !ended && s.pass.short && s.problem.front:
			s.pool.end(TooWide)
		case !ended:
			s.hubWork, s.pass = s.hubWork*hubWorkGrowth, nil
		case s.pool.halted():
		case d.best == nil:
			return Infeasible
		case d.best == s.best:
			s.conclude(d)
			return Optimal
		default:
			s.walk.Run(d.best.servers, s.times.Most)
			s.tracking.follow(s.tree, s.walk.Overloads)
			s.pass = nil
		}
	}
	if s.pool.halt.CompareAndSwap(int32(TooWide), 0) {
		s.pass = nil
		return TooWide
	}
	return Status(s.pool.halt.Load())
}

func (s *Search) conclude(d *deepening) {
	if len(s.proofs) == 0 && s.problem.firstAlone() && (len(s.pass.members) < len(s.problem.members) || s.problem.refusal != nil) {
		s.first = d
	}
	// A front's constraints come and go, so only its first proof and its latest stay of use.
	if s.problem.front && len(s.proofs) > 1 {
		s.proofs = s.proofs[:1]
	}
	s.proofs = append(s.proofs, d.root.proof())
}

// passBackward ends the first step's own pass, if it had one.
func (s *Search) passBackward(constraints []constraint) {
	if s.first == nil || s.pool.halted() {
		return
	}
	target, step, handsOver := s.first.upper, s.problem.steps[0], s.problem.refusal != nil
	level := &s.problem.levels[step.Level]
	if at := constraintOn(s.problem.goals[step.Level], constraints); at >= 0 && !s.problem.front {
		target = constraints[at].most
	} else if !step.Final || s.problem.front {
		target = int64(min(level.Allowed(float64(target)), largestSize))
	}
	s.completions = newCompletions(s.first.root, target, target > s.first.upper, handsOver)
	if handsOver && !s.pool.halted() {
		s.narrowing = s.completions.narrow(s.first.root, target, level)
	}
	s.first, s.pass = nil, nil
}

func (s *Search) passForward() {
	problem, rules := s.problem, s.problem.rules
	if len(s.proofs) == 0 && (s.rough || problem.firstAlone()) {
		rules = rules[:problem.firstRules]
	}
	members := membersOf(rules)
	p := &pass{
		layout: newLayout(problem, problem.members[:members], s.tracking.stages, s.tree.servers), tree: s.tree, pool: s.pool,
		nodes: make([]node, len(s.tree.shapes)), completions: s.completions, rough: s.rough, short: s.short && members > 1, hubWork: s.hubWork,
	}
	if len(s.proofs) == 0 && !s.rough {
		size := math.Ceil(problem.members[0].size)
		p.headroom = int64(min(problem.levels[problem.steps[0].Level].Allowed(size)-size, largestSize))
	}
	kind := [2]int{members, len(p.stages)}
	p.order, p.times, p.configurations = newOrder(p.residuals(), rules, p.perLoss), s.times, s.configurations[kind]
	s.pass = p
	s.pool.bytes.Store(0)
	s.pool.freshArenas()
	s.tracking.mark(p)
	p.run()
	if !s.pool.halted() {
		s.configurations[kind] = p.configurations
	}
}

func (s *Search) newDeepening(g *goal, constraints []constraint) *deepening {
	p, beyond := s.pass, (int64(g.size*(1+1e-9))/g.granularity+1)*g.granularity
	d, others := &deepening{lower: max(s.bound, -beyond), upper: beyond}, constraints
	// A constraint on the goal itself only says where to give up.
	if at := constraintOn(g, constraints); at >= 0 {
		d.upper, others = min(beyond, constraints[at].most+g.granularity), slices.Delete(slices.Clone(constraints), at, at+1)
	}
	d.root = p.nodes[p.tree.root().id].hub.rootLagrangian(g, others)
	// Later rules only tell apart labels that are equally good for this step.
	last := 0
	for at, r := range p.order.rules {
		if r.members == g.members || slices.ContainsFunc(constraints, func(c constraint) bool { return c.goal.members == r.members }) {
			last = at
		}
	}
	d.order = newOrder(p.residuals(), p.order.rules[:last+1], p.perLoss)
	for _, earlier := range s.proofs {
		if duals := earlier.under(constraints, &p.layout); duals != nil {
			d.earlier = append(d.earlier, duals)
		}
	}
	if s.best != nil && len(s.best.values) == len(p.members) && keepsTo(constraints, s.best.values) {
		d.best, d.upper = s.best, g.value(s.best.values)
	}
	d.onBound = func(bound int64) { s.bound = bound }
	d.onFound = func(f *found) {
		if s.walk.Run(f.servers, s.times.Most) {
			s.best = f
		}
	}
	return d
}
