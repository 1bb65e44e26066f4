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

	leads   []int64
	scratch [][]int64
}

// NewWalk prepares walks under a model.
func NewWalk(m *Model) *Walk {
	return &Walk{Model: m, Loads: m.Net.Table(len(m.Resources)), leads: Leads(m.Net), scratch: network.Grid(5, len(m.Resources))}
}

// Run works out the loads of some servers, by site and type, and says whether every site copes.
func (w *Walk) Run(servers [][]int64, schedule Schedule) bool {
	net, own, limits := w.Net, w.scratch[0], w.scratch[1]
	w.Overloads = w.Overloads[:0]
	for _, site := range slices.Backward(net.Preorder) {
		total, e := w.Loads[site], Equip(net, servers[site])
		w.Own(own, site, e)
		copy(total, own)
		for _, child := range net.Children[site] {
			Join(w.Resources, total, total, w.Loads[child])
		}
		w.Limits(limits, site, schedule, w.leads[site])
		if worst := w.pass(total, own, limits, site, e); worst.Excess > 0 {
			w.Overloads = append(w.Overloads, worst)
		}
	}
	return len(w.Overloads) == 0
}

// pass takes a site's total across its link, and returns the worst overload; its Excess is 0 for none.
func (w *Walk) pass(total, own, limits []int64, site int, e Equipment) Overload {
	allowed := w.scratch[4]
	w.Allowance(allowed, limits, site, e)
	worst := w.cut(total, allowed, Overload{Site: site})
	w.Cross(total, own, site)
	return w.cut(total, limits, worst)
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
// Where neither will do, Overloads holds that site.
func (w *Walk) RunLeast(schedule Schedule) bool {
	net := w.Net
	own, limits, inflow, total := w.scratch[0], w.scratch[1], w.scratch[2], w.scratch[3]
	for _, site := range slices.Backward(net.Preorder) {
		clear(inflow)
		for _, child := range net.Children[site] {
			Join(w.Resources, inflow, inflow, w.Loads[child])
		}
		w.Limits(limits, site, schedule, w.leads[site])
		fewest, best := network.Total(net.Min[site]), Equip(net, net.Max[site])
		best.Servers = min(max(fewest, 1), best.Servers)
		least, possible, worst := w.Loads[site], false, Overload{}
		for _, e := range [...]Equipment{{}, best} {
			if e.Servers < fewest {
				continue
			}
			w.Own(own, site, e)
			Join(w.Resources, total, own, inflow)
			worst = w.pass(total, own, limits, site, e)
			for c := 0; c < len(total) && worst.Excess == 0; c++ {
				if !possible || total[c] < least[c] {
					least[c] = total[c]
				}
			}
			possible = possible || worst.Excess == 0
		}
		if !possible {
			w.Overloads = append(w.Overloads[:0], worst)
			return false
		}
	}
	return true
}
