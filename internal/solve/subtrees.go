package solve

import (
	"slices"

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
)

// minimise works on the open step until it is proven or stopped. lp_solve finds good plans in small models only,
// so its searches of a large network take turns with passes that improve the plan a subtree at a time.
func (r *run) minimise() linear.Result {
	choices := countChoices(r.net, r.net.Preorder)
	nodes, size := int64(firstNodes), max(smallestPart, choices/mostParts)
	for ; r.Engine == LPSolve && r.Model != PaperModel && 2*size <= choices; nodes, size = nodes*nodeGrowth, 2*size {
		if result := r.solveWhole(nodes); result.Status != linear.NodeLimit {
			return result
		}
		for _, part := range splitIntoParts(r.net, size) {
			if r.best != nil && !r.meetsBound() && !r.interrupted() {
				r.improveWithin(part)
			}
		}
	}
	return r.solveWhole(0)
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
	r.nodes += r.solveModel(request, linear.Options{NodeLimit: partNodes}, func(solution *plan.Solution) { r.offer(solution) }).Nodes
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
