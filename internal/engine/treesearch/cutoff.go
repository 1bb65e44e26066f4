package treesearch

import (
	"math"

	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/transition"
)

const (
	// With fewer labels than this among its children, a shape is listed in full sooner than it is bounded.
	labelsWorthBounding = 48
	// The prices tried on a residual fall from the whole range of the first value, by this factor each time.
	priceFall   = 4
	pricesTried = 12
)

// cutoff returns a first value above which all labels of a shape are dominated: that of a cheap label which
// leaves nothing to the sites above. It seeks one by giving each child its cheapest label at some prices.
func (w *worker) cutoff(p *pass, s *shape) int64 {
	n, first := &p.nodes[s.id], p.Residuals()
	labels := n.options.Len()
	for _, child := range s.children {
		labels += p.nodes[child.id].labels.Len()
	}
	if len(s.children) == 0 || !p.order.Leads(false) || n.Wanted.Has(0) || labels < labelsWorthBounding {
		return label.Highest
	}
	var price float64
	for _, child := range s.children {
		listed := p.nodes[child.id].labels
		if listed.Len() == 0 {
			return label.Highest
		}
		price = max(price, float64(listed.High[first]-listed.Low[first]))
	}
	weights, sum, best := make([]float64, p.Width()), make([]int64, first+1), int64(label.Highest)
	weights[first] = 1
	for range pricesTried {
		for c := range first {
			weights[c] = price * float64(flag(p.Model.Resources[c].Kind == transition.Residual && p.Model.Resources[c].Stage > 0 && n.Tracks(c)))
		}
		clear(sum)
		for _, child := range s.children {
			listed := p.nodes[child.id].labels
			i, _ := listed.Cheapest(weights)
			label.Join(p.Model.Resources, sum, sum, listed.Label(i))
		}
		value := n.clearing(sum)
		w.Spend(labels)
		if value == math.MaxInt64 {
			break
		}
		best, price = min(best, value), price/priceFall
	}
	return best
}

// clearing is the least first value at which an option serves all clients of an inflow, and the link carries the servers'
// copies. It is the largest number if there is none.
func (n *node) clearing(inflow []int64) int64 {
	total, first := make([]int64, n.Width()), n.Residuals()
	for o := range n.options.Len() {
		transition.Join(n.Model.Resources, total, inflow, n.options.Label(o))
		served := true
		for c, r := range n.Model.Resources {
			if !n.Tracks(c) {
				total[c] = 0
			}
			served = served && (total[c] <= 0 || r.Stage == 0)
		}
		if served && (!n.Tracked.Has(0) || n.Cross(total, n.options.Label(o))) {
			return inflow[first] + n.options.Label(o)[first]
		}
	}
	return math.MaxInt64
}
