package treesearch

import (
	"slices"

	"pslp/internal/problem/criteria"
)

// Narrowing is what holds for every plan that keeps to the first step's constraint, whatever its assignment.
type Narrowing struct {
	// Min and Max bound the servers, by site and type.
	Min, Max [][]int64
	// Subtrees is given where the first level counts only servers.
	Subtrees []Subtree
}

// Subtree bounds the first level's value within the subtree of one site.
type Subtree struct {
	Facility  int
	Low, High int64
}

// Narrowing returns bounds for another engine that takes the later steps; nil where the search has none.
func (s *Search) Narrowing() *Narrowing {
	s.passBackward(nil)
	return s.narrowing
}

// A site with more ways to fill its room than this keeps its bounds.
const mostCountsTried = 4096

func (c *completions) narrow(root *lagrangian, target int64, level *criteria.Level) *Narrowing {
	p := root.hub.pass
	types, first := len(p.net.ServerTypes), p.residuals()
	least, most := make([][]int64, len(p.tree.shapes)), make([][]int64, len(p.tree.shapes))
	duals := root.proof().duals
	for id, s := range p.tree.shapes {
		least[id], most[id] = p.countsAllowed(s, func(option []int64) bool {
			if s == p.tree.root() {
				return !slices.ContainsFunc(duals, func(d *dual) bool { return d.bound(option) > float64(target) })
			}
			return !c.cover(s) || withinAny(c.options[id], option, first)
		})
	}
	n := &Narrowing{Min: p.net.Table(types), Max: p.net.Table(types)}
	onlyServers := !level.Counts(criteria.Local) && !level.Counts(criteria.Conn) && !level.Counts(criteria.Bandw)
	for i, s := range p.tree.of {
		copy(n.Min[i], least[s.id])
		copy(n.Max[i], most[s.id])
		if labels := p.nodes[s.id].labels; onlyServers && s.height > 0 && labels != nil {
			all, cheapest := c.bySlot[s.id][len(s.children)], 0
			for cheapest < labels.len()-1 && !withinAny(all, labels.label(cheapest), first) {
				cheapest++
			}
			n.Subtrees = append(n.Subtrees, Subtree{i, labels.label(cheapest)[first], all.high[first]})
		}
	}
	return n
}

// countsAllowed returns the range of each type's count over all ways to fill a shape's room that pass a test.
func (p *pass) countsAllowed(s *shape, passes func(option []int64) bool) (least, most []int64) {
	fewest, room, ways := p.net.Min[s.site], p.net.Max[s.site], int64(1)
	for k := range room {
		ways *= room[k] - fewest[k] + 1
		if ways > mostCountsTried {
			return fewest, room
		}
	}
	least, most = slices.Clone(room), slices.Clone(fewest)
	counts, option, limits := make([]int64, len(room)), make([]int64, p.optionWidth()), p.pool.first().limitsOf(p, s)
	for way := range ways {
		for k := range counts {
			each := room[k] - fewest[k] + 1
			counts[k], way = fewest[k]+way%each, way/each
		}
		if p.writeOption(option, s, new(p.newConfiguration(s.room, counts)), limits) && passes(option) {
			for k, count := range counts {
				least[k], most[k] = min(least[k], count), max(most[k], count)
			}
		}
	}
	return least, most
}
