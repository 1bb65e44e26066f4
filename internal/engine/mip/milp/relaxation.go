package milp

import (
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/cuts"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/simplex"
)

// relaxation is the linear program of a search: the problem's rows, and then the active cuts.
type relaxation struct {
	*simplex.LP
	problem *linear.Problem
	rows    []linear.Row
	cuts    []*cuts.Cut
	// firstCut is the variable of the first cut.
	firstCut int
	states   []simplex.State
	// followed lists the columns whose bounds were set since the last checkpoint.
	followed []int
}

// basis is a warm start that outlives changes to the active cuts.
type basis struct {
	packed []byte // the states of the columns and the problem's rows, four to a byte
	tight  []*cuts.Cut
}

func newRelaxation(p *linear.Problem) *relaxation {
	return &relaxation{LP: simplex.New(p), problem: p, rows: slices.Clip(p.Rows), firstCut: len(p.Columns) + len(p.Rows)}
}

// follow takes over the bounds that have moved in the domain. A continuous column takes only those that fix it,
// since the rest follow from the rows and would make the program degenerate.
func (r *relaxation) follow(d *domain.Domain) {
	moved := d.Moved()
	if r.followed = append(r.followed, moved...); len(r.followed) > 4*len(r.problem.Columns) {
		slices.Sort(r.followed)
		r.followed = slices.Compact(r.followed)
	}
	for _, j := range moved {
		if c := &r.problem.Columns[j]; c.Integer || d.Fixed(j) {
			r.SetBounds(j, d.Lower(j), d.Upper(j))
		} else {
			r.SetBounds(j, c.Lower, c.Upper)
		}
	}
}

func (r *relaxation) addCuts(added []*cuts.Cut) {
	first := len(r.rows)
	for _, c := range added {
		if !c.Active {
			c.Active, c.Age = true, 0
			r.cuts, r.rows = append(r.cuts, c), append(r.rows, c.Row)
		}
	}
	if len(r.rows) > first {
		r.AddRows(r.rows[first:])
	}
}

// ageCuts counts one more solve for each slack cut, and returns how many have passed an age.
func (r *relaxation) ageCuts(age int) (old int) {
	for k, c := range r.cuts {
		if c.Age++; r.State(r.firstCut+k) != simplex.Basic {
			c.Age = 0
		}
		if c.Age > age {
			old++
		}
	}
	return old
}

// dropCuts sends the slack cuts that have passed an age back to the pool.
func (r *relaxation) dropCuts(age int) {
	own, dropped := len(r.problem.Rows), false
	for k, c := range r.cuts {
		if c.Age > age && r.State(r.firstCut+k) == simplex.Basic {
			c.Active, c.Age, dropped = false, 0, true
		}
	}
	if !dropped {
		return
	}
	r.DeleteRows(func(i int) bool { return i >= own && !r.cuts[i-own].Active })
	r.cuts = slices.DeleteFunc(r.cuts, func(c *cuts.Cut) bool { return !c.Active })
	r.rows = r.rows[:own]
	for _, c := range r.cuts {
		r.rows = append(r.rows, c.Row)
	}
}

func (r *relaxation) tightCuts() []linear.Row {
	var rows []linear.Row
	for k, c := range r.cuts {
		if r.State(r.firstCut+k) != simplex.Basic {
			rows = append(rows, c.Row)
		}
	}
	return rows
}

func (r *relaxation) saveBasis() *basis {
	r.states = r.Basis(r.states)
	b := &basis{packed: make([]byte, (r.firstCut+3)/4)}
	for v, state := range r.states[:r.firstCut] {
		b.packed[v/4] |= byte(state) << (v % 4 * 2)
	}
	for k, c := range r.cuts {
		if r.states[r.firstCut+k] != simplex.Basic {
			b.tight = append(b.tight, c)
		}
	}
	return b
}

func (r *relaxation) loadBasis(b *basis) {
	r.addCuts(b.tight)
	r.states = r.states[:0]
	for v := range r.firstCut {
		r.states = append(r.states, simplex.State(b.packed[v/4]>>(v%4*2)&3))
	}
	const tight = -1
	for _, c := range b.tight {
		c.Age = tight
	}
	for _, c := range r.cuts {
		state := simplex.Basic
		if c.Age == tight {
			state, c.Age = simplex.AtUpper, 0
		}
		r.states = append(r.states, state)
	}
	r.SetBasis(r.states)
}

func (b *basis) bytes() int64 {
	if b == nil {
		return 0
	}
	return int64(len(b.packed) + 8*cap(b.tight))
}

// combine adds Σ multiplier·row ≥ Σ multiplier·side, negated, to a sum, and returns the limit of the result.
func (r *relaxation) combine(sum *num.Sum, multipliers []float64) (limit float64, work int64) {
	for i, y := range multipliers {
		side := r.rows[i].Lower
		if y < 0 {
			side = r.rows[i].Upper
		}
		if y != 0 && num.Finite(side) {
			sum.AddAll(r.rows[i].Entries, -y)
			limit -= float64(y * side)
			work += int64(len(r.rows[i].Entries))
		}
	}
	return limit, work + int64(len(multipliers))
}

// dropBasis makes the next solve start from the slack basis.
func (r *relaxation) dropBasis() {
	r.SetBasis(slices.Repeat([]simplex.State{simplex.AtLower}, len(r.problem.Columns)))
}
