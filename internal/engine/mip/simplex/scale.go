package simplex

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/simplex/sparse"
)

const (
	scalingPasses = 4
	// largestScale bounds the factor of a column, and its inverse.
	largestScale = 1 << 13
	// wellScaled is the spread of entries around 1 within which columns are left as they are.
	wellScaled = 8
	// largestCost is the size to which greater costs are scaled down, for the dual tolerance to stay above rounding.
	largestCost = 1 << 20
)

// extent is the range of some positive numbers.
type extent struct{ least, most float64 }

var noExtent = extent{math.Inf(1), 0}

func (e *extent) include(size float64) {
	if size > 0 && size < e.least {
		e.least = size
	}
	if size > e.most {
		e.most = size
	}
}

// middle is the geometric mean of the ends. Entries far below the largest are taken for noise.
func (e extent) middle() float64 {
	if e.most == 0 {
		return 1
	}
	return math.Sqrt(max(e.least, 1e-8*e.most)) * math.Sqrt(e.most)
}

// columnScales brings the entries near 1 by geometric scaling. The factors are powers of two, which round nothing.
func columnScales(p *linear.Problem) []float64 {
	scales := sparse.Filled(nil, len(p.Columns), 1.0)
	var columns []extent
	for range scalingPasses {
		columns = sparse.Filled(columns, len(scales), noExtent)
		all := noExtent
		for i := range p.Rows {
			row := rowExtent(p.Rows[i].Entries, scales)
			all.include(row.most / row.middle())
			factor := 1 / row.middle()
			for _, e := range p.Rows[i].Entries {
				columns[e.Column].include(math.Abs(e.Value) * factor)
			}
		}
		if all.most <= wellScaled {
			break
		}
		for j := range scales {
			scales[j] = min(max(1/columns[j].middle(), 1.0/largestScale), largestScale)
		}
	}
	for j := range scales {
		scales[j] = nearestPowerOfTwo(scales[j])
	}
	return scales
}

func rowExtent(entries []linear.Entry, scales []float64) extent {
	row := noExtent
	for _, e := range entries {
		row.include(math.Abs(e.Value) * scales[e.Column])
	}
	return row
}

// rowScale is the divisor that brings a row's largest entry near 1.
func rowScale(entries []linear.Entry, scales []float64) float64 {
	if most := rowExtent(entries, scales).most; most > 0 {
		return nearestPowerOfTwo(most)
	}
	return 1
}

// costScale lifts costs that are all small, and lowers huge ones.
func costScale(p *linear.Problem, scales []float64) float64 {
	costs := noExtent
	for j := range p.Columns {
		costs.include(math.Abs(p.Columns[j].Cost) * scales[j])
	}
	return 1 / nearestPowerOfTwo(max(min(costs.middle(), 1), costs.most/largestCost))
}

func nearestPowerOfTwo(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		exponent--
	}
	return math.Ldexp(1, min(max(exponent, -200), 200))
}

// typicalCost is the largest cost, damped so that a few huge ones do not drown the others.
func typicalCost(costs []float64) float64 {
	largest := 1.0
	for _, c := range costs {
		largest = max(largest, math.Abs(c))
	}
	return math.Sqrt(math.Sqrt(largest))
}
