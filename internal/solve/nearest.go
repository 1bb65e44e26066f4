package solve

import (
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/engine/formulation"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
)

// With the pservers fixed, the first relaxation is most often whole. Where it is not, a nearer plan is not worth a search.
const nearestNodes = 100

// assignNearest uses the freedom that the criteria leave in the best plan: it sends clients to the nearest pserver
// with room, and shares links fairly, wherever no level is the worse for it.
func (r *run) assignNearest() {
	nearest := assign.Nearest(r.net, r.best.Servers)
	if r.keepIfNoWorse(nearest) {
		return
	}
	if r.proven() {
		r.shortenConnections()
	}
	for stage := 0; stage < r.net.Stages() && !r.interrupted(); stage++ {
		inStage := func(f plan.Flow) bool { return f.Stage == stage }
		flows := slices.DeleteFunc(slices.Clone(r.best.Flows), inStage)
		for _, flow := range nearest.Flows {
			if inStage(flow) {
				flows = append(flows, flow)
			}
		}
		r.keepIfNoWorse(&plan.Solution{Placement: r.best.Placement, Flows: flows})
	}
}

func (r *run) keepIfNoWorse(solution *plan.Solution) bool {
	c, err := r.admit(solution)
	if err != nil {
		return false
	}
	for l, value := range c.values {
		if r.compareOn(l, value, r.best.values[l]) > 0 {
			return false
		}
	}
	r.best = c
	return true
}

// shortenConnections minimises the connections' total length, with the pservers fixed and every level held.
func (r *run) shortenConnections() {
	distance, err := criteria.Compile("dist_pserv", r.net)
	if err != nil || len(r.steps) < len(r.crit.Levels) {
		return
	}
	request := formulation.Request{
		Net: r.net, Levels: slices.Concat(r.crit.Levels, distance.Levels), Goal: len(r.crit.Levels), Holds: r.holds,
		Min: r.best.Servers, Max: r.best.Servers, Stop: r.interrupted, MemoryLimit: r.MemoryLimit,
	}
	r.solveModel(MILP, request, effort{nodes: nearestNodes}, nil, func(solution *plan.Solution) { r.keepIfNoWorse(solution) })
}
