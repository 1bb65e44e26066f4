// Package bound searches the sites with too many labels to list, which are called hubs. The root always is one.
//
// A Lagrangian dual bounds a hub (lagrangian.go), with prices from Kelley's cutting planes (master.go). Iterative
// deepening then lists only the labels that can meet a target (deepening.go). Levels that are already optimised are
// ε-constraints. Floating point only ever prunes, with a margin for its rounding: values are whole, and compared exactly.
package bound

import (
	"math"
	"slices"

	"pslp/internal/engine/treesearch/label"
)

// Hub is a site whose labels are listed only under a budget.
type Hub struct {
	*label.Site
	options *label.Set
	parts   []Part
	// depth is the most links between the root and such a site.
	depth int
	// workspace does all the work of every hub.
	workspace *label.Workspace
	// inflows holds sums of the children's labels that were cheapest at some prices.
	inflows   []knownInflow
	clock     int
	master    master
	lastLeast int
}

// Part is a hub's equal children: Count of them, from the slot First on. They have labels, or are hubs.
type Part struct {
	Labels           *label.Set
	Hub              *Hub
	ID, First, Count int
}

// NewHub makes a hub of a site so many links below the root.
func NewHub(s *label.Site, options *label.Set, parts []Part, depth int, w *label.Workspace) *Hub {
	return &Hub{Site: s, options: options, parts: parts, depth: depth, workspace: w}
}

type knownInflow struct {
	cells []float64
	used  int
}

const inflowsPerCell = 12

// cheapestInflow completes a dual with each child's cheapest label, and remembers their sum.
func (h *Hub) cheapestInflow(d *dual) []float64 {
	d.least = make([]float64, len(h.parts))
	sum := make([]float64, h.OptionWidth())
	for at, child := range h.parts {
		count, labels := float64(child.Count), child.Labels
		if labels == nil {
			d.least[at] = child.Hub.addCheapest(d.weights, count, sum)
		} else {
			var best int
			best, d.least[at] = labels.Cheapest(d.weights)
			for c := range min(labels.Width, len(labels.Cells)) {
				sum[c] += float64(count * float64(labels.Label(best)[c]))
			}
			h.workspace.Spend(labels.Len() + 1)
		}
		d.inflow += float64(count * d.least[at])
	}
	if len(h.inflows) >= inflowsPerCell*(h.Width()+1) {
		stale := slices.MinFunc(h.inflows, func(a, b knownInflow) int { return a.used - b.used })
		at := slices.IndexFunc(h.inflows, func(in knownInflow) bool { return in.used == stale.used })
		h.inflows = slices.Delete(h.inflows, at, at+1)
	}
	h.inflows = append(h.inflows, knownInflow{sum, h.clock})
	return sum
}

// addCheapest returns a bound on the priced value of the hub's labels, and adds to sum a mix of labels near it.
func (h *Hub) addCheapest(weights []float64, count float64, sum []float64) float64 {
	l := h.lagrangianAt(weights)
	o := l.least()
	if o < 0 {
		return math.Inf(1)
	}
	cells := slices.Clone(l.totals[o])
	clear(cells[h.Width():])
	for c := range h.Residuals() {
		cells[c] = max(cells[c], 0)
	}
	for _, cost := range h.LinkCosts {
		cells[cost.Value] += float64(float64(cost.Price) * cells[cost.Residual])
	}
	addScaled(sum, count, cells)
	return l.bounds[o]
}
