// Package num holds the tolerances and the small arithmetic that all parts of the branch and cut share.
//
// As in the simplex method, a product that is added to something is written float64(a*b), so that no processor fuses
// the two and all take the same path.
package num

import "math"

const (
	// Feasible is how far a solution may lie outside a row or a bound.
	Feasible = 1e-6
	// Whole is how far a value may lie from a whole number and count as one.
	Whole = 1e-6
	// Tiny is the difference below which two exact quantities are equal.
	Tiny = 1e-9
	// Roundoff is the share of a sum's size that floating point may have lost.
	Roundoff = 1e-13
	// Huge is the size from which a derived bound does more harm to the arithmetic than it is worth.
	Huge = 1e12
)

// Floor rounds down, but takes a value just below a whole number for that number.
func Floor(v float64) float64 { return math.Floor(v + Whole) }

// Ceil rounds up, but takes a value just above a whole number for that number.
func Ceil(v float64) float64 { return math.Ceil(v - Whole) }

// Round is the nearest whole number.
func Round(v float64) float64 { return math.RoundToEven(v) }

// Distance is how far v lies from a whole number.
func Distance(v float64) float64 { return math.Abs(float64(v) - Round(v)) }

// Exact says whether v is a whole number up to floating point.
func Exact(v float64) bool { return Distance(v) <= Roundoff*(10+math.Abs(v)) }

// Finite says whether v is no infinity.
func Finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// Clamp moves v into a range.
func Clamp(v, lower, upper float64) float64 {
	if v < lower {
		return lower
	}
	if v > upper {
		return upper
	}
	return v
}

// Divisor finds the largest step of which some values are all whole multiples.
type Divisor struct {
	numerator, denominator float64
	none                   bool
}

const largestDenominator = 1e6

// Add takes in one more value, and says whether there is still a step.
func (d *Divisor) Add(v float64) bool {
	if d.none {
		return false
	}
	d.denominator = max(d.denominator, 1)
	q := denominator(math.Abs(v)*d.denominator, largestDenominator/d.denominator)
	d.denominator *= q
	scaled := Round(math.Abs(v) * d.denominator)
	if q == 0 || scaled > Huge || (scaled == 0 && v != 0) {
		d.none = true
		return false
	}
	a, b := int64(d.numerator*q), int64(scaled)
	for b != 0 {
		a, b = b, a%b
	}
	d.numerator = float64(a)
	return true
}

// Step is the common step, or 0 where there is none.
func (d *Divisor) Step() float64 {
	if d.none || d.numerator == 0 {
		return 0
	}
	return d.numerator / d.denominator
}

// denominator is the least q that makes q·v whole, by continued fractions; 0 if it passes the limit.
func denominator(v, limit float64) float64 {
	before, q, rest := 0.0, 1.0, v-math.Floor(v)
	for q <= limit {
		if Exact(v * q) {
			return q
		}
		rest = 1 / rest
		whole := math.Floor(rest + Tiny)
		before, q, rest = q, float64(whole*q)+before, rest-whole
		if rest <= 0 && !Exact(v*q) {
			break
		}
	}
	return 0
}

// Random is a small generator (SplitMix64) that gives the same numbers on every platform.
type Random uint64

// Next is the next 64 bits.
func (r *Random) Next() uint64 {
	*r += 0x9e3779b97f4a7c15
	return Mix(uint64(*r))
}

// Float is uniform in [0, 1).
func (r *Random) Float() float64 { return float64(float64(r.Next()>>11) / (1 << 53)) }

// Mix scatters the bits of z, for hashing.
func Mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
