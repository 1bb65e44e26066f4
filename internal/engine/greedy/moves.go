package greedy

import (
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// sums is a segment tree: it keeps the joined load of some children while one at a time changes.
type sums struct {
	resources []transition.Resource
	// cells holds the nodes. Node 1 is the total, node k joins 2k and 2k+1, and the children come last.
	cells    []int64
	children int
}

func (s *sums) node(k int) []int64 { return s.cells[k*len(s.resources):][:len(s.resources)] }

func (s *sums) total() []int64 { return s.node(min(s.children, 1)) }

func (s *sums) reset(resources []transition.Resource, children int, load func(slot int) []int64) {
	if s.cells == nil {
		*s = sums{resources, make([]int64, max(2*children, 1)*len(resources)), children}
	}
	for slot := range children {
		copy(s.node(children+slot), load(slot))
	}
	for k := children - 1; k > 0; k-- {
		transition.Join(resources, s.node(k), s.node(2*k), s.node(2*k+1))
	}
}

func (s *sums) set(slot int, load []int64) {
	copy(s.node(s.children+slot), load)
	for k := (s.children + slot) / 2; k > 0; k /= 2 {
		transition.Join(s.resources, s.node(k), s.node(2*k), s.node(2*k+1))
	}
}

// mover changes one site at a time of a placement that copes within the pass's schedule.
type mover struct {
	*pass
	network.Placement
	// By site: its load, and its place among its parent's children.
	loads [][]int64
	slots []int
	next  []int64
}

// withoutSpares gives each site in turn the cheapest configuration with which all still cope, and then takes servers away one by one.
func (p *pass) withoutSpares(placement network.Placement) network.Placement {
	net := p.Net
	m := &mover{p, network.Placement{Servers: placement.Clone().Servers}, net.Table(len(p.Resources)), make([]int, net.Size()), make([]int64, len(p.Resources))}
	for _, i := range slices.Backward(net.Preorder) {
		p.sites[i].inflow.reset(p.Resources, len(net.Children[i]), func(slot int) []int64 {
			m.slots[net.Children[i][slot]] = slot
			return m.loads[net.Children[i][slot]]
		})
		m.load(i)
		copy(m.loads[i], m.next)
	}
	before := make([]int64, len(net.ServerTypes))
	for _, i := range slices.Backward(net.Preorder) {
		if p.stopped {
			break
		}
		counts := m.Servers[i]
		value := p.configure(i, counts).value
		try := func(c configuration) bool {
			if c.value >= value || !p.goesOn(1) {
				return false
			}
			copy(before, counts)
			copy(counts, c.counts)
			if copes, change := m.passUp(i); copes && c.value+change < value {
				value = c.value
				return true
			}
			copy(counts, before)
			m.passUp(i)
			return false
		}
		_ = slices.ContainsFunc(p.sites[i].configurations, try)
		for k := range counts {
			for gained := true; gained && counts[k] > net.Min[i][k] && network.Total(counts) > 1; {
				p.counts = append(p.counts[:0], counts...)
				p.counts[k]--
				gained = try(p.configure(i, p.counts))
			}
		}
	}
	return m.Placement
}

// load works out a site's load, into next, and says whether the site copes.
func (m *mover) load(i int) bool {
	m.Limits(m.limits, i, m.schedule, m.leads[i])
	m.prepare(i, transition.Equip(m.Net, m.Servers[i]))
	copy(m.next, m.sites[i].inflow.total())
	overload, _ := m.cross(i, m.next)
	return overload == 0
}

// passUp carries a change at a site up the tree as far as all cope. It returns what that adds to the price of the links.
func (m *mover) passUp(i int) (copes bool, change float64) {
	for ; m.load(i); i = m.Net.Parent[i] {
		if i == m.Net.Root || slices.Equal(m.next, m.loads[i]) {
			return true, change
		}
		for c, price := range m.perLink {
			change += float64(price * float64(m.next[c]-m.loads[i][c]))
		}
		copy(m.loads[i], m.next)
		m.sites[m.Net.Parent[i]].inflow.set(m.slots[i], m.next)
		m.goesOn(1)
	}
	return false, change
}
