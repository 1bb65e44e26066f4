package assign

import (
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// ShareFairly sets the bandwidths of one stage's flows to their max-min fair shares, rounded down to whole kbit/s per
// connection and never below the least that a connection needs.
func ShareFairly(net *network.Network, flows []plan.Flow) { newFilling(net).setBandwidths(flows) }

// filling shares the links by progressive filling, a stage at a time.
type filling struct {
	net *network.Network
	// links holds those that can fill up, and narrow the nearest of them at or above each facility, or -1.
	links  []link
	narrow []int32
	// crossing lists the flows on each link in turn.
	crossing []int32
	through  []int64
	// rates holds each flow's kbit/s per connection. A flow that no full link has stopped has the most.
	rates []float64
	// idle counts the links whose last connection has stopped since the queue was cleared of such.
	idle int
}

type link struct {
	// level is that of the facility below it, and above the next narrow link on the way to the root, or -1.
	level, above int32
	free         float64 // bandwidth that no stopped connection holds
	rising       int64   // connections not stopped yet
	from, to     int     // its part of crossing
}

func (l *link) rate() float64 { return l.free / float64(l.rising) }

func newFilling(net *network.Network) *filling {
	return &filling{net: net, narrow: make([]int32, net.Size()), through: make([]int64, net.Size())}
}

func (f *filling) setBandwidths(flows []plan.Flow) {
	for i, rate := range f.share(flows) {
		flows[i].Bandwidth = bandwidthOf(flows[i], max(int64(rate), f.net.MinBandwidth))
	}
}

// share returns the rates of one stage's flows, which hold until its next call.
func (f *filling) share(flows []plan.Flow) []float64 {
	f.findNarrowLinks(flows)
	f.listCrossings(flows)
	f.rates = slices.Grow(f.rates[:0], len(flows))
	for range flows {
		f.rates = append(f.rates, float64(f.net.MaxBandwidth))
	}
	queue := make(fullAt, len(f.links))
	for i := range f.links {
		queue[i] = queued{f.links[i].rate(), i}
	}
	queue.arrange()
	for f.idle = 0; len(queue) > 0 && queue[0].rate < float64(f.net.MaxBandwidth); {
		// Stopping a flow only raises the rate at which other links fill, so a queued rate is corrected when it comes up.
		first, l := queue[0], &f.links[queue[0].link]
		if l.rising > 0 && l.rate() > first.rate {
			queue[0].rate = l.rate()
			queue.sink(0)
			continue
		}
		queue[0], queue = queue[len(queue)-1], queue[:len(queue)-1]
		queue.sink(0)
		for _, m := range f.crossing[l.from:l.to] {
			if f.rates[m] == float64(f.net.MaxBandwidth) {
				f.rates[m] = first.rate
				f.stop(flows[m], first.rate)
			}
		}
		// One narrow link near the root often stops all flows below it, whose links need not come up one by one.
		if f.idle > len(queue)/4 {
			queue, f.idle = slices.DeleteFunc(queue, func(q queued) bool { return f.links[q.link].rising == 0 }), 0
			queue.arrange()
		}
	}
	return f.rates
}

func (f *filling) findNarrowLinks(flows []plan.Flow) {
	net := f.net
	clear(f.through)
	for _, flow := range flows {
		f.through[flow.To] += flow.Connections
		f.through[flow.From] -= flow.Connections
	}
	for _, i := range slices.Backward(net.Preorder[1:]) {
		f.through[net.Parent[i]] += f.through[i]
	}
	f.links, f.narrow[net.Root] = slices.Grow(f.links[:0], min(len(flows), net.Size())), -1
	for _, i := range net.Preorder[1:] {
		l := link{level: int32(net.Level[i]), above: f.narrow[net.Parent[i]], free: float64(net.LinkBandwidth(i)), rising: f.through[i]}
		if f.narrow[i] = l.above; net.LinkBandwidth(i) != network.Unlimited && l.rising > 0 && l.rate() < float64(net.MaxBandwidth) {
			f.links, f.narrow[i] = append(f.links, l), int32(len(f.links))
		}
	}
}

func (f *filling) listCrossings(flows []plan.Flow) {
	for _, flow := range flows {
		f.eachNarrowLink(flow, func(l *link) { l.to++ })
	}
	total := 0
	for i := range f.links {
		l := &f.links[i]
		l.from, l.to, total = total, total, total+l.to
	}
	f.crossing = slices.Grow(f.crossing[:0], total)[:total]
	for m, flow := range flows {
		f.eachNarrowLink(flow, func(l *link) { f.crossing[l.to], l.to = int32(m), l.to+1 })
	}
}

func (f *filling) eachNarrowLink(flow plan.Flow, visit func(*link)) {
	top := int32(f.net.Level[flow.From])
	for at := f.narrow[flow.To]; at >= 0 && f.links[at].level > top; at = f.links[at].above {
		visit(&f.links[at])
	}
}

func (f *filling) stop(flow plan.Flow, rate float64) {
	f.eachNarrowLink(flow, func(l *link) {
		l.free -= float64(rate * float64(flow.Connections))
		if l.rising -= flow.Connections; l.rising == 0 {
			f.idle++
		}
	})
}

type queued struct {
	rate float64
	link int
}

// fullAt is a heap of links, by the rate per connection at which they are full. Through container/heap it would take
// a tenth of a quick solve.
type fullAt []queued

func (q fullAt) arrange() {
	for at := len(q)/2 - 1; at >= 0; at-- {
		q.sink(at)
	}
}

func (q fullAt) sink(at int) {
	for child := 2*at + 1; child < len(q); at, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].before(q[child]) {
			child++
		}
		if !q[child].before(q[at]) {
			return
		}
		q[at], q[child] = q[child], q[at]
	}
}

func (a queued) before(b queued) bool { return a.rate < b.rate || a.rate == b.rate && a.link < b.link }
