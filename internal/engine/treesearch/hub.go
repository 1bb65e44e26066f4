package treesearch

import (
	"math"
	"slices"
)

// hub is a facility whose labels are listed only under prices and a budget.
type hub struct {
	*pass
	shape   *shape
	options *set
	parts   []part
	// inflows holds sums of the children's labels that were cheapest at some prices.
	inflows   []inflow
	clock     int
	master    master
	recent    []priced
	lastLeast int
}

// part is a hub's children of one shape: count of them, from the slot first on.
type part struct {
	*shape
	first, count int
}

type inflow struct {
	cells []float64
	used  int
}

type priced struct {
	weights []float64
	pricing *pricing
}

func newHub(p *pass, s *shape) *hub {
	h := &hub{pass: p, shape: s, options: p.nodes[s.id].options}
	for slot, child := range s.children {
		if slot == 0 || child != s.children[slot-1] {
			h.parts = append(h.parts, part{shape: child, first: slot})
		}
		h.parts[len(h.parts)-1].count++
	}
	return h
}

func (h *hub) tracks(cell int) bool { return h.nodes[h.shape.id].tracked&(1<<cell) != 0 }

const (
	inflowsPerCell = 12
	// Threads share the search for the cheapest labels once there are this many.
	labelsWorthThreads = 1 << 15
)

// cheapestInflow completes a quote with each child's cheapest label, and remembers their sum.
func (h *hub) cheapestInflow(q *quote) []float64 {
	q.least = make([]float64, len(h.parts))
	cheapest, labels := make([]int32, len(h.parts)), 0
	for _, child := range h.parts {
		if listed := h.nodes[child.id].labels; listed != nil {
			labels += listed.len()
		}
	}
	tasks := min(labels/labelsWorthThreads+1, len(h.parts))
	h.each(tasks, func(_ *worker, task int) {
		for at := task; at < len(h.parts); at += tasks {
			if listed := h.nodes[h.parts[at].id].labels; listed != nil {
				cheapest[at], q.least[at] = listed.cheapest(q.weights)
			}
		}
	})
	h.workers[0].spend(labels + len(h.parts))
	sum := make([]float64, h.width())
	for at, child := range h.parts {
		count := float64(child.count)
		if n := &h.nodes[child.id]; n.hub != nil {
			q.least[at] = n.hub.addCheapest(q.weights, count, sum)
		} else if n.labels.len() > 0 {
			for c, cell := range n.labels.label(int(cheapest[at])) {
				sum[c] += float64(count * float64(cell))
			}
		}
		q.inflow += float64(count * q.least[at])
	}
	if len(h.inflows) >= inflowsPerCell*(len(sum)+1) {
		stale := slices.MinFunc(h.inflows, func(a, b inflow) int { return a.used - b.used })
		at := slices.IndexFunc(h.inflows, func(in inflow) bool { return in.used == stale.used })
		h.inflows = slices.Delete(h.inflows, at, at+1)
	}
	h.inflows = append(h.inflows, inflow{sum, h.clock})
	return sum
}

// cheapest finds the label with the least priced value, which is infinite if there is none.
func (s *set) cheapest(weights []float64) (int32, float64) {
	best, least := 0, math.Inf(1)
	if s.width == 3 { // two groups and one value: by far the most common
		w0, w1, w2 := weights[0], weights[1], weights[2]
		for i, cells := 0, s.cells; len(cells) >= 3; i, cells = i+1, cells[3:] {
			if value := float64(w0*float64(cells[0])) + float64(w1*float64(cells[1])) + float64(w2*float64(cells[2])); value < least {
				best, least = i, value
			}
		}
		return int32(best), least
	}
	for i := range s.len() {
		if value := weigh(weights, s.label(i)); value < least {
			best, least = i, value
		}
	}
	return int32(best), least
}

// addCheapest returns a bound on the priced value of the hub's labels, and adds to sum a mix of labels near it.
func (h *hub) addCheapest(weights []float64, count float64, sum []float64) float64 {
	r := h.pricedAt(weights)
	o := r.least()
	if o < 0 {
		return math.Inf(1)
	}
	label := slices.Clone(r.totals[o])
	for c := range h.stages {
		label[c] = max(label[c], 0)
	}
	for _, toll := range h.tolls {
		label[toll.value] += float64(float64(toll.price) * label[toll.residual])
	}
	addScaled(sum, count, label)
	return r.bounds[o]
}
