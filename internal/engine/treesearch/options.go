package treesearch

import (
	"slices"

	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/transition"
)

// options turns a class's configurations into the options of a shape's site. Each one's pair holds its configuration.
func (w *worker) options(p *pass, s *shape) *label.Set {
	configurations, limits := p.configurations[s.class.id], w.limitsOf(p, s)
	options := w.Draft(p.OptionWidth())
	for i := range configurations {
		if !p.writeOption(options.Grow(label.Pair{Right: int32(i)}), s, &configurations[i], limits) {
			options.DropLast()
		}
	}
	return w.Sorted(p.order, options).Sealed(label.Origin{})
}

// limitsOf returns the most that a shape's link carries of each resource.
func (w *worker) limitsOf(p *pass, s *shape) []int64 {
	w.limits = slices.Grow(w.limits[:0], p.Residuals())[:p.Residuals()]
	p.Model.Limits(w.limits, s.site, p.times.Most, s.lead)
	for c, r := range p.Model.Resources {
		if r.Kind != transition.Chain {
			w.limits[c] = min(w.limits[c], s.connections)
		}
	}
	return w.limits
}

// writeOption works out a configuration's option, and says whether the site can cope with it even if nothing arrives.
func (p *pass) writeOption(option []int64, s *shape, c *configuration, limits []int64) bool {
	own, values, allowance := option[:p.Residuals()], option[p.Residuals():p.Width()], option[p.Width():]
	p.Model.Own(own, s.site, c.equipment)
	p.Model.Allowance(allowance, limits, s.site, c.equipment)
	if !label.AtMost(own, allowance) {
		return false
	}
	for cell := range own {
		if !p.nodes[s.id].Tracks(cell) {
			own[cell], allowance[cell] = 0, 0
		}
	}
	for m, f := range p.Members {
		values[m] = c.values[m] + f.OfClients(p.Net, s.site, c.equipment.Capacity)
		if s == p.tree.root() {
			values[m] += f.OfTimes(p.times.Least)
		}
	}
	return true
}
