package cuts

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// longestPath is the most rows that are added up.
	longestPath = 6
	// A row joins with a multiplier between this and its inverse.
	leastMultiplier = 1e-4
)

// Aggregate rounds each tight row of the problem. Where that gives no cut, it adds rows that cancel the columns
// furthest from their bounds, and tries again.
func (g *Generator) Aggregate(work int64) {
	g.allow(work)
	rows := len(g.problem.Rows)
	random := num.Random(g.Work)
	first := int(random.Next() % uint64(max(rows, 1))) // so that a short allowance reaches all rows in time
	var path []int
	for k := 0; k < rows && g.going(); k++ {
		i := (first + k) % rows
		if g.slack(i) > num.Feasible || g.isVariableBound(i) {
			continue
		}
		path = append(path[:0], i)
		g.combine(i, 1)
		for !g.roundBothWays() && len(path) < longestPath {
			next, weight := g.nextRow(path, &random)
			if weight == 0 {
				break
			}
			path = append(path, next)
			g.combine(next, weight)
		}
		g.combination.Clear()
	}
}

func (g *Generator) isVariableBound(i int) bool {
	entries := g.problem.Rows[i].Entries
	return len(entries) == 2 && g.flows(entries[0].Column) != g.flows(entries[1].Column)
}

// nextRow finds a tight row that cancels a column of the combination, and its multiplier; 0 if there is none.
func (g *Generator) nextRow(path []int, random *num.Random) (row int, weight float64) {
	furthest := num.Feasible
	for _, e := range g.entries {
		if e.Column >= len(g.byColumn) || len(g.byColumn[e.Column]) < 2 {
			continue
		}
		side := domain.SideOf(e.Column, 1)
		if gap := min(g.gap(side), g.gap(side.Other())); gap > furthest {
			if i, multiplier := g.cancelling(e, path, random); multiplier != 0 {
				row, weight, furthest = i, multiplier, gap
			}
		}
	}
	return row, weight
}

// cancelling picks among the tight rows of a column, with a leaning to short ones.
func (g *Generator) cancelling(e linear.Entry, path []int, random *num.Random) (row int, weight float64) {
	shortest := linear.Inf
	g.Work += 2 * int64(len(g.byColumn[e.Column]))
	for _, use := range g.byColumn[e.Column] {
		i, multiplier := use.Column, -e.Value/use.Value
		if size := math.Abs(multiplier); size < leastMultiplier || size > 1/leastMultiplier ||
			g.slack(i) > num.Feasible || slices.Contains(path, i) || g.isVariableBound(i) {
			continue
		}
		if length := float64(len(g.problem.Rows[i].Entries)) * (0.5 + random.Float()); length < shortest {
			row, weight, shortest = i, multiplier, length
		}
	}
	return row, weight
}
