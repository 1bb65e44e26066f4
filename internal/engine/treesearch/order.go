package treesearch

// rule is one level's part in comparing two labels. One must be no worse on each member to dominate the other.
type rule struct {
	members span
	// ends says that being better on a member settles it, whatever the later rules would say.
	ends bool
}

// order says which labels dominate which: those with no larger residual that pass the rules in turn.
type order struct {
	// residuals is the number of cells before the values, and compared the number of values that the rules read.
	residuals, compared int
	rules               []rule
	// perLoss prices lost gain, by member and list; nil for a member that counts none.
	perLoss [][]int64
	// total says that, gains apart, the values of any two labels compare as their first difference does.
	total bool
	// leads says that a smaller first value settles every comparison, and lossy that some member counts gains.
	leads, lossy bool
	// trades says that the first two rules are one for each of the first two values, and that the second rule settles.
	trades bool
	// needed lists the cells of values in which a label can never be larger than one that it dominates.
	needed []int
}

func newOrder(residuals int, rules []rule, perLoss [][]int64) *order {
	o := &order{residuals: residuals, rules: rules, perLoss: perLoss, total: true}
	settled := false
	for at, r := range rules {
		o.total = o.total && r.members == span{at, at + 1} && (r.ends || at == len(rules)-1)
		if o.compared = max(o.compared, r.members.to); at == 0 {
			o.leads = o.total
		}
		for m := r.members.from; m < r.members.to; m++ {
			// Labels come in order of their first value, so it needs no index.
			if o.lossy = o.lossy || perLoss[m] != nil; !settled && m > 0 {
				o.needed = append(o.needed, residuals+m)
			}
		}
		// An index that starts afresh at each first value sees only ties in it.
		settled = settled || r.ends && (at > 0 || !o.leads)
	}
	if len(rules) >= 2 && !o.leads && (rules[1].ends || len(rules) == 2) {
		first, second := rules[0].members, rules[1].members
		o.trades = first == span{0, 1} && second == span{1, 2} || first == span{1, 2} && second == span{0, 1}
	}
	return o
}

// dominates says whether label i of s is as good as label j of t in every plan.
func (o *order) dominates(s *set, i int, t *set, j int) bool {
	a, b := s.label(i), t.label(j)
	for c, residual := range a[:o.residuals] {
		if residual > b[c] {
			return false
		}
	}
	a, b = a[o.residuals:], b[o.residuals:]
	for _, r := range o.rules {
		better := false
		for m := r.members.from; m < r.members.to; m++ {
			value := a[m]
			for list, price := range o.perLoss[m] {
				if price > 0 && value <= b[m] {
					value += price * exposure(s.gains.of(i, list), t.gains.of(j, list))
				}
			}
			if value > b[m] {
				return false
			}
			better = better || value < b[m]
		}
		if better && r.ends {
			return true
		}
	}
	return true
}
