package milp

import (
	"container/heap"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
)

const bytesPerNode, bytesPerBound = 200, 16

// node is a part of the search space: its parent's, within some more bounds.
type node struct {
	parent *node
	// bounds holds the branching decision, and then what was proven at the node.
	bounds []domain.Bound
	// bound is the least objective in the node, and estimate a guess at that of its best solution.
	bound, estimate float64
	// The parent's objective, and how far the decision moves its optimum.
	parentObjective, distance float64
	start                     *basis
	serial                    int64
	places                    [2]int // in each queue; −1 outside
	// holders counts the node itself while it is open or at hand, and its children that are held.
	holders int
}

// The two orders of open nodes.
const byBound, byEstimate = 0, 1

// queue is a heap of nodes.
type queue struct {
	order int
	nodes []*node
}

func (q *queue) Len() int { return len(q.nodes) }

func (q *queue) Less(i, k int) bool {
	a, b := q.nodes[i], q.nodes[k]
	switch {
	case q.order == byBound && a.bound != b.bound:
		return a.bound < b.bound
	case a.estimate != b.estimate:
		return a.estimate < b.estimate
	}
	return a.serial > b.serial
}

func (q *queue) Swap(i, k int) {
	q.nodes[i], q.nodes[k] = q.nodes[k], q.nodes[i]
	q.nodes[i].places[q.order], q.nodes[k].places[q.order] = i, k
}

func (q *queue) Push(item any) {
	n := item.(*node)
	n.places[q.order], q.nodes = len(q.nodes), append(q.nodes, n)
}

func (q *queue) Pop() any {
	last := len(q.nodes) - 1
	n := q.nodes[last]
	n.places[q.order], q.nodes[last], q.nodes = -1, nil, q.nodes[:last]
	return n
}

// frontier holds the open nodes, and reckons the memory that they and their ancestors take.
type frontier struct {
	queues [2]queue
	serial int64
	bytes  int64
}

func (n *node) isOpen() bool { return n.places[byBound] >= 0 }

func (f *frontier) size() int { return len(f.queues[byBound].nodes) }

func (f *frontier) first(order int) *node { return f.queues[order].nodes[0] }

// bound is the least bound of the open nodes.
func (f *frontier) bound() float64 {
	if f.size() == 0 {
		return linear.Inf
	}
	return f.first(byBound).bound
}

func (f *frontier) add(n *node) {
	f.serial++
	n.serial, n.holders = f.serial, 1
	if n.parent != nil {
		n.parent.holders++
	}
	f.bytes += bytesPerNode + bytesPerBound*int64(len(n.bounds)) + n.start.bytes()
	for order := range f.queues {
		f.queues[order].order = order
		heap.Push(&f.queues[order], n)
	}
}

// take removes an open node and hands over its basis. The caller releases the node when done with it.
func (f *frontier) take(n *node) *basis {
	for order := range f.queues {
		heap.Remove(&f.queues[order], n.places[order])
	}
	return f.takeBasis(n)
}

func (f *frontier) takeBasis(n *node) *basis {
	start := n.start
	f.bytes -= start.bytes()
	n.start = nil
	return start
}

// extend gives a taken node a longer list of bounds.
func (f *frontier) extend(n *node, bounds []domain.Bound) {
	f.bytes += bytesPerBound * int64(len(bounds)-len(n.bounds))
	n.bounds = bounds
}

func (f *frontier) release(n *node) {
	for ; n != nil; n = n.parent {
		if n.holders--; n.holders > 0 {
			return
		}
		f.bytes -= bytesPerNode + bytesPerBound*int64(len(n.bounds))
	}
}

// prune drops the nodes above a cutoff.
func (f *frontier) prune(cutoff float64) {
	for _, n := range slices.Clone(f.queues[byBound].nodes) {
		if n.bound > cutoff {
			f.take(n)
			f.release(n)
		}
	}
}

// dropBases frees the warm starts of all open nodes.
func (f *frontier) dropBases() {
	for _, n := range f.queues[byBound].nodes {
		f.takeBasis(n)
	}
}
