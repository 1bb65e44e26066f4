package plantable

import (
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Load is what one link carries in one stage.
type Load struct {
	Connections int64
	Bandwidth   float64 // kbit/s
}

// Loads gives the load of the link above each site, by stage and then site.
func Loads(net *network.Network, flows []plan.Flow) [][]Load {
	loads := make([][]Load, net.Stages())
	for stage := range loads {
		loads[stage] = make([]Load, net.Size())
	}
	for _, f := range flows {
		if f.From != f.To {
			loads[f.Stage][f.To].add(f.Connections, f.Bandwidth)
			loads[f.Stage][f.From].add(-f.Connections, -f.Bandwidth)
		}
	}
	for _, stage := range loads {
		for _, i := range slices.Backward(net.Preorder[1:]) {
			if stage[i].Connections == 0 {
				stage[i].Bandwidth = 0 // and not what rounding has left
			}
			stage[net.Parent[i]].add(stage[i].Connections, stage[i].Bandwidth)
		}
		stage[net.Root] = Load{}
	}
	return loads
}

func (l *Load) add(connections int64, bandwidth float64) {
	l.Connections, l.Bandwidth = l.Connections+connections, l.Bandwidth+bandwidth
}

// StageName says who receives in a stage.
func StageName(net *network.Network, stage int) string {
	if stage == 0 {
		return "(servers)"
	}
	return net.Groups[stage-1]
}
