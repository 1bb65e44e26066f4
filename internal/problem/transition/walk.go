package transition

import (
	"slices"

	"pslp/internal/problem/network"
)

// Overload is a site at which a resource passes what is allowed.
type Overload struct {
	Site int
	Resource
	Excess int64
}

// Walk applies the transition to a whole placement. It keeps its memory from one placement to the next.
type Walk struct {
	*Model
	// Loads holds, by site, what crosses the link above it. An overloaded site passes on only what is allowed.
	Loads [][]int64
	// Overloads lists, children before parents, the resource that is furthest past its allowance at each site.
	Overloads []Overload

	leads []int64
}

// NewWalk prepares walks under a model.
func NewWalk(m *Model) *Walk {
	return &Walk{Model: m, Loads: m.Net.Table(len(m.Resources)), leads: Leads(m.Net)}
}

// Run works out the loads of some servers, by site and type, and says whether every site copes.
func (w *Walk) Run(servers [][]int64, schedule Schedule) bool {
	net, scratch := w.Net, network.Grid(3, len(w.Resources))
	own, limits, allowed := scratch[0], scratch[1], scratch[2]
	w.Overloads = w.Overloads[:0]
	for _, site := range slices.Backward(net.Preorder) {
		total, e := w.Loads[site], Equip(net, servers[site])
		w.Own(own, site, e)
		copy(total, own)
		for _, child := range net.Children[site] {
			Join(w.Resources, total, total, w.Loads[child])
		}
		w.Limits(limits, site, schedule, w.leads[site])
		w.Allowance(allowed, limits, site, e)
		worst := w.cut(total, allowed, Overload{Site: site})
		w.Cross(total, own, site)
		if worst = w.cut(total, limits, worst); worst.Excess > 0 {
			w.Overloads = append(w.Overloads, worst)
		}
	}
	return len(w.Overloads) == 0
}

// cut brings a load down to the most allowed, and returns the worst overload so far.
func (w *Walk) cut(load, most []int64, worst Overload) Overload {
	for c, cell := range load {
		if cell-most[c] > worst.Excess {
			worst.Resource, worst.Excess = w.Resources[c], cell-most[c]
		}
		load[c] = min(cell, most[c])
	}
	return worst
}

// Times returns the seconds that each stage lasts in the latest run. The model must be whole and timed.
func (w *Walk) Times() Schedule {
	net, times := w.Net, make(Schedule, w.Net.Stages())
	for c, r := range w.Resources {
		switch r.Kind {
		case Chain:
			times[r.Stage] = w.Loads[net.Root][c]
		case Residual:
			times[r.Stage] = net.LeastSeconds(r.Stage)
			for site, load := range w.Loads {
				times[r.Stage] = max(times[r.Stage], net.Seconds(load[c], net.LinkBandwidth(site)))
			}
		case Worst:
		}
	}
	return times
}

// RunLeast works out loads that no placement within a schedule goes below, and says whether there can be one.
// Each site takes, cell by cell, the better of having no server and having the best that it has room for.
func (w *Walk) RunLeast(schedule Schedule) bool {
	net, scratch := w.Net, network.Grid(5, len(w.Resources))
	own, limits, allowed, inflow, total := scratch[0], scratch[1], scratch[2], scratch[3], scratch[4]
	for _, site := range slices.Backward(net.Preorder) {
		clear(inflow)
		for _, child := range net.Children[site] {
			Join(w.Resources, inflow, inflow, w.Loads[child])
		}
		w.Limits(limits, site, schedule, w.leads[site])
		least, possible, fewest := w.Loads[site], false, network.Total(net.Min[site])
		for _, e := range [...]Equipment{{}, {Servers: max(fewest, 1), Capacity: net.Capacity(net.Max[site])}} {
			if e.Servers < fewest || e.Servers > 0 && e.Capacity == 0 {
				continue
			}
			w.Own(own, site, e)
			Join(w.Resources, total, own, inflow)
			w.Allowance(allowed, limits, site, e)
			copes := w.cut(total, allowed, Overload{}).Excess == 0
			w.Cross(total, own, site)
			if !copes || w.cut(total, limits, Overload{}).Excess > 0 {
				continue
			}
			if !possible {
				copy(least, total)
			}
			for c, cell := range total {
				least[c], possible = min(least[c], cell), true
			}
		}
		if !possible {
			return false
		}
	}
	return true
}
