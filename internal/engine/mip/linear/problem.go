// Package linear is the common ground of all that builds, reads, writes or solves a mixed-integer linear program.
// It knows nothing of networks.
package linear

import "math"

// Inf stands for a bound that is absent.
var Inf = math.Inf(1)

// Problem is: minimise (or maximise) Offset + Σ Cost·x, with every column and row within its bounds.
type Problem struct {
	Name     string
	Maximise bool
	Offset   float64
	Columns  []Column
	Rows     []Row
}

// Column is a variable.
type Column struct {
	Name         string // may be empty
	Cost         float64
	Lower, Upper float64
	Integer      bool
	// Priority orders branching: a column is branched on only once all columns of a higher priority are whole.
	Priority int
}

// Row is the constraint Lower ≤ Σ Value·x[Column] ≤ Upper. It names a column at most once.
type Row struct {
	Name         string // may be empty
	Lower, Upper float64
	Entries      []Entry
}

// Entry is one coefficient of a row.
type Entry struct {
	Column int
	Value  float64
}

// AddColumn appends a column and returns its index.
func (p *Problem) AddColumn(c Column) int {
	p.Columns = append(p.Columns, c)
	return len(p.Columns) - 1
}

// Objective is the problem's value at x.
func (p *Problem) Objective(x []float64) float64 {
	total := p.Offset
	for j := range p.Columns {
		total += float64(p.Columns[j].Cost * x[j])
	}
	return total
}

// Activity is the row's sum at x.
func (r *Row) Activity(x []float64) float64 {
	total := 0.0
	for _, e := range r.Entries {
		total += float64(e.Value * x[e.Column])
	}
	return total
}
