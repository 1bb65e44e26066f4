package simplex

import (
	"pslp/internal/engine/mip/simplex/lu"
	"pslp/internal/engine/mip/simplex/sparse"
)

// shieldedUpdates is how many pivots after a checkpoint are made without refactorising, so that they can be undone.
const shieldedUpdates = 100

// checkpoint is a copy of a point, with the place in the factorisation's updates at which it was taken.
type checkpoint struct {
	point
	held    bool
	current bool // nothing has changed since it was taken or restored
	trying  bool // no solve has ended since then

	factorisation, updates, updateCost int
	reportedObjective                  float64
	bounds                             []savedBounds
	hasBounds                          sparse.Set
}

type savedBounds struct {
	variable     int32
	lower, upper float64
}

// Checkpoint saves the bounds, the basis and the solution for Rollback. A change of rows or costs ends it.
func (lp *LP) Checkpoint() {
	c := &lp.checkpoint
	if c.current {
		return
	}
	c.held, c.trying = false, false
	if lp.crossed == 0 {
		lp.settle()
		if lp.factorIsDue() || lp.factor.Updates() > lu.MaxUpdates-shieldedUpdates {
			lp.refactorise()
		}
	}
	c.copyFrom(&lp.point)
	c.factored = c.factored && lp.crossed == 0
	c.factorisation, c.updates, c.updateCost = lp.factorisations, lp.factor.Updates(), lp.updateCost
	c.reportedObjective = lp.report.objective
	c.bounds, c.hasBounds = c.bounds[:0], c.hasBounds.Emptied(len(lp.state))
	c.held, c.current, c.trying = true, true, true
	lp.work += int64(lp.n + 2*lp.m)
}

// Rollback returns to the last Checkpoint, as often as wanted.
func (lp *LP) Rollback() {
	c := &lp.checkpoint
	if !c.held || c.current {
		return
	}
	for _, b := range c.bounds {
		lp.storeBounds(b.variable, b.lower, b.upper)
		c.hasBounds.Remove(b.variable)
	}
	c.bounds = c.bounds[:0]
	if lp.costsShifted {
		copy(lp.cost, lp.trueCost)
	}
	if lp.boundsShifted {
		copy(lp.lower, lp.trueLower)
		copy(lp.upper, lp.trueUpper)
	}
	for _, v := range lp.changed {
		lp.isChanged.Remove(v)
	}
	lp.changed = lp.changed[:0]
	lp.copyFrom(&c.point)
	if c.factored && c.factorisation == lp.factorisations {
		lp.factor.Undo(c.updates)
		lp.updateCost, c.current = c.updateCost, true
	} else {
		lp.reshaped = lp.reshaped || !c.factored
		lp.dropFactor()
	}
	lp.report.forget()
	lp.report.objective, c.trying = c.reportedObjective, true
	lp.work += int64(lp.n + 2*lp.m)
}

func (c *checkpoint) drop() { c.held, c.current, c.trying = false, false, false }

// noteBounds saves a variable's bounds before their first change.
func (c *checkpoint) noteBounds(v int32, lower, upper float64) {
	c.current = false
	if c.held && !c.hasBounds.Has(v) {
		c.hasBounds.Add(v)
		c.bounds = append(c.bounds, savedBounds{v, lower, upper})
	}
}

// shields says whether a factorisation is better put off, because a rollback would then need another.
func (c *checkpoint) shields(lp *LP) bool {
	return c.trying && c.factorisation == lp.factorisations && lp.factor.Updates() < c.updates+shieldedUpdates
}

func (p *point) copyFrom(source *point) {
	p.state = append(p.state[:0], source.state...)
	p.x = append(p.x[:0], source.x...)
	p.reduced = append(p.reduced[:0], source.reduced...)
	p.movable = append(p.movable[:0], source.movable...)
	p.slotOf = append(p.slotOf[:0], source.slotOf...)
	p.slots = append(p.slots[:0], source.slots...)
	p.suspects = append(p.suspects[:0], source.suspects...)
	p.conditions = source.conditions
}
