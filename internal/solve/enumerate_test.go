package solve

import (
	"fmt"
	"math"
	"slices"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// enumeration tries every placement and every assignment of a tiny network whose connections all have one bandwidth.
type enumeration struct {
	net *network.Network
	// members has each member of the criteria as a level of its own, so that its values add up over the stages.
	members criteria.Criteria
}

// assignment is one way to serve a stage: what each facility sends, the facilities that a connection passes by as a bit set,
// and what each member counts for it.
type assignment struct {
	sent   []int64
	passed uint
	values []float64
}

// everyOutcome lists the levels' values under every plan, less some that another plan beats on every member.
func everyOutcome(net *network.Network, crit *criteria.Criteria) [][]float64 {
	e, first := &enumeration{net: net}, make([]int, len(crit.Levels))
	for l, level := range crit.Levels {
		if first[l] = len(e.members.Levels) - min(level.Rank, 1)*len(level.Members); level.Rank > 0 {
			continue
		}
		for _, member := range level.Members {
			e.members.Levels = append(e.members.Levels, criteria.Level{Members: []criteria.Sum{member}, Weights: []int64{1}})
		}
	}
	var outcomes [][]float64
	for _, members := range e.everyPlan() {
		values := make([]float64, len(crit.Levels))
		for l, level := range crit.Levels {
			values[l] = level.Combine(members[first[l]:][:len(level.Members)])
		}
		outcomes = append(outcomes, values)
	}
	return outcomes
}

func (e *enumeration) everyPlan() (all [][]float64) {
	var stages [][]assignment
	for group := range e.net.Groups {
		stages = append(stages, e.everyAssignment(group+1))
	}
	known := map[string][][]float64{}
	for servers := range fixture.Placements(e.net) {
		supply, capacity, closed := e.supply(servers), make([]int64, len(servers)), uint(0)
		for i, counts := range servers {
			capacity[i] = e.net.Capacity(counts)
			if capacity[i] > 0 && e.net.Serving == network.ServeNearest {
				closed |= 1 << i
			}
		}
		if sent, _, fits := e.sending(supply); !fits || !atMost(sent, capacity) || e.net.Failover && !e.survives(servers, capacity) {
			continue
		}
		for i := range capacity {
			capacity[i] = min(capacity[i], slices.Max(e.net.Below[i]))
		}
		key := fmt.Sprint(capacity, closed)
		if _, seen := known[key]; !seen {
			known[key] = e.everyService(stages, capacity, closed)
		}
		own := plan.Values(e.net, &e.members, &plan.Solution{Placement: network.Placement{Servers: servers}, Flows: supply})
		for _, values := range known[key] {
			all = withUnbeaten(all, added(own, values))
		}
	}
	return all
}

// supply is stage 0, which the pservers decide.
func (e *enumeration) supply(servers [][]int64) (flows []plan.Flow) {
	for i, counts := range servers {
		count, from := network.Total(counts), e.net.Root
		if count > 0 && i != from && e.net.Feeding == network.FeedRelay {
			for from = e.net.Parent[i]; network.Total(servers[from]) == 0; {
				from = e.net.Parent[from]
			}
			flows, count = append(flows, e.flow(0, i, i, count-1)), 1
		}
		flows = append(flows, e.flow(0, from, i, count))
	}
	return flows
}

// survives takes each pserver away in turn, and serves each group as low as possible.
func (e *enumeration) survives(servers [][]int64, capacity []int64) bool {
	for failed, counts := range servers {
		for k, count := range counts {
			for group := range len(e.net.Groups) * int(min(count, 1)) {
				waiting := make([]int64, len(servers))
				waiting[failed] = e.net.ServerTypes[k].Capacity
				for _, i := range slices.Backward(e.net.Preorder) {
					left := max(0, waiting[i]+e.net.Demand[i][group]-capacity[i])
					if left > e.net.LinkConnections(i) || left > 0 && i == e.net.Root {
						return false
					}
					if i != e.net.Root {
						waiting[e.net.Parent[i]] += left
					}
				}
			}
		}
	}
	return true
}

// everyService serves all groups within the capacities, by connections that pass no closed facility.
func (e *enumeration) everyService(stages [][]assignment, capacity []int64, closed uint) [][]float64 {
	totals := [][]float64{make([]float64, len(e.members.Levels))}
	for _, stage := range stages {
		var possible, next [][]float64
		for _, a := range stage {
			if atMost(a.sent, capacity) && a.passed&closed == 0 {
				possible = withUnbeaten(possible, a.values)
			}
		}
		for _, total := range totals {
			for _, values := range possible {
				next = withUnbeaten(next, added(total, values))
			}
		}
		totals = next
	}
	return totals
}

func (e *enumeration) everyAssignment(stage int) (all []assignment) {
	// An idle stage takes time too, and the values of stage 0 count that.
	idle := plan.Values(e.net, &e.members, &plan.Solution{})
	for m := range idle {
		idle[m] = -idle[m]
	}
	var extend func(flows []plan.Flow, to, from int, left int64)
	extend = func(flows []plan.Flow, to, from int, left int64) {
		switch {
		case left == 0 && to+1 < e.net.Size():
			extend(flows, to+1, to+1, e.net.Demand[to+1][stage-1])
		case left == 0:
			if sent, passed, fits := e.sending(flows); fits {
				all = append(all, assignment{sent, passed, added(idle, plan.Values(e.net, &e.members, &plan.Solution{Flows: flows}))})
			}
		case from >= 0:
			for count := range left + 1 {
				extend(append(flows, e.flow(stage, from, to, count)), to, e.net.Parent[from], left-count)
			}
		}
	}
	extend(nil, -1, -1, 0)
	return all
}

func (e *enumeration) flow(stage, from, to int, count int64) plan.Flow {
	return plan.Flow{Stage: stage, From: from, To: to, Connections: count, Bandwidth: float64(count * e.net.MinBandwidth)}
}

// sending counts what each facility sends, and says whether the links carry it.
func (e *enumeration) sending(flows []plan.Flow) (sent []int64, passed uint, fits bool) {
	sent, load := make([]int64, e.net.Size()), make([]int64, e.net.Size())
	for _, f := range flows {
		sent[f.From] += f.Connections
		for i := f.To; i != f.From; i = e.net.Parent[i] {
			if load[i] += f.Connections * e.net.MinBandwidth; load[i] > e.net.LinkBandwidth(i) {
				return nil, 0, false
			}
			passed |= uint(min(f.Connections, 1)) << i
		}
	}
	return sent, passed, true
}

func added(a, b []float64) []float64 {
	sum := slices.Clone(a)
	for i := range sum {
		sum[i] += b[i]
	}
	return sum
}

func atMost[T int64 | float64](a, b []T) bool {
	return slices.EqualFunc(a, b, func(x, y T) bool { return x <= y })
}

func withUnbeaten(set [][]float64, values []float64) [][]float64 {
	if slices.ContainsFunc(set, func(other []float64) bool { return atMost(other, values) }) {
		return set
	}
	return append(slices.DeleteFunc(set, func(other []float64) bool { return atMost(values, other) }), values)
}

func keepWithin(outcomes [][]float64, level int, most float64) [][]float64 {
	return slices.DeleteFunc(outcomes, func(values []float64) bool { return values[level] > most })
}

func withinLimits(crit *criteria.Criteria, outcomes [][]float64) [][]float64 {
	for l, level := range crit.Levels {
		if level.Limit != nil {
			outcomes = keepWithin(outcomes, l, float64(*level.Limit))
		}
	}
	return outcomes
}

// bestOutcome applies the criteria's definition, and returns the values as corpus.Minimised does; nil for no plan.
func bestOutcome(crit *criteria.Criteria, outcomes [][]float64) []float64 {
	if outcomes = withinLimits(crit, outcomes); len(outcomes) == 0 {
		return nil
	}
	for _, step := range crit.Steps() {
		most := math.Inf(1)
		for _, values := range outcomes {
			most = min(most, values[step.Level])
		}
		if !step.Final {
			most = crit.Levels[step.Level].Allowed(most)
		}
		outcomes = keepWithin(outcomes, step.Level, most)
	}
	return unscaled(crit, outcomes[0])
}

// frontOutcomes lists the Pareto set of two levels, best on the first level first.
func frontOutcomes(crit *criteria.Criteria, outcomes [][]float64) (front [][]float64) {
	var unbeaten [][]float64
	for _, values := range withinLimits(crit, outcomes) {
		unbeaten = withUnbeaten(unbeaten, values)
	}
	slices.SortFunc(unbeaten, slices.Compare)
	for _, values := range unbeaten {
		if crit.Levels[0].Slack == nil || values[0] <= crit.Levels[0].Allowed(unbeaten[0][0]) {
			front = append(front, unscaled(crit, values))
		}
	}
	return front
}

func unscaled(crit *criteria.Criteria, values []float64) []float64 {
	values = slices.Clone(values)
	for l := range values {
		values[l] /= float64(crit.Levels[l].Scale)
	}
	return values
}
