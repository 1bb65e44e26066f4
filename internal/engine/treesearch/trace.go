package treesearch

import (
	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/network"
)

// pending is a site whose subtree is to be equipped as one label says.
type pending struct {
	site   int
	labels *label.Set
	index  int32
}

// trace follows the pairs from a label of the root down to the servers.
func (p *pass) trace(plans *label.Set, index int) network.Placement {
	servers := p.Net.Table(len(p.Net.ServerTypes))
	for stack := []pending{{p.Net.Root, plans, int32(index)}}; len(stack) > 0; {
		at := stack[len(stack)-1]
		from, inflow := at.labels.Pairs[at.index], at.labels.Left
		if inflow == nil {
			inflow = at.labels.Inflows[from.Right]
		}
		options, configurations := at.labels.Right, p.configurations[p.tree.of[at.site].class.id]
		copy(servers[at.site], configurations[options.Pairs[from.Right].Right].counts)
		stack = traceInflow(stack[:len(stack)-1], inflow, from.Left, p.tree.children[at.site])
	}
	return network.Placement{Servers: servers}
}

// traceInflow adds a site's children to the stack.
func traceInflow(stack []pending, s *label.Set, index int32, children []int) []pending {
	for ; s.Left != nil; s, index = s.Left, s.Pairs[index].Left {
		stack = append(stack, pending{children[s.Slot], s.Right, s.Pairs[index].Right})
	}
	for _, fixed := range s.Fixed {
		stack = append(stack, pending{children[fixed.Slot], fixed.Right, 0})
	}
	return stack
}
