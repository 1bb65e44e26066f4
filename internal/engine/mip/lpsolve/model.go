//go:build lpsolve && cgo

package lpsolve

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
)

const (
	// wholeTolerance is how far from a whole number a value may lie and still be taken for it.
	wholeTolerance = 1e-6
	// rowTolerance is how far a solution may pass a bound, plus termTolerance of the largest term for rounding.
	rowTolerance  = 1e-6
	termTolerance = 1e-9
	// Without a whole objective, a solution is better only if it gains absoluteGain plus relativeGain of the value.
	absoluteGain = 1e-6
	relativeGain = 1e-9
	// stepMargin is the share of a step by which a cutoff stays clear of the next whole value, for the LP's errors.
	stepMargin  = 0.01
	rowsPerPoll = 256
)

// model is a problem as lp_solve gets it: minimised, and with whole bounds on whole columns.
type model struct {
	linear.Problem
	// cuts hold for every whole solution, so they are loaded but a solution is not checked against them.
	cuts []linear.Row
	// The optimum is origin plus a multiple of step. A step of 0 means that it can be any number.
	origin, step float64
}

func newModel(p *linear.Problem, sign float64, options linear.Options) *model {
	m := &model{Problem: linear.Problem{Offset: sign * p.Offset, Columns: slices.Clone(p.Columns), Rows: p.Rows}}
	for j := range m.Columns {
		c := &m.Columns[j]
		c.Cost *= sign
		if c.Integer {
			c.Lower, c.Upper = math.Ceil(c.Lower-wholeTolerance), math.Floor(c.Upper+wholeTolerance)
		}
	}
	m.origin, m.step = m.Offset, commonDivisor(m.Columns)
	if m.step == 0 && options.WholeObjective {
		m.origin, m.step = 0, 1
	}
	return m
}

// commonDivisor is the greatest common divisor of the costs, or 0 unless all are whole and on whole columns.
func commonDivisor(columns []linear.Column) float64 {
	divisor := 0.0
	for _, c := range columns {
		if c.Cost != 0 && (!c.Integer || c.Cost != math.Round(c.Cost)) {
			return 0
		}
		for rest := math.Abs(c.Cost); rest != 0; {
			divisor, rest = rest, math.Mod(divisor, rest)
		}
	}
	return divisor
}

// cutoff is the value that a solution must not pass to count as better than one of the given value.
func (m *model) cutoff(value float64) float64 {
	if math.IsInf(value, 1) {
		return value
	}
	if m.step == 0 {
		return value - absoluteGain - relativeGain*math.Abs(value)
	}
	return m.roundUp(value, wholeTolerance) - m.step*(1-stepMargin)
}

// roundUp raises a bound to the next value that the optimum can take, forgiving it a share of a step.
func (m *model) roundUp(bound, forgiven float64) float64 {
	if m.step == 0 {
		return bound
	}
	return m.origin + m.step*math.Ceil((bound-m.origin)/m.step-forgiven)
}

// plainlyInfeasible finds the contradictions that lp_solve refuses to load.
func (m *model) plainlyInfeasible() bool {
	return slices.ContainsFunc(m.Columns, func(c linear.Column) bool { return c.Lower > c.Upper }) ||
		slices.ContainsFunc(m.Rows, func(r linear.Row) bool { return len(r.Entries) == 0 && !within(0, r.Lower, r.Upper, 0) })
}

func freeAndWhole(c linear.Column) bool {
	return c.Integer && c.Lower <= -infinity && c.Upper >= infinity
}

// solution returns x with its whole columns rounded, or nil unless that satisfies the problem.
func (m *model) solution(x []float64) []float64 {
	if len(x) != len(m.Columns) {
		return nil
	}
	rounded := slices.Clone(x)
	for j, c := range m.Columns {
		if c.Integer {
			rounded[j] = math.Round(x[j])
		}
		if math.Abs(rounded[j]-x[j]) > wholeTolerance || !within(rounded[j], c.Lower, c.Upper, math.Abs(x[j])) {
			return nil
		}
	}
	if slices.ContainsFunc(m.Rows, func(r linear.Row) bool { return !satisfies(rounded, r) }) {
		return nil
	}
	return rounded
}

func satisfies(x []float64, row linear.Row) bool {
	largest := 0.0
	for _, e := range row.Entries {
		largest = max(largest, math.Abs(e.Value*x[e.Column]))
	}
	return within(row.Activity(x), row.Lower, row.Upper, largest)
}

func within(value, lower, upper, largestTerm float64) bool {
	tolerance := rowTolerance + termTolerance*largestTerm
	return value >= lower-tolerance && value <= upper+tolerance
}

// load writes the linear relaxation into l, and says whether it got through before stop said to end.
func (m *model) load(l *lp, stop func() bool) bool {
	costs := make([]float64, len(m.Columns))
	for j, c := range m.Columns {
		costs[j] = c.Cost
	}
	l.ResizeLP(len(m.Rows) + len(m.cuts))
	l.SetAddRowMode(true)
	l.SetObjFn(costs)
	for i, row := range slices.Concat(m.Rows, m.cuts) {
		if i%rowsPerPoll == rowsPerPoll-1 && stop() {
			return false
		}
		addRow(l, row)
	}
	l.SetAddRowMode(false)
	for j, c := range m.Columns {
		l.SetBounds(j, c.Lower, c.Upper)
	}
	return true
}

func addRow(l *lp, row linear.Row) {
	if len(row.Entries) == 0 {
		return
	}
	if row.Lower == row.Upper {
		l.AddConstraintSparse(row.Entries, equalTo, row.Lower)
		return
	}
	if row.Lower > -infinity {
		l.AddConstraintSparse(row.Entries, atLeast, row.Lower)
	}
	if row.Upper < infinity {
		l.AddConstraintSparse(row.Entries, atMost, row.Upper)
	}
}

// markWhole turns the relaxation in l into the problem itself.
func (m *model) markWhole(l *lp) {
	weights := make([]float64, len(m.Columns))
	priorities := map[int]bool{}
	for j, c := range m.Columns {
		weights[j] = float64(j)/float64(len(weights)) - float64(c.Priority)
		if c.Integer {
			l.SetInt(j, true)
			priorities[c.Priority] = true
		}
	}
	if len(priorities) > 1 {
		l.SetVarWeights(weights)
	}
}
