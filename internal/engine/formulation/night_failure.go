package formulation

import (
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
)

// limitFailure keeps a junction within the failover window after the loss of any one pserver, there or further down.
func (n *night) limitFailure(j junction) {
	net, i := n.Net, j.site
	outage := hurry{times: []int64{net.AllowedInFailure()}}
	carried := n.carried(i, outage.times[0])

	var arriving load
	worst := []expr{{}}
	for _, child := range net.Children[i] {
		worst, arriving.most = append(worst, n.moved[child].expr), max(arriving.most, n.moved[child].most)
	}
	arriving.expr = n.maximum(at("moved", i, n.stage), float64(arriving.most), worst...)
	passing := n.passUnequipped(at("movedOn", i, n.stage), arriving, carried, false)
	stopped := load{arriving.minus(passing.expr), arriving.most}
	if arriving.most > 0 {
		n.fitServers(i, j.sent.and(stopped), outage)
		if net.OnCarrier() {
			n.fitLine(i, net.Upload, j.stopped.and(stopped), outage, n.equipped(i))
		} else {
			n.fitLine(i, net.Upload, j.arriving.and(arriving), outage, constant(1))
		}
	}
	if j.sent.most > 0 && network.Total(n.Max[i]) > 0 {
		n.surviveLoss(i, j.sent, outage.times[0])
		if i != net.Root {
			lost := n.lostWithLoneServer(j, outage.times[0])
			passing = load{passing.plus(lost.expr), max(passing.most, lost.most)}
		}
	}
	if !net.OnCarrier() && j.arriving.most+arriving.most > 0 && passing.most > 0 {
		n.fitLine(i, net.Link, j.uplink.and(passing), outage, constant(1).minus(n.several(i)))
	}
	n.moved[i] = load{passing.expr, min(passing.most, carried)}
}

func (l load) and(other load) load { return load{l.plus(other.expr), l.most + other.most} }

// surviveLoss has the other pservers of facility i, if there are any, take all that it sends.
func (n *night) surviveLoss(i int, sent load, seconds int64) {
	stays, each := n.several(i), n.serves(seconds, sent.most)
	if i == n.Net.Root {
		stays = constant(1) // its clients have nowhere to go
	}
	if n.most(stays) == 0 {
		return
	}
	least := float64(sent.most)
	for k, most := range n.Max[i] {
		if most > 0 {
			least = min(least, each(k))
		}
	}
	excess := sent.minus(n.model.servers.weighted(i, each))
	excess.add(least, stays)
	n.within(-linear.Inf, n.collected(excess), 0)
	for k, most := range n.Max[i] {
		if most > 0 && each(k) > least {
			larger := n.present(i, k).plus(stays).minus(constant(1)).times(int64(each(k) - least))
			n.within(-linear.Inf, n.collected(excess.plus(larger)), 0)
		}
	}
}

// lostWithLoneServer is at least all that a facility sends if it has just one pserver, and else 0.
func (n *night) lostWithLoneServer(j junction, seconds int64) load {
	i, several := j.site, n.several(j.site)
	lone := n.once(at("lone", i, none), func(name) expr { return n.overOwnLink(i, n.collected(n.equipped(i).minus(several)), seconds) })
	if n.most(lone) == 0 {
		return load{}
	}
	lost := load{lone.times(n.Net.Demand[i][n.stage-1]), j.sent.most}
	if j.stopped.most > 0 {
		lost.add(1, n.maximum(at("lost", i, n.stage), float64(j.stopped.most), expr{}, j.stopped.minus(several.times(j.stopped.most))))
	}
	return lost
}

// several is 1 where facility i has two pservers or more, and else 0.
func (b *builder) several(i int) expr {
	most := network.Total(b.Max[i])
	if most <= 1 || network.Total(b.Min[i]) > 1 {
		return constant(int64(bit(most > 1)))
	}
	return b.once(at("several", i, none), func(n name) expr {
		count, equipped := b.model.servers.total(i), b.equipped(i)
		column := linear.Column{Upper: 1, Integer: true, Priority: serverPriority}
		flag := variable(b.derive(n, column, func(x []float64) float64 { return float64(bit(count.at(x) > 1)) }))
		b.atMost(flag.minus(equipped), 0)
		b.atMost(equipped.plus(flag).minus(count), 0)
		b.atMost(count.minus(equipped).minus(flag.times(most-1)), 0)
		return flag
	})
}
