package windowsearch

import (
	"math"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// Rough passes need not find the lightest plan, so they might never settle on a multiplier.
const mostRoughPasses = 12

// keepToLimit turns the result without a goal's limit into the one with it.
//
// It first looks for the multiplier under which the best plans on either side of the limit weigh the same. A plan
// within the limit whose first sum is f weighs at most f + multiplier × Most, so once the margin reaches that far for
// the best plan known, the pass has seen every plan that could beat it.
func (s *search) keepToLimit(net *network.Network, goal Goal, result *Result) {
	problem := newProblem(net, goal)
	over := problem.valueOf(result.Best)
	if over.limited <= goal.Most {
		return
	}
	result.Best = network.Placement{}
	sums := []criteria.Sum{goal.Limited, goal.Sums[0]}
	least := s.best(net, sums[:Fitting(net, sums)])
	if least.Best.Servers == nil || least.Bound > float64(goal.Most) {
		return
	}
	best := problem.valueOf(least.Best)
	result.Best = least.Best
	under, margin, noise, closing := best, 0.0, 0.0, false
	for passes := 0; s.Width == 0 || !closing && passes < mostRoughPasses; passes++ {
		p := &pass{search: s, problem: problem, margin: margin + noise, multiplier: max(float64(under.first-over.first), 0) / float64(over.limited-under.limited)}
		labels := p.run()
		if len(labels) == 0 {
			return
		}
		lightest, improved := labels[0].value, -1
		for l := range labels {
			if p.weigh(labels[l].value) < p.weigh(lightest) {
				lightest = labels[l].value
			}
			if labels[l].limited <= goal.Most && labels[l].before(best) {
				best, improved = labels[l].value, l
			}
		}
		if improved >= 0 {
			result.Best = p.placement(&labels[improved])
		}
		bound := p.weigh(lightest) - float64(p.multiplier*float64(goal.Most))
		gap := max(float64(best.first)-bound, 0)
		if noise = float64(roundoff * p.sites[net.Root].largest); gap+noise/2 <= p.margin {
			result.Bound = float64(best.first)
			return
		}
		result.Bound = max(result.Bound, min(math.Ceil(bound+margin-noise), float64(best.first)))
		switch closing = closing || p.weigh(lightest) >= p.weigh(under)-noise; {
		case closing:
			margin = min(max(budgetGrowth*margin, math.Floor(bound+margin+noise)+1-bound), gap)
		case lightest.limited > goal.Most:
			over = lightest
		default:
			under = lightest
		}
	}
}

// valueOf prices a placement.
func (p *problem) valueOf(placed network.Placement) (total value) {
	net, links := p.net, make([]int64, p.net.Size()) // to the nearest pservers
	for _, i := range net.Preorder {
		choice, at := placed.At(i), p.pricesAt(i)
		total = total.plus(p.money(network.Cents(net.ChoiceCost(i, choice)))).plus(p.change.times(net.ChoiceChanges(i, choice)))
		if choice.Equipped() {
			total = total.plus(at.equipped)
		} else {
			links[i] = links[net.Parent[i]] + 1
		}
		for k, count := range choice.Servers {
			total = total.plus(at.server[k].times(count))
		}
		for g := range p.groups {
			if own := p.own(i, g).waiting; links[i] == 0 {
				total = total.plus(at.local[g].times(own))
			} else if !choice.Cloud {
				total = total.plus(p.remote[g].plus(p.link[g].times(links[i])).times(own))
			}
		}
	}
	return total
}
