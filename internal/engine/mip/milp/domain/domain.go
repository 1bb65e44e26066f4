// Package domain keeps the bounds of the columns during a search: it propagates rows, undoes decisions,
// and learns from dead ends.
//
// Every column x has two sides, x and −x, and every bound is a least value of a side. So a row is always
// Σ weight·side ≤ limit with positive weights, and no code needs a case for each sign.
package domain

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

// Side is a column (even) or its negative (odd).
type Side int32

// Column is the column of which s is a side.
func (s Side) Column() int { return int(s >> 1) }

// Other is the negative of s.
func (s Side) Other() Side { return s ^ 1 }

// Sign is 1 for a column and −1 for its negative.
func (s Side) Sign() float64 { return float64(1 - 2*(s&1)) }

// SideOf is the side of a column that has the given sign.
func SideOf(column int, sign float64) Side {
	if sign < 0 {
		return Side(2*column + 1)
	}
	return Side(2 * column)
}

// Bound says that a side is at least Value.
type Bound struct {
	Side  Side
	Value float64
}

// AtLeast is the bound column ≥ v.
func AtLeast(column int, v float64) Bound { return Bound{Side(2 * column), v} }

// AtMost is the bound column ≤ v.
func AtMost(column int, v float64) Bound { return Bound{Side(2*column + 1), -v} }

// Not is the opposite of a bound on a whole column.
func (b Bound) Not() Bound { return Bound{b.Side.Other(), 1 - b.Value} }

// Admits says whether the point x keeps to the bound.
func (b Bound) Admits(x []float64) bool {
	return b.Side.Sign()*x[b.Side.Column()] >= b.Value-num.Feasible
}

// reason is why a bound holds: a row, a nogood, or neither.
type reason struct {
	row    *row
	nogood *nogood
}

// change is an entry of the trail.
type change struct {
	Bound
	before   float64
	previous int32 // the trail's last change of this side before this one, or -1
	reason   reason
}

// Domain is the box in which a search stands. At depth 0 every change is for good.
type Domain struct {
	// Observe, if set, sees every bound that is derived rather than decided, before it takes hold.
	Observe func(Bound)
	// Work counts the coefficients touched.
	Work int64

	least, global []float64 // by side
	integer       []bool    // by column
	trail         []change
	latest        []int32 // by side: its last change on the trail, or -1
	levels        []int   // where each decision starts on the trail
	postponed     []Bound // global bounds that wait for depth 0

	uses   [][]use // by side
	queue  []*row
	cutoff *row

	nogoods nogoodStore
	failure failure
	moved   []int // columns changed since the last call of Moved
	isMoved []bool
	learner learner
}

// New makes the domain of a problem, with its rows waiting for Propagate.
func New(p *linear.Problem) *Domain {
	n := len(p.Columns)
	d := &Domain{
		least: make([]float64, 2*n), integer: make([]bool, n), latest: slices.Repeat([]int32{-1}, 2*n),
		uses: make([][]use, 2*n), isMoved: make([]bool, n),
	}
	var costs []linear.Entry
	for j, c := range p.Columns {
		d.least[2*j], d.least[2*j+1], d.integer[j] = c.Lower, -c.Upper, c.Integer
		if c.Cost != 0 {
			costs = append(costs, linear.Entry{Column: j, Value: c.Cost})
		}
	}
	d.global = slices.Clone(d.least)
	d.reserveUses(p.Rows)
	for _, r := range p.Rows {
		d.AddRow(r)
	}
	d.cutoff = d.addSide(costs, 1, linear.Inf)
	return d
}

// Lower is a column's lower bound here.
func (d *Domain) Lower(column int) float64 { return d.least[2*column] }

// Upper is a column's upper bound here.
func (d *Domain) Upper(column int) float64 { return -d.least[2*column+1] }

// Global gives the bounds of a column that hold everywhere.
func (d *Domain) Global(column int) (lower, upper float64) {
	return d.global[2*column], -d.global[2*column+1]
}

// Fixed says whether a column has one value left.
func (d *Domain) Fixed(column int) bool { return d.Upper(column)-d.Lower(column) <= num.Tiny }

// Binary says whether a whole column has just two values, everywhere.
func (d *Domain) Binary(column int) bool {
	lower, upper := d.Global(column)
	return d.integer[column] && upper-lower == 1
}

// Holds says whether the domain lies within b.
func (d *Domain) Holds(b Bound) bool { return d.least[b.Side] >= b.Value }

// Depth is the number of decisions.
func (d *Domain) Depth() int { return len(d.levels) }

// Empty says whether the domain is known to hold no solution.
func (d *Domain) Empty() bool { return d.failure.found }

// Descend opens a level, which Backtrack can undo. The domain must not be empty.
func (d *Domain) Descend() { d.levels = append(d.levels, len(d.trail)) }

// Assume imposes a bound by choice.
func (d *Domain) Assume(b Bound) {
	if !d.Holds(b) && !d.Empty() {
		d.apply(b, reason{})
	}
}

// Decide opens a level with one assumption and propagates it. It reports whether a solution may be left.
func (d *Domain) Decide(b Bound) bool {
	d.Descend()
	d.Assume(b)
	return d.Propagate()
}

// Tighten imposes a bound that the caller has proven for the present domain.
func (d *Domain) Tighten(b Bound) { d.derive(b, reason{}) }

// TightenGlobal imposes a bound that holds everywhere. Below depth 0 it waits for the search to come back.
func (d *Domain) TightenGlobal(b Bound) {
	switch {
	case d.Depth() == 0:
		d.Tighten(b)
	case b.Value > d.global[b.Side]:
		d.postponed = append(d.postponed, b)
	}
}

// Waiting says whether global bounds wait for a return to depth 0.
func (d *Domain) Waiting() bool { return len(d.postponed) > 0 }

func (d *Domain) derive(b Bound, why reason) {
	if d.Holds(b) || d.Empty() {
		return
	}
	if d.Observe != nil {
		d.Observe(b)
	}
	d.apply(b, why)
}

func (d *Domain) apply(b Bound, why reason) {
	if most := -d.least[b.Side.Other()]; b.Value > most {
		if b.Value > most+num.Feasible+float64(num.Roundoff*math.Abs(most)) {
			d.fail(why)
			return
		}
		b.Value = most
	}
	before := d.least[b.Side]
	if d.Depth() == 0 {
		d.global[b.Side] = b.Value
	} else {
		d.trail = append(d.trail, change{b, before, d.latest[b.Side], why})
		d.latest[b.Side] = int32(len(d.trail) - 1)
	}
	d.move(b.Side, before, b.Value)
	d.nogoods.notice(b.Side)
}

// Backtrack undoes all decisions past a depth.
func (d *Domain) Backtrack(depth int) {
	if depth < d.Depth() {
		for k := len(d.trail) - 1; k >= d.levels[depth]; k-- {
			c := &d.trail[k]
			d.latest[c.Side] = c.previous
			d.move(c.Side, c.Value, c.before)
		}
		d.trail, d.levels = d.trail[:d.levels[depth]], d.levels[:depth]
		d.failure = failure{}
		d.dropQueues()
	}
	if depth == 0 {
		for _, b := range d.postponed {
			d.Tighten(b)
		}
		d.postponed = d.postponed[:0]
	}
}

// Consequences appends to into[:0] the bounds that the last level has changed, the strongest of each side.
func (d *Domain) Consequences(into []Bound) []Bound {
	into = into[:0]
	for k := d.levels[len(d.levels)-1]; k < len(d.trail); k++ {
		if b := d.trail[k].Bound; int(d.latest[b.Side]) == k {
			into = append(into, b)
		}
	}
	return into
}

// Moved lists the columns whose bounds may have changed since the last call. The list lasts until the next change.
func (d *Domain) Moved() []int {
	moved := d.moved
	for _, j := range moved {
		d.isMoved[j] = false
	}
	d.moved = moved[:0]
	return moved
}

// MarkMoved makes the next call of Moved list a column.
func (d *Domain) MarkMoved(column int) {
	if !d.isMoved[column] {
		d.isMoved[column] = true
		d.moved = append(d.moved, column)
	}
}
