package presolve

import (
	"cmp"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/num"
)

// step is the removal of a column: pivot·column + rest = constant.
type step struct {
	column          int
	pivot, constant float64
	rest            []linear.Entry
	whole           bool
}

// Reduction is a reduced problem and the way back from it.
type Reduction struct {
	Problem *linear.Problem
	// Work is about the number of coefficients that presolve touched.
	Work int64

	kept  []int // by reduced column: the original one
	steps []step
	place []int // by original column: the reduced one, or −1 − the step that removed it
	sum   num.Sum
}

func (s *presolver) reduction() *Reduction {
	r := &Reduction{Work: s.work, steps: s.steps, place: make([]int, len(s.columns))}
	r.Problem, r.kept = s.compact()
	for j, original := range r.kept {
		r.place[original] = j
	}
	for k, st := range s.steps {
		r.place[st.column] = -1 - k
	}
	return r
}

// compact gives what is left of the problem, and the original index of each of its columns.
func (m *matrix) compact() (*linear.Problem, []int) {
	p := &linear.Problem{Offset: m.offset}
	var kept []int
	place, nonzeros := make([]int, len(m.columns)), 0
	for j := range m.columns {
		if c := &m.columns[j]; !c.gone {
			place[j] = p.AddColumn(c.Column)
			kept = append(kept, j)
			nonzeros += len(c.cells)
		}
	}
	store := make([]linear.Entry, nonzeros)
	for i := range m.rows {
		r := &m.rows[i]
		if r.gone {
			continue
		}
		entries := m.entries(r, store[:0:len(r.cells)])
		store = store[len(entries):]
		for k := range entries {
			entries[k].Column = place[entries[k].Column]
		}
		slices.SortFunc(entries, func(a, b linear.Entry) int { return cmp.Compare(a.Column, b.Column) })
		p.Rows = append(p.Rows, linear.Row{Lower: r.lower, Upper: r.upper, Entries: entries})
	}
	return p, kept
}

// Expand turns a point of the reduced problem into one of the original.
func (r *Reduction) Expand(x []float64) []float64 {
	full := make([]float64, len(r.place))
	for j, original := range r.kept {
		full[original] = x[j]
	}
	for _, st := range slices.Backward(r.steps) {
		rest := linear.Row{Entries: st.rest}
		v := (st.constant - rest.Activity(full)) / st.pivot
		if st.whole && num.Distance(v) <= num.Tiny {
			v = num.Round(v)
		}
		full[st.column] = v
	}
	return full
}

// Project keeps, of one value per original column, those of the reduced problem. A solution may be none afterwards.
func Project[T any](r *Reduction, full []T) []T {
	values := make([]T, len(r.kept))
	for j, original := range r.kept {
		values[j] = full[original]
	}
	return values
}

// Rows rewrites rows over the original columns as rows over the reduced.
func (r *Reduction) Rows(originals []linear.Row) []linear.Row {
	rows := make([]linear.Row, len(originals))
	for i, original := range originals {
		rows[i] = r.row(original)
	}
	return rows
}

func (r *Reduction) row(original linear.Row) linear.Row {
	var pending []int // removed columns by place, the earliest step last
	add := func(entries []linear.Entry, factor float64) {
		for _, e := range entries {
			r.sum.Add(e.Column, factor*e.Value)
			if place := r.place[e.Column]; place < 0 && len(r.steps[-1-place].rest) > 0 {
				if at, found := slices.BinarySearch(pending, place); !found {
					pending = slices.Insert(pending, at, place)
				}
			}
		}
	}
	add(original.Entries, 1)
	for len(pending) > 0 {
		st := &r.steps[-1-pending[len(pending)-1]]
		pending = pending[:len(pending)-1]
		add(st.rest, -r.sum.At(st.column)/st.pivot)
	}
	all := r.sum.Entries(nil)
	r.sum.Clear()
	reduced := linear.Row{Lower: original.Lower, Upper: original.Upper, Entries: all[:0]}
	for _, e := range all {
		if place := r.place[e.Column]; place >= 0 {
			reduced.Entries = append(reduced.Entries, linear.Entry{Column: place, Value: e.Value})
		} else {
			st := &r.steps[-1-place]
			reduced.Lower -= e.Value * st.constant / st.pivot
			reduced.Upper -= e.Value * st.constant / st.pivot
		}
	}
	return reduced
}
