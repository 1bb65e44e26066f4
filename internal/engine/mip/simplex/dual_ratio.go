package simplex

import (
	"math"

	"pslp/internal/engine/mip/simplex/sparse"
)

// ratioTest is the bound-flipping ratio test with Harris's tolerance. The dual objective rises along the step at a
// slope that starts as the leaving variable's violation. Passing a boxed variable's breakpoint flips it to its other
// bound and lowers the slope; the variable at which the slope turns enters. Breakpoints that the tolerance cannot
// tell apart form a group, and a group is represented by its largest pivot.
type ratioTest struct {
	breakpoints []breakpoint
	groups      []group
	flipped     []breakpoint
}

// breakpoint is a variable whose reduced cost reaches zero at the step slack / pivot.
type breakpoint struct {
	pivot, slack float64
	variable     int32
}

type group struct {
	start int
	best  breakpoint
}

// harrisTolerance is less than the dual tolerance, so that rounding does not carry a reduced cost past that.
const harrisTolerance = dualTolerance / 2

// chooseEntering returns the entering variable (or -1) with its entry in the pivot row, and leaves those to flip in
// ratio.flipped. sign is +1 where the leaving variable must fall. exhausted says that no flips can mend the row.
func (lp *LP) chooseEntering(sign, slope float64) (entering sparse.Entry, exhausted bool) {
	r := &lp.ratio
	reach := lp.findBreakpoints(sign)
	if len(r.breakpoints) == 0 {
		return sparse.Entry{Index: -1}, true
	}
	r.groups = r.groups[:0]
	points := r.breakpoints
	for start := 0; start < len(points) && slope > 0; {
		if len(r.groups) == 1 && len(points)-start > 8 {
			points = points[:start+lp.narrow(points[start:], reach, slope)]
		}
		size, best, drop, next := lp.takeGroup(points[start:], reach)
		r.groups = append(r.groups, group{start, best})
		start, slope, reach = start+size, slope-drop, next
	}
	chosen := r.stableGroup()
	r.flipped = points[:chosen.start]
	v, value := chosen.best.variable, sign*chosen.best.pivot
	if lp.state[v] == AtZero {
		return sparse.Entry{Index: v, Value: lp.pivotEntry(v)}, slope > 0
	}
	return sparse.Entry{Index: v, Value: value * lp.state[v].direction()}, slope > 0
}

// findBreakpoints lists the variables that bound the step, and returns the longest step that the tolerance allows.
func (lp *LP) findBreakpoints(sign float64) (reach float64) {
	points := sparse.Resize(lp.ratio.breakpoints, len(lp.pivotRow))
	state, reduced, count := lp.state, lp.reduced, 0
	for _, e := range lp.pivotRow {
		direction := state[e.Index].direction()
		if state[e.Index] == AtZero {
			direction = math.Copysign(1, sign*e.Value)
		}
		pivot := sign * direction * e.Value
		points[count] = breakpoint{pivot, direction * reduced[e.Index], e.Index}
		count += oneIf(pivot > leastPivot)
	}
	points, reach = points[:count], math.MaxFloat64
	for _, p := range points {
		reach = p.limit(reach)
	}
	lp.ratio.breakpoints = points
	lp.work += int64(6 * len(lp.pivotRow))
	return reach
}

// limit shortens a step to what the breakpoint allows.
func (p breakpoint) limit(step float64) float64 {
	if room := p.slack + harrisTolerance; room < step*p.pivot {
		return max(room, noise) / p.pivot
	}
	return step
}

// takeGroup moves the breakpoints within reach to the front. It returns their number, their largest pivot,
// the slope that passing them takes, and the reach of the next group.
func (lp *LP) takeGroup(points []breakpoint, reach float64) (size int, best breakpoint, drop, next float64) {
	next = math.MaxFloat64
	reach *= 1 + 1e-14 // the breakpoint that set the reach must fall within it
	for k, p := range points {
		if p.slack > reach*p.pivot {
			next = p.limit(next)
			continue
		}
		points[k], points[size] = points[size], p
		size++
		drop += float64(p.pivot * (lp.upper[p.variable] - lp.lower[p.variable]))
		if p.pivot > best.pivot {
			best = p
		}
	}
	lp.work += int64(2 * len(points))
	return size, best, drop, next
}

// narrow moves enough of the nearest breakpoints to the front to use up the slope, and returns their number.
func (lp *LP) narrow(points []breakpoint, reach, slope float64) (size int) {
	for slope > 0 && size < len(points) {
		count, _, drop, next := lp.takeGroup(points[size:], 4*reach)
		size, slope, reach = size+count, slope-drop, next
	}
	return size
}

// stableGroup is the last group whose pivot is not small beside the others'.
func (r *ratioTest) stableGroup() group {
	largest := 0.0
	for _, g := range r.groups {
		largest = max(largest, g.best.pivot)
	}
	k := len(r.groups) - 1
	for r.groups[k].best.pivot < min(0.1*largest, 1) {
		k--
	}
	return r.groups[k]
}

// oneIf compiles without a branch, which a processor could not predict.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
