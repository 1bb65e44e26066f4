package formulation

import (
	"slices"

	"pslp/internal/engine/mip/linear"
)

// expr is a constant plus a weighted sum of columns. It may name a column more than once.
type expr struct {
	constant float64
	entries  []linear.Entry
}

func constant(value int64) expr { return expr{constant: float64(value)} }

func variable(column int) expr { return expr{entries: []linear.Entry{{Column: column, Value: 1}}} }

func (e *expr) addColumn(factor float64, column int) {
	if factor != 0 {
		e.entries = append(e.entries, linear.Entry{Column: column, Value: factor})
	}
}

func (e *expr) add(factor float64, other expr) {
	e.constant += float64(factor * other.constant)
	for _, entry := range other.entries {
		e.addColumn(factor*entry.Value, entry.Column)
	}
}

// minus returns e - other, and leaves both as they are.
func (e expr) minus(other expr) expr {
	difference := expr{entries: make([]linear.Entry, 0, len(e.entries)+len(other.entries))}
	difference.add(1, e)
	difference.add(-1, other)
	return difference
}

// times returns a multiple of e.
func (e expr) times(factor int64) (multiple expr) {
	multiple.add(float64(factor), e)
	return multiple
}

// plus returns e + other, and leaves both as they are.
func (e expr) plus(other expr) expr {
	return expr{e.constant + other.constant, slices.Concat(e.entries, other.entries)}
}

func (e expr) isConstant() bool { return len(e.entries) == 0 }

func (e expr) at(x []float64) float64 {
	total := e.constant
	for _, entry := range e.entries {
		total += float64(entry.Value * x[entry.Column])
	}
	return total
}

// span is the least and the most that the columns' bounds allow.
func (e expr) span(columns []linear.Column) (low, high float64) {
	low, high = e.constant, e.constant
	for _, entry := range e.entries {
		column := &columns[entry.Column]
		a, b := float64(entry.Value*column.Lower), float64(entry.Value*column.Upper)
		low, high = low+min(a, b), high+max(a, b)
	}
	return low, high
}

// collector adds up the entries that name the same column.
type collector struct {
	position []int // of each column in the entries being collected, plus one
}

// collect returns a copy of the entries that names each column once, and none with a zero.
func (c *collector) collect(entries []linear.Entry, columns int, combine func(a, b float64) float64) []linear.Entry {
	c.position = append(c.position, make([]int, max(0, columns-len(c.position)))...)
	collected := make([]linear.Entry, 0, len(entries))
	for _, entry := range entries {
		if at := c.position[entry.Column]; at > 0 {
			collected[at-1].Value = combine(collected[at-1].Value, entry.Value)
			continue
		}
		collected = append(collected, entry)
		c.position[entry.Column] = len(collected)
	}
	kept := collected[:0]
	for _, entry := range collected {
		c.position[entry.Column] = 0
		if entry.Value != 0 {
			kept = append(kept, entry)
		}
	}
	return kept
}

func plus(a, b float64) float64 { return a + b }
