package formulation

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
)

// Trust says which claims of a floating-point solver about a model may be believed. Its tolerances are about a
// millionth of a column's unit, so a coefficient near a million can hide a whole unit of a level.
type Trust int

// The degrees of trust, the greatest first.
const (
	// TrustAll covers bounds, optima and infeasibility.
	TrustAll Trust = iota
	// TrustInfeasible is for exact rows under an objective whose coefficients are too large.
	TrustInfeasible
	// TrustNothing is for a level with large coefficients that cannot be restated. Its plans are still welcome.
	TrustNothing
)

const (
	// A whole sum with a coefficient past largestPlain is written in digits of digitBase.
	largestPlain, digitBase = 1e5, 1e4
	// Levels that count bandwidth or have several members cannot be, and are trusted up to this weight.
	largestTrusted = 1e6
)

// Value turns the model's objective into the goal's value.
func (m *Model) Value(objective float64) float64 { return float64(objective*m.unit) + m.offset }

// Objective is the reverse of Value.
func (m *Model) Objective(value float64) float64 { return (value - m.offset) / m.unit }

func largestCoefficient(e expr) (largest float64) {
	for _, entry := range e.entries {
		largest = max(largest, math.Abs(entry.Value))
	}
	return largest
}

// reduced divides a sum's coefficients by their common factor, and leaves out its constant.
func reduced(e expr) (expr, float64) {
	var factor int64
	for _, entry := range e.entries {
		if entry.Value != math.Trunc(entry.Value) || math.Abs(entry.Value) > 1<<53 {
			return expr{entries: e.entries}, 1
		}
		for other := int64(math.Abs(entry.Value)); other != 0; {
			factor, other = other, factor%other
		}
	}
	divided := expr{entries: make([]linear.Entry, len(e.entries))}
	for n, entry := range e.entries {
		divided.entries[n] = linear.Entry{Column: entry.Column, Value: entry.Value / float64(factor)}
	}
	return divided, float64(max(factor, 1))
}

// addPlainLevel holds a sum, and minimises it if it is the goal, in numbers as small as it allows.
func (b *builder) addPlainLevel(l int, value expr, most float64) {
	sum, unit := reduced(value)
	most = (most - value.constant) / unit
	whole := !b.Levels[l].Counts(criteria.Bandw)
	if whole {
		b.holdInDigits(l, sum, math.Floor(most))
	} else {
		b.within(-linear.Inf, sum, most)
	}
	if l != b.Goal {
		return
	}
	b.model.unit, b.model.offset = unit, value.constant
	if largest := largestCoefficient(sum); whole && largest > largestPlain {
		b.model.Trust = max(b.model.Trust, TrustInfeasible)
		for n := 0; b.Coarse && n < len(sum.entries); n++ {
			sum.entries[n].Value = math.Round(sum.entries[n].Value / largest * digitBase)
		}
	}
	b.minimise(sum)
}

// holdInDigits keeps a whole sum at or below most, as long addition does: a row for each digit, and a carry between them.
func (b *builder) holdInDigits(l int, sum expr, most float64) {
	for digit := 0; ; digit++ {
		if _, high := sum.span(b.problem.Columns); high <= most || largestCoefficient(sum) <= largestPlain {
			b.within(-linear.Inf, sum, most)
			return
		}
		low, rest := constant(-(int64(most) % digitBase)), expr{}
		for _, entry := range sum.entries {
			low.addColumn(float64(int64(entry.Value)%digitBase), entry.Column)
			rest.addColumn(float64(int64(entry.Value)/digitBase), entry.Column)
		}
		least, greatest := low.span(b.problem.Columns)
		column := linear.Column{Lower: math.Ceil(least / digitBase), Upper: math.Ceil(greatest / digitBase), Integer: true}
		carry := b.derive(numbered("carry", l+1, digit), column, func(x []float64) float64 { return math.Ceil(low.at(x) / digitBase) })
		b.atMost(low.minus(variable(carry).times(digitBase)), 0)
		sum, most = rest.plus(variable(carry)), float64(int64(most)/digitBase)
	}
}

// trustworthy says whether a level can be written in digits, or else has no weight or weighted price that is too large.
func (b *builder) trustworthy(level *criteria.Level) bool {
	if level.Shape == criteria.Plain && !level.Counts(criteria.Bandw) {
		return true
	}
	var weights expr
	for _, term := range slices.Concat(level.Members...) {
		if term.Quantity != criteria.Cost {
			weights.addColumn(float64(term.Weight), 0)
			continue
		}
		for i := range b.Net.Facilities {
			weights.add(float64(term.Weight), b.cost(i))
		}
	}
	if level.Shape == criteria.Plain {
		weights, _ = reduced(weights)
	}
	return largestCoefficient(weights)*float64(slices.Max(level.Weights)) <= largestTrusted
}
