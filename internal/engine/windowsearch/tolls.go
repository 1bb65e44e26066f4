package windowsearch

import (
	"math"
	"slices"
)

// The hulls price only one group. Where others hold a site up too, each of their waiting clients pays a toll, and the
// room that an option has for them is refunded: a Lagrangian relaxation, which bounds whatever the tolls are.

// toll is what a label pays for the waiting clients of the other groups.
func (w *worker) toll(l *label) (total float64) {
	for g, each := range w.tolls {
		total += float64(each * float64(l.others[g].waiting))
	}
	return total
}

// refund is the toll for all the room that an attempt has.
func (w *worker) refund(i int, a *attempt) (total float64) {
	for g, each := range w.tolls {
		total += float64(each * float64(w.room(i, a.option, g+1, w.impliedUrgency(g+1, a.urgency))))
	}
	return total
}

// rebound works out the hulls of a site's inflows anew, and all those that they rest on.
func (w *worker) rebound(i int) {
	for _, child := range w.net.Children[i] {
		if w.sites[child].bare > 0 {
			w.rebound(child)
			w.boundOutflows(child)
		}
	}
	w.boundInflows(i)
}

// setTolls raises the least bound of some attempts as far as it can, a group at a time. That bound is concave in the tolls.
func (w *worker) setTolls(i int, attempts []attempt) {
	w.tolls = make([]float64, len(w.groups)-1)
	_, scale := w.sites[i].inflows.upTo(attempts[0].urgency).least(0, attempts[0].room)
	for range min(len(w.tolls), 3) {
		for g := range w.tolls {
			w.tolls[g] = peak(max(w.tolls[g], scale, 1), func(toll float64) float64 {
				if w.tolls[g] = toll; w.halted() {
					return 0
				}
				w.rebound(i)
				return w.boundAttempts(i, attempts)
			})
		}
	}
	w.rebound(i)
	w.largest += float64(slices.Max(w.tolls) * float64(w.net.Below[i][w.groups[0]]))
}

// peak is near the place, from 0 up, at which a concave function is highest, by golden sections.
func peak(guess float64, height func(float64) float64) float64 {
	const mostWidenings, sections, golden = 12, 14, math.Phi - 1
	low, high, reached := 0.0, guess, height(0)
	for range mostWidenings {
		next := height(high)
		if next <= reached {
			break
		}
		high, reached = 4*high, next
	}
	left, right := high-float64(golden*high), float64(golden*high)
	atLeft, atRight := height(left), height(right)
	for range sections {
		if atLeft >= atRight {
			high, right, atRight = right, left, atLeft
			left = high - float64(golden*(high-low))
			atLeft = height(left)
		} else {
			low, left, atLeft = left, right, atRight
			right = low + float64(golden*(high-low))
			atRight = height(right)
		}
	}
	if low == 0 {
		return 0
	}
	return left
}
