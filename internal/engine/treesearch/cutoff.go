package treesearch

import (
	"math"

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
	n, first := &p.nodes[s.id], p.residuals()
	if !p.order.leads(false) || n.tracked.has(0) || labels < labelsWorthBounding {
		return highest
	}
	var price float64
	for _, child := range s.children {
		listed := p.nodes[child.id].labels
		if listed.len() == 0 {
			return highest
		}
		price = max(price, float64(listed.high[first]-listed.low[first]))
	}
	weights, sum, best := make([]float64, p.width()), make([]int64, first+1), int64(highest)
	weights[first] = 1
	plain := frame{resources: p.model.Resources}
	for range pricesTried {
		for c := range first {
			weights[c] = price * float64(flag(p.model.Resources[c].Kind == transition.Residual && p.tracks(s, c)))
		}
		clear(sum)
		for _, child := range s.children {
			listed := p.nodes[child.id].labels
			i, _ := listed.cheapest(weights)
			plain.join(sum, sum, listed.label(i))
		}
		value := p.clearing(s, sum)
		w.spend(labels)
		if value == math.MaxInt64 {
			break
		}
		best, price = min(best, value), price/priceFall
	}
	return best
}

// clearing is the least first value at which an option serves all of an inflow, or the largest number if none does.
func (p *pass) clearing(s *shape, inflow []int64) int64 {
	options, total, first := p.nodes[s.id].options, make([]int64, p.residuals()), p.residuals()
	for o := range options.len() {
		transition.Join(p.model.Resources, total, inflow, options.label(o))
		served := true
		for c, left := range total {
			served = served && (left <= 0 || !p.tracks(s, c))
		}
		if served {
			return inflow[first] + options.label(o)[first]
		}
	}
	return math.MaxInt64
}
