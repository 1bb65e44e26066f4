package formulation

import (
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// timePrice is what a sum counts for each second of a stage.
func timePrice(sum criteria.Sum, stage int) (price float64) {
	for _, term := range sum {
		if term.Quantity == criteria.Time && term.Stage.Has(stage) {
			price += float64(term.Weight)
		}
	}
	return price
}

func (b *builder) countsTime(stage int) bool {
	return slices.ContainsFunc(b.members, func(sum criteria.Sum) bool { return timePrice(sum, stage) != 0 })
}

// addTime charges the members for at least the seconds that a stage lasts. None gains by more, since time is only minimised.
func (b *builder) addTime(stage int) {
	var seconds expr
	if stage == 0 && b.Net.Feeding == network.FeedRelay {
		seconds = b.longestChain()
	} else {
		seconds = b.slowest(numbered("time", stage, none), stage, b.Net.Preorder[1:], b.Net.LeastSeconds(stage))
	}
	for m, sum := range b.members {
		b.charge(m, timePrice(sum, stage), seconds)
	}
}

// longestChain is the time of a relay: the longest sum of the links' times from the root down.
func (b *builder) longestChain() expr {
	chains := make([][]expr, b.Net.Size()) // from each facility down
	longest := func(i int) expr { return b.maximum(at("chain", i, none), linear.Inf, append(chains[i], expr{})...) }
	for _, i := range slices.Backward(b.Net.Preorder[1:]) {
		if !b.going() {
			break
		}
		chain := longest(i).plus(b.slowest(at("time", i, 0), 0, []int{i}, 0))
		chains[b.Net.Parent[i]] = append(chains[b.Net.Parent[i]], chain)
	}
	return longest(b.Net.Root)
}

// slowest is at least the whole seconds that each of the links takes in a stage, and at least a floor.
func (b *builder) slowest(n name, stage int, links []int, floor int64) expr {
	net, copies := b.Net, b.model.uplinks[stage]
	seconds := func(i int, copies int64) int64 { return net.Seconds(copies, net.LinkBandwidth(i)) }
	most := func(i int) int64 {
		return max(0, min(b.most(copies[i]), net.LinkConnections(i), b.mostBelow(i, stage)))
	}
	for _, i := range links {
		least, _ := copies[i].span(b.problem.Columns)
		floor = max(floor, seconds(i, int64(max(least, 0))))
	}
	links = slices.DeleteFunc(slices.Clone(links), func(i int) bool { return seconds(i, most(i)) <= floor })
	switch {
	case len(links) == 0:
		return constant(floor)
	case len(links) == 1 && floor == 0 && most(links[0]) == 1:
		return copies[links[0]].times(seconds(links[0], 1))
	}
	longest := func(copiesOn func(i int) int64) float64 {
		longest := floor
		for _, i := range links {
			longest = max(longest, seconds(i, copiesOn(i)))
		}
		return float64(longest)
	}
	column := linear.Column{Lower: float64(floor), Upper: longest(most), Integer: true}
	time := variable(b.derive(n, column, func(x []float64) float64 {
		return longest(func(i int) int64 { return max(0, whole(copies[i].at(x))) })
	}))
	for _, i := range links {
		took, carried := fractionAbove(net.PackageBytes, network.BytesPerKilobit*net.LinkBandwidth(i), most(i))
		b.atMost(copies[i].times(took).minus(time.times(carried)), 0)
	}
	return time
}

// fractionAbove is the least fraction p/q that is at least n/d and has q ≤ most. Any count up to most gives the same
// ⌈count·p/q⌉ as ⌈count·n/d⌉, so a link's row can have small whole coefficients, and no tolerance can shave a second off it.
func fractionAbove(n, d, most int64) (p, q int64) {
	// The convergents of the continued fraction lie above and below it in turn.
	lastP, lastQ := int64(0), int64(1)
	p, q = 1, 0
	for above := true; d > 0; above = !above {
		steps := n / d
		if q > 0 && steps > (most-lastQ)/q {
			if above {
				break
			}
			steps = (most - lastQ) / q
			return lastP + steps*p, lastQ + steps*q
		}
		p, q, lastP, lastQ = lastP+steps*p, lastQ+steps*q, p, q
		n, d = d, n%d
	}
	return p, q
}
