package graphml

import (
	"cmp"
	"container/heap"
	"fmt"
	"slices"

	"pslp/internal/format/reading"
	"pslp/internal/format/text"
)

// checkShape says whether the graph is in one piece, and is a tree or may be made one.
func (g *graph) checkShape() bool {
	parts, closing := g.parts()
	if len(parts) > 1 {
		g.job.Fail("", "the graph has %d separate parts, and packages must reach every site from one root: %s; link them, or give each a file of its own",
			len(parts), text.List(parts, func(sites []int) string {
				if len(sites) == 1 {
					return g.name(sites[0]) + " alone"
				}
				return fmt.Sprintf("%d sites (%s)", len(sites), text.List(sites, g.name))
			}))
	}
	mesh := closing != nil && !g.job.SpanningTree
	if mesh {
		g.job.Fail(reading.SpanningTree, "the graph is a mesh and not a tree: %s closes a cycle, and %d of its %d links would have to go; "+
			"remove them, or ask for the widest spanning tree", g.linkName(closing), len(g.links)-len(g.nodes)+len(parts), len(g.links))
	}
	return len(parts) == 1 && !mesh
}

// parts lists the sites of each connected part, the largest first, and finds a link that closes a cycle.
func (g *graph) parts() (parts [][]int, closing *link) {
	seen, via := make([]bool, len(g.nodes)), make([]*link, len(g.nodes))
	for start := range g.nodes {
		if seen[start] {
			continue
		}
		part := []int{start}
		seen[start] = true
		for at := 0; at < len(part); at++ {
			for _, l := range g.around[part[at]] {
				if next := l.other(part[at]); !seen[next] {
					seen[next], via[next], part = true, l, append(part, next)
				} else if l != via[part[at]] {
					closing = cmp.Or(closing, l)
				}
			}
		}
		parts = append(parts, part)
	}
	slices.SortStableFunc(parts, func(a, b []int) int { return len(b) - len(a) })
	return parts, closing
}

// hang gives each site its parent, by Prim's method: the widest link to a new site comes next, and of equal ones
// that which keeps the tree shallow.
func (g *graph) hang(root int) {
	var parallel, unknown []*link
	placed := make([]bool, len(g.nodes))
	for waiting := (&offers{{site: root}}); waiting.Len() > 0; {
		next := heap.Pop(waiting).(offer)
		if placed[next.site] {
			continue
		}
		if placed[next.site] = true; next.link != nil {
			g.attach(next)
			if next.edges > 1 {
				parallel = append(parallel, next.link)
			}
			if next.link.unknown && next.speed == unlimited {
				unknown = append(unknown, next.link)
			}
		}
		for _, l := range g.around[next.site] {
			if site := l.other(next.site); !placed[site] {
				heap.Push(waiting, offer{l.carrying(site), l, site, next.level + 1})
			}
		}
	}
	g.noteLinks(parallel, unknown)
	if left := slices.DeleteFunc(slices.Clone(g.links), func(l *link) bool { return l.kept }); len(left) > 0 {
		g.job.Warn(reading.SpanningTree, "the widest spanning tree leaves out %d of the %d links: %s",
			len(left), len(g.links), text.ListUpTo(linksListed, left, g.linkName))
	}
}

func (g *graph) attach(o offer) {
	f := &g.in.Facilities[o.site]
	f.Parent, f.Reliable, o.link.kept = g.names[o.link.other(o.site)], !o.link.unreliable, true
	if o.speed != unlimited {
		f.Bandwidth = o.speed.Kbits()
	}
}

// offer is a way to join a site to the tree.
type offer struct {
	bundle
	link        *link
	site, level int
}

type offers []offer

func (o offers) Len() int      { return len(o) }
func (o offers) Swap(i, j int) { o[i], o[j] = o[j], o[i] }
func (o *offers) Push(x any)   { *o = append(*o, x.(offer)) }

func (o offers) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(o[j].speed, o[i].speed), o[i].level-o[j].level, o[i].link.index-o[j].link.index) < 0
}

func (o *offers) Pop() any {
	last := (*o)[len(*o)-1]
	*o = (*o)[:len(*o)-1]
	return last
}
