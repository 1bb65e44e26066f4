package plan

import (
	"iter"
	"slices"

	"pslp/internal/problem/network"
)

// without yields each resource that carries more once facility v has no pservers, and the least time allowed to the
// copies that it then carries. alsoAt gives further copies on the way from a child up through its parent.
func (t *traffic) without(v int, alsoAt func(child, parent int) int64) iter.Seq2[Load, int64] {
	return func(yield func(Load, int64) bool) {
		net, lost, carrier := t.net, &t.at[v], t.net.OnCarrier()
		more := lost.sent + alsoAt(-1, v)
		switch {
		case more == 0:
			return
		case v == net.Root:
			yield(Load{Servers, net.Facilities[v].ID, more, Never}, lost.shortest)
			return
		case carrier && !yield(t.load(Link, v, lost.own), net.Allowed(v)), !carrier && !yield(t.load(Link, v, more), lost.shortest):
			return
		}
		for child, i := v, net.Parent[v]; ; child, i = i, net.Parent[i] {
			p := &t.at[i]
			more = max(more, lost.sent+alsoAt(child, i))
			if (p.sends || !carrier) && !yield(t.load(Upload, i, p.forBelow+more), min(p.shortestBelow, lost.shortest)) {
				return
			}
			if p.sends {
				yield(t.load(Servers, i, p.sent+more), min(p.shortest, lost.shortest))
				return
			}
			if !carrier && !yield(t.load(Link, i, p.passed+more), min(p.shortest, lost.shortest)) {
				return
			}
		}
	}
}

func nothingElse(int, int) int64 { return 0 }

// failure is the busiest resource of those that the loss of one pserver of type k at facility v bears on, where the
// facility has so many more clients to serve than it does.
func (t *traffic) failure(v, k int, more int64) (busiest Load) {
	counts := t.placed.Servers[v]
	if network.Total(counts) > 1 {
		var few [network.MaxTypes]int64
		left := append(few[:0], counts...)
		left[k]--
		copies := t.at[v].sent + more
		return Load{Servers, t.net.Facilities[v].ID, copies, serversBusy(t.net, left, copies, true)}
	}
	for load := range t.without(v, func(int, int) int64 { return more }) {
		busiest = longer(busiest, load)
	}
	return busiest
}

// pserverKinds yields each facility and type that has a pserver.
func pserverKinds(servers [][]int64) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i, counts := range servers {
			for k, count := range counts {
				if count > 0 && !yield(i, k) {
					return
				}
			}
		}
	}
}

func windowFailures(groups []*traffic) (rows []Failure) {
	net, placed := groups[0].net, groups[0].placed
	nearest, people := nearestEquipped(net, placed.Servers), make([]int64, net.Size())
	kinds := 0
	for i, source := range nearest {
		if f := &net.Facilities[i]; !f.Exempt && !placed.At(i).Cloud {
			people[source] += network.Total(f.Demand)
		}
	}
	for range pserverKinds(placed.Servers) {
		kinds++
	}
	rows, loads, moves := make([]Failure, 0, kinds), make([]Load, kinds), make([]Move, kinds)
	for i, k := range pserverKinds(placed.Servers) {
		at := len(rows)
		row, busiest := Failure{Facility: net.Facilities[i].ID, Type: k, Moves: moves[at:at:at]}, &loads[at]
		for _, t := range groups {
			*busiest = longer(*busiest, t.failure(i, k, 0))
		}
		if busiest.Copies > 0 {
			row.Busiest, row.Late = busiest, busiest.Seconds > net.AllowedInFailure()
		}
		if busiest.Seconds == Never {
			row.Unserved = people[i]
		} else if people[i] > 0 && network.Total(placed.Servers[i]) == 1 {
			moves[at] = Move{net.Facilities[nearest[net.Parent[i]]].ID, people[i]}
			row.Moves = moves[at : at+1 : at+1]
		}
		rows = append(rows, row)
	}
	return rows
}

// exposure is the most clients that one failure below a facility sends up to it, the child that they come through,
// and the most through any other child.
type exposure struct {
	most, second int64
	child        int
}

func (t *traffic) exposures() []exposure {
	all := make([]exposure, t.net.Size())
	for _, i := range slices.Backward(t.net.Preorder[1:]) {
		moved := all[i].most
		if servers := network.Total(t.placed.Servers[i]); servers == 1 {
			moved = t.at[i].sent
		} else if servers > 1 {
			moved = 0
		}
		if above := &all[t.net.Parent[i]]; moved > above.most {
			*above = exposure{moved, above.most, i}
		} else {
			above.second = max(above.second, moved)
		}
	}
	return all
}

// neededInFailure says whether, without facility v's pservers, the loss of another would make a site late.
func (t *traffic) neededInFailure(v int, exposures []exposure) bool {
	allowed, above := t.net.AllowedInFailure(), t.net.Parent[v]
	for load := range t.without(v, func(child, parent int) int64 {
		if e := exposures[parent]; e.child == child {
			return e.second
		}
		return exposures[parent].most
	}) {
		if load.Seconds > allowed {
			return true
		}
	}
	for !t.at[above].sends {
		above = t.net.Parent[above]
	}
	for k, count := range t.placed.Servers[above] {
		if count > 0 && t.failure(above, k, t.at[v].sent).Seconds > allowed {
			return true
		}
	}
	return false
}

// explainServers says why each equipped site is.
func explainServers(groups []*traffic, sites []Site) {
	net := groups[0].net
	exposures := make([][]exposure, len(groups))
	forFailover := func(i int) bool {
		for g, t := range groups {
			if exposures[g] == nil {
				exposures[g] = t.exposures()
			}
			if t.neededInFailure(i, exposures[g]) {
				return true
			}
		}
		return false
	}
	for i := range sites {
		switch why := overrunWithout(groups, i); {
		case !groups[0].at[i].sends:
		case i == net.Root:
			sites[i].Why = &Why{Reason: IsRoot}
		case why != nil:
			sites[i].Why = why
		case network.Total(net.Min[i]) > 0:
			sites[i].Why = &Why{Reason: Required}
		case net.Failover && forFailover(i):
			sites[i].Why = &Why{Reason: ForFailover}
		default:
			sites[i].Why = &Why{Reason: ForCriteria}
		}
	}
}

// overrunWithout is the resource that would take the greatest share of its time without a facility's pservers; nil
// where all would be on time.
func overrunWithout(groups []*traffic, v int) *Why {
	worst, most, within := Load{}, 1.0, int64(0)
	for _, t := range groups {
		for load, allowed := range t.without(v, nothingElse) {
			if share := float64(load.Seconds) / float64(allowed); share > most {
				worst, most, within = load, share, allowed
			}
		}
	}
	if within == 0 {
		return nil
	}
	return &Why{Overrun, new(worst), within}
}
