package treesearch

// pending is a facility whose subtree is to be equipped as one label says.
type pending struct {
	facility int
	labels   *set
	label    int32
}

// trace follows the links from a label of the root down to the pservers.
func (p *pass) trace(plans *set, label int) [][]int64 {
	servers := p.net.Table(len(p.net.ServerTypes))
	stack := []pending{{p.net.Root, plans, int32(label)}}
	for len(stack) > 0 {
		next := stack[len(stack)-1]
		how, inflow := next.labels.links[next.label], next.labels.left
		if inflow == nil {
			inflow = next.labels.inflows[how.right]
		}
		traceOption(next.labels.right, how.right, servers[next.facility])
		stack = p.traceInflow(stack[:len(stack)-1], pending{next.facility, inflow, how.left})
	}
	return servers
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
