package treesearch

import (
	"cmp"
	"math/bits"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/engine/objective"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// shape is a subtree as the criteria see it. Equal subtrees share one, and so are solved once.
type shape struct {
	id int
	// site is one that has this shape.
	site     int
	class    *class
	children []*shape // the small ones first, and equal ones together
	// connections is the link's limit, cut to what the subtree could use; the root's is 0. See transition.Leads for lead.
	connections, lead int64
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
	classes  []*class
	// servers is the most that the network can hold.
	servers int64
}

func (t *tree) root() *shape { return t.shapes[len(t.shapes)-1] }

// treeBuilder gives every site its shape.
type treeBuilder struct {
	tree
	problem *problem
	wanted  assign.Want
	// priced numbers the places by their prices.
	priced                     []int
	shapeNumbers, classNumbers objective.Numbering
	// By site: the most servers in its subtree, and the most that its children can ask of it in each stage.
	serversBelow []int64
	arriving     [][]int64
	leads        []int64
	cutAbove     []bool
}

func newTree(p *problem) *tree {
	net := p.Net
	b := &treeBuilder{
		tree: tree{of: make([]*shape, net.Size()), children: make([][]int, net.Size())}, problem: p,
		serversBelow: make([]int64, net.Size()), arriving: net.Table(net.Stages()), leads: transition.Leads(net), cutAbove: make([]bool, net.Size()),
	}
	for _, want := range p.Wants {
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

func (b *treeBuilder) findEqualPlaces() {
	numbers := objective.Numbering{}
	for at := range 2 * (b.problem.Net.Depth + 1) {
		for _, f := range b.problem.members {
			numbers.Add(f.PerServer[at], f.PerSite[at]).Add(f.Local[at]...)
			for _, term := range f.AtSite {
				numbers.Add(flag(term.Level.Has(at/2) && term.Reliable.Has(at%2)))
			}
		}
		number, _ := numbers.Next()
		b.priced = append(b.priced, number)
	}
}

func (b *treeBuilder) cuts(i int) bool {
	net := b.problem.Net
	return i != net.Root && (b.wanted&assign.ReliablePaths != 0 && !net.Facilities[i].Reliable ||
		b.wanted&assign.MostBandwidth != 0 && net.LinkBandwidth(i)/net.MaxBandwidth < slices.Max(net.Below[i]))
}

func (b *treeBuilder) add(i int) {
	net, children := b.problem.Net, b.children[i]
	slices.SortFunc(children, func(x, y int) int {
		if first, second := b.of[x], b.of[y]; first != second {
			return cmp.Or(first.sites-second.sites, first.id-second.id)
		}
		return x - y
	})
	b.serversBelow[i] += network.Total(net.Max[i])
	s := shape{site: i, class: b.classOf(i), cuts: b.cuts(i), cutAbove: b.cutAbove[i], sites: 1}
	if i != net.Root {
		s.connections = min(net.LinkConnections(i), max(slices.Max(net.Below[i]), b.serversBelow[i]))
		b.passUp(i)
	}
	key := b.shapeNumbers.Add(int64(s.class.id), s.connections, flag(s.cutAbove)+2*flag(s.cuts)).Add(net.Demand[i]...)
	if s.cuts {
		key.Add(flag(b.wanted&assign.ReliablePaths != 0 && !net.Facilities[i].Reliable), flag(b.wanted&assign.MostBandwidth != 0)*net.LinkBandwidth(i))
	}
	if b.problem.longest != nil {
		s.lead = b.leads[i]
		key.Add(s.lead, net.LinkBandwidth(i))
	}
	for _, child := range children {
		key.Add(int64(b.of[child].id))
	}
	id, isNew := key.Next()
	if isNew {
		b.keep(s, children)
	}
	b.of[i] = b.shapes[id]
	b.of[i].depth = max(b.of[i].depth, net.Level[i])
}

// passUp tells a site's parent the most that can cross the link.
func (b *treeBuilder) passUp(i int) {
	net, longest := b.problem.Net, b.problem.longest
	b.serversBelow[net.Parent[i]] += b.serversBelow[i]
	for stage, most := range b.arriving[i] {
		if stage == 0 {
			most += network.Total(net.Max[i])
		} else {
			most += net.Demand[i][stage-1]
		}
		// No time limits what a failure sends up.
		if longest != nil && (stage == 0 || !net.Failover) {
			most = min(most, net.CopiesWithin(longest[stage], net.LinkBandwidth(i)))
		}
		b.arriving[net.Parent[i]][stage] += min(most, net.LinkConnections(i))
	}
}

func (b *treeBuilder) keep(s shape, children []int) {
	s.id, s.children = len(b.shapes), make([]*shape, len(children))
	for slot, child := range children {
		s.children[slot] = b.of[child]
		s.sites, s.height = s.sites+b.of[child].sites, max(s.height, b.of[child].height+1)
	}
	b.shapes = append(b.shapes, &s)
}

func (b *treeBuilder) classOf(i int) *class {
	net, r := b.problem.Net, class{id: len(b.classes), site: i, clients: 1}
	for g, own := range net.Demand[i] {
		r.clients = max(r.clients, own+b.arriving[i][g+1])
	}
	if i == net.Root || net.Feeding == network.FeedRelay {
		r.copies = b.arriving[i][0]
	}
	if i != net.Root {
		// Rounding up lets more sites share a class.
		capacity := max(net.Capacity(net.Max[i]), 1)
		r.clients, r.copies = min(capacity, 1<<bits.Len64(uint64(r.clients))), min(capacity, 1<<bits.Len64(uint64(r.copies))-1)
	}
	b.classNumbers.Add(int64(b.problem.Catalogues[i]), int64(b.priced[objective.Place(net, i)]), r.clients, r.copies, flag(i == net.Root))
	id, isNew := b.classNumbers.Next()
	if isNew {
		b.classes = append(b.classes, new(r))
	}
	return b.classes[id]
}

func flag(set bool) int64 {
	if set {
		return 1
	}
	return 0
}
