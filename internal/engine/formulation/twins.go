package formulation

import (
	"encoding/binary"
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
)

// twins are columns that agree in their cost and in every row, such as the proxies of a hub's small sites.
// One column stands for each set of them, which spares a search from trying them in every order.
type twins struct {
	before []linear.Column
	// merged is the new column of each old one.
	merged []int
	// sizes counts the old columns in each new one.
	sizes     []int
	collector collector
}

// mergeTwins merges the twins among the candidates, in place.
func mergeTwins(p *linear.Problem, candidates []int) *twins {
	t := &twins{before: p.Columns, merged: make([]int, len(p.Columns))}
	first := firstTwins(p, candidates)
	p.Columns = make([]linear.Column, 0, len(t.before))
	for j, column := range t.before {
		if first[j] == j {
			t.merged[j] = p.AddColumn(column)
			continue
		}
		t.merged[j] = t.merged[first[j]]
		p.Columns[t.merged[j]].Lower += column.Lower
		p.Columns[t.merged[j]].Upper += column.Upper
	}
	t.sizes = make([]int, len(p.Columns))
	for _, j := range t.merged {
		t.sizes[j]++
	}
	for r := range p.Rows {
		entries := slices.DeleteFunc(p.Rows[r].Entries, func(e linear.Entry) bool { return first[e.Column] != e.Column })
		for n := range entries {
			entries[n].Column = t.merged[entries[n].Column]
		}
		p.Rows[r].Entries = entries
	}
	return t
}

// firstTwins gives each column the first one that it is a twin of, which may be itself.
func firstTwins(p *linear.Problem, candidates []int) []int {
	keys := make([][]byte, len(p.Columns))
	for _, j := range candidates {
		keys[j] = binary.AppendUvarint(nil, math.Float64bits(p.Columns[j].Cost))
	}
	for r, row := range p.Rows {
		for _, e := range row.Entries {
			if key := keys[e.Column]; key != nil {
				keys[e.Column] = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r)), math.Float64bits(e.Value))
			}
		}
	}
	first, seen := make([]int, len(p.Columns)), map[string]int{}
	for j, key := range keys {
		if twin, found := seen[string(key)]; found {
			first[j] = twin
		} else if first[j] = j; key != nil {
			seen[string(key)] = j
		}
	}
	return first
}

func (t *twins) columnsBefore() int { return len(t.before) }

// spread shares each merged value out among its twins, filling the first ones first.
func (t *twins) spread(point []float64) []float64 {
	if len(t.sizes) == len(t.before) {
		return point
	}
	left, last := slices.Clone(point), make([]int, len(t.sizes))
	for j, column := range t.before {
		last[t.merged[j]] = j
		if column.Integer {
			left[t.merged[j]] -= column.Lower
		}
	}
	x := make([]float64, len(t.before))
	for j, column := range t.before {
		m := t.merged[j]
		if x[j] = left[m]; last[m] != j {
			x[j] = min(left[m], column.Upper-column.Lower)
		}
		if left[m] -= x[j]; column.Integer {
			x[j] += column.Lower
		}
	}
	return x
}

func (t *twins) gather(x []float64) []float64 {
	point := make([]float64, len(t.sizes))
	for j, value := range x {
		point[t.merged[j]] += value
	}
	return point
}

// atLeastZero restates e ≥ 0 over the merged columns. Twins are never negative, so their largest coefficient keeps
// it valid. That of a twin which e leaves out is 0.
func (t *twins) atLeastZero(e expr) linear.Row {
	entries := t.collector.collect(e.entries, len(t.before), plus)
	named := map[int]int{}
	for n := range entries {
		entries[n].Column = t.merged[entries[n].Column]
		if entries[n].Value < 0 {
			named[entries[n].Column]++
		}
	}
	entries = slices.DeleteFunc(entries, func(e linear.Entry) bool { return e.Value < 0 && named[e.Column] < t.sizes[e.Column] })
	larger := func(a, b float64) float64 { return max(a, b) }
	return linear.Row{Lower: -e.constant, Upper: linear.Inf, Entries: t.collector.collect(entries, len(t.sizes), larger)}
}
