package greedy

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// pass equips a network from the leaves up. Each subtree keeps a few ways, from the cheapest to the one that leaves the
// fewest clients. A site takes its children's cheapest ways, and then the dearer ones as a knapsack is filled greedily:
// first those that relieve it of most for their price. Each of its configurations stops as soon as it copes.
type pass struct {
	*transition.Model
	leads    []int64
	stop     func() bool
	work     int
	stopped  bool
	schedule transition.Schedule
	levels   []level
	// perLink prices each cell of a load, and serverValue is what a site's first server adds on average.
	perLink     []float64
	serverValue float64
	sites       []site

	// Scratch memory.
	limits, own, allowed, inflows, loads, counts []int64
	values, weights                              []float64
	listed                                       []configuration
	candidates                                   []way
}

type site struct {
	configurations []configuration
	ways           []way
	loads          []int64
	// steps lists the children's dearer ways in the order in which they are taken.
	steps []step
	// inflow adds up the children's loads.
	inflow sums
	// thrift is the place in thrifts under which the ways were made, or -1.
	thrift int
	// overload is how far the site is from coping, in each of its ways.
	overload float64
	chosen   int
}

// way is one way to equip a subtree: a configuration of its site, with the first so many steps.
type way struct {
	value, weight        float64
	load                 []int64
	configuration, steps int
}

// step moves a child on to another of its ways.
type step struct {
	slot, to int
	ratio    float64
}

// Where a link cannot carry all the servers' copies, each server below it is charged these shares of a server's value in turn.
var thrifts = []float64{0, 0.25, 1, 16}

const (
	mostWays = 12
	// worstWeight is what a client that waits only after a failure counts for, since only the largest such load matters.
	worstWeight = 0.125
	workPerPoll = 2048
)

func newPass(m *transition.Model) *pass {
	cells, prices := network.Grid(3, len(m.Resources)), make([]float64, 2*len(m.Resources))
	return &pass{
		Model: m, leads: transition.Leads(m.Net), limits: cells[0], own: cells[1], allowed: cells[2],
		perLink: prices[:len(m.Resources)], weights: prices[len(m.Resources):],
	}
}

// goesOn counts work, in ways or configurations looked at, and says whether there is time for more.
func (p *pass) goesOn(work int) bool {
	if p.work += work; p.work > workPerPoll && !p.stopped {
		p.work, p.stopped = 0, p.stop()
	}
	return !p.stopped
}

// run returns a placement, and how far it is from coping within the schedule. Its Servers are nil after a stop.
func (p *pass) run(schedule transition.Schedule) (placement network.Placement, overload float64) {
	net := p.Net
	for i := range p.sites {
		p.sites[i].thrift, p.sites[i].chosen = -1, 0
	}
	if p.schedule = schedule; !p.solve(net.Root, 0) {
		return placement, 0
	}
	placement.Servers = net.Table(len(net.ServerTypes))
	for _, i := range net.Preorder {
		s := &p.sites[i]
		w := s.ways[s.chosen]
		copy(placement.Servers[i], s.configurations[w.configuration].counts)
		for _, step := range s.steps[:w.steps] {
			p.sites[net.Children[i][step.slot]].chosen = step.to
		}
		overload += s.overload
	}
	return placement, overload
}

// solve works out a subtree's ways, under at least some thrift. It says whether the pass goes on.
func (p *pass) solve(i, thrift int) bool {
	for s := &p.sites[i]; s.thrift < thrift; {
		for _, child := range p.Net.Children[i] {
			if !p.solve(child, thrift) {
				return false
			}
		}
		if s.thrift = thrift; !p.goesOn(len(s.configurations) + len(s.steps)) {
			return false
		}
		if tooManyCopies := p.equip(i); tooManyCopies && len(p.Net.Children[i]) > 0 {
			thrift = min(thrift+1, len(thrifts)-1)
		}
	}
	return true
}

// equip works out a site's ways from its children's, and says whether the cheapest is overloaded in stage 0.
func (p *pass) equip(i int) (tooManyCopies bool) {
	s, width := &p.sites[i], len(p.Resources)
	p.Limits(p.limits, i, p.schedule, p.leads[i])
	p.relieve(i)
	last, perServer := len(s.steps), float64(thrifts[s.thrift]*p.serverValue)
	p.candidates, p.loads, s.overload = p.candidates[:0], p.loads[:0], math.Inf(1)
	for at, c := range s.configurations {
		p.prepare(i, c.Equipment)
		first := sort.Search(last, func(steps int) bool { return p.servesClients(p.inflows[steps*width:]) })
		// More steps than the site needs leave less to those above it.
		for more := 0; ; more = 2*more + 1 {
			steps := min(first+more, last)
			p.loads = append(p.loads, p.inflows[steps*width:][:width]...)
			w := way{value: p.values[steps] + c.value + float64(perServer*float64(c.Servers)), load: p.loads[len(p.loads)-width:], configuration: at, steps: steps}
			overload, inStage0 := p.cross(i, w.load)
			if overload < s.overload {
				p.candidates, s.overload, tooManyCopies = p.candidates[:0], overload, inStage0
			}
			for cell, load := range w.load {
				w.value, w.weight = w.value+float64(p.perLink[cell]*float64(load)), w.weight+float64(p.plainWeight(cell)*float64(load))
			}
			if overload == s.overload {
				p.candidates = append(p.candidates, w)
			}
			if steps == last || w.weight == 0 {
				break
			}
		}
	}
	s.keep(p.candidates)
	return tooManyCopies
}

func (p *pass) plainWeight(cell int) float64 {
	switch r := p.Resources[cell]; {
	case r.Stage == 0:
		return 0
	case r.Kind == transition.Worst:
		return worstWeight
	}
	return 1
}

// keep takes the ways that weigh less than all cheaper ones. Of too many, it drops those that add least to their neighbours.
func (s *site) keep(candidates []way) {
	slices.SortStableFunc(candidates, func(a, b way) int { return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.weight, b.weight)) })
	ways := candidates[:1]
	for _, w := range candidates[1:] {
		if w.weight < ways[len(ways)-1].weight {
			ways = append(ways, w)
		}
	}
	for len(ways) > mostWays {
		least, at := math.Inf(1), 1
		for k := 1; k < len(ways)-1; k++ {
			if area := (ways[k+1].value - ways[k].value) * (ways[k-1].weight - ways[k].weight); area < least {
				least, at = area, k
			}
		}
		ways = slices.Delete(ways, at, at+1)
	}
	s.ways, s.loads = append(s.ways[:0], ways...), slices.Grow(s.loads[:0], len(ways)*len(ways[0].load))
	for k, w := range s.ways {
		s.loads = append(s.loads, w.load...)
		s.ways[k].load = s.loads[len(s.loads)-len(w.load):]
	}
}

// relieve orders a site's steps, and writes the children's load and value before the first and after each.
func (p *pass) relieve(i int) {
	s, children, value := &p.sites[i], p.Net.Children[i], 0.0
	for _, child := range children {
		value += p.sites[child].ways[0].value
	}
	s.inflow.reset(p.Resources, len(children), func(slot int) []int64 { return p.sites[children[slot]].ways[0].load })
	s.steps, p.inflows, p.values = s.steps[:0], append(p.inflows[:0], s.inflow.total()...), append(p.values[:0], value)
	if len(children) == 0 {
		return
	}
	// The fuller the link is with a group, the more its clients weigh.
	for c, r := range p.Resources {
		if p.weights[c] = 0; r.Stage > 0 {
			full := float64(p.inflows[c]+p.Demand[i][r.Stage-1]) / float64(p.limits[c]+1)
			if r.Kind == transition.Worst {
				p.weights[c] = worstWeight * p.weights[c-1]
			} else {
				p.weights[c] = full * full
			}
		}
	}
	for slot, child := range children {
		s.steps = p.addSteps(s.steps, slot, p.sites[child].ways)
	}
	slices.SortFunc(s.steps, func(a, b step) int { return cmp.Or(cmp.Compare(a.ratio, b.ratio), a.slot-b.slot, a.to-b.to) })
	for _, step := range s.steps {
		child := &p.sites[children[step.slot]]
		value += child.ways[step.to].value - child.ways[child.chosen].value
		child.chosen = step.to
		s.inflow.set(step.slot, child.ways[step.to].load)
		p.inflows, p.values = append(p.inflows, s.inflow.total()...), append(p.values, value)
	}
	for _, child := range children {
		p.sites[child].chosen = 0
	}
}

// addSteps goes along the convex hull of a child's ways.
func (p *pass) addSteps(steps []step, slot int, ways []way) []step {
	for from, least := 0, 0.0; ; {
		next := step{slot: slot, ratio: math.Inf(1)}
		for to := from + 1; to < len(ways); to++ {
			relief := 0.0
			for c, weight := range p.weights {
				relief += float64(weight * float64(ways[from].load[c]-ways[to].load[c]))
			}
			if ratio := (ways[to].value - ways[from].value) / relief; relief > 0 && ratio < next.ratio {
				next.to, next.ratio = to, max(ratio, least)
			}
		}
		if next.to == 0 {
			return steps
		}
		steps, from, least = append(steps, next), next.to, next.ratio
	}
}

// prepare sets what a site adds with some equipment, and what it is allowed. The limits must be the site's.
func (p *pass) prepare(i int, e transition.Equipment) {
	p.Own(p.own, i, e)
	p.Allowance(p.allowed, p.limits, i, e)
}

// servesClients says whether the prepared site copes with an inflow in every stage but 0.
func (p *pass) servesClients(inflow []int64) bool {
	p.counts = append(p.counts[:0], p.own...)
	transition.Join(p.Resources, p.counts, p.counts, inflow)
	for c, r := range p.Resources {
		if r.Stage > 0 && p.counts[c] > p.allowed[c] {
			return false
		}
	}
	return true
}

// cross turns an inflow, in place, into the prepared site's load. Each cell that is too large adds up to 1 to the overload.
func (p *pass) cross(i int, load []int64) (overload float64, inStage0 bool) {
	cut := func(most []int64) {
		for c, cell := range load {
			if excess := cell - most[c]; excess > 0 {
				overload += float64(excess) / float64(excess+max(most[c], 1))
				load[c], inStage0 = most[c], inStage0 || c == 0
			}
		}
	}
	transition.Join(p.Resources, load, load, p.own)
	cut(p.allowed)
	p.Cross(load, p.own, i)
	cut(p.limits)
	return overload, inStage0
}
