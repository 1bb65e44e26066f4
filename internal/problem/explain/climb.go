package explain

import (
	"slices"
	"sort"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// endless stands for any time at all. It can be multiplied by the most nights.
const endless = 1 << 40

// queue is the clients of one group that a site passes up.
type queue struct {
	clients int64
	// allowed is the least time that any of them has.
	allowed int64
	// moved is the most that one failure adds to them.
	moved int64
}

var nobody = queue{allowed: network.Unlimited}

func (q queue) join(other queue) queue {
	return queue{q.clients + other.clients, min(q.allowed, other.allowed), max(q.moved, other.moved)}
}

// least is no worse than either for the sites above.
func (q queue) least(other queue) queue {
	clients := min(q.clients, other.clients)
	return queue{clients, max(q.allowed, other.allowed), min(q.clients+q.moved, other.clients+other.moved) - clients}
}

// climb goes up the tree under a window, and gives each site whatever passes the least up, at any price. Where a site
// can do nothing, there is no plan. The reverse holds too, unless under failover a site with others below it must
// choose between a lone server and the cloud: it is given the better half of each.
type climb struct {
	net *network.Network
	// floor lengthens the shorter windows. failover is the failover window, or 0 for no failover.
	floor, failover int64
	// leftOut marks the sites whose clients count as none.
	leftOut []bool
	// up holds what each site passes up, by group, and ways how it does.
	up   [][]queue
	ways []way
	// overruns, unless it is nil, collects what has ruled a choice out.
	overruns []overrun

	arriving, passing []queue
	lone              []int64
}

// way is what a site can do for the clients who reach it, and for its own.
type way struct {
	// servers is 0, 1, or 2 for as many as no failure gets past.
	servers int
	// lone is the type of a server that stands alone where there is room for more.
	lone  network.Optional[int]
	cloud bool
}

type overrun struct {
	plan.Load
	group int
	// needs is the window in which it would not be one.
	needs int64
}

func newClimb(net *network.Network) *climb {
	groups := len(net.Groups)
	c := &climb{
		net: net, leftOut: make([]bool, net.Size()), ways: make([]way, net.Size()),
		up:       slices.Collect(slices.Chunk(make([]queue, net.Size()*groups), groups)),
		arriving: make([]queue, groups), passing: make([]queue, groups), lone: make([]int64, len(net.ServerTypes)),
	}
	if net.Failover {
		c.failover = net.AllowedInFailure() / net.Tightest.Nights
	}
	return c
}

// Lavish is a placement under a window that spares no cost, for the verifier to judge. With the exception that climb
// has, it is on time wherever any is.
func Lavish(net *network.Network) network.Placement {
	c, placed := newClimb(net), net.NewPlacement()
	c.copes(net.Preorder)
	for i, w := range c.ways {
		switch placed.Upgraded[i] = net.OffersUpgrade(i); {
		case w.cloud && (w.servers == 0 || len(net.Children[i]) == 0):
			placed.Cloud[i] = true
		case w.lone.Given:
			placed.Servers[i][w.lone.Value] = 1
		case w.servers > 0:
			copy(placed.Servers[i], net.Max[i])
		}
	}
	return placed
}

// copes says whether the clients of some sites can be served if there are no others. The sites are a subtree in
// preorder, or any one alone.
func (c *climb) copes(sites []int) bool {
	for _, i := range slices.Backward(sites) {
		if c.gather(c.net.Children[i]...); len(sites) == 1 {
			c.gather()
		}
		if !c.pass(i, !c.leftOut[i]) {
			return false
		}
	}
	waits := func(q queue) bool { return q != nobody }
	for i := sites[0]; slices.ContainsFunc(c.up[i], waits); i = c.net.Parent[i] {
		if c.gather(i); !c.pass(c.net.Parent[i], false) {
			return false
		}
	}
	return true
}

func (c *climb) gather(children ...int) {
	for g := range c.arriving {
		c.arriving[g] = nobody
		for _, child := range children {
			c.arriving[g] = c.arriving[g].join(c.up[child][g])
		}
	}
}

// pass takes what has been gathered through site i, with or without its own clients, and says whether any choice can.
func (c *climb) pass(i int, own bool) bool {
	net, possible := c.net, false
	try := func(choice network.Choice) bool {
		choice.Upgraded = net.OffersUpgrade(i)
		if !c.allows(i, own, choice) {
			return false
		}
		for g, q := range c.passing {
			if possible {
				q = q.least(c.up[i][g])
			}
			c.up[i][g] = q
		}
		possible = true
		return true
	}
	fewest, most := network.Total(net.Min[i]), network.Total(net.Max[i])
	c.ways[i] = way{}
	if most > 0 && try(network.Choice{Servers: net.Max[i]}) {
		if c.ways[i].servers = 1; most > 1 || c.failover == 0 {
			c.ways[i].servers = 2
			return true
		}
	}
	// A lone server need not survive its own loss: its clients go up.
	for k := 0; k < len(c.lone) && c.failover > 0 && most > 1 && fewest <= 1; k++ {
		clear(c.lone)
		if c.lone[k] = 1; net.Max[i][k] > 0 && net.Min[i][k] == fewest && try(network.Choice{Servers: c.lone}) {
			c.ways[i] = way{servers: 1, lone: network.Given(k)}
		}
	}
	if fewest == 0 {
		if c.ways[i].cloud = net.OffersCloud(i) && try(network.Choice{Cloud: true}); !possible {
			try(network.Choice{})
		}
	}
	return possible
}

// allows says whether a choice at site i keeps to the rule there, and leaves what it passes up in passing.
func (c *climb) allows(i int, counted bool, choice network.Choice) bool {
	net, servers := c.net, network.Total(choice.Servers)
	inFailure := net.Tightest.Nights * max(c.failover, c.floor)
	for g, below := range c.arriving {
		own := nobody
		if counted && net.Demand[i][g] > 0 {
			own = queue{clients: net.Demand[i][g], allowed: net.Tightest.Nights * max(net.WindowAt(i), c.floor)}
		}
		// survives also takes the worst failure below.
		survives := func(r plan.Resource, q queue) bool {
			return c.carries(i, g, choice, r, q.clients, q.allowed, false) &&
				(q.moved == 0 || c.carries(i, g, choice, r, q.clients+q.moved, inFailure, false))
		}
		if choice.Cloud {
			if !survives(plan.Internet, own) {
				return false
			}
			own = nobody
		}
		all := below.join(own)
		onLink := all
		if net.OnCarrier() {
			onLink = own
		}
		ok := servers == 0 && net.OnCarrier() || survives(plan.Upload, below)
		switch c.passing[g] = nobody; {
		case servers == 0:
			ok, c.passing[g] = ok && survives(plan.Link, onLink), all
		case !ok || !survives(plan.Servers, all):
			ok = false
		case c.failover == 0:
		case servers > 1 || i == net.Root:
			ok = c.carries(i, g, choice, plan.Servers, all.clients, inFailure, true)
		default:
			ok, c.passing[g].moved = c.carries(i, g, choice, plan.Link, onLink.clients, inFailure, false), all.clients
		}
		if !ok {
			return false
		}
	}
	return true
}

// carries says whether a resource sends so many copies in time. Servers may be short of their best one.
func (c *climb) carries(i, group int, choice network.Choice, r plan.Resource, copies, seconds int64, oneLost bool) bool {
	if copies == 0 || c.within(i, choice, r, seconds, oneLost) >= copies {
		return true
	}
	if c.overruns != nil {
		nights := c.net.Tightest.Nights
		took := int64(sort.Search(int(nights*endless), func(t int) bool { return c.within(i, choice, r, int64(t), oneLost) >= copies }))
		needs := (took + nights - 1) / nights
		if needs == endless {
			took = plan.Never
		}
		c.overruns = append(c.overruns, overrun{plan.Load{Resource: r, Facility: c.net.Facilities[i].ID, Copies: copies, Seconds: took}, group, needs})
	}
	return false
}

// within is the most copies that a resource sends in so many seconds.
func (c *climb) within(i int, choice network.Choice, r plan.Resource, seconds int64, oneLost bool) int64 {
	net := c.net
	switch r {
	case plan.Link:
		return net.CopiesWithin(seconds, net.Link(i, choice).Usable())
	case plan.Upload:
		return net.CopiesWithin(seconds, net.Upload(i, choice).Usable())
	case plan.Internet:
		return net.CopiesWithin(seconds, net.Internet(i).Usable())
	case plan.Servers:
	}
	var total, lost int64
	for k, count := range choice.Servers {
		if each := net.ServedWithin(seconds, k); count > 0 && each > 0 {
			if total = min(total+min(count, network.Unlimited/each)*each, network.Unlimited); oneLost {
				lost = max(lost, each)
			}
		}
	}
	return total - lost
}
