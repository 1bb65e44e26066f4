package treesearch

import (
	"slices"

	"pslp/internal/problem/transition"
)

// row says that weights × total is at most most. A plan that passes that pays cap per unit, or is barred if hard.
type row struct {
	weights   []float64
	most, cap float64
	hard      bool
	// sharesCap marks the goal's other tangents, whose prices add up to at most 1.
	sharesCap bool
}

const (
	rootRounds = 2000
	// A hub below the root tries a quarter as many prices as its parent, which asks it for each of its own.
	nestedRounds = 256
)

// rootLagrangian bounds a goal over all plans that keep to the constraints.
func (h *hub) rootLagrangian(g *goal, constraints []constraint) *lagrangian {
	anywhere := make([]float64, h.pass.optionWidth())
	l := h.newLagrangian(h.tangent(g, anywhere), rootRounds)
	l.goal, l.constraints, l.tolerance = g, constraints, granularTolerance*float64(g.granularity)
	l.addLinkRows(2*g.size + 1)
	for _, c := range constraints {
		l.addTangent(c, anywhere)
	}
	return l
}

// lagrangianAt bounds the priced value of the hub's own labels.
func (h *hub) lagrangianAt(weights []float64) *lagrangian {
	residuals, objective, perResidual := h.pass.residuals(), slices.Clone(weights), slices.Clone(weights)
	clear(objective[:residuals])
	clear(objective[h.pass.width():])
	for _, cost := range h.pass.linkCosts {
		perResidual[cost.residual] += float64(weights[cost.value] * float64(cost.price))
	}
	l := h.newLagrangian(objective, max(nestedRounds>>(2*h.shape.depth), 2))
	l.addLinkRows(2*h.pass.size(perResidual) + 1)
	for c, price := range perResidual[:residuals] {
		if price > 0 && h.pass.tracks(h.shape, c) {
			l.rows = append(l.rows, row{weights: h.unit(c), cap: price})
		}
	}
	return l
}

// addLinkRows keeps each total within its option's allowance. Only resources that add up can have a price.
func (l *lagrangian) addLinkRows(penalty float64) {
	h := l.hub
	for c, r := range h.pass.model.Resources {
		if r.Kind == transition.Residual && h.pass.tracks(h.shape, c) {
			weights := h.unit(c)
			weights[h.pass.width()+c] = -1
			l.rows = append(l.rows, row{weights: weights, cap: penalty, hard: true})
		}
	}
}

func (h *hub) unit(cell int) []float64 {
	weights := make([]float64, h.pass.optionWidth())
	weights[cell] = 1
	return weights
}

func (h *hub) tangent(g *goal, total []float64) []float64 {
	weights := make([]float64, len(total))
	copy(weights[h.pass.residuals():], g.tangent(total[h.pass.residuals():h.pass.width()]))
	return weights
}

func (l *lagrangian) addTangent(c constraint, total []float64) bool {
	return l.addRow(row{weights: l.hub.tangent(c.goal, total), most: float64(c.most), cap: (2*l.goal.size + 1) / float64(c.goal.granularity), hard: true})
}

func (l *lagrangian) addRow(added row) bool {
	if slices.ContainsFunc(l.rows, func(known row) bool {
		return known.hard == added.hard && known.most <= added.most && slices.Equal(known.weights, added.weights)
	}) {
		return false
	}
	l.rows = append(l.rows, added)
	return true
}

// addTangents adds the rows that a total shows to be missing, and says whether there were any.
func (l *lagrangian) addTangents(total []float64) (added bool) {
	if l.goal != nil && len(l.goal.weights) > 1 {
		weights := l.hub.tangent(l.goal, total)
		addScaled(weights, -1, l.objective)
		added = dot(weights, total) > l.tolerance && l.addRow(row{weights: weights, cap: 1, sharesCap: true})
	}
	for _, c := range l.constraints {
		if len(c.goal.weights) > 1 && dot(l.hub.tangent(c.goal, total), total) > float64(c.most)+granularTolerance {
			added = l.addTangent(c, total) || added
		}
	}
	return added
}
