package cuts

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/milp/num"
)

// Mixed-integer rounding, with the search for a divisor and for bounds of H. Marchand and L. Wolsey,
// "Aggregation and mixed integer rounding to solve MIPs" (2001).

const (
	// A limit this near to a multiple of the divisor rounds to a cut that is mostly noise.
	leastFraction = 0.005
	// The divisor, and the limit over it, stay within these for the sake of the arithmetic.
	leastDivisor, largestQuotient = 1e-4, 1e9
	mostDivisors                  = 8
	mostFlips                     = 16
)

// rounding is the function that takes the base's weights to a cut's.
type rounding struct{ inverse, fraction, steepness float64 }

func newRounding(limit, divisor float64) (r rounding, floor float64, usable bool) {
	quotient := limit / divisor
	floor = math.Floor(quotient)
	fraction := quotient - floor
	usable = fraction >= leastFraction && fraction <= 1-leastFraction && math.Abs(quotient) < largestQuotient
	return rounding{1 / divisor, fraction, 1 / (1 - fraction)}, floor, usable
}

func (r rounding) ofWhole(weight float64) float64 {
	quotient := float64(weight * r.inverse)
	floor := math.Floor(quotient + negligible)
	if rest := quotient - floor - r.fraction; rest > 0 {
		return floor + float64(rest*r.steepness)
	}
	return floor
}

func (r rounding) ofContinuous(weight float64) float64 { return weight * r.inverse * r.steepness }

// rounder weighs roundings of the base without writing them out.
type rounder struct {
	*Generator
	// inside counts the whole terms that are off their bound. They come first.
	inside int
	// The continuous terms' sum at the point, and their part in the norm.
	activity, squares float64
	divisor, depth    float64
}

func (g *Generator) tryRounding() {
	q, r := &g.base, rounder{Generator: g}
	for k := range q.whole {
		if t := &q.whole[k]; t.value > t.span/2 {
			q.flip(k)
		}
		if q.whole[k].value > num.Whole {
			q.whole[k], q.whole[r.inside] = q.whole[r.inside], q.whole[k]
			r.inside++
		}
	}
	for k := range q.continuous {
		t := &q.continuous[k]
		r.activity += float64(t.weight * t.value)
		r.squares += t.square(t.weight)
	}
	for _, divisor := range r.candidates() {
		r.try(divisor)
	}
	if r.divisor == 0 {
		return
	}
	first := r.divisor
	for _, share := range []float64{2, 4, 8} {
		r.try(first / share)
	}
	for k := range min(r.inside, mostFlips) {
		if limit := q.limit; num.Finite(q.whole[k].span) {
			if q.flip(k); !r.try(r.divisor) {
				q.flip(k)
				q.limit = limit
			}
		}
	}
	r.write()
}

// candidates lists the divisors worth a try.
func (r *rounder) candidates() []float64 {
	r.divisors = append(r.divisors[:0], 1)
	largest := 0.0
	for _, t := range r.base.whole[:r.inside] {
		size := math.Abs(t.weight)
		largest = max(largest, size)
		known := func(d float64) bool { return math.Abs(d-size) <= num.Feasible*size }
		if size > leastDivisor && len(r.divisors) < mostDivisors && !slices.ContainsFunc(r.divisors, known) {
			r.divisors = append(r.divisors, size)
		}
	}
	r.divisors = append(r.divisors, largest+1)
	return r.divisors
}

// try reports whether a divisor gives the deepest cut so far, and keeps it if so.
func (r *rounder) try(divisor float64) bool {
	f, floor, usable := newRounding(r.base.limit, divisor)
	if !usable {
		return false
	}
	scale := f.ofContinuous(1)
	excess, squares := float64(r.activity*scale)-floor, float64(r.squares*scale*scale)+num.Tiny
	terms := r.base.whole
	for k := range terms[:r.inside] {
		weight := f.ofWhole(terms[k].weight)
		excess += float64(weight * terms[k].value)
		squares += float64(weight * weight)
	}
	r.Work += 2 * int64(r.inside)
	if excess <= float64(r.depth*math.Sqrt(squares))+num.Feasible {
		return false
	}
	for k := r.inside; k < len(terms); k++ {
		if terms[k].weight < 0 {
			weight := f.ofWhole(terms[k].weight)
			squares += float64(weight * weight)
		}
	}
	r.Work += int64(len(terms))
	depth := excess / math.Sqrt(squares)
	if depth <= r.depth+num.Tiny {
		return false
	}
	r.divisor, r.depth = divisor, depth
	return true
}

func (r *rounder) write() {
	f, floor, _ := newRounding(r.base.limit, r.divisor)
	q := &r.trial
	q.copyFrom(&r.base)
	q.limit = floor
	for k := range q.whole {
		q.whole[k].weight = f.ofWhole(q.whole[k].weight)
	}
	for k := range q.continuous {
		q.continuous[k].weight = f.ofContinuous(q.continuous[k].weight)
	}
	r.offer()
}
