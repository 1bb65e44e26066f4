package treesearch

// within lists the hub's labels that keep to all budgets. The first budget is the one that leads the search.
func (h *hub) within(budgets []budget, b *beam) *set {
	bounds := make([]*lagrangian, len(budgets))
	for at, budget := range budgets {
		bounds[at] = h.lagrangianAt(budget.weights)
		bounds[at].least()
	}
	all, from := &set{width: h.pass.width()}, origin{right: h.options, inflows: map[int32]*set{}}
	for _, o := range bounds[0].optionsWithin(budgets[0].most) {
		var duals []limitedDual
		for at, l := range bounds {
			if l.reaches(o, budgets[at].most) {
				duals = append(duals, limitedDual{l.duals[o], budgets[at].most})
			}
		}
		if len(duals) < len(budgets) {
			continue
		}
		labels := bounds[0].labelsWith(o, duals, b)
		for i := range labels.len() {
			if affordable(budgets, labels.label(i)) {
				from.inflows[int32(o)], all.gains.perLabel = labels.left, labels.gains.perLabel
				all.add(labels, i)
			}
		}
	}
	return h.worker().undominated(b.order, all).sealed(from)
}

// labelsWith lists the hub's labels with one option that may keep to all duals.
func (l *lagrangian) labelsWith(o int, duals []limitedDual, b *beam) *set {
	h, option := l.hub, l.hub.options.label(o)
	choices := h.choices(option, duals, b)
	if choices == nil {
		return &set{}
	}
	alone := &set{width: len(option), cells: option, pairs: make([]pair, 1), low: option, high: option}
	inflow := newEnumeration(h, alone, l.budgetsAround(option, duals, b), b).run(choices)
	if inflow == nil {
		return &set{}
	}
	labels := h.worker().equip(h.pass, b.order, h.shape, inflow, alone).sealed(origin{left: inflow, right: h.options})
	for i := range labels.pairs {
		labels.pairs[i].right = int32(o)
	}
	return labels
}

// choices lists each part's labels that keep to the duals if all others take their cheapest; nil if one has none.
func (h *hub) choices(option []int64, duals []limitedDual, b *beam) []choice {
	w, choices, spare, budgets := h.worker(), make([]choice, len(h.parts)), make([]float64, len(duals)), make([]budget, len(duals))
	for k, d := range duals {
		spare[k] = d.most - d.bound(option)
	}
	// Hubs come first: their true cheapest labels may cost more than their bounds, which leaves less for the rest.
	for _, hubs := range []bool{true, false} {
		for at, child := range h.parts {
			if (child.node.hub != nil) != hubs {
				continue
			}
			for k, d := range duals {
				budgets[k] = budget{d.weights, d.least[at] + spare[k]}
			}
			labels := child.node.labels
			if hubs {
				labels = child.node.hub.within(budgets, b)
			} else if picked := w.pick(labels, func(i int) bool { return affordable(budgets, labels.label(i)) }); picked.len() < labels.len() {
				w.spend(labels.len())
				labels = picked.sealed(labels.origin)
			}
			if !w.spend(labels.len()) || labels.len() == 0 || h.halted() {
				return nil
			}
			for k, d := range duals {
				_, least := labels.cheapest(d.weights)
				spare[k] -= float64(max(least-d.least[at], 0) * float64(child.count))
			}
			choices[at] = choice{part: child, labels: labels}
		}
	}
	return choices
}
