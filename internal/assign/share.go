package assign

import (
	"container/heap"

	"pslp/internal/network"
	"pslp/internal/plan"
)

// Share is what each connection of a flow gets when the links are shared fairly.
type Share struct {
	Rate float64 // kbit/s
	// Link is the facility whose link holds the flow back, or -1 where only the most per connection does.
	Link int
}

// ShareFairly sets the flows' bandwidths to their max-min fair shares, rounded down to whole kbit/s per connection
// and never below the least that a connection needs.
func ShareFairly(net *network.Network, flows []plan.Flow) {
	for i, share := range FairShares(net, flows) {
		flows[i].Bandwidth = 0
		if flows[i].From != flows[i].To {
			flows[i].Bandwidth = float64(max(int64(share.Rate), net.MinBandwidth)) * float64(flows[i].Connections)
		}
	}
}

// FairShares raises all connections of a stage together, and stops each when a link on its path is full.
// A local flow gets the most per connection.
func FairShares(net *network.Network, flows []plan.Flow) []Share {
	shares := make([]Share, len(flows))
	byStage := make([][]int32, net.Stages())
	for i, flow := range flows {
		shares[i] = Share{Rate: float64(net.MaxBandwidth), Link: -1}
		if flow.From != flow.To && flow.Connections > 0 {
			byStage[flow.Stage] = append(byStage[flow.Stage], int32(i))
		}
	}
	for _, members := range byStage {
		newFilling(net, flows, members).run(shares)
	}
	return shares
}

// filling is the progressive filling of one stage's links.
type filling struct {
	net   *network.Network
	flows []plan.Flow
	links []link
	// narrow is the nearest facility at or above each one whose link can fill up, or -1.
	narrow []int
}

type link struct {
	free     float64 // bandwidth that no stopped connection holds
	rising   int64   // connections not stopped yet
	crossing []int32 // flows
}

func (l *link) rate() float64 { return l.free / float64(l.rising) }

func newFilling(net *network.Network, flows []plan.Flow, members []int32) *filling {
	f := &filling{net: net, flows: flows, links: make([]link, net.Size()), narrow: make([]int, net.Size())}
	for _, m := range members {
		f.links[flows[m].To].rising += flows[m].Connections
		f.links[flows[m].From].rising -= flows[m].Connections
	}
	for rank := net.Size() - 1; rank > 0; rank-- {
		i := net.Preorder[rank]
		f.links[net.Parent[i]].rising += f.links[i].rising
	}
	f.narrow[net.Root] = -1
	for _, i := range net.Preorder[1:] {
		l, bandwidth := &f.links[i], net.LinkBandwidth(i)
		l.free, f.narrow[i] = float64(bandwidth), f.narrow[net.Parent[i]]
		if bandwidth != network.Unlimited && l.rising > 0 && l.rate() < float64(net.MaxBandwidth) {
			f.narrow[i] = i
		}
	}
	for _, m := range members {
		f.eachNarrowLink(flows[m], func(l *link) { l.crossing = append(l.crossing, m) })
	}
	return f
}

func (f *filling) eachNarrowLink(flow plan.Flow, visit func(*link)) {
	top := f.net.Level[flow.From]
	for i := f.narrow[flow.To]; i >= 0 && f.net.Level[i] > top; i = f.narrow[f.net.Parent[i]] {
		visit(&f.links[i])
	}
}

func (f *filling) run(shares []Share) {
	var queue fullAt
	for i := range f.links {
		if f.narrow[i] == i {
			queue = append(queue, queued{f.links[i].rate(), i})
		}
	}
	heap.Init(&queue)
	for len(queue) > 0 && queue[0].rate < float64(f.net.MaxBandwidth) {
		// Stopping a flow only raises the rate at which other links fill, so a queued rate is corrected when it comes up.
		first := queue[0]
		if l := &f.links[first.link]; l.rising > 0 && l.rate() > first.rate {
			queue[0].rate = l.rate()
			heap.Fix(&queue, 0)
			continue
		}
		heap.Pop(&queue)
		for _, m := range f.links[first.link].crossing {
			if shares[m].Link < 0 {
				shares[m] = Share{Rate: first.rate, Link: first.link}
				f.stop(f.flows[m], first.rate)
			}
		}
	}
}

func (f *filling) stop(flow plan.Flow, rate float64) {
	f.eachNarrowLink(flow, func(l *link) {
		l.free -= float64(rate * float64(flow.Connections))
		l.rising -= flow.Connections
	})
}

type queued struct {
	rate float64
	link int
}

// fullAt orders links by the rate per connection at which they are full.
type fullAt []queued

func (q fullAt) Len() int      { return len(q) }
func (q fullAt) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q fullAt) Less(i, j int) bool {
	return q[i].rate < q[j].rate || q[i].rate == q[j].rate && q[i].link < q[j].link
}
func (q *fullAt) Push(x any) { *q = append(*q, x.(queued)) }
func (q *fullAt) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
