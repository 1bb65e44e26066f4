package windowsearch

import "cmp"

// value is what a label adds to a Goal: its first sum, the later ones as the digits of one number, and the limited one.
type value struct{ first, later, limited int64 }

func (a value) plus(b value) value {
	return value{a.first + b.first, a.later + b.later, a.limited + b.limited}
}

func (a value) times(n int64) value { return value{a.first * n, a.later * n, a.limited * n} }

func (a value) before(b value) bool {
	return a.first < b.first || a.first == b.first && a.later < b.later
}

func (a value) compare(b value) int {
	return cmp.Or(cmp.Compare(a.first, b.first), cmp.Compare(a.later, b.later), cmp.Compare(a.limited, b.limited))
}

// noWorse says that a is as good as b for the goal, and for its limit.
func (a value) noWorse(b value) bool { return !b.before(a) && a.limited <= b.limited }

// urgency ranks the windows: 1 is the longest, and 0 stands for no client at all.
type urgency int32

// queue is the clients of one group that a subtree leaves to the sites above.
type queue struct {
	waiting int64
	// moved is the most that one pserver's failure adds to them.
	moved   int64
	urgency urgency
}

func (a queue) plus(b queue) queue {
	return queue{a.waiting + b.waiting, max(a.moved, b.moved), max(a.urgency, b.urgency)}
}

// label holds the queue of the priced group, group 0 in this package, apart from those of the others.
type label struct {
	value
	queue
	others []queue
	origin origin
}

func (l *label) of(group int) *queue {
	if group == 0 {
		return &l.queue
	}
	return &l.others[group-1]
}

// add joins another label's value and queues to this one's. It leaves the queues that it had as they were.
func (l *label) add(b *label) {
	l.value, l.queue = l.value.plus(b.value), l.queue.plus(b.queue)
	if len(b.others) > 0 {
		sum := make([]queue, len(b.others))
		for g := range sum {
			sum[g] = l.others[g].plus(b.others[g])
		}
		l.others = sum
	}
}

// covers is dominance in all but the priced group's waiting clients.
func (w *worker) covers(a, b *label) bool {
	return a.noWorse(b.value) && a.moved <= b.moved && a.urgency <= b.urgency && (w.pricedOnly || othersCover(a, b))
}

func othersCover(a, b *label) bool {
	for g, q := range a.others {
		if other := &b.others[g]; q.waiting > other.waiting || q.moved > other.moved || q.urgency > other.urgency {
			return false
		}
	}
	return true
}

// compareLabels is the order of every list of labels.
func compareLabels(a, b label) int {
	return cmp.Or(cmp.Compare(a.waiting, b.waiting), a.compare(b.value))
}

// union appends to an empty list the labels of two others that no earlier one dominates.
func (w *worker) union(into, a, b []label) []label {
	// The labels come by their waiting clients, so only those kept that no later one covers can still dominate.
	front := w.front[:0]
	w.work += int64(len(a) + len(b))
merging:
	for len(a)+len(b) > 0 {
		var next *label
		if len(a) == 0 || len(b) > 0 && (b[0].waiting < a[0].waiting || b[0].waiting == a[0].waiting && b[0].before(a[0].value)) {
			next, b = &b[0], b[1:]
		} else {
			next, a = &a[0], a[1:]
		}
		w.work += int64(len(front) / 2)
		for _, at := range front {
			if w.covers(&into[at], next) {
				continue merging
			}
		}
		left := 0
		for _, at := range front {
			if !w.covers(next, &into[at]) {
				front[left] = at
				left++
			}
		}
		front, into = append(front[:left], int32(len(into))), append(into, *next)
	}
	w.front = front
	return into
}
