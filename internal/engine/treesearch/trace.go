package treesearch

import "slices"

// pending is a facility whose subtree is to be equipped as one label says.
type pending struct {
	facility int
	labels   *set
	label    int32
}

// trace follows the links from a label of the root down to the pservers.
func (p *pass) trace(plans *set, label int) [][]int64 {
	servers := p.net.Table(len(p.net.ServerTypes))
	subtrees := p.traceFacility(nil, pending{p.net.Root, plans, int32(label)}, servers)
	p.inRuns(len(subtrees), p.net.Size(), func(from, to int) {
		for stack := slices.Clone(subtrees[from:to]); len(stack) > 0; {
			stack = p.traceFacility(stack[:len(stack)-1], stack[len(stack)-1], servers)
		}
	})
	return servers
}

// traceFacility writes one facility's pservers, and adds its children to the stack.
func (p *pass) traceFacility(stack []pending, at pending, servers [][]int64) []pending {
	how, inflow := at.labels.links[at.label], at.labels.left
	if inflow == nil {
		inflow = at.labels.inflows[how.right]
	}
	traceOption(at.labels.right, how.right, servers[at.facility])
	return p.traceInflow(stack, pending{at.facility, inflow, how.left})
}

func (p *pass) traceInflow(stack []pending, at pending) []pending {
	children, s, label := p.children[at.facility], at.labels, at.label
	for ; s.left != nil; s, label = s.left, s.links[label].left {
		stack = append(stack, pending{children[s.slot], s.right, s.links[label].right})
	}
	for _, fixed := range s.fixed {
		stack = append(stack, pending{children[fixed.slot], fixed.right, 0})
	}
	return stack
}

func traceOption(s *set, label int32, counts []int64) {
	for ; s.left != nil; s, label = s.left, s.links[label].left {
		counts[s.slot] = int64(s.right.links[s.links[label].right].right)
	}
}
