// Package lp writes linear and mixed-integer programs in the CPLEX LP format, as CBC, GLPK and HiGHS read it.
package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/format/portable"
)

// lineWidth is where lines wrap; readers stop at 255 characters or more.
const lineWidth = 100

// Write writes p as an LP file.
func Write(w io.Writer, p *linear.Problem) error {
	p = portable.Restate(p, portable.SplitRanges)
	out := &writer{Writer: bufio.NewWriter(w), columns: p.Columns}
	out.line(`\ ` + p.Name)
	out.objective(p)
	out.line("Subject To")
	for _, row := range p.Rows {
		out.row(row)
	}
	out.line("Bounds")
	for _, column := range p.Columns {
		out.bounds(column)
	}
	out.integers()
	out.line("End")
	return out.Flush()
}

// writer leaves errors to Flush.
type writer struct {
	*bufio.Writer
	columns []linear.Column
	width   int // of the open line
}

func (w *writer) line(text string) {
	fmt.Fprintln(w, text)
	w.width = 0
}

// word continues the open line, or the next one if it is full.
func (w *writer) word(text string) {
	if w.width > 0 && w.width+len(text) >= lineWidth {
		w.line("")
	}
	fmt.Fprint(w, " ", text)
	w.width += 1 + len(text)
}

func (w *writer) term(value float64, column int) {
	text := "+ "
	if value < 0 {
		text = "- "
	}
	if size := math.Abs(value); size != 1 {
		text += portable.Number(size) + " "
	}
	w.word(text + w.columns[column].Name)
}

func (w *writer) objective(p *linear.Problem) {
	if p.Maximise {
		w.line("Maximize")
	} else {
		w.line("Minimize")
	}
	inRow := make([]bool, len(p.Columns))
	for _, row := range p.Rows {
		for _, e := range row.Entries {
			inRow[e.Column] = true
		}
	}
	w.word(portable.ObjectiveName + ":")
	for j, column := range p.Columns {
		// Readers want an objective that is not empty, and every column in some sum.
		if column.Cost != 0 || j == 0 || !inRow[j] {
			w.term(column.Cost, j)
		}
	}
	w.line("")
}

func (w *writer) row(row linear.Row) {
	w.word(row.Name + ":")
	for _, e := range row.Entries {
		w.term(e.Value, e.Column)
	}
	switch {
	case row.Lower == row.Upper:
		w.word("= " + portable.Number(row.Lower))
	case row.Upper == linear.Inf:
		w.word(">= " + portable.Number(row.Lower))
	default:
		w.word("<= " + portable.Number(row.Upper))
	}
	w.line("")
}

func (w *writer) bounds(c linear.Column) {
	lower, upper := portable.Number(c.Lower), portable.Number(c.Upper)
	hasLower, hasUpper := c.Lower > -linear.Inf, c.Upper < linear.Inf
	switch {
	case c.Lower == c.Upper:
		w.line(" " + c.Name + " = " + lower)
	case hasLower && hasUpper:
		w.line(" " + lower + " <= " + c.Name + " <= " + upper)
	case hasUpper:
		w.line(" -inf <= " + c.Name + " <= " + upper)
	case !hasLower:
		w.line(" " + c.Name + " free")
	case c.Lower != 0:
		w.line(" " + c.Name + " >= " + lower)
	}
}

func (w *writer) integers() {
	opened := false
	for _, column := range w.columns {
		if !column.Integer {
			continue
		}
		if !opened {
			w.line("Generals")
			opened = true
		}
		w.word(column.Name)
	}
	if opened {
		w.line("")
	}
}
