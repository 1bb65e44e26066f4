package treesearch

import "sync"

// completions says which labels can be completed to a plan whose first value meets a target. A completion bound is a
// most for each residual and for the first value, and a label must lie within one. A set of them descends in that value.
type completions struct {
	pass  *pass
	order *order
	// bySlot holds, for each shape, the bounds on the inflow up to each child, and last those on its own labels.
	// It is nil for a hub and for a small subtree.
	bySlot [][]*set
	// options holds the bounds on each shape's options, where they were asked for.
	options []*set
	// most is the number of bounds past which neighbours are merged into wider ones.
	most int

	wanted []bool
	// given collects what a shape's parents allow it.
	given []set
	lock  sync.Mutex
}

func (c *completions) cover(s *shape) bool { return c != nil && c.bySlot[s.id] != nil }

// restrict keeps a frame to the bounds of a shape's slot.
func (c *completions) restrict(f *frame, s *shape, slot int) {
	if c.cover(s) {
		f.within = c.bySlot[s.id][slot]
		f.cutoff = min(f.cutoff, f.within.high[c.order.residuals])
	}
}

// withinAny says whether a label, whose first value is in cell first, lies within one of some bounds.
func withinAny(bounds *set, label []int64, first int) bool {
	residuals := bounds.width - 1
	for k := 0; k < bounds.len() && label[first] <= bounds.label(k)[residuals]; k++ {
		if atMost(label[:residuals], bounds.label(k)) {
			return true
		}
	}
	return false
}

func atMost(cells, most []int64) bool {
	for c, cell := range cells {
		if cell > most[c] {
			return false
		}
	}
	return true
}

// widest drops the bounds that lie within others, and merges neighbours where too many are left. It spoils its argument.
func (c *completions) widest(w *worker, all *set) *set {
	// The filter keeps the least, so it is shown a mirror image.
	negate(all.cells)
	kept := w.undominated(c.order, all)
	negate(kept.cells)
	w.picked.empty(kept.width, 0)
	perMerged := (kept.len() + c.most - 1) / c.most
	for k := range kept.len() {
		if k%perMerged == 0 {
			w.picked.add(kept, k)
		}
		merged := w.picked.label(w.picked.len() - 1)
		for at, cell := range kept.label(k) {
			merged[at] = max(merged[at], cell)
		}
	}
	return w.picked.sealed(origin{})
}

func negate(cells []int64) {
	for at, cell := range cells {
		cells[at] = -cell
	}
}
