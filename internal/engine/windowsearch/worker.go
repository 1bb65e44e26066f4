package windowsearch

import "unsafe"

// lookInterval is the work between two looks at the clock and the memory.
const lookInterval = 1 << 15

// worker holds the lists that a pass reuses from site to site.
type worker struct {
	*pass
	nextLook int64
	// width, unless it is 0, is the most labels that a list keeps for now.
	width int
	// pricedOnly leaves the other groups out of dominance, and misled says that one of them has then made a difference.
	pricedOnly, misled bool
	// tolls holds a price for each of the other groups; nil for none.
	tolls []float64

	// Of the site at hand: its options with pservers, the labels found with their picks, and the origins' records.
	options []option
	found   []label
	picks   []pick
	origins []origin
	largest float64
	// nearestMiss is the least by which a ceiling has been passed.
	nearestMiss float64

	sums, nextSums, mergedSums, shifted []label
	sets, longerSets                    []serverSet
	leafSets                            map[leafKind][]serverSet
	front, places, heads, links         []int32
	floats                              []float64
	corners                             hull
	costs                               []corner
	edges                               []edge

	counts, keptCounts arena[int64]
	labels, keptLabels arena[label]
	keptPicks          arena[pick]
	slopes             arena[slopes]
	bounds             arena[queueBounds]
}

func (w *worker) emptyLabel() label {
	if len(w.groups) == 1 {
		return label{}
	}
	return label{others: make([]queue, len(w.groups)-1)}
}

// halted says whether the search must end now.
func (w *worker) halted() bool {
	if w.work >= w.nextLook {
		w.look()
	}
	return w.halt != Optimal
}

func (w *worker) look() {
	w.nextLook = w.work + lookInterval
	labels := cap(w.sums) + cap(w.nextSums) + cap(w.mergedSums) + cap(w.shifted) + w.labels.size + w.keptLabels.size + 2*(cap(w.found)+cap(w.longerSets))
	bytes := labels*(int(unsafe.Sizeof(label{}))+len(w.groups)*int(unsafe.Sizeof(queue{}))) + 12*cap(w.origins) + 8*w.counts.size
	switch {
	case w.MemoryLimit > 0 && int64(bytes) > w.MemoryLimit:
		w.halt = OutOfMemory
	case w.Stop != nil && w.Stop(w.work):
		w.halt = Stopped
	}
}
