package treesearch

import "sync"

// permits says which labels can lie in a plan whose first value meets a target. A permit is a most for each residual
// and for the first value; a label must keep within one. They are stored negated, so that the sieve keeps the widest.
type permits struct {
	residuals int
	order     *order
	// bySlot holds, for each shape, the permits of the inflow up to each child, and last those of its own labels.
	// It is nil for a hub and for a small subtree.
	bySlot [][]*set
	// options holds each shape's permits for its options, where they were asked for.
	options []*set
	// most is the number of permits past which neighbours are merged into wider ones.
	most int

	wanted []bool
	// given collects what a shape's parents allow it.
	given []set
	lock  sync.Mutex
}

const (
	mostPermits = 96
	// With a slack nearly every label has a permit of its own, and coarse ones prune as well.
	mostSlackPermits = 24
	// mostGiven bounds the memory of a shape that a hub grants permits to many times.
	mostGiven = 1 << 12
	// A budget is split into at most so many shares between the first value and the residuals.
	budgetShares = 4
)

func (a *permits) cover(s *shape) bool { return a != nil && a.bySlot[s.id] != nil }

// restrict keeps a frame to the permits of a shape's slot.
func (a *permits) restrict(f *frame, s *shape, slot int) {
	if a.cover(s) {
		f.permits = a.bySlot[s.id][slot]
		f.mostLead = min(f.mostLead, -f.permits.low[a.residuals])
	}
}

// allows says whether a label, whose first value is in cell lead, keeps within one of some permits.
func allows(all *set, label []int64, lead int) bool {
	residuals := all.width - 1
	for k := 0; k < all.len() && label[lead] <= -all.label(k)[residuals]; k++ {
		if keepsWithin(label[:residuals], all.label(k)) {
			return true
		}
	}
	return false
}

func keepsWithin(cells, permit []int64) bool {
	for c, cell := range cells {
		if cell > -permit[c] {
			return false
		}
	}
	return true
}

// widest drops the permits that lie within others, and merges neighbours where too many are left.
func (a *permits) widest(w *worker, all *set) *set {
	kept := w.sift(a.order, all)
	if kept.len() <= a.most {
		return kept.sealed(origin{})
	}
	w.picked.empty(kept.width, 0)
	perMerged := (kept.len() + a.most - 1) / a.most
	for k := range kept.len() {
		if k%perMerged == 0 {
			w.picked.add(kept, k)
		}
		merged := w.picked.label(w.picked.len() - 1)
		for c, cell := range kept.label(k) {
			merged[c] = min(merged[c], cell)
		}
	}
	return w.picked.sealed(origin{})
}
