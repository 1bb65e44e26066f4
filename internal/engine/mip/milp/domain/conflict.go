package domain

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

// Conflict analysis after T. Achterberg, "Conflict analysis in mixed integer programming" (2007): find the few
// changes on the trail that a dead end rests on, and replace those of the last level by their reasons until
// one is left.

// A nogood longer than this base plus this share of the columns seldom applies again.
const longestNogood, longestNogoodShare = 20, 0.05

const noSide Side = -1

// failure is why the domain is empty.
type failure struct {
	found bool
	reason
}

// support is a change on the trail that adds gain to a row's activity.
type support struct {
	at           int32
	weight, gain float64
}

// learner holds the buffers of the analysis.
type learner struct {
	marked   []bool // by place on the trail
	count    int
	supports []support
	bounds   []Bound
	proof    row
}

func (d *Domain) fail(why reason) {
	if !d.Empty() {
		d.failure = failure{true, why}
	}
}

// Learn stores a nogood that explains why propagation has emptied the domain, and returns its bounds.
// They last until the next call.
func (d *Domain) Learn() []Bound {
	if d.Depth() == 0 || d.failure.reason == (reason{}) {
		return nil
	}
	return d.learn(d.failure.reason)
}

// LearnFrom is Learn for a row Σ entries ≤ limit that holds for every better solution but nowhere in the domain.
func (d *Domain) LearnFrom(entries []linear.Entry, limit float64) []Bound {
	if d.Depth() == 0 {
		return nil
	}
	proof := &d.learner.proof
	proof.terms, proof.limit = proof.terms[:0], limit
	for _, e := range entries {
		proof.terms = append(proof.terms, term{SideOf(e.Column, e.Value), math.Abs(e.Value)})
	}
	return d.learn(reason{row: proof})
}

func (d *Domain) learn(why reason) []Bound {
	l := &d.learner
	l.marked = append(l.marked[:0], make([]bool, len(d.trail))...)
	l.count, l.bounds = 0, l.bounds[:0]
	end := int32(len(d.trail))
	if why.nogood != nil {
		d.markNogood(why.nogood, noSide, end)
	} else if !d.markRow(why.row, noSide, 0, end) {
		return nil
	}
	longest := longestNogood + int(longestNogoodShare*float64(len(d.integer)))
	if l.count > 4*longest {
		return nil
	}
	d.resolve()
	if len(l.bounds) == 0 || len(l.bounds) > longest {
		return nil
	}
	d.addNogood(l.bounds)
	return l.bounds
}

// resolve walks the marks from the latest back, and gathers the bounds of the nogood.
func (d *Domain) resolve() {
	l := &d.learner
	levelStart := -1
	for at := len(d.trail) - 1; at >= 0; at-- {
		if !l.marked[at] {
			continue
		}
		if levelStart < 0 {
			level, _ := slices.BinarySearch(d.levels, at+1)
			levelStart = d.levels[level-1]
		}
		c := &d.trail[at]
		if slices.ContainsFunc(l.bounds, func(b Bound) bool { return b.Side == c.Side }) {
			continue // a stronger bound of this side is in already
		}
		notAlone := at > levelStart && slices.Contains(l.marked[levelStart:at], true)
		if (notAlone || !d.integer[c.Side.Column()]) && d.markReason(c, int32(at)) {
			continue
		}
		l.bounds = append(l.bounds, c.Bound)
	}
}

// markReason marks the changes that led to c, and reports whether it could.
func (d *Domain) markReason(c *change, at int32) bool {
	switch {
	case c.reason.nogood != nil:
		d.nogoods.use(c.reason.nogood)
		d.markNogood(c.reason.nogood, c.Side.Other(), at)
		return true
	case c.reason.row != nil:
		return d.markRow(c.reason.row, c.Side.Other(), d.opposite(c.Bound).Value, at)
	}
	return false
}

func (d *Domain) mark(at int32) {
	if l := &d.learner; at >= 0 && !l.marked[at] {
		l.marked[at] = true
		l.count++
	}
}

// changeBefore is the last change of a side before a place on the trail, or -1.
func (d *Domain) changeBefore(s Side, end int32) int32 {
	at := d.latest[s]
	for at >= end {
		at = d.trail[at].previous
	}
	return at
}

func (d *Domain) markNogood(g *nogood, except Side, end int32) {
	for _, b := range g.bounds {
		if b.Side != except {
			at := d.changeBefore(b.Side, end)
			for at >= 0 && d.trail[at].before >= b.Value {
				at = d.trail[at].previous
			}
			d.mark(at)
		}
	}
}

// markRow marks changes before end that together break the row, given that one side has the assumed value.
func (d *Domain) markRow(r *row, assumed Side, value float64, end int32) bool {
	l := &d.learner
	l.supports = l.supports[:0]
	d.Work += 4 * int64(len(r.terms))
	surplus, size := -r.limit, math.Abs(r.limit)
	for _, t := range r.terms {
		least := d.global[t.side]
		if t.side == assumed {
			least = value
		} else if at := d.changeBefore(t.side, end); at >= 0 {
			if !l.marked[at] {
				l.supports = append(l.supports, support{at, t.weight, t.weight * (d.trail[at].Value - least)})
			}
			least = d.trail[at].Value
		}
		surplus += float64(t.weight * least)
		size += math.Abs(t.weight * least)
	}
	needed := num.Feasible + float64(num.Roundoff*size)
	if assumed != noSide && !d.integer[assumed.Column()] {
		needed = -num.Tiny // the row is tight at a continuous column's bound, not broken
	}
	if surplus -= needed; !(surplus >= 0) {
		return false
	}
	slices.SortFunc(l.supports, func(a, b support) int {
		return cmp.Or(cmp.Compare(a.gain, b.gain), cmp.Compare(b.at, a.at))
	})
	for _, s := range l.supports {
		at := s.at
		for at >= 0 && !l.marked[at] {
			c := &d.trail[at]
			loss := float64(s.weight * (c.Value - c.before))
			if loss > surplus {
				break
			}
			surplus -= loss
			at = c.previous
		}
		d.mark(at)
	}
	return true
}
