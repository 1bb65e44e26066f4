package cuts

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// widestRatio is the most by which two coefficients of a cut may differ; smaller ones give way to their bounds.
	widestRatio = 1e6
	// largestWhole is the greatest coefficient to which a cut is scaled in order to make all of them whole.
	largestWhole = 1000
)

// tidy makes a row Σ entries ≤ Upper safe for the simplex method and as tight as the bounds allow.
// It reports whether the row is of use.
func (p *Pool) tidy(r *linear.Row, longest int) bool {
	p.dropIdleColumns(r)
	if len(r.Entries) == 0 || len(r.Entries) > longest || !num.Finite(r.Upper) {
		return false
	}
	p.tightenCoefficients(r)
	if !p.makeWhole(r) {
		_, exponent := math.Frexp(largest(r.Entries))
		scale(r, math.Ldexp(1, 1-exponent))
		r.Upper += float64(num.Roundoff * 100 * math.Abs(r.Upper))
	}
	return math.Abs(r.Upper) < largestQuotient
}

func largest(entries []linear.Entry) float64 {
	size := 0.0
	for _, e := range entries {
		size = max(size, math.Abs(e.Value))
	}
	return size
}

func scale(r *linear.Row, factor float64) {
	for k := range r.Entries {
		r.Entries[k].Value *= factor
	}
	r.Upper = float64(r.Upper * factor)
}

// extremes gives the values of a column at which its term is least and greatest.
func (p *Pool) extremes(e linear.Entry) (best, worst float64) {
	lower, upper := p.domain.Global(e.Column)
	if e.Value > 0 {
		return lower, upper
	}
	return upper, lower
}

// dropIdleColumns replaces fixed columns, and those with tiny coefficients, by their bounds.
func (p *Pool) dropIdleColumns(r *linear.Row) {
	kept, size := r.Entries[:0], largest(r.Entries)
	for _, e := range r.Entries {
		best, worst := p.extremes(e)
		switch {
		case best != worst && math.Abs(e.Value)*widestRatio > size:
			kept = append(kept, e)
		case num.Finite(best) || math.Abs(e.Value) > num.Roundoff*size:
			r.Upper -= float64(e.Value * best)
		}
	}
	r.Entries = kept
}

// tightenCoefficients shrinks the coefficient of a whole column that makes the row idle by one step from its worst.
func (p *Pool) tightenCoefficients(r *linear.Row) {
	excess := -r.Upper
	for _, e := range r.Entries {
		_, worst := p.extremes(e)
		excess += float64(e.Value * worst)
	}
	if !num.Finite(excess) || excess*largestWhole < largest(r.Entries) {
		return
	}
	for k, e := range r.Entries {
		if p.columns[e.Column].Integer && math.Abs(e.Value) > excess+num.Feasible {
			_, worst := p.extremes(e)
			r.Entries[k].Value = math.Copysign(excess, e.Value)
			r.Upper -= float64((e.Value - r.Entries[k].Value) * worst)
		}
	}
}

// makeWhole scales a row of whole columns to small whole coefficients, if it can, and rounds its limit down.
func (p *Pool) makeWhole(r *linear.Row) bool {
	size := largest(r.Entries)
	var divisor num.Divisor
	for _, e := range r.Entries {
		if !p.columns[e.Column].Integer || !divisor.Add(e.Value/size) || divisor.Step()*largestWhole < 1 {
			return false
		}
	}
	scale(r, 1/(size*divisor.Step()))
	for k := range r.Entries {
		r.Entries[k].Value = num.Round(r.Entries[k].Value)
	}
	r.Upper = math.Floor(r.Upper + float64(100*num.Whole) + float64(num.Tiny*math.Abs(r.Upper)))
	return true
}
