package criteria

import (
	"math"

	"pslp/internal/problem/network"
)

// reach knows how large a term can get on a network. It counts in floats, since it is there to catch overflow.
type reach struct {
	net *network.Network
	// Each tally holds the facilities at its level and all deeper ones; the unreliable come first.
	from [][2]tally
}

type tally struct {
	facilities  int
	servers     []float64 // by type
	connections []float64 // by stage
	bandwidth   []float64 // by stage
}

func newReach(net *network.Network) *reach {
	r := &reach{net: net, from: make([][2]tally, net.Depth+2)}
	for level := range r.from {
		for side := range 2 {
			r.from[level][side] = tally{0, make([]float64, len(net.ServerTypes)), make([]float64, net.Stages()), make([]float64, net.Stages())}
		}
	}
	for i := range net.Facilities {
		side := 0
		if net.Reliable[i] {
			side = 1
		}
		r.from[net.Level[i]][side].addFacility(net, i)
	}
	for level := net.Depth - 1; level >= 0; level-- {
		for side := range 2 {
			r.from[level][side].add(&r.from[level+1][side])
		}
	}
	return r
}

func (t *tally) addFacility(net *network.Network, i int) {
	receive := func(stage int, connections float64) {
		t.connections[stage] += connections
		t.bandwidth[stage] += min(connections*float64(net.MaxBandwidth), float64(net.LinkBandwidth(i)))
	}
	t.facilities++
	servers := 0.0
	for k, most := range net.Max[i] {
		t.servers[k] += float64(most)
		servers += float64(most)
	}
	receive(0, servers)
	for g, clients := range net.Demand[i] {
		receive(g+1, float64(clients))
	}
}

func (t *tally) add(other *tally) {
	t.facilities += other.facilities
	for k := range t.servers {
		t.servers[k] += other.servers[k]
	}
	for stage := range t.connections {
		t.connections[stage] += other.connections[stage]
		t.bandwidth[stage] += other.bandwidth[stage]
	}
}

// IsExact says whether every value of the sum on a network fits a float64, as those of compiled levels do.
func (s Sum) IsExact(net *network.Network) bool { return newReach(net).span(s) <= 1<<53 }

// Spans bounds the size of each sum on a network, and the distance between any two of its values.
func Spans(net *network.Network, sums []Sum) []float64 {
	if len(sums) == 0 {
		return nil
	}
	r, spans := newReach(net), make([]float64, len(sums))
	for i, sum := range sums {
		spans[i] = r.span(sum)
	}
	return spans
}

// span bounds the distance between the sum's least and greatest value, and so its size too.
func (r *reach) span(sum Sum) float64 {
	total := 0.0
	for _, term := range sum {
		total += float64(math.Abs(float64(term.Weight)) * r.most(term))
	}
	return total
}

func (r *reach) most(term Term) float64 {
	var most float64
	switch term.Quantity {
	case Pserv:
		most = r.over(term, func(t *tally) float64 { return totalIn(t.servers, term.Type) })
	case Changes:
		for i, servers := range r.net.Max {
			for k, count := range servers {
				most += float64(max(count, r.net.Existing(i, k)))
			}
			if r.net.OffersUpgrade(i) {
				most++
			}
		}
	case Local, Conn:
		most = r.over(term, func(t *tally) float64 { return totalIn(t.connections, term.Stage) })
	case Bandw:
		most = r.over(term, func(t *tally) float64 { return totalIn(t.bandwidth, term.Stage) })
	case Sites:
		most = r.over(term, func(t *tally) float64 { return float64(t.facilities) })
	case Cost:
		for i, servers := range r.net.Max {
			most += r.net.ChoiceCost(i, network.Choice{Servers: servers, Upgraded: r.net.OffersUpgrade(i), Cloud: r.net.OffersCloud(i)}) / float64(r.net.CostUnit)
		}
	case Time:
		for stage := term.Stage.Low; stage <= min(term.Stage.High, r.net.Stages()-1); stage++ {
			most += float64(r.net.MostSeconds(stage))
		}
	}
	return most
}

// selectsNothing says whether no facility, path, type or stage of the network passes the term's filters.
func (r *reach) selectsNothing(term Term) bool {
	within := func(selected Range, count int) bool { return selected.Low <= min(selected.High, count-1) }
	return !within(term.Type, len(r.net.ServerTypes)) || !within(term.Stage, r.net.Stages()) ||
		r.over(term, func(t *tally) float64 { return float64(t.facilities) }) == 0
}

// over adds up a figure over the facilities that a term selects, or at which its paths may end.
func (r *reach) over(term Term, figure func(*tally) float64) float64 {
	levels, reliable := term.Level, term.Reliable
	if term.Quantity == Conn || term.Quantity == Bandw {
		if levels = (Range{max(term.Length.Low, 1), Open}); levels.Low > term.Length.High {
			return 0
		}
		if reliable.Has(1) { // a reliable path may lie under an unreliable link
			reliable = All
		}
	}
	high := min(levels.High, r.net.Depth)
	total := 0.0
	for side := range 2 {
		if reliable.Has(side) && levels.Low <= high {
			total += figure(&r.from[levels.Low][side]) - figure(&r.from[high+1][side])
		}
	}
	return total
}

func totalIn(values []float64, selected Range) float64 {
	total := 0.0
	for i, value := range values {
		if selected.Has(i) {
			total += value
		}
	}
	return total
}
