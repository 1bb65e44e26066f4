package treesearch

import "math"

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
	n, first := &p.nodes[s.id], len(p.stages)
	if p.order.lexicographic(false) == 0 || labels < labelsWorthBounding {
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
	for range pricesTried {
		for c := range first {
			weights[c] = price * float64(n.tracked>>c&1)
		}
		clear(sum)
		for _, child := range s.children {
			listed := p.nodes[child.id].labels
			i, _ := listed.cheapest(weights)
			for c := range sum {
				sum[c] += listed.label(i)[c]
			}
		}
		value := n.clearing(sum)
		w.spend(labels)
		if value == math.MaxInt64 {
			break
		}
		best, price = min(best, value), price/priceFall
	}
	return best
}

// clearing is the least first value at which an option serves all of an inflow, or the largest number if none does.
func (n *node) clearing(inflow []int64) int64 {
	first := len(inflow) - 1
options:
	for o := range n.options.len() {
		option := n.options.label(o)
		for c := range first {
			if n.tracks(c) && inflow[c]+option[c] > 0 {
				continue options
			}
		}
		return inflow[first] + option[first]
	}
	return math.MaxInt64
}
