package cuts

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"pslp/internal/engine/mip/milp/num"
)

const (
	mostParityRows = 1000
	mostZeroHalves = 100
	// A sum of rows is halved where slack and odd columns take less than this from the half that rounding gains twice.
	largestLoss = 0.9
)

type bitSet []uint64

func newBitSet(size int) bitSet { return make(bitSet, (size+63)/64) }

func (s bitSet) has(k int) bool { return s[k/64]>>(k%64)&1 == 1 }

func (s bitSet) toggle(k int) { s[k/64] ^= 1 << (k % 64) }

func (s bitSet) add(other bitSet) {
	for k, word := range other {
		s[k] ^= word
	}
}

func (s bitSet) members(yield func(int) bool) {
	for k, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(64*k + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// parity is a sum of tight rows modulo 2.
type parity struct {
	columns, rows bitSet
	odd, pivoted  bool
}

// ZeroHalf looks for sums of tight whole rows with even coefficients and an odd limit, by elimination modulo 2
// (A. Koster, A. Zymolka and M. Kutschka, "Algorithms to separate {0, ½}-Chvátal-Gomory cuts", 2009).
func (g *Generator) ZeroHalf(work int64) {
	g.allow(work)
	inside := g.columnsInside()
	sums, rows := g.parities(inside)
	for place := 0; place < len(inside) && g.going(); place++ {
		g.eliminate(sums, place)
	}
	g.allow(work)
	tried := 0
	for _, sum := range sums {
		if !sum.odd || g.loss(sum, inside) > largestLoss {
			continue
		}
		if tried++; tried > mostZeroHalves || !g.going() {
			return
		}
		for k := range sum.rows.members {
			g.combine(rows[k], 0.5)
		}
		g.roundBothWays()
		g.combination.Clear()
	}
}

// columnsInside lists the whole columns that are off their bounds, the furthest first.
func (g *Generator) columnsInside() []term {
	var inside []term
	for j := range g.problem.Columns {
		lower, upper, whole := g.describe(j)
		if t := g.fromNearerBound(j, 1, lower, upper); whole && t.value > num.Whole {
			inside = append(inside, t)
		}
	}
	slices.SortStableFunc(inside, func(a, b term) int { return cmp.Compare(b.value, a.value) })
	return inside
}

// parities gives the tight whole rows modulo 2, and their indices.
func (g *Generator) parities(inside []term) (sums []parity, rows []int) {
	places := slices.Repeat([]int{-1}, len(g.problem.Columns))
	for place, t := range inside {
		places[t.variable] = place
	}
	for i, r := range g.point.Rows {
		if !g.wholeRow[i] || g.slack(i) > num.Feasible || len(rows) == mostParityRows {
			continue
		}
		sum := parity{columns: newBitSet(len(inside)), rows: newBitSet(mostParityRows)}
		limit, touches := g.point.Values[len(places)+i], false
		g.Work += int64(len(r.Entries) + len(sum.columns))
		for _, e := range r.Entries {
			place := places[e.Column]
			if place < 0 {
				limit -= float64(e.Value * g.point.Values[e.Column])
				continue
			}
			touches = true
			if t := inside[place]; num.Finite(t.origin) {
				limit -= float64(e.Value * t.sign * t.origin)
			}
			if isOdd(e.Value) {
				sum.columns.toggle(place)
			}
		}
		if touches {
			sum.odd = isOdd(limit)
			sum.rows.toggle(len(rows))
			sums, rows = append(sums, sum), append(rows, i)
		}
	}
	return sums, rows
}

func isOdd(v float64) bool { return math.Abs(v) < num.Huge && int64(num.Round(v))&1 == 1 }

// eliminate leaves a column odd in one sum at most.
func (g *Generator) eliminate(sums []parity, place int) {
	g.Work += int64(len(sums))
	at := slices.IndexFunc(sums, func(s parity) bool { return !s.pivoted && s.columns.has(place) })
	if at < 0 {
		return
	}
	pivot := &sums[at]
	pivot.pivoted = true
	for k := range sums {
		if s := &sums[k]; k != at && s.columns.has(place) {
			s.columns.add(pivot.columns)
			s.rows.add(pivot.rows)
			s.odd = s.odd != pivot.odd
			g.Work += int64(len(s.columns)+len(s.rows)) / 2
		}
	}
}

func (g *Generator) loss(sum parity, inside []term) float64 {
	total := 0.0
	for place := range sum.columns.members {
		if total += inside[place].value; total > largestLoss {
			break
		}
	}
	return total
}
