package windowsearch

import (
	"cmp"
	"slices"
	"sort"

	"pslp/internal/problem/network"
)

// serverSet is the pservers of one site, or those of its first types.
type serverSet struct {
	value
	// size is 0, 1, or under failover 2 for more.
	size   int64
	counts []int64 // by type
	// serves holds what they serve at each of some urgencies. Under failover there follow what they serve in a
	// failure's time, and that without the largest. Nothing counts past the site's needs.
	serves []int64
}

func (s *serverSet) dominates(other *serverSet) bool {
	if s.size != other.size || !s.noWorse(other.value) {
		return false
	}
	for c, clients := range s.serves {
		if clients < other.serves[c] {
			return false
		}
	}
	return true
}

// needs is the most clients that a site's pservers could be asked to serve, at some urgencies, as in serverSet.serves.
func (w *worker) needs(i int, urgencies []urgency) []int64 {
	upload, needs := w.net.Upload(i, network.Choice{Upgraded: w.net.OffersUpgrade(i)}), w.counts.take(len(urgencies) + 2)[:0]
	need := func(u urgency) (most int64) {
		for g := range w.groups {
			most = max(most, w.own(i, g).waiting+min(w.fromBelow(i, g), w.carries(upload, u)))
		}
		return most
	}
	// Where the site's own clients are the urgent ones, its upload still has the longer time of those below.
	usual := need(0)
	for range urgencies {
		needs = append(needs, usual)
	}
	if w.net.Failover {
		needs = append(needs, need(w.inFailure()), usual)
	}
	return needs
}

// leafKind is all that the server sets of a leaf depend on, if it has room for any number and nothing of its own.
type leafKind struct {
	clients int64
	urgency urgency
	class   int32
}

// sharedServerSets is serverSets, worked out once for all the leaves of a kind.
func (w *worker) sharedServerSets(i int, urgencies []urgency) []serverSet {
	net, f := w.net, &w.net.Facilities[i]
	if len(net.Children[i]) > 0 || f.Remote || f.Costs != nil || network.Total(f.Existing)+network.Total(net.Min[i]) > 0 || slices.Max(f.MaxServers) != network.Any {
		return w.serverSets(i, urgencies)
	}
	kind := leafKind{slices.Max(net.Demand[i]), w.urgencies[i], int32(siteClass(net.Level[i], net.Reliable[i]))}
	sets, known := w.leafSets[kind]
	if !known {
		for _, set := range w.serverSets(i, urgencies) {
			if set.serves[0] >= kind.clients {
				sets = append(sets, serverSet{value: set.value, size: set.size, counts: w.keptCounts.clone(set.counts)})
			}
		}
		w.leafSets[kind] = sets
	}
	return sets
}

// serverSets lists the undominated ways to equip a site, type by type, the least value first. Their values leave out
// what an equipped site pays whatever its pservers.
func (w *worker) serverSets(i int, urgencies []urgency) []serverSet {
	net, needs, largest := w.net, w.needs(i, urgencies), int64(1)
	if net.Failover {
		largest = 2
	}
	sets, longer := w.sets[:0], w.longerSets
	sets = append(sets, serverSet{counts: w.counts.take(len(w.types)), serves: w.counts.take(len(needs))})
	for _, k := range w.types {
		existing, most := net.Existing(i, k), net.Max[i][k]
		running := w.pricesAt(i).server[k].plus(w.money(network.Cents(net.CostYears()) * net.ServerTypes[k].Yearly.Value))
		kept, bought := running.plus(w.money(net.Upkeep(i, k))).plus(w.change.times(-1)), running.plus(w.money(net.Price(i, k))).plus(w.change)
		valued := func(set *serverSet, count int64) serverSet {
			more := w.withServers(set, k, count, urgencies, needs)
			more.value, more.size = set.plus(kept.times(min(count, existing))).plus(bought.times(max(count-existing, 0))), min(set.size+count, largest)
			return more
		}
		longer = longer[:0]
		for s := range sets {
			longer = append(longer, valued(&sets[s], net.Min[i][k]))
		}
		for s := range sets {
			// Once a set with fewer of this type dominates, that one with further pservers dominates this one with them.
			for count, before := net.Min[i][k]+1, s; count <= most && !w.halted(); count, before = count+1, len(longer)-1 {
				next, last := bought, most
				if count < existing {
					next, last = kept, min(existing, most)
				}
				if count >= 2 && next.before(value{}) && next.limited <= 0 {
					count = last // from two on, a further pserver breaks nothing
				}
				set := valued(&sets[s], count)
				if longer[before].dominates(&set) || w.dominated(&set, longer[:len(sets)]) {
					break
				}
				longer = append(longer, set)
			}
		}
		sets = w.undominated(sets[:0], longer)
	}
	w.sets, w.longerSets = sets, longer
	return sets
}

func (w *worker) withServers(set *serverSet, k int, count int64, urgencies []urgency, needs []int64) serverSet {
	if w.work++; count == 0 {
		return *set
	}
	more := serverSet{counts: w.counts.take(len(set.counts)), serves: w.counts.take(len(needs))}
	copy(more.counts, set.counts)
	more.counts[k] = count
	for c, u := range urgencies {
		more.serves[c] = min(set.serves[c]+product(count, w.serves[u][k]), needs[c])
	}
	if all := len(urgencies); w.net.Failover {
		each := w.serves[w.inFailure()][k]
		more.serves[all] = min(set.serves[all]+product(count, each), needs[all])
		more.serves[all+1] = min(set.serves[all+1]+product(count, each), set.serves[all]+product(count-1, each), needs[all+1])
	}
	return more
}

// product multiplies a count of pservers by what each serves. It stops at Unlimited.
func product(count, each int64) int64 {
	if count > network.MaxCount && each > network.Unlimited/count {
		return network.Unlimited
	}
	return count * each
}

// dominated looks in a list in order of value, among the sets that cost nearly as much: one far cheaper seldom serves
// as many, and to miss it only leaves a list longer.
func (w *worker) dominated(set *serverSet, by []serverSet) bool {
	const nearest = 32
	end := len(by)
	if end > nearest {
		end = sort.Search(end, func(s int) bool { return set.before(by[s].value) })
	}
	w.work += int64(min(end, nearest) / 4)
	for s := end - 1; s >= max(end-nearest, 0); s-- {
		if by[s].dominates(set) {
			return true
		}
	}
	return false
}

func (w *worker) undominated(into, sets []serverSet) []serverSet {
	if len(sets) > 1 {
		slices.SortFunc(sets, func(a, b serverSet) int {
			return cmp.Or(a.compare(b.value), slices.Compare(b.serves, a.serves), slices.Compare(b.counts, a.counts))
		})
	}
	for s := 0; s < len(sets) && !w.halted(); s++ {
		if !w.dominated(&sets[s], into) {
			into = append(into, sets[s])
		}
	}
	return into
}
