package domain

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// worthwhileShare is the least part of its range that a continuous column must lose for a bound to be kept.
	worthwhileShare = 0.2
	// worthwhileStep is the least that such a bound must move.
	worthwhileStep = 1e-3
	// wideRange is the range from which a whole column, too, must lose a share of it.
	wideRange, wideShare = 1000, 0.01
	// visitsPerSide ends a propagation that creeps, as one over unbounded columns can for ever.
	visitsPerSide, leastVisits = 10, 5000
)

type term struct {
	side   Side
	weight float64
}

// row is Σ weight·side ≤ limit.
type row struct {
	terms []term
	limit float64
	// activity is the least sum of the terms that have a bound. It drifts, so it only decides when to look at the row.
	activity  float64
	reach     float64 // the slack below which some term's bound moves
	unbounded int32
	queued    bool
}

type use struct {
	row    *row
	weight float64
}

// reserveUses cuts all the lists of uses from one allocation.
func (d *Domain) reserveUses(rows []linear.Row) {
	counts, total := make([]int32, len(d.uses)), 0
	for _, r := range rows {
		for _, e := range r.Entries {
			if num.Finite(r.Upper) {
				counts[SideOf(e.Column, e.Value)]++
				total++
			}
			if num.Finite(r.Lower) {
				counts[SideOf(e.Column, -e.Value)]++
				total++
			}
		}
	}
	store := make([]use, total+len(counts))
	for s, count := range counts {
		d.uses[s], store = store[:0:count+1], store[count+1:]
	}
}

// AddRow adds a row that holds everywhere.
func (d *Domain) AddRow(r linear.Row) {
	if num.Finite(r.Upper) {
		d.addSide(r.Entries, 1, r.Upper)
	}
	if num.Finite(r.Lower) {
		d.addSide(r.Entries, -1, -r.Lower)
	}
}

func (d *Domain) addSide(entries []linear.Entry, sign, limit float64) *row {
	r := &row{terms: make([]term, 0, len(entries)), limit: limit, reach: linear.Inf}
	for _, e := range entries {
		if e.Value != 0 {
			t := term{SideOf(e.Column, sign*e.Value), math.Abs(e.Value)}
			r.terms = append(r.terms, t)
			d.uses[t.side] = append(d.uses[t.side], use{r, t.weight})
		}
	}
	d.measure(r)
	d.measureReach(r)
	d.wake(r)
	return r
}

// SetCutoff asks for Σ cost·x ≤ limit from now on.
func (d *Domain) SetCutoff(limit float64) {
	d.cutoff.limit = limit
	d.wake(d.cutoff)
}

// move sets a side's bound and keeps the activities up to date.
func (d *Domain) move(s Side, from, to float64) {
	d.least[s] = to
	d.MarkMoved(s.Column())
	tighter, unbounded := to > from, int32(0)
	if !num.Finite(from) {
		from, unbounded = 0, -1
	} else if !num.Finite(to) {
		to, unbounded = 0, 1
	}
	step := to - from
	d.Work += int64(len(d.uses[s])) + 4
	for _, u := range d.uses[s] {
		u.row.activity += float64(u.weight * step)
		u.row.unbounded += unbounded
		if tighter {
			d.wake(u.row)
		}
	}
}

func (d *Domain) wake(r *row) {
	if !r.queued && (r.unbounded == 0 && r.limit-r.activity < r.reach || r.unbounded == 1 && r.limit < linear.Inf) {
		r.queued = true
		d.queue = append(d.queue, r)
	}
}

func (d *Domain) dropQueues() {
	for _, r := range d.queue {
		r.queued = false
	}
	d.queue = d.queue[:0]
	d.nogoods.raised = d.nogoods.raised[:0]
}

// Propagate derives bounds until none moves, and reports whether a solution may be left.
func (d *Domain) Propagate() bool {
	d.reviewFreshNogoods()
	next := 0
	for visits := leastVisits + visitsPerSide*len(d.least) + len(d.queue); visits > 0 && !d.Empty(); visits-- {
		d.propagateNogoods()
		if next == len(d.queue) || d.Empty() {
			break
		}
		r := d.queue[next]
		next++
		d.propagateRow(r)
		r.queued = false
	}
	d.dropQueues()
	return !d.Empty()
}

// measure recomputes a row's activity, and returns how much of it may be roundoff.
func (d *Domain) measure(r *row) float64 {
	activity, size, unbounded := 0.0, math.Abs(r.limit), int32(0)
	for _, t := range r.terms {
		if v := float64(t.weight * d.least[t.side]); v >= -math.MaxFloat64 {
			activity += v
			size += math.Abs(v)
		} else {
			unbounded++
		}
	}
	r.activity, r.unbounded = activity, unbounded
	return float64(num.Roundoff * size)
}

func (d *Domain) measureReach(r *row) {
	r.reach = 0
	for _, t := range r.terms {
		span := -d.global[t.side.Other()] - d.global[t.side]
		if !d.integer[t.side.Column()] {
			span *= 1 - worthwhileShare
		}
		if reach := float64(t.weight*span) - num.Feasible; reach > r.reach {
			r.reach = reach
		}
	}
}

func (d *Domain) propagateRow(r *row) {
	d.Work += 2 * int64(len(r.terms))
	noise := d.measure(r)
	slack := r.limit - r.activity + noise
	if r.unbounded > 1 {
		return
	}
	if r.unbounded == 1 {
		for _, t := range r.terms {
			if !num.Finite(d.least[t.side]) {
				d.limitTerm(r, t, 0, slack)
			}
		}
		return
	}
	if slack < -num.Feasible {
		d.fail(reason{row: r})
		return
	}
	slack = max(slack, 0)
	for _, t := range r.terms {
		if least := d.least[t.side]; t.weight*(-d.least[t.side.Other()]-least) > slack {
			d.limitTerm(r, t, least, slack)
		}
	}
	if d.Depth() == 0 {
		d.measureReach(r)
	}
}

// limitTerm keeps a term within the slack, counted from the value that it has in the row's activity.
func (d *Domain) limitTerm(r *row, t term, counted, slack float64) {
	old := -d.least[t.side.Other()]
	span := old - d.least[t.side]
	most := counted + slack/t.weight
	var step float64
	switch {
	case d.integer[t.side.Column()]:
		most = math.Floor(most + num.Feasible/t.weight + num.Tiny)
		if span > wideRange {
			step = wideShare * span
		}
	case slack > num.Tiny || !num.Finite(span):
		step = max(worthwhileShare*span, worthwhileStep)
	default:
		step = worthwhileStep
	}
	if !num.Finite(span) {
		step = wideShare * math.Abs(most)
	}
	if old-most > step && math.Abs(most) < num.Huge {
		d.derive(Bound{t.side.Other(), -most}, reason{row: r})
	}
}
