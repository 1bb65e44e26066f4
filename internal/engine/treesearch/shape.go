package treesearch

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/network"
)

// shape is a subtree as the criteria see it. Equal subtrees share one, and so are solved once.
type shape struct {
	id int
	// site is one that has this shape.
	site     int
	room     *room
	children []*shape // the small ones first, and equal ones together
	// connections and bandwidth are the link's limits, cut to what the subtree could use. The root's are 0.
	connections, bandwidth int64
	unreliable             bool
	// cuts says that the link can take gain from a client, and cutAbove that a link further up can.
	cuts, cutAbove       bool
	sites, height, depth int
}

// tree is all the shapes of a network.
type tree struct {
	shapes []*shape // children before parents; the root is last
	of     []*shape // by site
	// children lists each site's children in the order of its shape's.
	children [][]int
	byHeight [][]*shape
	rooms    []*room
	// servers is the most servers that the network can hold.
	servers int64
}

func (f *tree) root() *shape { return f.shapes[len(f.shapes)-1] }

// treeBuilder gives every site its shape.
type treeBuilder struct {
	tree
	*problem
	wanted assign.Want
	// priced maps each place to the first with the same prices.
	priced     []int
	key        []byte
	shapeByKey map[string]*shape
	roomByKey  map[string]*room
	// By site: the most servers in its subtree.
	serversBelow []int64
	cutAbove     []bool
}

func newTree(a *problem) *tree {
	net := a.net
	b := &treeBuilder{
		tree: tree{of: make([]*shape, net.Size()), children: make([][]int, net.Size())}, problem: a,
		shapeByKey: make(map[string]*shape, min(net.Size(), 1<<16)/8), roomByKey: map[string]*room{},
		serversBelow: make([]int64, net.Size()), cutAbove: make([]bool, net.Size()),
	}
	for _, want := range a.wants {
		b.wanted |= want
	}
	b.findEqualPlaces()
	for _, i := range net.Preorder[1:] {
		b.cutAbove[i] = b.cutAbove[net.Parent[i]] || b.cuts(net.Parent[i])
	}
	ordered := make([]int, 0, net.Size())
	for _, i := range slices.Backward(net.Preorder) {
		ordered = append(ordered, net.Children[i]...)
		b.children[i] = slices.Clip(ordered[len(ordered)-len(net.Children[i]):])
		b.add(i)
	}
	b.byHeight = make([][]*shape, b.root().height+1)
	for _, s := range b.shapes {
		b.byHeight[s.height] = append(b.byHeight[s.height], s)
	}
	b.servers = b.serversBelow[net.Root]
	return &b.tree
}

func (b *treeBuilder) write(numbers ...int64) {
	for _, n := range numbers {
		b.key = binary.AppendUvarint(b.key, uint64(n))
	}
}

func (b *treeBuilder) findEqualPlaces() {
	first := map[string]int{}
	for p := range 2 * (b.net.Depth + 1) {
		b.key = b.key[:0]
		for _, f := range b.members {
			b.write(f.server[p]...)
			b.write(f.local[p]...)
		}
		if _, seen := first[string(b.key)]; !seen {
			first[string(b.key)] = p
		}
		b.priced = append(b.priced, first[string(b.key)])
	}
}

func (b *treeBuilder) cuts(i int) bool {
	net := b.net
	return i != net.Root && (b.wanted&assign.ReliablePaths != 0 && !net.Facilities[i].Reliable ||
		b.wanted&assign.MostBandwidth != 0 && net.LinkBandwidth(i)/net.MaxBandwidth < slices.Max(net.Below[i]))
}

func (b *treeBuilder) add(i int) {
	net, children := b.net, b.children[i]
	slices.SortFunc(children, func(x, y int) int {
		if first, second := b.of[x], b.of[y]; first != second {
			return cmp.Or(first.sites-second.sites, first.id-second.id)
		}
		return x - y
	})
	for _, most := range net.Max[i] {
		b.serversBelow[i] += most
	}
	s := shape{site: i, room: b.roomOf(i), cuts: b.cuts(i), cutAbove: b.cutAbove[i], sites: 1}
	if i != net.Root {
		s.connections = min(net.LinkConnections(i), max(slices.Max(net.Below[i]), b.serversBelow[i]))
		b.serversBelow[net.Parent[i]] += b.serversBelow[i]
	}
	if s.cuts {
		s.unreliable = b.wanted&assign.ReliablePaths != 0 && !net.Facilities[i].Reliable
		if b.wanted&assign.MostBandwidth != 0 {
			s.bandwidth = net.LinkBandwidth(i)
		}
	}
	b.key = b.key[:0]
	b.write(int64(s.room.id), s.connections, s.bandwidth, flag(s.unreliable)+2*flag(s.cutAbove)+4*flag(i == net.Root))
	b.write(net.Facilities[i].Demand...)
	for _, child := range children {
		b.write(int64(b.of[child].id))
	}
	b.of[i] = b.shapeByKey[string(b.key)]
	if b.of[i] == nil {
		b.of[i] = b.keep(s, children)
	}
	b.of[i].depth = max(b.of[i].depth, net.Level[i])
}

func (b *treeBuilder) keep(s shape, children []int) *shape {
	s.id, s.children = len(b.shapes), make([]*shape, len(children))
	for slot, child := range children {
		s.children[slot] = b.of[child]
		s.sites, s.height = s.sites+b.of[child].sites, max(s.height, b.of[child].height+1)
	}
	b.shapes, b.shapeByKey[string(b.key)] = append(b.shapes, &s), &s
	return &s
}

func (b *treeBuilder) roomOf(i int) *room {
	net := b.net
	need := slices.Max(net.Below[i])
	if i == net.Root {
		need = network.Unlimited
	}
	// Rounding the need up lets more sites share a room.
	capacity, p := min(net.Capacity(net.Max[i]), 1<<bits.Len64(uint64(need))), b.priced[place(net, i)]
	b.key = b.key[:0]
	b.write(capacity, int64(p), flag(i == net.Root))
	b.write(net.Min[i]...)
	b.write(net.Max[i]...)
	m := b.roomByKey[string(b.key)]
	if m == nil {
		m = &room{id: len(b.rooms), place: p, least: net.Min[i], most: net.Max[i], capacity: capacity}
		if i == net.Root {
			m.capacity = min(capacity, max(slices.Max(net.Below[i]), b.serversBelow[i]))
		}
		b.rooms, b.roomByKey[string(b.key)] = append(b.rooms, m), m
	}
	return m
}

func flag(set bool) int64 {
	if set {
		return 1
	}
	return 0
}
