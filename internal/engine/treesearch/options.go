package treesearch

import "slices"

// room is the servers that a site may have. Facilities with the same room and prices share one.
type room struct {
	id, place   int
	least, most []int64 // by type
	// capacity is the most that the site can have or use.
	capacity int64
}

// The residuals of a configuration: the negative of the capacity, and the servers if stage 0 is tracked.
const (
	capacityCell = iota
	serversCell
	configurationResiduals
)

// configurations lists the undominated ways to fill a room, a type at a time.
func (w *worker) configurations(p *pass, m *room) *set {
	width := configurationResiduals + len(p.members)
	all := nothing(width)
	for k, most := range m.most {
		if most == 0 {
			continue
		}
		each := make([]int64, width)
		each[capacityCell], each[serversCell] = -p.net.ServerTypes[k].Capacity, flag(slices.Contains(p.stages, 0))
		for member, f := range p.members {
			each[configurationResiduals+member] = f.server[m.place][k]
		}
		if slices.Min(each[configurationResiduals:]) >= 0 {
			most = max(m.least[k], min(most, (m.capacity-1)/-each[capacityCell]+1))
		}
		counts := w.multiples(each, m.least[k], most, m.capacity)
		f := w.newFrame(p.configurationOrder)
		f.floor[capacityCell] = -m.capacity
		next := w.combine(all, counts, f).sealed(origin{left: all, right: counts, slot: k})
		all.forget()
		counts.forget()
		all = next
	}
	return all
}

// multiples lists the counts of one type. Each label's pair holds its count.
func (w *worker) multiples(each []int64, least, most, capacity int64) *set {
	w.picked.empty(len(each), 0)
	w.pool.bytes.Add((most - least + 1) * int64(len(each)+1) * bytesPerOptionCell)
	if !w.pool.affords(0) {
		return w.picked.sealed(origin{})
	}
	for n := least; n <= most; n++ {
		count := n
		if each[configurationResiduals] < 0 {
			count = least + most - n
		}
		label := w.picked.grow(pair{right: int32(count)})
		for c, amount := range each {
			label[c] = amount * count
		}
		label[capacityCell] = max(label[capacityCell], -capacity)
	}
	return w.picked.sealed(origin{})
}

// An option is copied several times on its way, and a hub keeps prices for each.
const bytesPerOptionCell = 64

// options turns a room's configurations into labels of a site.
func (w *worker) options(p *pass, s *shape) *set {
	configurations := p.configurations[s.room.id]
	w.picked.empty(p.width(), 0)
	for i := range configurations.len() {
		p.writeOption(w.picked.grow(configurations.pairs[i]), s, configurations.label(i))
	}
	// Local connections may have changed the order of the first values.
	if !w.picked.ascends(len(p.stages)) {
		return w.undominated(p.order, &w.picked).sealed(configurations.origin)
	}
	return w.picked.sealed(configurations.origin)
}

// writeOption works out a configuration's label at one site. Its residuals are the site's own clients less its capacity.
func (p *pass) writeOption(option []int64, s *shape, configuration []int64) {
	capacity, demand := -configuration[capacityCell], p.net.Facilities[s.site].Demand
	for c, stage := range p.stages {
		switch {
		case !p.nodes[s.id].tracks(c):
			option[c] = 0
		case stage > 0:
			option[c] = demand[stage-1] - capacity
		case s == p.tree.root():
			option[c] = configuration[serversCell] - capacity
		default:
			option[c] = configuration[serversCell]
		}
	}
	for member, f := range p.members {
		value := configuration[configurationResiduals+member]
		for g, clients := range demand {
			local := min(clients, capacity)
			value += local*f.local[s.room.place][g+1] + (clients-local)*f.remote[g+1]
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
