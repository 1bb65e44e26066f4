package formulation

import (
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// Floor is a value that no plan beats on the level, found without solving: every term at its own best.
func Floor(net *network.Network, level *criteria.Level) float64 {
	members := make([]float64, len(level.Members))
	for m, sum := range level.Members {
		members[m] = floorOfSum(net, sum)
	}
	return level.Combine(members)
}

func floorOfSum(net *network.Network, sum criteria.Sum) float64 {
	var floor, pservers float64
	counted := sum.Counts(criteria.Pserv)
	for i := range net.Facilities {
		for k, most := range net.Max[i] {
			if pservers += float64(most); counted && most > 0 {
				price := serverPrice(net, sum, i, k)
				floor += min(float64(price*float64(net.Min[i][k])), float64(price*float64(most)))
			}
		}
	}
	for stage := range net.Stages() {
		t, counts := tariffOf(net, sum, stage)
		if !counts {
			continue
		}
		connections := pservers
		if stage > 0 {
			connections = float64(net.Below[net.Root][stage-1])
		}
		floor += float64(connections * t.cheapest(net))
	}
	return floor
}

// cheapest is the least that any one connection can count, and at most 0.
func (t *tariff) cheapest(net *network.Network) float64 {
	least := 0.0
	for n := range t.conn {
		for r, price := range t.bandw[n] {
			bandwidth := min(float64(price*float64(net.MinBandwidth)), float64(price*float64(net.MaxBandwidth)))
			least = min(least, t.local[n][r], t.conn[n][r]+bandwidth)
		}
	}
	return least
}
