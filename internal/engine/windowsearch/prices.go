package windowsearch

import (
	"errors"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// mostDigits keeps a value's later sums, and a difference of two such, within an int64.
const mostDigits = 1 << 61

// Check says why the search cannot take a sum, if it cannot.
func Check(net *network.Network, sum criteria.Sum) error {
	for stage := range net.Stages() {
		if stage == 0 && net.Feeding == network.FeedRoot {
			continue // a pserver's path follows from its site
		}
		_, perLink, even := pathWeights(net, sum, stage)
		switch {
		case !even || perLink < 0:
			return errors.New("each further link of a path must count the same, reliable or not, and no less than 0")
		case stage == 0 && perLink != 0:
			return errors.New("it counts the distance from one relay to the next")
		}
	}
	return nil
}

// Fitting counts the leading sums that one search can minimise in order.
func Fitting(net *network.Network, sums []criteria.Sum) int {
	digits := 1.0
	for n, span := range criteria.Spans(net, sums[1:]) {
		if digits *= span + 1; digits > mostDigits {
			return n + 1
		}
	}
	return len(sums)
}

func pathWeight(sum criteria.Sum, stage, length int, reliable bool) (weight int64) {
	for t := range sum {
		if term := &sum[t]; term.Quantity == criteria.Conn && term.Stage.Has(stage) && term.Length.Has(length) && term.Reliable.Allows(reliable) {
			weight += term.Weight
		}
	}
	return weight
}

// pathWeights writes the weight of a stage's connections as so much for each, and so much for each of its links.
// even says whether that is possible.
func pathWeights(net *network.Network, sum criteria.Sum, stage int) (each, perLink int64, even bool) {
	if each = pathWeight(sum, stage, 1, true); net.Depth > 1 {
		perLink = pathWeight(sum, stage, 2, true) - each
	}
	each -= perLink
	for length := 1; length <= net.Depth; length++ {
		if want := each + perLink*int64(length); pathWeight(sum, stage, length, true) != want || pathWeight(sum, stage, length, false) != want {
			return 0, 0, false
		}
	}
	return each, perLink, true
}

// prices is a goal as the value of each thing that it counts.
type prices struct {
	// cost is for each Network.CostUnit.
	cost, change value
	// By group: a client that is served from another site, and each link on its way.
	remote, link []value
	// bySite is indexed by siteClass.
	bySite []sitePrices
}

// sitePrices is the part of the prices that depends on where a site lies.
type sitePrices struct {
	equipped value
	server   []value // by type, with its copy in stage 0
	local    []value // by group
}

func siteClass(level int, reliable bool) int {
	if reliable {
		return 2*level + 1
	}
	return 2 * level
}

// newPrices takes the groups in the given order.
func newPrices(net *network.Network, goal Goal, groups []int) prices {
	p := prices{remote: make([]value, len(groups)), link: make([]value, len(groups)), bySite: make([]sitePrices, 2*net.Depth+2)}
	for class := range p.bySite {
		p.bySite[class] = sitePrices{server: make([]value, len(net.ServerTypes)), local: make([]value, len(groups))}
	}
	p.add(net, goal.Sums[0], value{first: 1}, groups)
	p.add(net, goal.Limited, value{limited: 1}, groups)
	later, digit := goal.Sums[1:], int64(1)
	spans := criteria.Spans(net, later)
	for n := len(later) - 1; n >= 0; n-- {
		p.add(net, later[n], value{later: digit}, groups)
		digit *= int64(spans[n]) + 1
	}
	return p
}

func (p *prices) add(net *network.Network, sum criteria.Sum, unit value, groups []int) {
	raise := func(price *value, weight int64) { *price = price.plus(unit.times(weight)) }
	for g, group := range groups {
		each, perLink, _ := pathWeights(net, sum, group+1)
		raise(&p.remote[g], each)
		raise(&p.link[g], perLink)
	}
	for class := range p.bySite {
		at, level, reliable := &p.bySite[class], class/2, class%2 == 1
		var localCopy int64
		for _, term := range sum {
			if !term.Level.Has(level) || !term.Reliable.Allows(reliable) {
				continue
			}
			switch term.Quantity {
			case criteria.Pserv:
				for k := term.Type.Low; k <= min(term.Type.High, len(at.server)-1); k++ {
					raise(&at.server[k], term.Weight)
				}
			case criteria.Sites:
				raise(&at.equipped, term.Weight)
			case criteria.Local:
				for g, group := range groups {
					if term.Stage.Has(group + 1) {
						raise(&at.local[g], term.Weight)
					}
				}
				if term.Stage.Has(0) {
					localCopy += term.Weight
				}
			case criteria.Cost:
				if class == 0 {
					raise(&p.cost, term.Weight)
				}
			case criteria.Changes:
				if class == 0 {
					raise(&p.change, term.Weight)
				}
			case criteria.Conn, criteria.Bandw, criteria.Time: // paths are priced apart, and a window allows no others
			}
		}
		eachCopy, copyFromAbove := localCopy, pathWeight(sum, 0, level, reliable)
		if level > 0 && net.Feeding == network.FeedRelay {
			raise(&at.equipped, copyFromAbove-localCopy)
		} else if level > 0 {
			eachCopy = copyFromAbove
		}
		for k := range at.server {
			raise(&at.server[k], eachCopy)
		}
	}
}
