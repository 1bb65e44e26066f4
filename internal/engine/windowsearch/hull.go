package windowsearch

import (
	"math"
	"slices"
	"sort"
)

// hull is the least value that a mix of labels has for each number of waiting clients: its corners, each with more
// clients and a lower value than the one before. It is empty where there is no label.
type hull []corner

type corner struct {
	waiting int64
	value   float64
}

// edge leads from a corner to the next, and saves so much for each client that it leaves waiting.
type edge struct {
	waiting int64
	saving  float64
}

func (h hull) edge(i int) edge {
	waiting := h[i+1].waiting - h[i].waiting
	return edge{waiting, (h[i].value - h[i+1].value) / float64(waiting)}
}

// with adds a point that has no fewer waiting clients than the last corner.
func (h hull) with(c corner) hull {
	if len(h) > 0 && c.value >= h[len(h)-1].value {
		return h
	}
	for n := len(h); n > 0; n-- {
		last := h[n-1]
		if last.waiting < c.waiting && (n == 1 ||
			float64((h[n-2].value-last.value)*float64(c.waiting-last.waiting)) > float64((last.value-c.value)*float64(last.waiting-h[n-2].waiting))) {
			break
		}
		h = h[:n-1]
	}
	return append(h, c)
}

// least is the lowest value with at most so many clients waiting, where each has a price. It also gives the price at
// which the same point is the lowest of all. The value is +Inf where more must wait.
func (h hull) least(price float64, most int64) (lowest, shadowPrice float64) {
	if len(h) == 0 || h[0].waiting > most {
		return math.Inf(1), price
	}
	i := sort.Search(len(h)-1, func(i int) bool { return h[i+1].waiting > most || h.edge(i).saving <= price })
	if lowest = h[i].value + float64(price*float64(h[i].waiting)); i == len(h)-1 {
		return lowest, price
	}
	shadowPrice = max(h.edge(i).saving, price)
	return lowest - float64((shadowPrice-price)*float64(most-h[i].waiting)), shadowPrice
}

// passedOn is the hull up to so many waiting clients, after each has paid for a link, and a corner is added.
func (h hull) passedOn(most int64, perLink float64, added corner) hull {
	out := make(hull, 0, len(h))
	for i, c := range h {
		if c.waiting > most && i == 0 {
			break
		} else if c.waiting > most {
			c = corner{most, h[i-1].value - float64(h.edge(i-1).saving*float64(most-h[i-1].waiting))}
		}
		if out = out.with(corner{c.waiting + added.waiting, c.value + added.value + float64(perLink*float64(c.waiting))}); c.waiting == most {
			break
		}
	}
	return out
}

// lower is the hull of two.
func lower(a, b hull) hull {
	if len(b) == 0 {
		return a
	}
	out := make(hull, 0, len(a)+len(b))
	for len(a)+len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && b[0].waiting < a[0].waiting {
			out, b = out.with(b[0]), b[1:]
		} else {
			out, a = out.with(a[0]), a[1:]
		}
	}
	return out
}

// hullOfList is the hull of a list's labels of at most an urgency. It holds until the next call.
func (w *worker) hullOfList(labels []label, most urgency) hull {
	h := w.corners[:0]
	for i := range labels {
		if l := &labels[i]; l.urgency <= most {
			h = h.with(corner{l.waiting, w.costOf(l, 0)})
		}
	}
	w.corners = h
	return h
}

// hullOfInflows adds up the children's hulls: all their edges, those that save most for a client first.
func (w *worker) hullOfInflows(i int, most urgency) hull {
	var sum corner
	edges := w.edges[:0]
	for _, child := range w.net.Children[i] {
		h := w.hullOfOutflows(child, most)
		if len(h) == 0 {
			return nil
		}
		sum = corner{sum.waiting + h[0].waiting, sum.value + h[0].value}
		for e := range len(h) - 1 {
			edges = append(edges, h.edge(e))
		}
	}
	slices.SortFunc(edges, func(a, b edge) int { return compareFloats(b.saving, a.saving) })
	h := append(make(hull, 0, len(edges)+1), sum)
	for _, e := range edges {
		sum = corner{sum.waiting + e.waiting, sum.value - float64(e.saving*float64(e.waiting))}
		h = h.with(sum)
	}
	w.edges, w.work = edges, w.work+int64(len(edges))
	return h
}

// compareFloats is cmp.Compare without its care for NaN.
func compareFloats(a, b float64) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// hullsByUrgency holds a hull for each urgency at which a subtree's hull changes, the least urgent first.
type hullsByUrgency []urgentHull

type urgentHull struct {
	urgency urgency
	hull
}

// upTo is the hull of the labels of at most an urgency.
func (all hullsByUrgency) upTo(most urgency) hull {
	return all[sort.Search(len(all), func(i int) bool { return all[i].urgency > most })-1].hull
}
