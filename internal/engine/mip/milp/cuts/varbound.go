package cuts

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
)

// mostVariableBounds is how many are kept for one side of a column.
const mostVariableBounds = 16

// variableBound says that a side of a column is at least constant + slope·x[on], for a whole column on.
// A slope of 0 stands for none.
type variableBound struct {
	on              int
	slope, constant float64
}

func (b variableBound) at(x []float64) float64 { return b.constant + float64(b.slope*x[b.on]) }

// findVariableBounds reads a row of two columns as a bound on one by the other.
func (g *Generator) findVariableBounds(r linear.Row) {
	if len(r.Entries) != 2 {
		return
	}
	for k, e := range r.Entries {
		on := r.Entries[1-k]
		columns := g.problem.Columns
		if !g.flows(e.Column) || !columns[on.Column].Integer || columns[e.Column].Integer && g.flows(on.Column) {
			continue
		}
		size := math.Abs(e.Value)
		g.addVariableBound(domain.SideOf(e.Column, e.Value), variableBound{on.Column, -on.Value / size, r.Lower / size})
		g.addVariableBound(domain.SideOf(e.Column, -e.Value), variableBound{on.Column, on.Value / size, -r.Upper / size})
	}
}

func (g *Generator) addVariableBound(side domain.Side, b variableBound) {
	if num.Finite(b.constant) && len(g.variableBounds[side]) < mostVariableBounds {
		g.variableBounds[side] = append(g.variableBounds[side], b)
	}
}

// chooseVariableBounds picks for each side the variable bound nearest to the point, unless the plain one is nearer.
func (g *Generator) chooseVariableBounds() {
	x := g.point.Values
	for s, bounds := range g.variableBounds {
		if len(bounds) == 0 {
			continue
		}
		g.nearest[s] = variableBound{}
		highest := g.least(domain.Side(s)) - num.Tiny
		for _, b := range bounds {
			if lower, upper := g.domain.Global(b.on); lower < upper && b.at(x) > highest {
				g.nearest[s], highest = b, b.at(x)+num.Tiny
			}
		}
	}
}

// least is the global bound of a side.
func (g *Generator) least(side domain.Side) float64 {
	lower, upper := g.domain.Global(side.Column())
	if side.Sign() > 0 {
		return lower
	}
	return -upper
}

// gap is how far the point lies from the nearest bound, plain or variable, on a side of a column.
func (g *Generator) gap(side domain.Side) float64 {
	value := float64(side.Sign() * g.point.Values[side.Column()])
	if b := g.nearest[side]; b.slope != 0 {
		return max(0, value-b.at(g.point.Values))
	}
	return max(0, value-g.least(side))
}
