package formulation

import (
	"slices"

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
	// dist_pserv has a term for each length, and none of them counts at a site.
	atSites := slices.DeleteFunc(slices.Clone(sum), func(term criteria.Term) bool { return term.Quantity == criteria.Conn })
	today := make([]int64, len(net.ServerTypes))
	for i := range net.Facilities {
		pservers += float64(network.Total(net.Max[i]))
		for k := range today {
			today[k] = min(max(net.Existing(i, k), net.Min[i][k]), net.Max[i][k])
		}
		// A term grows with the pservers, or falls with them, or counts how far they are from today's.
		for term := range slices.Chunk(atSites, 1) {
			floor += min(term.AtSite(net, i, net.Min[i]), term.AtSite(net, i, net.Max[i]), term.AtSite(net, i, today))
		}
	}
	for stage := range net.Stages() {
		if price := timePrice(sum, stage); price > 0 {
			floor += float64(price * float64(net.LeastSeconds(stage)))
		}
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
