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
// leaves no client to the sites above. It seeks one by giving each child its cheapest label at some prices.
func (w *worker) cutoff(p *pass, s *shape, labels int) int64 {
	n, first := &p.nodes[s.id], p.Residuals()
	if !p.order.Leads(false) || n.Tracked.Has(0) || labels < labelsWorthBounding {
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
			weights[c] = price * float64(flag(p.Model.Resources[c].Kind == transition.Residual && p.nodes[s.id].Tracks(c)))
		}
		clear(sum)
		for _, child := range s.children {
			listed := p.nodes[child.id].labels
			i, _ := listed.Cheapest(weights)
			label.Join(p.Model.Resources, sum, sum, listed.Label(i))
		}
		value := p.clearing(s, sum)
		w.Spend(labels)
		if value == math.MaxInt64 {
			break
		}
		best, price = min(best, value), price/priceFall
	}
	return best
}

// clearing is the least first value at which an option serves all of an inflow, or the largest number if none does.
func (p *pass) clearing(s *shape, inflow []int64) int64 {
	options, total, first := p.nodes[s.id].options, make([]int64, p.Residuals()), p.Residuals()
	for o := range options.Len() {
		transition.Join(p.Model.Resources, total, inflow, options.Label(o))
		served := true
		for c, left := range total {
			served = served && (left <= 0 || !p.nodes[s.id].Tracks(c))
		}
		if served {
			return inflow[first] + options.Label(o)[first]
		}
	}
	return math.MaxInt64
}
