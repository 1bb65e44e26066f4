package tradeoff

import (
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// gap is two points of a front, between which there may be others.
type gap struct{ left, right Point }

type front struct {
	*searcher
	most  int64
	found func(*plan.Solution)
}

var frontSteps = []criteria.Step{{Level: 0, Final: true}, {Level: 1, Final: true}}

// Front finds the points of a Pareto front that follow its first one, up to most on the first level. The corners come
// first, the widest gap split first, so that a curve has its shape early. It ends Optimal once all are found.
func Front(net *network.Network, levels []criteria.Level, first Point, most int64, options treesearch.Options, found func(*plan.Solution)) treesearch.Status {
	f := &front{newSearcher(net, levels, frontSteps, options), most, found}
	last, status := f.end(1)
	if status != treesearch.Optimal || last.Second == first.Second {
		return status
	}
	f.report(last)
	var edges []gap
	for open := []gap{{first, last}}; len(open) > 0; {
		widest := 0
		for at, g := range open {
			if f.width(g) > f.width(open[widest]) {
				widest = at
			}
		}
		g, w := open[widest], along(open[widest].left, open[widest].right)
		if open = append(open[:widest], open[widest+1:]...); f.width(g) <= 0 {
			continue
		}
		corner, status := f.supported(w)
		switch {
		case status != treesearch.Optimal:
			return status
		case w.of(corner) == w.of(g.left):
			edges = append(edges, g)
		default:
			f.report(corner)
			open = append(open, gap{g.left, corner}, gap{corner, g.right})
		}
	}
	for _, edge := range edges {
		if status := f.fill(edge); status != treesearch.Optimal {
			return status
		}
	}
	return treesearch.Optimal
}

func (f *front) report(p Point) {
	if p.First <= f.most {
		f.found(f.plain.Assign(p.Plan))
	}
}

// width counts the values of the first level that a point in a gap could have.
func (f *front) width(g gap) int64 { return min(g.right.First-1, f.most) - g.left.First }

// marginOf is how far above the least weighted sum a point in a gap can lie; negative where it has room for none.
func (f *front) marginOf(w weights, g gap, least int64) int64 {
	if f.width(g) <= 0 || g.left.Second-g.right.Second < 2 {
		return -1
	}
	return w.of(Point{First: g.left.First + f.width(g), Second: g.left.Second - 1}) - least
}

// fill finds the points above an edge of the hull. Those near it split the gap, and so narrow the margin that the rest needs.
func (f *front) fill(edge gap) treesearch.Status {
	w := along(edge.left, edge.right)
	least := w.of(edge.left)
	widest := f.marginOf(w, edge, least)
	for open, margin := []gap{edge}, firstMargin(w, widest); widest >= 0; margin = min(margin*marginGrowth, widest) {
		if status := f.withMargin(w, margin, frontSteps, true); status != treesearch.Optimal {
			return status
		}
		var next []gap
		widest = -1
		for _, g := range open {
			for status := treesearch.Optimal; status == treesearch.Optimal; {
				part := g
				if part.right, status = f.next(g, least+margin); status == treesearch.Optimal {
					f.report(part.right)
					g.left = part.right
				} else if part.right = g.right; status != treesearch.Infeasible {
					return status
				}
				if needs := f.marginOf(w, part, least); needs > margin {
					next, widest = append(next, part), max(widest, needs)
				}
			}
		}
		open = next
	}
	return treesearch.Optimal
}

// next finds the first point in a gap whose weighted sum is at most sum.
func (f *front) next(g gap, sum int64) (Point, treesearch.Status) {
	if f.width(g) <= 0 {
		return Point{}, treesearch.Infeasible
	}
	within := []treesearch.Constraint{{Most: sum}, {Level: 1, Most: g.left.First + f.width(g)}, {Level: 2, Most: g.left.Second - 1}}
	if status := f.current.Minimise(1, within); status != treesearch.Optimal {
		return Point{}, status
	}
	within[1].Most = int64(f.current.Bound())
	status := f.current.Minimise(2, within)
	return Point{within[1].Most, int64(f.current.Bound()), f.current.Best()}, status
}
