package treesearch

import (
	"sync"

	"pslp/internal/engine/treesearch/label"
)

// completions says which labels can be completed to a plan whose first value meets a target. A completion bound is a
// most for each residual and for the first value, and a label must lie within one. A set of them descends in that value.
type completions struct {
	pass  *pass
	order *label.Order
	// bySlot holds, for each shape, the bounds on the inflow up to each child in turn, and last those on its own labels.
	// It is nil for a hub and for a small subtree.
	bySlot [][]*label.Set
	turns  [][]int
	// options holds the bounds on each shape's options, where they were asked for.
	options []*label.Set
	// most is the number of bounds past which neighbours are merged into wider ones.
	most int

	wanted []bool
	// given collects what a shape's parents allow it.
	given []label.Set
	lock  sync.Mutex
}

// at returns the bounds of a shape's slot; nil for none.
func (c *completions) at(s *shape, slot int) *label.Set {
	if c == nil || c.bySlot[s.id] == nil {
		return nil
	}
	return c.bySlot[s.id][slot]
}

// widest drops the bounds that lie within others, and merges neighbours where too many are left. It spoils its argument.
func (c *completions) widest(w *worker, all *label.Set) *label.Set {
	// The filter keeps the least, so it is shown a mirror image.
	negate(all.Cells)
	kept := w.Undominated(c.order, all)
	negate(kept.Cells)
	wider, perMerged := w.Draft(kept.Width), (kept.Len()+c.most-1)/c.most
	for k := range kept.Len() {
		if k%perMerged == 0 {
			wider.Add(kept, k)
		}
		merged := wider.Label(wider.Len() - 1)
		for at, cell := range kept.Label(k) {
			merged[at] = max(merged[at], cell)
		}
	}
	return wider.Sealed(label.Origin{})
}

func negate(cells []int64) {
	for at, cell := range cells {
		cells[at] = -cell
	}
}
