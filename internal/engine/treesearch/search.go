package treesearch

import (
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Options steer a search.
type Options struct {
	Threads int
	// MemoryLimit is the most bytes that labels may take; 0 for no limit.
	MemoryLimit int64
	// Front keeps every trade-off between the levels, so that holds may come and go.
	Front bool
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
	overrun
)

// Hold keeps a level at or below a value, in the level's units.
type Hold struct {
	Level int
	Most  int64
}

// Search takes the steps of some criteria, one call of Minimise each.
type Search struct {
	*agenda
	*forest
	*crew
	tracking
	rough   bool
	hubWork int64

	pass *pass
	// first is the prices that proved the first step, until the look back turns them into permits.
	first     *hunt
	permits   *permits
	proofs    []*proof
	narrowing *Narrowing
	// best breaks no limit. bound is the open step's, and ranked is what the earlier ranks of its leximax add to both.
	best          *found
	bound, ranked int64
}

// Hubs are quick where their prices give a close bound, and lists where they do not. Which holds is found by trial:
// each time that a hunt runs long, more work is spent on lists.
const (
	firstHubWork  = 4 << 20
	hubWorkGrowth = 6
)

// New prepares a search of the leading steps that it can prove, which may be none.
func New(net *network.Network, levels []criteria.Level, steps []criteria.Step, options Options) *Search {
	s := &Search{agenda: newAgenda(net, levels, steps, options.Front), crew: newCrew(options), bound: lowest, hubWork: firstHubWork}
	if len(s.steps) > 0 {
		s.forest = newForest(s.agenda)
		s.tracking = newTracking(s.forest, len(net.Groups), false)
	}
	return s
}

// Steps is the number of leading steps that the search can prove.
func (s *Search) Steps() int { return len(s.steps) }

// Labels counts the labels made so far.
func (s *Search) Labels() int64 { return s.labels.Load() }

// Bound is a value that no plan beats on the latest step, or -Inf. It is the optimum once the step is proven.
func (s *Search) Bound() float64 {
	if s.bound == lowest {
		return math.Inf(-1)
	}
	return float64(s.bound - s.ranked)
}

// Best returns the pservers of the best plan so far, or nil. A better plan comes in another table.
func (s *Search) Best() [][]int64 {
	if s.best == nil {
		return nil
	}
	return s.best.servers
}

// Assign completes some pservers with the assignment that is best for all the search's levels at once.
func (s *Search) Assign(servers [][]int64) *plan.Solution {
	return assign.Best(s.net, servers, s.wants, s.Threads)
}

// Minimise proves the optimum of one level among the plans that keep to the holds. Calls follow the steps, with the
// holds that they leave; only in a front may they come in any order after the first.
func (s *Search) Minimise(level int, holds []Hold) Status {
	g, held := s.goals[level], s.tightest(holds)
	s.bound, s.ranked = lowest, s.earlierRanks(level, holds)
	s.lookBack()
	for !s.halted() {
		if s.pass == nil {
			s.sweep(nil)
			continue
		}
		h := s.newHunt(g, held)
		if !s.rationed(s.pass.huntWork(), h.run) {
			s.hubWork *= hubWorkGrowth
			s.sweep(s.pass)
			continue
		}
		if s.halted() {
			break
		}
		if h.best == nil {
			return Infeasible
		}
		if h.best == s.best {
			s.conclude(h)
			return Optimal
		}
		s.follow(s.forest, s.overloads(h.best.servers))
		s.sweep(s.pass)
	}
	return Status(s.halt.Load())
}

func (s *Search) conclude(h *hunt) {
	if len(s.proofs) == 0 && s.looksBack() && (len(s.pass.members) < len(s.members) || s.refusal != nil) {
		s.first = h
	}
	// A front's holds come and go, so only its first proof and its latest stay of use.
	if s.Front && len(s.proofs) > 1 {
		s.proofs = s.proofs[:1]
	}
	s.proofs = append(s.proofs, h.proof())
}

// looksBack says whether the first step is worth a pass of its own.
func (s *Search) looksBack() bool {
	first := s.levels[s.steps[0].Level]
	return len(first.Members) == 1 && slices.Max(s.members[0].perLoss) == 0 && (!s.Front || first.Slack != nil)
}

// lookBack ends the first step's own pass, if it had one.
func (s *Search) lookBack() {
	if s.first == nil || s.halted() {
		return
	}
	target := s.first.upper
	if step := s.steps[0]; !step.Final || s.Front {
		target = int64(min(s.levels[step.Level].Allowed(float64(target)), largestSize))
	}
	s.permits = s.pass.lookBack(s.first.pricing, target, target > s.first.upper, s.refusal != nil)
	if s.refusal != nil && !s.halted() {
		s.narrowing = s.pass.narrow(s.permits, s.first.pricing, target, &s.levels[s.steps[0].Level])
	}
	s.first, s.pass = nil, nil
}

// sweep makes a new pass, from an earlier one where only the tracking or the work for hubs has changed.
func (s *Search) sweep(earlier *pass) {
	rules := s.rules
	if len(s.proofs) == 0 && (s.rough || s.looksBack()) {
		rules = rules[:s.firstRules]
	}
	members := 0
	for _, r := range rules {
		members = max(members, r.members.to)
	}
	p := &pass{
		layout: newLayout(s.tariffs, s.members[:members], s.stages, s.servers), forest: s.forest, crew: s.crew,
		nodes: make([]node, len(s.shapes)), permits: s.permits, rough: s.rough, hubWork: s.hubWork,
	}
	if len(s.proofs) == 0 && !s.rough {
		size := math.Ceil(s.members[0].size)
		p.headroom = int64(min(s.levels[s.steps[0].Level].Allowed(size)-size, largestSize))
	}
	p.order, p.menuOrder = newOrder(len(p.stages), rules, p.perLoss), newOrder(menuResiduals, rules, make([][]int64, members))
	if earlier != nil && !slices.Equal(earlier.stages, p.stages) {
		earlier = nil
	}
	s.pass = p
	s.held.Store(0)
	s.mark(p)
	p.sweep(earlier)
}

func (s *Search) newHunt(g *goal, holds []hold) *hunt {
	p, beyond := s.pass, (int64(g.size*(1+1e-9))/g.grain+1)*g.grain
	h := &hunt{pricing: p.nodes[p.root().id].hub.rootPricing(g, holds), lower: max(s.bound, -beyond), upper: beyond}
	// Later rules only tell apart labels that are equally good for this step.
	last := 0
	for at, r := range p.order.rules {
		if r.members == g.members || slices.ContainsFunc(holds, func(held hold) bool { return held.members == r.members }) {
			last = at
		}
	}
	h.order = newOrder(len(p.stages), p.order.rules[:last+1], p.perLoss)
	for _, earlier := range s.proofs {
		if quotes := earlier.under(holds, &p.layout); quotes != nil {
			h.earlier = append(h.earlier, quotes)
		}
	}
	if s.best != nil && len(s.best.values) == len(p.members) && keepsHolds(holds, s.best.values) {
		h.best, h.upper = s.best, g.value(s.best.values)
	}
	h.onBound = func(bound int64) { s.bound = bound }
	h.onFound = func(f *found) {
		if len(s.overloads(f.servers)) == 0 {
			s.best = f
		}
	}
	return h
}

// tightest returns one hold per goal.
func (s *Search) tightest(holds []Hold) []hold {
	var held []hold
	for _, h := range holds {
		g, most := s.goals[h.Level], h.Most+s.earlierRanks(h.Level, holds)
		most -= (most%g.grain + g.grain) % g.grain
		if at := slices.IndexFunc(held, func(other hold) bool { return other.goal == g }); at >= 0 {
			held[at].most = min(held[at].most, most)
		} else {
			held = append(held, hold{g, most})
		}
	}
	return held
}

// earlierRanks adds up what the ranks of a leximax before a level are held at.
func (s *Search) earlierRanks(level int, holds []Hold) int64 {
	var total int64
	for l := level - s.levels[level].Rank; l < level; l++ {
		total += holds[slices.IndexFunc(holds, func(h Hold) bool { return h.Level == l })].Most
	}
	return total
}

// Release frees the labels of a search that takes no more steps.
func (s *Search) Release() { s.pass, s.first, s.proofs, s.workers = nil, nil, nil, nil }
