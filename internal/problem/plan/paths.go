package plan

import (
	"slices"

	"pslp/internal/problem/network"
)

// paths answers questions about the path between two facilities in constant time.
type paths struct {
	rank, size []int32 // place in the preorder, and facilities in the subtree
	unreliable []int32 // such links between the root and the facility
}

func newPaths(net *network.Network) *paths {
	p := &paths{make([]int32, net.Size()), make([]int32, net.Size()), make([]int32, net.Size())}
	for rank, i := range net.Preorder {
		p.rank[i] = int32(rank)
		if i != net.Root {
			p.unreliable[i] = p.unreliable[net.Parent[i]]
			if !net.Facilities[i].Reliable {
				p.unreliable[i]++
			}
		}
	}
	for _, i := range slices.Backward(net.Preorder) {
		p.size[i]++
		if i != net.Root {
			p.size[net.Parent[i]] += p.size[i]
		}
	}
	return p
}

// leads says whether from is to, or an ancestor of it.
func (p *paths) leads(from, to int) bool {
	return p.rank[from] <= p.rank[to] && p.rank[to] < p.rank[from]+p.size[from]
}

func (p *paths) reliable(from, to int) bool { return p.unreliable[from] == p.unreliable[to] }
