package milp

import (
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// A plunge goes on while its node lies within this share of the gap above the best bound.
	plungeShare = 0.5
	// A plunge ends after this many dead ends.
	mostDeadEnds = 20
	// One plunge in this many starts from the best estimate, and the others from the best bound.
	estimateEvery = 3
	// The tree starts over where this share of the whole columns is fixed everywhere.
	treeRestartShare = 0.3
)

// explore searches the tree, in plunges from the most promising open node.
func (s *search) explore() {
	t := s.task
	s.open.add(&node{bound: t.bound})
	for plunges := 1; s.open.size() > 0 && s.going() && !s.exhausted(); plunges++ {
		order := byBound
		if plunges%estimateEvery == 0 {
			order = byEstimate
		}
		s.plunge(s.open.first(order))
		if s.domain.Waiting() && s.open.size() > 0 {
			s.returnToRoot()
		}
	}
	t.raiseBound(min(s.open.bound(), s.lost))
}

// returnToRoot lets the bounds that hold everywhere take hold.
func (s *search) returnToRoot() {
	s.retreat(0)
	if !s.domain.Propagate() {
		s.open.prune(-linear.Inf)
		s.task.bound = linear.Inf
		return
	}
	// A large tree is worth more than a smaller problem.
	if s.work() < 4*s.spent.root {
		s.restartIfShrunk(treeRestartShare)
	}
}

// plunge goes depth first from a node, for as long as that stays near the best bound.
func (s *search) plunge(first *node) {
	t := s.task
	stack := []*node{first}
	var last *node // the relaxation's basis is that of this node or one of its children
	for deadEnds := 0; len(stack) > 0 && s.going() && !s.exhausted(); {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !n.isOpen() {
			continue
		}
		t.raiseBound(min(s.open.bound(), s.lost))
		if n != first && !s.cramped() && (deadEnds > mostDeadEnds || !s.promising(n)) {
			return
		}
		if start := s.open.take(n); start != nil && n.parent != last {
			s.lp.loadBasis(start)
		}
		children := s.visit(n, n == first)
		if last = n; len(children) == 0 {
			last = n.parent
			deadEnds++
		}
		for _, child := range children {
			s.open.add(child)
		}
		s.open.release(n)
		stack = append(stack, children...)
		s.checkMemory()
	}
}

func (s *search) promising(n *node) bool {
	t := s.task
	return !num.Finite(t.cutoff) || n.bound <= t.bound+float64(plungeShare*(t.cutoff-t.bound))
}

func (s *search) bytes() int64 { return s.open.bytes + 2*bytesPerBound*int64(s.pool.Entries()) }

// cramped says that memory is short. The search then goes depth first, which needs next to none.
func (s *search) cramped() bool { return s.bytes() > s.task.budget.memory/2 }

func (s *search) checkMemory() {
	b := s.task.budget
	if s.bytes() <= b.memory {
		return
	}
	if s.open.dropBases(); s.bytes() > b.memory/4*3 {
		if s.task.nesting == 0 {
			b.end(linear.MemoryLimit)
		}
		s.task.workLimit = 0
	}
}

func (s *search) retreat(depth int) {
	s.domain.Backtrack(depth)
	s.path = s.path[:depth]
}

// enter moves the domain to a node, and reports whether a solution may be left there.
func (s *search) enter(n *node) bool {
	line := s.buffers.ancestors[:0]
	for a := n; a.parent != nil; a = a.parent {
		line = append(line, a)
	}
	slices.Reverse(line)
	s.buffers.ancestors = line
	shared := 0
	for shared < min(len(line), len(s.path)) && line[shared] == s.path[shared] {
		shared++
	}
	s.retreat(shared)
	s.domain.SetCutoff(s.task.cutoff - s.problem.Offset)
	alive := s.propagate()
	for _, a := range line[shared:] {
		if !alive {
			break
		}
		s.domain.Descend()
		s.path = append(s.path, a)
		for _, b := range a.bounds {
			s.domain.Assume(b)
		}
		alive = s.propagate()
	}
	return alive
}
