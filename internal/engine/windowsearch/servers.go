package windowsearch

import (
	"slices"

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
	if s.size != other.size {
		return false
	}
	for c, clients := range s.serves {
		if clients < other.serves[c] {
			return false
		}
	}
	return s.noWorse(other.value)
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
	for _, u := range urgencies {
		needs = append(needs, need(u))
	}
	if w.net.Failover {
		needs = append(needs, need(w.inFailure()), need(0))
	}
	return needs
}

// serverSets lists the undominated ways to equip a site, type by type, the least value first. Their values leave out
// what an equipped site pays whatever its pservers.
func (w *worker) serverSets(i int, urgencies []urgency) []serverSet {
	net, needs, largest := w.net, w.needs(i, urgencies), int64(1)
	if net.Failover {
		largest = 2
	}
	sets := append(w.sets[:0], serverSet{counts: w.counts.take(len(w.types)), serves: w.counts.take(len(needs))})
	longer := w.longerSets
	for _, k := range w.types {
		existing, most := net.Existing(i, k), net.Max[i][k]
		running := w.pricesAt(i).server[k].plus(w.money(network.Cents(net.CostYears()) * net.ServerTypes[k].Yearly.Value))
		kept, bought := running.plus(w.money(net.Upkeep(i, k))).plus(w.change.times(-1)), running.plus(w.money(net.Price(i, k))).plus(w.change)
		// enough is the value of the best set so far that meets every need, and so dominates all that cost as much.
		var enough value
		met := false
		longer = longer[:0]
		for s := range sets {
			for count := net.Min[i][k]; count <= most && !w.halted(); count++ {
				next, last := bought, most
				if count < existing {
					next, last = kept, min(existing, most)
				}
				if count >= 2 && count < last && next.before(value{}) && next.limited <= 0 {
					count = last - 1 // from two on, a further pserver breaks nothing
					continue
				}
				total := sets[s].plus(kept.times(min(count, existing))).plus(bought.times(max(count-existing, 0)))
				noGain := value{}.noWorse(next)
				if noGain && met && enough.noWorse(total) {
					break
				}
				set := w.withServers(&sets[s], k, count, urgencies, needs)
				set.value, set.size = total, min(sets[s].size+count, largest)
				if noGain && count > net.Min[i][k] && longer[len(longer)-1].dominates(&set) {
					break
				}
				if longer = append(longer, set); set.size == largest && slices.Equal(set.serves, needs) && (!met || total.before(enough)) {
					enough, met = total, true
				}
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

func (w *worker) undominated(into, sets []serverSet) []serverSet {
	slices.SortStableFunc(sets, func(a, b serverSet) int { return a.compare(b.value) })
sifting:
	for s := range sets {
		for kept := len(into) - 1; kept >= 0; kept-- {
			if w.work++; into[kept].dominates(&sets[s]) {
				continue sifting
			}
		}
		if into = append(into, sets[s]); w.halted() {
			break
		}
	}
	return into
}
