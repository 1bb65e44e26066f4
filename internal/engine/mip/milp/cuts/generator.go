// Package cuts finds inequalities that every whole solution satisfies and the relaxation's optimum does not.
//
// Most families only choose a combination of rows (gomory.go, aggregate.go, zerohalf.go). One routine then measures
// each variable from its nearest bound (base.go) and rounds the result (mir.go, cover.go). Cliques and implied
// bounds come from probing (implied.go). Only global bounds are used, so every cut holds in the whole search.
package cuts

import (
	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
)

// Point is an optimum of the relaxation. Its variables are the columns, and then the activity of each row.
type Point struct {
	// Rows are the problem's own, and then cuts.
	Rows   []linear.Row
	Values []float64
}

// Generator puts cuts for one problem into a pool.
type Generator struct {
	// Work counts the coefficients touched.
	Work int64

	problem *linear.Problem
	domain  *domain.Domain
	pool    *Pool
	stop    func() bool

	byColumn       [][]linear.Entry // of the continuous columns; an entry's Column is a row
	variableBounds [][]variableBound
	implications   map[domain.Side][]domain.Bound
	remembered     int

	point     Point
	wholeRow  []bool // the row's activity is whole in every solution
	nearest   []variableBound
	workLimit int64

	combination, scratch num.Sum
	entries, expanded    []linear.Entry
	base, trial, best    inequality
	divisors             []float64
	order                []int
	sums                 []float64
}

// NewGenerator prepares for a problem. Stop is polled often; true ends the family at work.
func NewGenerator(p *linear.Problem, d *domain.Domain, pool *Pool, stop func() bool) *Generator {
	g := &Generator{
		problem: p, domain: d, pool: pool, stop: stop,
		byColumn: make([][]linear.Entry, len(p.Columns)), variableBounds: make([][]variableBound, 2*len(p.Columns)),
		nearest: make([]variableBound, 2*len(p.Columns)), implications: map[domain.Side][]domain.Bound{},
	}
	for i, r := range p.Rows {
		g.wholeRow = append(g.wholeRow, g.isWhole(r))
		g.findVariableBounds(r)
		for _, e := range r.Entries {
			if g.flows(e.Column) {
				g.byColumn[e.Column] = append(g.byColumn[e.Column], linear.Entry{Column: i, Value: e.Value})
			}
		}
	}
	return g
}

// Aim sets the point to cut off. It must stay as it is while families run.
func (g *Generator) Aim(point Point) {
	g.point = point
	g.wholeRow = g.wholeRow[:len(g.problem.Rows)]
	for _, r := range point.Rows[len(g.wholeRow):] {
		g.wholeRow = append(g.wholeRow, g.isWhole(r))
	}
	g.chooseVariableBounds()
	g.Work += 4 * int64(len(point.Values))
}

// allow gives the next family its share of work.
func (g *Generator) allow(work int64) { g.workLimit = g.Work + work }

func (g *Generator) going() bool { return g.Work < g.workLimit && !g.stop() }

// flows says whether a column may be treated as an amount that flows through rows: all but the binary ones.
func (g *Generator) flows(column int) bool { return !g.domain.Binary(column) }

func (g *Generator) isWhole(r linear.Row) bool {
	for _, e := range r.Entries {
		if !g.problem.Columns[e.Column].Integer || e.Value != num.Round(e.Value) {
			return false
		}
	}
	return true
}

// describe gives a variable's global bounds, and says whether it is whole.
func (g *Generator) describe(variable int) (lower, upper float64, whole bool) {
	i := variable - len(g.problem.Columns)
	if i < 0 {
		lower, upper = g.domain.Global(variable)
		return lower, upper, g.problem.Columns[variable].Integer
	}
	r := &g.point.Rows[i]
	if g.wholeRow[i] {
		return num.Ceil(r.Lower), num.Floor(r.Upper), true
	}
	return r.Lower, r.Upper, false
}

// slack is how far a row is from its nearer side.
func (g *Generator) slack(i int) float64 {
	r, activity := &g.point.Rows[i], g.point.Values[len(g.problem.Columns)+i]
	return max(0, min(activity-r.Lower, r.Upper-activity))
}

// combine adds a multiple of "row − its activity = 0" to the combination.
func (g *Generator) combine(i int, weight float64) {
	entries := g.point.Rows[i].Entries
	g.combination.AddAll(entries, weight)
	g.combination.Add(len(g.problem.Columns)+i, -weight)
	g.Work += int64(len(entries))
}

// roundBothWays rounds the combination, read as ≤ and as ≥, and reports whether that gave a cut.
func (g *Generator) roundBothWays() bool {
	g.entries = g.combination.Entries(g.entries)
	found := g.round(1)
	return g.round(-1) || found
}

// round makes the deepest cut that it can from sign·entries ≤ 0.
func (g *Generator) round(sign float64) bool {
	if !g.measureFromBounds(sign) {
		return false
	}
	g.best.depth = leastDepth
	g.tryCover()
	g.tryRounding()
	return g.best.depth > leastDepth && g.pool.Add(g.inColumns(&g.best), g.point.Values)
}
