package plan

import (
	"slices"

	"pslp/internal/problem/network"
)

// Deliver times a solution whose flows run down the tree, on a network that has a package.
func Deliver(net *network.Network, sol *Solution) *Delivery { return newLinkTimes(net, sol).delivery() }

// linkTimes holds the seconds that each link needs in each stage.
type linkTimes struct {
	net     *network.Network
	seconds [][]int64 // by stage, then link
}

func newLinkTimes(net *network.Network, sol *Solution) linkTimes {
	table := network.Grid(net.Stages(), net.Size())
	for _, f := range sol.Flows {
		table[f.Stage][f.To] += f.Connections
		table[f.Stage][f.From] -= f.Connections
	}
	for _, row := range table {
		// A subtree's total is the copies on its link, which become seconds once they are passed on.
		for _, i := range slices.Backward(net.Preorder[1:]) {
			row[net.Parent[i]] += row[i]
			row[i] = net.Seconds(row[i], net.LinkBandwidth(i))
		}
	}
	return linkTimes{net, table}
}

func (t linkTimes) delivery() *Delivery {
	net, d := t.net, &Delivery{}
	for stage, seconds := range t.seconds {
		took, link := slices.Max(seconds), -1
		if stage == 0 && net.Feeding == network.FeedRelay {
			took, link = t.longestChain()
		} else if least := net.LeastSeconds(stage); took <= least {
			took = least
		} else {
			link = slices.Index(seconds, took)
		}
		row := StageTime{Stage: stage, Seconds: took}
		if link >= 0 {
			row.Link = net.Facilities[link].ID
		}
		d.Stages, d.Seconds = append(d.Stages, row), min(d.Seconds+took, network.Unlimited)
	}
	return d
}

// longestChain is the time of stage 0 where each link waits for the one above it, and that chain's slowest link.
func (t linkTimes) longestChain() (took int64, slowest int) {
	net, seconds := t.net, t.seconds[0]
	arrival := make([]int64, net.Size())
	for _, i := range net.Preorder[1:] {
		arrival[i] = min(arrival[net.Parent[i]]+seconds[i], network.Unlimited)
	}
	took, slowest = slices.Max(arrival), -1
	for i := slices.Index(arrival, took); arrival[i] > 0; i = net.Parent[i] {
		if slowest < 0 || seconds[i] > seconds[slowest] {
			slowest = i
		}
	}
	return took, slowest
}

// finish notes when each site's last client has the package: after the earlier stages, and its own slowest link.
func (t linkTimes) finish(d *Delivery, sol *Solution, sites []Site) {
	start := make([]int64, len(d.Stages))
	for stage := 1; stage < len(start); stage++ {
		start[stage] = min(start[stage-1]+d.Stages[stage-1].Seconds, network.Unlimited)
	}
	least := t.net.Seconds(1, t.net.MaxBandwidth)
	for _, f := range sol.Flows {
		if f.Stage == 0 || f.Connections == 0 {
			continue
		}
		took := least
		for i := f.To; i != f.From; i = t.net.Parent[i] {
			took = max(took, t.seconds[f.Stage][i])
		}
		sites[f.To].Seconds = max(sites[f.To].Seconds, start[f.Stage]+took)
	}
}
