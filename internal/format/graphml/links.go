package graphml

import (
	"errors"
	"fmt"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// bundle is parallel edges, added up.
type bundle struct {
	edges int
	speed bandwidth.Speed // unlimited where any edge has no limit
}

const (
	unlimited = bandwidth.Speed(network.Unlimited)
	fastest   = bandwidth.Speed(1000 * network.MaxBandwidth)
)

func (b bundle) plus(other bundle) bundle {
	sum := bundle{b.edges + other.edges, min(b.speed+other.speed, unlimited)}
	if sum.speed < unlimited {
		sum.speed = min(sum.speed, fastest)
	}
	return sum
}

// link is all the edges between two sites.
type link struct {
	index, a, b    int
	both, toA, toB bundle
	unreliable     bool
	// unknown says that some edge has no speed that we can read; unread is then its text, if any.
	unknown bool
	unread  string
	// doubted is the label of an edge that is at odds with the figure that was read.
	doubted string
	kept    bool
}

func (l *link) other(site int) int { return l.a + l.b - site }

func (l *link) toward(site int) *bundle {
	if site == l.a {
		return &l.toA
	}
	return &l.toB
}

// carrying gives the edges that take packages to a site. Edges each way are the two halves of one line, and an arrow
// with none against it only shows how the line was drawn.
func (l *link) carrying(site int) bundle {
	if l.toward(site).edges == 0 {
		site = l.other(site)
	}
	return l.both.plus(*l.toward(site))
}

var reliableWords = text.NewSet("reliable isreliable")

func (g *graph) readLinks() {
	speeds, reliable := g.speeds(), g.keysFor("edge", reliableWords.Has)
	g.around = make([][]*link, len(g.nodes))
	between := make(map[[2]int]*link, len(g.edges))
	var loops []int
	askedForUnit := false
	for _, edge := range g.edges {
		from, to, ok := g.ends(edge)
		if !ok {
			continue
		} else if from == to {
			loops = append(loops, from)
			continue
		}
		pair := [2]int{min(from, to), max(from, to)}
		if between[pair] == nil {
			between[pair] = g.newLink(from, to)
		}
		l, found := between[pair], speeds.of(edge)
		if noUnit := errors.Is(found.err, bandwidth.ErrNoUnit); noUnit && !askedForUnit {
			askedForUnit = true
			g.job.Fail(reading.BandwidthUnit, `line %d, %s: the speed %s has no unit; write one after it ("2 Mbit/s"), or choose one`,
				edge.line, g.linkName(l), text.Quote(found.written))
		} else if found.err != nil && !noUnit {
			g.job.Fail(reading.OptionFor(found.err), "line %d, %s: %s %v", edge.line, g.linkName(l), text.Quote(found.written), found.err)
		}
		l.add(edge, to, found)
		l.unreliable = !g.isReliable(edge, edge.first(reliable)) || l.unreliable
	}
	if len(loops) > 0 {
		g.job.Note("", "edges from a site to itself are ignored: %s", text.List(loops, g.name))
	}
}

func (g *graph) ends(edge *element) (from, to int, ok bool) {
	for _, id := range []string{edge.source, edge.target} {
		if _, known := g.byID[id]; !known {
			g.job.Fail("", "line %d: the edge ends at %s, and no node has that id; add the node, or remove the edge", edge.line, text.Quote(id))
			return 0, 0, false
		}
	}
	return g.byID[edge.source], g.byID[edge.target], true
}

func (g *graph) newLink(a, b int) *link {
	l := &link{index: len(g.links), a: a, b: b}
	g.links, g.around[a], g.around[b] = append(g.links, l), append(g.around[a], l), append(g.around[b], l)
	return l
}

func (l *link) add(edge *element, to int, found edgeSpeed) {
	one, into := bundle{1, found.speed}, &l.both
	if !found.known {
		one.speed = unlimited
	} else if found.written != "" {
		l.doubted = found.written
	}
	if !found.known && !found.noCap {
		l.unknown, l.unread = true, found.written
	}
	if edge.directed {
		into = l.toward(to)
	}
	*into = into.plus(one)
}

func (g *graph) isReliable(edge *element, written string) bool {
	reliable, ok := text.Truth(written)
	if !ok && !cell.IsNone(written) {
		g.job.Fail("", "line %d, reliable: %s is neither true nor false; write one of them", edge.line, text.Quote(written))
	}
	return reliable || !ok
}

func (g *graph) linkName(l *link) string { return g.name(l.a) + " – " + g.name(l.b) }

// A note lists this many links in full, since the user must be able to check each.
const linksListed = 1000

func (g *graph) noteLinks(parallel, unknown []*link) {
	if len(parallel) > 0 {
		g.job.Note("", "parallel links are added up: %s", text.ListUpTo(linksListed, parallel, g.linkName))
	}
	if doubted := slices.DeleteFunc(slices.Clone(g.links), func(l *link) bool { return l.doubted == "" }); len(doubted) > 0 {
		g.job.Warn("", "the figure is used, though the label does not bear it out, on %s", text.ListUpTo(linksListed, doubted, func(l *link) string {
			return fmt.Sprintf("%s (%s)", g.linkName(l), text.Quote(l.doubted))
		}))
	}
	if len(unknown) > 0 {
		g.job.Warn("", "the speed is missing or unreadable, so there is no limit on %s", text.ListUpTo(linksListed, unknown, func(l *link) string {
			if l.unread == "" {
				return g.linkName(l)
			}
			return fmt.Sprintf("%s (%s)", g.linkName(l), text.Quote(l.unread))
		}))
	}
}
