package windowsearch

import (
	"cmp"
	"slices"

	"pslp/internal/problem/network"
)

// problem is a network and a goal, in the terms of the search. Nothing changes it.
type problem struct {
	net *network.Network
	prices
	// limited says that the goal has a limited sum.
	limited bool
	// groups holds the network's number for each group. The largest comes first, and only it is priced.
	groups []int
	// seconds is the time allowed, by urgency.
	seconds []int64
	// serves is how many clients one pserver serves, by urgency and then type. The last row is for a failure.
	serves [][]int64
	// types holds the server types, the largest first.
	types     []int
	urgencies []urgency // by site
	// absent has a bit for each group that lacks clients at some site of an urgency where the priced group has them.
	absent []uint64
}

func newProblem(net *network.Network, goal Goal) *problem {
	p := &problem{net: net, limited: goal.Limited != nil, urgencies: make([]urgency, net.Size())}
	p.groups = ranked(len(net.Groups), func(g int) int64 { return net.Below[net.Root][g] })
	p.prices = newPrices(net, goal, p.groups)
	longerFirst := func(a, b int64) int { return cmp.Compare(b, a) }
	for i := range net.Facilities {
		if at, known := slices.BinarySearchFunc(p.seconds, net.Allowed(i), longerFirst); !known {
			p.seconds = slices.Insert(p.seconds, at, net.Allowed(i))
		}
	}
	for i := range net.Facilities {
		at, _ := slices.BinarySearchFunc(p.seconds, net.Allowed(i), longerFirst)
		p.urgencies[i] = urgency(at + 1)
	}
	p.seconds = slices.Concat(p.seconds[:1], p.seconds, []int64{net.AllowedInFailure()})
	p.serves = network.Grid(len(p.seconds), len(net.ServerTypes))
	for u, row := range p.serves {
		for k := range row {
			row[k] = net.ServedWithin(p.seconds[u], k)
		}
	}
	p.types = ranked(len(net.ServerTypes), func(k int) int64 { return p.serves[0][k] })
	p.absent = make([]uint64, len(p.seconds))
	for g := 1; g < len(p.groups); g++ {
		for i := range net.Facilities {
			if p.own(i, g).waiting == 0 {
				p.absent[p.own(i, 0).urgency] |= 1 << g
			}
		}
	}
	return p
}

// impliedUrgency is the least urgency that a group's queue can have, if anyone waits in it and the priced group's has exactly the given one.
func (p *problem) impliedUrgency(group int, priced urgency) urgency {
	if group > 0 && (priced == 0 || p.absent[priced]>>group&1 == 1) {
		return 1
	}
	return priced
}

// ranked orders the numbers below n by a size, the largest first.
func ranked(n int, size func(int) int64) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(size(b), size(a)) })
	return order
}

// inFailure stands for an urgency where the time is that of a failure.
func (p *problem) inFailure() urgency { return urgency(len(p.seconds) - 1) }

// own is a site's own clients of a group, as they would wait.
func (p *problem) own(i, group int) queue {
	if clients := p.net.Demand[i][p.groups[group]]; clients > 0 {
		return queue{waiting: clients, urgency: p.urgencies[i]}
	}
	return queue{}
}

// fromBelow counts a group's clients below a site.
func (p *problem) fromBelow(i, group int) int64 {
	return p.net.Below[i][p.groups[group]] - p.net.Demand[i][p.groups[group]]
}

// carries is how many copies a line carries in time.
func (p *problem) carries(line network.Line, u urgency) int64 {
	return p.net.CopiesWithin(p.seconds[u], line.Usable())
}

func (p *problem) money(cents network.Cents) value {
	return p.cost.times(int64(cents / p.net.CostUnit))
}

func (p *problem) pricesAt(i int) *sitePrices {
	return &p.bySite[siteClass(p.net.Level[i], p.net.Reliable[i])]
}
