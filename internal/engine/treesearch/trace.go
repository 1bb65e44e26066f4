package treesearch

// pending is a site whose subtree is to be equipped as one label says.
type pending struct {
	site   int
	labels *set
	label  int32
}

// trace follows the pairs from a label of the root down to the servers.
func (p *pass) trace(plans *set, label int) [][]int64 {
	servers := p.net.Table(len(p.net.ServerTypes))
	for stack := []pending{{p.net.Root, plans, int32(label)}}; len(stack) > 0; {
		at := stack[len(stack)-1]
		from, inflow := at.labels.pairs[at.label], at.labels.left
		if inflow == nil {
			inflow = at.labels.inflows[from.right]
		}
		options := at.labels.right
		copy(servers[at.site], options.configurations[options.pairs[from.right].right].counts)
		stack = traceInflow(stack[:len(stack)-1], inflow, from.left, p.tree.children[at.site])
	}
	return servers
}

// traceInflow adds a site's children to the stack.
func traceInflow(stack []pending, s *set, label int32, children []int) []pending {
	for ; s.left != nil; s, label = s.left, s.pairs[label].left {
		stack = append(stack, pending{children[s.slot], s.right, s.pairs[label].right})
	}
	for _, fixed := range s.fixed {
		stack = append(stack, pending{children[fixed.slot], fixed.right, 0})
	}
	return stack
}
