package treesearch

import (
	"math"
	"slices"
)

// hub is a site whose labels are listed only under a budget.
type hub struct {
	pass    *pass
	shape   *shape
	options *set
	parts   []part
	// inflows holds sums of the children's labels that were cheapest at some prices.
	inflows   []knownInflow
	clock     int
	master    master
	lastLeast int
}

// part is a hub's children of one shape: count of them, from the slot first on.
type part struct {
	node         *node
	shape        *shape
	first, count int
}

type knownInflow struct {
	cells []float64
	used  int
}

func newHub(p *pass, s *shape) *hub {
	h := &hub{pass: p, shape: s, options: p.nodes[s.id].options}
	for slot, child := range s.children {
		if slot == 0 || child != s.children[slot-1] {
			h.parts = append(h.parts, part{node: &p.nodes[child.id], shape: child, first: slot})
		}
		h.parts[len(h.parts)-1].count++
	}
	return h
}

// worker does all the work of every hub.
func (h *hub) worker() *worker { return h.pass.pool.first() }

func (h *hub) halted() bool { return h.pass.pool.halted() }

const inflowsPerCell = 12

// cheapestInflow completes a dual with each child's cheapest label, and remembers their sum.
func (h *hub) cheapestInflow(d *dual) []float64 {
	d.least = make([]float64, len(h.parts))
	sum := make([]float64, h.pass.optionWidth())
	for at, child := range h.parts {
		count, labels := float64(child.count), child.node.labels
		if labels == nil {
			d.least[at] = child.node.hub.addCheapest(d.weights, count, sum)
		} else {
			var best int
			best, d.least[at] = labels.cheapest(d.weights)
			for c := range min(labels.width, len(labels.cells)) {
				sum[c] += float64(count * float64(labels.label(best)[c]))
			}
			h.worker().spend(labels.len() + 1)
		}
		d.inflow += float64(count * d.least[at])
	}
	if len(h.inflows) >= inflowsPerCell*(h.pass.width()+1) {
		stale := slices.MinFunc(h.inflows, func(a, b knownInflow) int { return a.used - b.used })
		at := slices.IndexFunc(h.inflows, func(in knownInflow) bool { return in.used == stale.used })
		h.inflows = slices.Delete(h.inflows, at, at+1)
	}
	h.inflows = append(h.inflows, knownInflow{sum, h.clock})
	return sum
}

// addCheapest returns a bound on the priced value of the hub's labels, and adds to sum a mix of labels near it.
func (h *hub) addCheapest(weights []float64, count float64, sum []float64) float64 {
	l := h.lagrangianAt(weights)
	o := l.least()
	if o < 0 {
		return math.Inf(1)
	}
	label := slices.Clone(l.totals[o])
	clear(label[h.pass.width():])
	for c := range h.pass.residuals() {
		label[c] = max(label[c], 0)
	}
	for _, cost := range h.pass.linkCosts {
		label[cost.value] += float64(float64(cost.price) * label[cost.residual])
	}
	addScaled(sum, count, label)
	return l.bounds[o]
}
