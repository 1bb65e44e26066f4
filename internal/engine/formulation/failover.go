package formulation

import (
	"slices"

	"pslp/internal/engine/mip/linear"
)

// addFailover keeps a group served with any one pserver gone. Going up the tree, it follows the clients that wait
// behind each link: with every pserver at work, and after the worst failure below.
//
// A stage's own flows stand in for the first where no level gains by raising them.
func (b *builder) addFailover(stage int, flowsAreLeast bool) {
	net := b.Net
	waiting, worst := make([]expr, net.Size()), make([]expr, net.Size())
	for _, i := range slices.Backward(net.Preorder) {
		clients := net.Below[i][stage-1]
		if clients == 0 || !b.going() {
			continue
		}
		usable := func(k int) int64 { return min(net.ServerTypes[k].Capacity, clients) }
		shortfall := b.demand(i, stage).minus(b.model.servers.weighted(i, func(k int) float64 { return float64(usable(k)) }))
		losses := []expr{{}}
		for k, most := range b.Max[i] {
			if most > 0 {
				losses = append(losses, b.present(i, k).times(usable(k)))
			}
		}
		for _, child := range net.Children[i] {
			shortfall.add(1, waiting[child])
			losses = append(losses, worst[child].minus(waiting[child]))
		}
		room := float64(min(net.LinkConnections(i), clients))
		switch {
		case i == net.Root:
			room = 0
		case flowsAreLeast:
			waiting[i] = b.model.uplinks[stage][i]
		default:
			waiting[i] = b.maximum(at("waiting", i, stage), room, expr{}, shortfall)
		}
		loss := b.maximum(at("loss", i, stage), linear.Inf, losses...)
		worst[i] = b.maximum(at("worst", i, stage), room, expr{}, shortfall.plus(loss))
	}
}
