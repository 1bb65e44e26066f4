package graphml

import (
	"slices"

	"pslp/internal/format/cell"
	"pslp/internal/format/text"
)

// isIdle says whether an element's state is one such as planned or retired.
func isIdle(e *element, states []*key) bool {
	return slices.ContainsFunc(states, func(k *key) bool { return cell.StateOf(k.name)(e.cell(k).Text) >= cell.Idle })
}

func (g *graph) stateKeys(domain string) []*key {
	return g.keysFor(domain, func(name string) bool { return cell.StateOf(name) != nil })
}

// dropIdleEdges leaves out the lines that are not in use, where one that is joins the same sites. Others hold the
// graph together, and only get a warning, as such nodes do.
func (g *graph) dropIdleEdges() {
	states, live := g.stateKeys("edge"), map[[2]string]bool{}
	ends := func(edge *element) [2]string {
		return [2]string{min(edge.source, edge.target), max(edge.source, edge.target)}
	}
	for _, edge := range g.edges {
		if len(states) > 0 && !isIdle(edge, states) {
			live[ends(edge)] = true
		}
	}
	var dropped, kept []string
	g.edges = slices.DeleteFunc(g.edges, func(edge *element) bool {
		if !isIdle(edge, states) {
			return false
		}
		line := g.name(g.byID[edge.source]) + " – " + g.name(g.byID[edge.target])
		if live[ends(edge)] {
			dropped = append(dropped, line)
		} else {
			kept = append(kept, line)
		}
		return live[ends(edge)]
	})
	states = g.stateKeys("node")
	for i, node := range g.nodes {
		if isIdle(node, states) {
			kept = append(kept, g.name(i))
		}
	}
	same := func(s string) string { return s }
	if len(dropped) > 0 {
		g.job.Warn("", "not in use, and so not added to the line beside it: %s", text.List(dropped, same))
	}
	if len(kept) > 0 {
		g.job.Warn("", "not in use, but read all the same: %s; delete what is not part of the network", text.List(kept, same))
	}
}
