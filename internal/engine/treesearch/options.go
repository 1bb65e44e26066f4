package treesearch

import "pslp/internal/problem/transition"

// options turns a room's configurations into the options of a shape's site. Each one's pair holds its configuration.
func (w *worker) options(p *pass, s *shape) *set {
	configurations, limits := p.configurations[s.room.id], w.limitsOf(p, s)
	options := &w.picked
	options.empty(p.optionWidth(), 0)
	for i := range configurations {
		if !p.writeOption(options.grow(pair{right: int32(i)}), s, &configurations[i], limits) {
			options.dropLast()
		}
	}
	if !options.ascends(p.residuals()) {
		sorted := &w.rests
		sorted.empty(options.width, 0)
		keys, mask := w.filter.ranking.rank(p.order, options)
		for _, key := range keys {
			sorted.add(options, int(key&mask))
		}
		options = sorted
	}
	return options.sealed(origin{configurations: configurations})
}

// limitsOf returns the most that a shape's link carries of each resource.
func (w *worker) limitsOf(p *pass, s *shape) []int64 {
	w.limits = resized(w.limits, p.residuals())
	p.model.Limits(w.limits, s.site, p.times.Most, s.lead)
	for c, r := range p.model.Resources {
		if r.Kind != transition.Chain {
			w.limits[c] = min(w.limits[c], s.connections)
		}
	}
	return w.limits
}

// writeOption works out a configuration's option, and says whether the site can cope with it even if nothing arrives.
func (p *pass) writeOption(option []int64, s *shape, c *configuration, limits []int64) bool {
	own, values, allowance := option[:p.residuals()], option[p.residuals():p.width()], option[p.width():]
	p.model.Own(own, s.site, c.equipment)
	p.model.Allowance(allowance, limits, s.site, c.equipment)
	if !atMost(own, allowance) {
		return false
	}
	for cell := range own {
		if !p.tracks(s, cell) {
			own[cell], allowance[cell] = 0, 0
		}
	}
	at := place(p.net, s.site)
	for m, f := range p.members {
		values[m] = c.values[m]
		for g, clients := range p.net.Demand[s.site] {
			local := min(clients, c.equipment.Capacity)
			values[m] += local*f.local[at][g+1] + (clients-local)*f.remote[g+1]
		}
		if s == p.tree.root() {
			values[m] += f.ofTimes(p.times.Least)
		}
	}
	return true
}

func (s *set) ascends(cell int) bool {
	for at := cell + s.width; at < len(s.cells); at += s.width {
		if s.cells[at] < s.cells[at-s.width] {
			return false
		}
	}
	return true
}
