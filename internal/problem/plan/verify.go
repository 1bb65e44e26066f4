package plan

import (
	"fmt"
	"math"
	"slices"

	"pslp/internal/problem/network"
)

// Violation is a constraint that a plan breaks.
type Violation struct {
	// Facility is where it is broken, or empty where that is the plan as a whole.
	Facility string
	Message  string
}

func (v *Violation) Error() string { return v.Message }

// bandwidthTolerance forgives the rounding in a bandwidth that is not a whole number.
const bandwidthTolerance = 1e-6

// Verify checks a solution against every constraint of the problem. Under a window that is its placement
// alone, since the flows follow from it. Its error is a *Violation.
func Verify(net *network.Network, sol *Solution) error {
	if broken := verify(net, sol, newPaths(net)); broken != nil {
		return broken
	}
	return nil
}

func verify(net *network.Network, sol *Solution, paths *paths) *Violation {
	v := verifier{net: net, sol: sol, paths: paths}
	if broken := v.servers(); broken != nil {
		return broken
	}
	if broken := v.offers(); broken != nil {
		return broken
	}
	if net.Windowed() {
		return v.windows()
	}
	v.tallies = make([]tally, net.Size())
	if net.Serving == network.ServeNearest || net.Feeding == network.FeedRelay {
		v.nearest = nearestEquipped(net, sol.Servers)
	}
	for _, flow := range sol.Flows {
		if broken := v.flow(flow); broken != nil {
			return broken
		}
	}
	byStage, ends := sortedBy(nil, len(sol.Flows), net.Stages(), func(f int32) int { return sol.Flows[f].Stage })
	start := int32(0)
	for stage, end := range ends {
		if broken := v.stage(stage, byStage[start:end]); broken != nil {
			return broken
		}
		start = end
	}
	if net.Failover {
		return v.failover()
	}
	return nil
}

type verifier struct {
	net     *network.Network
	sol     *Solution
	paths   *paths
	tallies []tally
	nearest []int // only under the rules that ask for it
}

// tally is what one facility does in one stage.
type tally struct {
	sent, received, fromAbove int64
	// A path adds its bandwidth at its lower end and takes it off at its upper end, so a subtree's total is its link's load.
	load
}

func (v *verifier) at(i int, format string, args ...any) *Violation {
	id := v.net.Facilities[i].ID
	return &Violation{Facility: id, Message: fmt.Sprintf("facility %q: ", id) + fmt.Sprintf(format, args...)}
}

func (v *verifier) servers() *Violation {
	if len(v.sol.Servers) != v.net.Size() {
		return &Violation{Message: fmt.Sprintf("the plan covers %d facilities, and the network has %d", len(v.sol.Servers), v.net.Size())}
	}
	for i, counts := range v.sol.Servers {
		if len(counts) != len(v.net.ServerTypes) {
			return v.at(i, "the plan counts %d server types, and the network has %d", len(counts), len(v.net.ServerTypes))
		}
		for k, count := range counts {
			if name := v.net.ServerTypes[k].Name; count < v.net.Min[i][k] {
				return v.at(i, "it has %d pservers of type %q, and needs at least %d", count, name, v.net.Min[i][k])
			} else if count > v.net.Max[i][k] {
				return v.at(i, "it has %d pservers of type %q, and room for %d", count, name, v.net.Max[i][k])
			}
		}
	}
	return nil
}

func (v *verifier) flow(f Flow) *Violation {
	net := v.net
	if min(f.From, f.To) < 0 || max(f.From, f.To) >= net.Size() {
		return &Violation{Message: "an assignment names a facility that the network lacks"}
	}
	source := net.Facilities[f.From].ID
	switch {
	case f.Stage < 0 || f.Stage >= net.Stages():
		return v.at(f.To, "it is served in stage %d, and the stages are 0 to %d", f.Stage, net.Stages()-1)
	case f.Connections < 0 || f.Connections > network.Unlimited:
		return v.at(f.To, "in stage %d it gets %d connections from %q, which is out of range", f.Stage, f.Connections, source)
	case !v.paths.leads(f.From, f.To):
		return v.at(f.To, "in stage %d it is served from %q, which is not on its way to the root", f.Stage, source)
	}
	if broken := v.source(f); broken != nil || f.From == f.To {
		return broken
	}
	least, most := float64(float64(net.MinBandwidth)*float64(f.Connections)), float64(float64(net.MaxBandwidth)*float64(f.Connections))
	if within := f.Bandwidth >= least-bandwidthTolerance && f.Bandwidth <= most+bandwidthTolerance; !within { // NaN is not within
		return v.at(f.To, "in stage %d its %d connections from %q get %s kbit/s in all, and need %s to %s",
			f.Stage, f.Connections, source, Figure(f.Bandwidth), Figure(least), Figure(most))
	}
	return nil
}

func (v *verifier) stage(stage int, flows []int32) *Violation {
	net, tallies := v.net, v.tallies
	clear(tallies)
	for _, at := range flows {
		f := &v.sol.Flows[at]
		tallies[f.From].sent = min(tallies[f.From].sent+f.Connections, network.Unlimited)
		tallies[f.To].received = min(tallies[f.To].received+f.Connections, network.Unlimited)
		if f.From != f.To {
			tallies[f.To].fromAbove += f.Connections
			whole, fraction := math.Modf(min(f.Bandwidth, pastAnyLink))
			tallies[f.To].add(load{int64(whole), fraction})
			tallies[f.From].add(load{-int64(whole), -fraction})
		}
	}
	for _, i := range slices.Backward(net.Preorder) {
		if demand := v.demand(i, stage); tallies[i].received != demand {
			return v.at(i, "in stage %d it gets %d connections, and needs %d", stage, tallies[i].received, demand)
		}
		if capacity := net.Capacity(v.sol.Servers[i]); tallies[i].sent > capacity {
			return v.at(i, "in stage %d it sends %d connections, and its pservers have a capacity of %d", stage, tallies[i].sent, capacity)
		}
		if i == net.Root {
			break
		}
		if copies := tallies[i].fromAbove; stage == 0 && net.Feeding == network.FeedRelay && copies != min(tallies[i].received, 1) {
			return v.at(i, "in stage 0 it gets %d copies from above, and a site that is fed by relay gets exactly 1", copies)
		}
		if limit := net.LinkBandwidth(i); limit != network.Unlimited && float64(tallies[i].whole-limit)+tallies[i].fraction > bandwidthTolerance {
			return v.at(i, "in stage %d its link carries %s kbit/s, and has a bandwidth of %d",
				stage, Figure(float64(tallies[i].whole)+tallies[i].fraction), limit)
		}
		tallies[net.Parent[i]].add(tallies[i].load)
	}
	return nil
}

func (v *verifier) demand(i, stage int) int64 {
	if stage > 0 {
		return v.net.Demand[i][stage-1]
	}
	return network.Total(v.sol.Servers[i])
}

// pastAnyLink caps what one path adds to a load, so that loads cannot overflow and still break every limit they broke.
const pastAnyLink = float64(2 * network.MaxBandwidth)

// load keeps whole kbit/s apart from fractions, so that whole bandwidths add up exactly.
type load struct {
	whole    int64
	fraction float64
}

func (l *load) add(other load) {
	l.whole += other.whole
	l.fraction += other.fraction
}
