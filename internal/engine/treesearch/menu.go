package treesearch

import "slices"

// menu is the pservers that a facility may have. Facilities with the same room and prices share one.
type menu struct {
	id, place   int
	least, most []int64 // by type
	// capacity is the most that the facility can have or use.
	capacity int64
}

// The residuals of a menu's choices: the negative of the capacity, and the pservers if stage 0 is tracked.
const (
	capacityCell = iota
	serversCell
	menuResiduals
)

// choices lists the undominated ways to fill a menu, a type at a time.
func (w *worker) choices(p *pass, m *menu) *set {
	width := menuResiduals + len(p.members)
	all := nothing(width)
	for k, most := range m.most {
		if most == 0 {
			continue
		}
		each := make([]int64, width)
		each[capacityCell], each[serversCell] = -p.net.ServerTypes[k].Capacity, flag(slices.Contains(p.stages, 0))
		for member, f := range p.members {
			each[menuResiduals+member] = f.server[m.place][k]
		}
		if slices.Min(each[menuResiduals:]) >= 0 {
			most = max(m.least[k], min(most, (m.capacity-1)/-each[capacityCell]+1))
		}
		counts := w.multiples(each, m.least[k], most, m.capacity)
		f := w.newFrame(p.menuOrder)
		f.floor[capacityCell] = -m.capacity
		next := w.combine(all, counts, f).sealed(origin{left: all, right: counts, slot: k})
		all.forget()
		counts.forget()
		all = next
	}
	return all
}

// multiples lists the counts of one type. Each label's link holds its count.
func (w *worker) multiples(each []int64, least, most, capacity int64) *set {
	w.picked.empty(len(each), 0)
	if !w.reserve((most - least + 1) * int64(len(each)+1) * bytesPerOptionCell) {
		return w.picked.sealed(origin{})
	}
	for n := least; n <= most; n++ {
		count := n
		if each[menuResiduals] < 0 {
			count = least + most - n
		}
		label := w.picked.grow(link{right: int32(count)})
		for c, amount := range each {
			label[c] = amount * count
		}
		label[capacityCell] = max(label[capacityCell], -capacity)
	}
	return w.picked.sealed(origin{})
}

// An option is copied several times on its way, and a hub keeps prices for each.
const bytesPerOptionCell = 64

// options turns a menu's choices into labels of a facility.
func (w *worker) options(p *pass, s *shape) *set {
	choices := p.choices[s.menu.id]
	w.picked.empty(p.width(), 0)
	for i := range choices.len() {
		if choice := choices.label(i); -choice[capacityCell] >= s.leastCapacity {
			p.writeOption(w.picked.grow(choices.links[i]), s, choice)
		}
	}
	// Local connections may have changed the order of the first values.
	if !w.picked.ascends(len(p.stages)) {
		return w.sift(p.order, &w.picked).sealed(choices.origin)
	}
	return w.picked.sealed(choices.origin)
}

// writeOption works out a choice's label at one facility. Its residuals are the facility's own clients less its capacity.
func (p *pass) writeOption(option []int64, s *shape, choice []int64) {
	capacity, demand := -choice[capacityCell], p.net.Facilities[s.facility].Demand
	for c, stage := range p.stages {
		switch {
		case p.nodes[s.id].tracked&(1<<c) == 0:
			option[c] = 0
		case stage > 0:
			option[c] = demand[stage-1] - capacity
		case s == p.root():
			option[c] = choice[serversCell] - capacity
		default:
			option[c] = choice[serversCell]
		}
	}
	for member, f := range p.members {
		value := choice[menuResiduals+member]
		for g, clients := range demand {
			local := min(clients, capacity)
			value += local*f.local[s.menu.place][g+1] + (clients-local)*f.remote[g+1]
		}
		option[len(p.stages)+member] = value
	}
}

func (s *set) ascends(cell int) bool {
	for at := cell + s.width; at < len(s.cells); at += s.width {
		if s.cells[at] < s.cells[at-s.width] {
			return false
		}
	}
	return true
}
