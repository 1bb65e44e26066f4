package bound

import "pslp/internal/engine/treesearch/label"

// within lists the hub's labels that keep to all budgets. The first budget is the one that leads the search.
func (h *Hub) within(budgets []Budget, b *beam) *label.Set {
	bounds := make([]*lagrangian, len(budgets))
	for at, budget := range budgets {
		bounds[at] = h.lagrangianAt(budget.Weights)
		bounds[at].least()
	}
	all, from := &label.Set{Width: h.Width()}, label.Origin{Right: h.options, Inflows: map[int32]*label.Set{}}
	for _, o := range bounds[0].optionsWithin(budgets[0].Most) {
		var duals []limitedDual
		for at, l := range bounds {
			if l.reaches(o, budgets[at].Most) {
				duals = append(duals, limitedDual{l.duals[o], budgets[at].Most})
			}
		}
		if len(duals) < len(budgets) {
			continue
		}
		labels := bounds[0].labelsWith(o, duals, b)
		for i := range labels.Len() {
			if affordable(budgets, labels.Label(i)) {
				from.Inflows[int32(o)] = labels.Left
				all.Add(labels, i)
			}
		}
	}
	return h.workspace.Undominated(b.order, all).Sealed(from)
}

// labelsWith lists the hub's labels with one option that may keep to all duals.
func (l *lagrangian) labelsWith(o int, duals []limitedDual, b *beam) *label.Set {
	h, option := l.hub, l.hub.options.Label(o)
	choices := h.choices(option, duals, b)
	if choices == nil {
		return &label.Set{}
	}
	own := label.Alone(option)
	inflow := newEnumeration(h, own, l.budgetsAround(option, duals, b), b).run(choices)
	if inflow == nil {
		return &label.Set{}
	}
	labels := h.workspace.Equip(h.Site, b.order, inflow, own, label.Highest).Sealed(label.Origin{Left: inflow, Right: h.options})
	for i := range labels.Pairs {
		labels.Pairs[i].Right = int32(o)
	}
	return labels
}

// choices lists each part's labels that keep to the duals if all others take their cheapest; nil if one has none.
func (h *Hub) choices(option []int64, duals []limitedDual, b *beam) []choice {
	w, choices, spare, budgets := h.workspace, make([]choice, len(h.parts)), make([]float64, len(duals)), make([]Budget, len(duals))
	for k, d := range duals {
		spare[k] = d.most - d.bound(option)
	}
	// Hubs come first: their true cheapest labels may cost more than their bounds, which leaves less for the rest.
	for _, hubs := range []bool{true, false} {
		for at, child := range h.parts {
			if (child.Hub != nil) != hubs {
				continue
			}
			for k, d := range duals {
				budgets[k] = Budget{d.weights, d.least[at] + spare[k]}
			}
			labels := child.Labels
			if hubs {
				labels = child.Hub.within(budgets, b)
			} else if picked := w.Pick(labels, func(i int) bool { return affordable(budgets, labels.Label(i)) }); picked.Len() < labels.Len() {
				w.Spend(labels.Len())
				labels = picked.Sealed(labels.Origin)
			}
			if !w.Spend(labels.Len()) || labels.Len() == 0 || h.workspace.Halted() {
				return nil
			}
			for k, d := range duals {
				_, least := labels.Cheapest(d.weights)
				spare[k] -= float64(max(least-d.least[at], 0) * float64(child.Count))
			}
			choices[at] = choice{Part: child, labels: labels}
		}
	}
	return choices
}
