package windowsearch

import "slices"

// request asks for the labels that fit some bounds, and whose cost is at most a ceiling. A label's cost is its
// weighed value, and a price for each waiting client of the priced group.
type request struct {
	price, ceiling float64
	// The priced group's urgency may be at most mostUrgent. Below leastUrgent it makes no difference.
	leastUrgent, mostUrgent urgency
	bounds                  []queueBounds // by group
	// refunded says that the ceiling includes the tolls for all that the bounds allow.
	refunded bool
}

type queueBounds struct {
	waiting int64
	// inFailure bounds those waiting and moved together. So many moved as are harmless make no difference.
	inFailure, harmless int64
}

func (w *worker) fits(r *request, l *label) bool {
	if l.waiting > r.bounds[0].waiting || l.waiting+l.moved > r.bounds[0].inFailure {
		return false
	}
	if w.pricedOnly {
		return true
	}
	for g, q := range l.others {
		if q.waiting > r.bounds[g+1].waiting || q.waiting+q.moved > r.bounds[g+1].inFailure {
			return false
		}
	}
	return true
}

// blur drops what makes no difference to the request, so that more labels dominate each other.
func (r *request) blur(l *label) {
	if l.urgency = max(l.urgency, r.leastUrgent); l.moved <= r.bounds[0].harmless {
		l.moved = 0
	}
	for g, q := range l.others {
		if q.moved > 0 && q.moved <= r.bounds[g+1].harmless {
			l.others = slices.Clone(l.others)
			l.others[g].moved = 0
		}
	}
}

func (w *worker) costOf(l *label, price float64) float64 {
	return w.weigh(l.value) + float64(price*float64(l.waiting)) + w.toll(l)
}

// within says whether a cost is at most a ceiling, and notes by how little it is not.
func (w *worker) within(cost, ceiling float64) bool {
	if cost <= ceiling {
		return true
	}
	if cost-ceiling < w.nearestMiss {
		w.nearestMiss = cost - ceiling
	}
	return false
}
