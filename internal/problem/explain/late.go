package explain

import (
	"fmt"
	"slices"
	"sort"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// late names the sites that no choice can serve within their windows. Without them the climb finds no cause.
func (e *explainer) late() *plan.Explanation {
	net, c := e.net, newClimb(e.net)
	if c.copes(net.Preorder) {
		return nil
	}
	needs := make([]*plan.Need, net.Size())
	for i := range needs {
		if alone := []int{i}; !c.copes(alone) {
			needs[i], _ = c.need(alone)
			c.leftOut[i] = true
		}
	}
	c.findShared(needs)
	var listed []plan.Need
	for i, need := range needs {
		if need != nil {
			listed = append(listed, *need)
			listed[len(listed)-1].Facility = net.Facilities[i].ID
			e.blameLate(i, need)
		}
	}
	explanation := e.explanation()
	explanation.Needs = listed
	return explanation
}

// findShared adds the needs of the sites that are late only together, the lowest first.
func (c *climb) findShared(needs []*plan.Need) {
	net := c.net
	size := make([]int, net.Size())
	for at, i := range slices.Backward(net.Preorder) {
		if size[i]++; i != net.Root {
			size[net.Parent[i]] += size[i]
		}
		subtree := net.Preorder[at:][:size[i]]
		for c.gather(net.Children[i]...); !c.pass(i, !c.leftOut[i]); c.gather(net.Children[i]...) {
			need, group := c.need(subtree)
			need.Shared = true
			c.copes(subtree) // back to the true windows
			for _, late := range c.sharing(subtree, need, group) {
				needs[late], c.leftOut[late] = need, true
			}
			c.copes(subtree)
		}
	}
}

// need finds the least window in which some sites cope, which they do not now, and the group that it is for.
func (c *climb) need(sites []int) (need *plan.Need, group int) {
	failover := c.failover
	defer func() { c.floor, c.failover, c.overruns = 0, failover, nil }()
	copesIn := func(window *int64, seconds int) bool {
		*window = int64(seconds)
		return c.copes(sites)
	}
	need = &plan.Need{InFailure: failover > 0 && copesIn(&c.failover, 0) && copesIn(&c.failover, endless)}
	window := &c.floor
	if c.failover = failover; need.InFailure {
		window = &c.failover
	}
	least := sort.Search(endless, func(seconds int) bool { return copesIn(window, seconds+1) }) + 1
	c.overruns = []overrun{}
	copesIn(window, least-1)
	cause := c.overruns[len(c.overruns)-1]
	if least <= endless {
		need.Window = int64(least)
		cause = c.overruns[slices.IndexFunc(c.overruns, func(o overrun) bool { return o.needs == need.Window })]
	} else {
		need.InFailure = failover > 0 && copesIn(&c.failover, 0)
	}
	need.Busiest = &cause.Load
	return need, cause.group
}

// sharing lists the sites whose clients of a group reach the top of a subtree, and have less time than they need.
func (c *climb) sharing(subtree []int, need *plan.Need, group int) (late []int) {
	net, passable := c.net, 0
	if need.InFailure {
		passable = 1
	}
	var others []int
	onTheWay := map[int]int{} // the servers between a site and the top, as way counts them
	for n, i := range subtree {
		if n > 0 {
			onTheWay[i] = onTheWay[net.Parent[i]] + c.ways[i].servers
		}
		switch {
		case c.leftOut[i] || network.Total(net.Demand[i]) == 0:
		case onTheWay[i] <= passable && !c.ways[i].cloud && net.Demand[i][group] > 0 && (need.InFailure || need.Window == 0 || net.WindowAt(i) < need.Window):
			late = append(late, i)
		case onTheWay[i] <= 1:
			others = append(others, i)
		}
	}
	if late == nil {
		return others // they are late only by way of what another group or a failure rules out
	}
	return late
}

func (e *explainer) blameLate(i int, need *plan.Need) {
	net, load := e.net, need.Busiest
	resource := map[plan.Resource]string{
		plan.Servers: "the servers that %q has room for", plan.Link: "the link to %q", plan.Upload: "the upload of %q", plan.Internet: "the internet line of %q",
	}[load.Resource]
	cause, when, has := fmt.Sprintf(resource, load.Facility), "", net.WindowAt(i)
	if need.InFailure {
		when, has = "while a server is down, ", net.AllowedInFailure()/net.Tightest.Nights
	}
	if need.Shared {
		when += "together with other sites, "
	}
	if need.Window == 0 {
		e.blame(i, "%sno window is long enough, since %s cannot send %d copies.", when, cause, load.Copies)
		return
	}
	e.blame(i, "%sit needs a window of %s and has %s, since %s must send %d copies.", when, network.Duration(need.Window), network.Duration(has), cause, load.Copies)
}
