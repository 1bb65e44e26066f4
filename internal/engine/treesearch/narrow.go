package treesearch

import (
	"slices"

	"pslp/internal/problem/criteria"
)

// Narrowing is what holds for every plan that keeps to the first step's hold, whatever its assignment.
type Narrowing struct {
	// Min and Max bound the pservers, by facility and type.
	Min, Max [][]int64
	// Subtrees is given where the first level counts only pservers.
	Subtrees []Subtree
}

// Subtree bounds the first level's value within the subtree of one facility.
type Subtree struct {
	Facility  int
	Low, High int64
}

// Narrowing returns bounds for another engine that takes the later steps; nil where the search has none.
func (s *Search) Narrowing() *Narrowing {
	s.lookBack()
	return s.narrowing
}

// A facility with more ways to fill its menu than this keeps its bounds.
const mostCountsTried = 4096

func (p *pass) narrow(a *permits, root *pricing, target int64, level *criteria.Level) *Narrowing {
	types, lead := len(p.net.ServerTypes), len(p.stages)
	least, most := make([][]int64, len(p.shapes)), make([][]int64, len(p.shapes))
	quotes := root.proof().quotes
	for id, s := range p.shapes {
		least[id], most[id] = p.countsAllowed(s, func(option []int64) bool {
			if s == p.root() {
				return !slices.ContainsFunc(quotes, func(q *quote) bool { return q.bound(option) > float64(target) })
			}
			return !a.cover(s) || allows(a.options[id], option, lead)
		})
	}
	n := &Narrowing{Min: p.net.Table(types), Max: p.net.Table(types)}
	onlyServers := !level.Counts(criteria.Local) && !level.Counts(criteria.Conn) && !level.Counts(criteria.Bandw)
	for i, s := range p.of {
		copy(n.Min[i], least[s.id])
		copy(n.Max[i], most[s.id])
		if labels := p.nodes[s.id].labels; onlyServers && s.height > 0 && labels != nil {
			all, cheapest := a.bySlot[s.id][len(s.children)], 0
			for cheapest < labels.len()-1 && !allows(all, labels.label(cheapest), lead) {
				cheapest++
			}
			n.Subtrees = append(n.Subtrees, Subtree{i, labels.label(cheapest)[lead], -all.low[lead]})
		}
	}
	return n
}

// countsAllowed returns the range of each type's count over all ways to fill a shape's menu that pass a test.
func (p *pass) countsAllowed(s *shape, passes func(option []int64) bool) (least, most []int64) {
	m, ways := s.menu, int64(1)
	for k := range m.most {
		if ways *= m.most[k] - m.least[k] + 1; ways > mostCountsTried {
			return m.least, m.most
		}
	}
	least, most = slices.Clone(m.most), slices.Clone(m.least)
	counts, choice, option := make([]int64, len(m.most)), make([]int64, menuResiduals+len(p.members)), make([]int64, p.width())
	for way := range ways {
		clear(choice)
		for k := range counts {
			each := m.most[k] - m.least[k] + 1
			counts[k], way = m.least[k]+way%each, way/each
			choice[serversCell] += counts[k]
			for member, f := range p.members {
				choice[menuResiduals+member] += counts[k] * f.server[m.place][k]
			}
		}
		choice[capacityCell] = -min(p.net.Capacity(counts), m.capacity)
		if p.writeOption(option, s, choice); -choice[capacityCell] >= s.leastCapacity && passes(option) {
			for k, count := range counts {
				least[k], most[k] = min(least[k], count), max(most[k], count)
			}
		}
	}
	return least, most
}
