package treesearch

import (
	"slices"

	"pslp/internal/engine/treesearch/bound"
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

// A site with more ways to be equipped than this keeps its bounds.
const mostCountsTried = 4096

func (c *completions) narrow(p *pass, root *bound.Proof, target int64, level *criteria.Level) *Narrowing {
	types, first := len(p.Net.ServerTypes), p.Residuals()
	least, most := make([][]int64, len(p.tree.shapes)), make([][]int64, len(p.tree.shapes))
	for id, s := range p.tree.shapes {
		least[id], most[id] = p.countsAllowed(s, func(option []int64) bool {
			if s == p.tree.root() {
				return root.Allows(option, target)
			}
			return c.options[id] == nil || c.options[id].Covers(option, first)
		})
	}
	n := &Narrowing{Min: p.Net.Table(types), Max: p.Net.Table(types)}
	onlyServers := !level.Counts(criteria.Local) && !level.Counts(criteria.Conn) && !level.Counts(criteria.Bandw)
	for i, s := range p.tree.of {
		copy(n.Min[i], least[s.id])
		copy(n.Max[i], most[s.id])
		if labels := p.nodes[s.id].labels; onlyServers && s.height > 0 && labels != nil {
			all, cheapest := c.bySlot[s.id][len(s.children)], 0
			for cheapest < labels.Len()-1 && !all.Covers(labels.Label(cheapest), first) {
				cheapest++
			}
			n.Subtrees = append(n.Subtrees, Subtree{i, labels.Label(cheapest)[first], all.High[first]})
		}
	}
	return n
}

// countsAllowed returns the range of each type's count over all ways to equip a shape's site that pass a test.
func (p *pass) countsAllowed(s *shape, passes func(option []int64) bool) (least, most []int64) {
	fewest, largest, ways := p.Net.Min[s.site], p.Net.Max[s.site], int64(1)
	for k := range largest {
		ways *= largest[k] - fewest[k] + 1
		if ways > mostCountsTried {
			return fewest, largest
		}
	}
	least, most = slices.Clone(largest), slices.Clone(fewest)
	counts, option, limits := make([]int64, len(largest)), make([]int64, p.OptionWidth()), p.pool.first().limitsOf(p, s)
	for way := range ways {
		for k := range counts {
			each := largest[k] - fewest[k] + 1
			counts[k], way = fewest[k]+way%each, way/each
		}
		if p.writeOption(option, s, new(p.newConfiguration(s.class, counts)), limits) && passes(option) {
			for k, count := range counts {
				least[k], most[k] = min(least[k], count), max(most[k], count)
			}
		}
	}
	return least, most
}
