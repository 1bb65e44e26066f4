package mps

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/format/portable"
)

// Write writes p in free format, laid out so that a file with short names and numbers is in fixed format too.
// Readers disagree on OBJSENSE, so a problem to maximise is written as minimising the opposite.
func Write(w io.Writer, p *linear.Problem) error {
	out := writer{bufio.NewWriter(w)}
	p = portable.Restate(p, portable.KeepRanges)
	if p.Maximise {
		out.header("* The objective is negated: the maximum is minus this file's minimum.")
		for j := range p.Columns {
			p.Columns[j].Cost = -p.Columns[j].Cost
		}
	}
	out.header("NAME          " + p.Name + " FREE") // the last word tells CBC the format
	out.rows(p.Rows)
	out.columns(p)
	out.sides(p.Rows)
	out.header("BOUNDS")
	for _, column := range p.Columns {
		out.bounds(column)
	}
	out.header("ENDATA")
	return out.Flush()
}

// writer leaves errors to Flush.
type writer struct{ *bufio.Writer }

func (w writer) header(text string) { fmt.Fprintln(w, text) }

func (w writer) card(kind, first, second, value string) {
	fmt.Fprintln(w, strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %s", kind, first, second, value), " "))
}

func (w writer) rows(rows []linear.Row) {
	w.header("ROWS")
	w.card("N", portable.ObjectiveName, "", "")
	for _, row := range rows {
		kind := "G"
		if row.Lower == row.Upper {
			kind = "E"
		} else if isUpperSided(row) {
			kind = "L"
		}
		w.card(kind, row.Name, "", "")
	}
}

// isUpperSided picks the smaller bound as the right-hand side, so that a huge range does not round it away.
func isUpperSided(row linear.Row) bool { return math.Abs(row.Upper) < math.Abs(row.Lower) }

func (w writer) columns(p *linear.Problem) {
	type coefficient struct {
		row   string
		value float64
	}
	byColumn := make([][]coefficient, len(p.Columns))
	for _, row := range p.Rows {
		for _, e := range row.Entries {
			byColumn[e.Column] = append(byColumn[e.Column], coefficient{row.Name, e.Value})
		}
	}
	w.header("COLUMNS")
	for j, column := range p.Columns {
		if column.Integer && (j == 0 || !p.Columns[j-1].Integer) {
			w.marker("'INTORG'")
		}
		if column.Cost != 0 || len(byColumn[j]) == 0 {
			w.card("", column.Name, portable.ObjectiveName, portable.Number(column.Cost))
		}
		for _, c := range byColumn[j] {
			w.card("", column.Name, c.row, portable.Number(c.value))
		}
		if column.Integer && (j == len(p.Columns)-1 || !p.Columns[j+1].Integer) {
			w.marker("'INTEND'")
		}
	}
}

func (w writer) marker(kind string) {
	fmt.Fprintf(w, "    MARKER    'MARKER'                 %s\n", kind)
}

func (w writer) sides(rows []linear.Row) {
	w.header("RHS")
	var ranged []linear.Row
	for _, row := range rows {
		side := row.Lower
		if isUpperSided(row) {
			side = row.Upper
		}
		if side != 0 {
			w.card("", "RHS", row.Name, portable.Number(side))
		}
		if span := row.Upper - row.Lower; span > 0 && span < linear.Inf {
			ranged = append(ranged, row)
		}
	}
	if len(ranged) > 0 {
		w.header("RANGES")
	}
	for _, row := range ranged {
		w.card("", "RANGE", row.Name, portable.Number(row.Upper-row.Lower))
	}
}

func (w writer) bounds(c linear.Column) {
	bound := func(kind, value string) { w.card(kind, "BOUND", c.Name, value) }
	hasLower, hasUpper := c.Lower > -linear.Inf, c.Upper < linear.Inf
	switch {
	case c.Lower == c.Upper:
		bound("FX", portable.Number(c.Lower))
		return
	case !hasLower && !hasUpper:
		bound("FR", "")
		return
	case !hasLower:
		bound("MI", "")
	case c.Lower != 0:
		bound("LO", portable.Number(c.Lower))
	}
	if hasUpper {
		bound("UP", portable.Number(c.Upper))
	} else if c.Integer {
		bound("PL", "") // or it would be read as binary
	}
}
