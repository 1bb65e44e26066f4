package solve

import (
	"fmt"
	"slices"

	"pslp/internal/engine/formulation"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const (
	// A part has at least this many counts of pservers to choose, and a pass has about this many parts at most.
	smallestPart, mostParts = 60, 32
	partNodes               = 500
	// The whole network first gets this many nodes, and then this many times more after each pass over its parts.
	firstNodes, nodeGrowth = 2000, 8
	// mostLPSolveNodes ends lp_solve's part in a step, or in a program, counted over all its searches.
	mostLPSolveNodes = 50_000
)

// confirmSteps lets lp_solve work on each step, and takes only its plans: it errs too often for its word to be a
// proof. The tree search, or else the branch and cut, then proves the step.
func (r *run) confirmSteps(l *lead) {
	for r.going() {
		step, goal := len(r.optima), r.goal()
		r.raiseBound(goal, formulation.Floor(r.net, &r.crit.Levels[goal]))
		result := r.askLPSolve(mostLPSolveNodes)
		if stop := StopOf(result.Status); stop != plan.EngineFailure {
			r.stopped = stop
			return
		}
		claimed := r.best
		if steps := r.steps; r.net.Windowed() {
			r.steps = steps[:step+1] // or one search would prove them all
			r.searchWindow()
			r.steps = steps
		} else if l != nil && step < l.Steps() {
			r.follow(l, step+1)
		}
		if len(r.optima) == step && r.going() {
			l, r.usedSolver = nil, true
			r.closeStep()
		}
		switch {
		case len(r.optima) == step:
		case claimed != nil && r.compareOn(goal, claimed.values[goal], r.optima[step]) == 0:
			r.best = claimed
		default:
			r.warnings = append(r.warnings, fmt.Sprintf("lp_solve did not reach the optimum of level %d; the engine %s found it", goal+1, r.prover()))
		}
	}
}

// askLPSolve works on the open step for at most so many nodes. lp_solve finds good plans in small models only, so its
// searches of a large network take turns with passes that improve the plan a subtree at a time.
func (r *run) askLPSolve(most int64) outcome {
	request, end := r.request(), r.nodes+most
	if r.Model == PaperModel {
		request.Paper = true
		return r.solveWhole(LPSolve, request, effort{nodes: most})
	}
	choices := countChoices(r.net, r.net.Preorder)
	for nodes, size := int64(firstNodes), max(smallestPart, choices/mostParts); 2*size <= choices && r.nodes+nodes < end; nodes, size = nodes*nodeGrowth, 2*size {
		if result := r.solveWhole(LPSolve, request, effort{nodes: nodes}); result.Status != linear.NodeLimit {
			return result
		}
		for _, part := range splitIntoParts(r.net, size) {
			if r.best != nil && r.nodes+partNodes < end && !r.meetsBound() && !r.interrupted() {
				r.improveWithin(part)
			}
		}
	}
	return r.solveWhole(LPSolve, request, effort{nodes: max(end-r.nodes, 1)})
}

// improveWithin chooses anew the pservers of some subtrees and of the facilities above them, and keeps all others.
func (r *run) improveWithin(part []int) {
	request := r.request()
	request.Min, request.Max = slices.Clone(r.best.Servers), slices.Clone(r.best.Servers)
	free := func(i int) { request.Min[i], request.Max[i] = r.net.Min[i], r.net.Max[i] }
	for _, i := range part {
		free(i)
	}
	for i := part[0]; i >= 0; i = r.net.Parent[i] {
		free(i)
	}
	r.nodes += r.solveModel(LPSolve, request, effort{nodes: partNodes}, nil, func(solution *plan.Solution) { r.offer(solution) }).Nodes
	r.report()
}

// splitIntoParts cuts the preorder into runs with up to about so many choices. Each cut is made as near to the root
// as the second half of its run allows, which keeps subtrees in one piece.
func splitIntoParts(net *network.Network, size int) (parts [][]int) {
	for rest := net.Preorder; len(rest) > 0; {
		cut, end, choices := 0, 0, 0
		for end < len(rest) && choices < size {
			choices += countChoices(net, rest[end:end+1])
			if end++; end == len(rest) || 2*choices >= size && (cut == 0 || net.Level[rest[end]] <= net.Level[rest[cut]]) {
				cut = end
			}
		}
		parts, rest = append(parts, rest[:cut]), rest[cut:]
	}
	return parts
}

// countChoices counts the numbers of pservers, by facility and type, that the network leaves open.
func countChoices(net *network.Network, facilities []int) (choices int) {
	for _, i := range facilities {
		for k, least := range net.Min[i] {
			if least < net.Max[i][k] {
				choices++
			}
		}
	}
	return choices
}
