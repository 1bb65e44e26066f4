package bound

import (
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/problem/transition"
)

// row says that weights × total is at most most. A plan that passes that pays cap per unit, or is barred if hard.
type row struct {
	weights   []float64
	most, cap float64
	hard      bool
	// sharesCap marks the goal's other subgradients, whose prices add up to at most 1.
	sharesCap bool
}

const (
	rootRounds = 2000
	// A hub below the root tries a quarter as many prices as its parent, which asks it for each of its own.
	nestedRounds = 256
)

// rootLagrangian bounds a goal over all plans that keep to the constraints.
func (h *Hub) rootLagrangian(g *objective.Goal, constraints []objective.Constraint) *lagrangian {
	anywhere := make([]float64, h.OptionWidth())
	l := h.newLagrangian(h.subgradient(g, anywhere), rootRounds)
	l.goal, l.constraints, l.tolerance = g, constraints, granularTolerance*float64(g.Granularity)
	l.addLinkRows(2*g.Size + 1)
	for _, c := range constraints {
		l.addSubgradient(c, anywhere)
	}
	return l
}

// lagrangianAt bounds the priced value of the hub's own labels.
func (h *Hub) lagrangianAt(weights []float64) *lagrangian {
	residuals, objective, perResidual := h.Residuals(), slices.Clone(weights), slices.Clone(weights)
	clear(objective[:residuals])
	clear(objective[h.Width():])
	for _, cost := range h.LinkCosts {
		perResidual[cost.Residual] += float64(weights[cost.Value] * float64(cost.Price))
	}
	l := h.newLagrangian(objective, max(nestedRounds>>(2*h.depth), 2))
	l.addLinkRows(2*h.Size(perResidual) + 1)
	for c, price := range perResidual[:residuals] {
		if price > 0 && h.Tracks(c) {
			l.rows = append(l.rows, row{weights: h.unit(c), cap: price})
		}
	}
	return l
}

// addLinkRows keeps each total within its option's allowance. Only resources that add up can have a price.
func (l *lagrangian) addLinkRows(penalty float64) {
	h := l.hub
	for c, r := range h.Model.Resources {
		if r.Kind == transition.Residual && h.Tracks(c) {
			weights := h.unit(c)
			weights[h.Width()+c] = -1
			l.rows = append(l.rows, row{weights: weights, cap: penalty, hard: true})
		}
	}
}

func (h *Hub) unit(cell int) []float64 {
	weights := make([]float64, h.OptionWidth())
	weights[cell] = 1
	return weights
}

func (h *Hub) subgradient(g *objective.Goal, total []float64) []float64 {
	weights := make([]float64, len(total))
	copy(weights[h.Residuals():], g.Subgradient(total[h.Residuals():h.Width()]))
	return weights
}

func (l *lagrangian) addSubgradient(c objective.Constraint, total []float64) bool {
	return l.addRow(row{weights: l.hub.subgradient(c.Goal, total), most: float64(c.Most), cap: (2*l.goal.Size + 1) / float64(c.Goal.Granularity), hard: true})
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

// addSubgradients adds the rows that a total shows to be missing, and says whether there were any.
func (l *lagrangian) addSubgradients(total []float64) (added bool) {
	if l.goal != nil && len(l.goal.Weights) > 1 {
		weights := l.hub.subgradient(l.goal, total)
		addScaled(weights, -1, l.objective)
		added = dot(weights, total) > l.tolerance && l.addRow(row{weights: weights, cap: 1, sharesCap: true})
	}
	for _, c := range l.constraints {
		if len(c.Goal.Weights) > 1 && dot(l.hub.subgradient(c.Goal, total), total) > float64(c.Most)+granularTolerance {
			added = l.addSubgradient(c, total) || added
		}
	}
	return added
}
