package treesearch

// rule is one level's part in comparing two labels. One must be no worse on each member to dominate the other.
type rule struct {
	members span
	// Being better on a member by more than margin settles it, whatever the later rules would say.
	margin int64
}

// never is the margin of a level that may be traded.
const never = highest

// order says which labels dominate which: those with no larger residual that pass the rules in turn.
type order struct {
	// residuals is the number of cells before the values, and compared the number of values that the rules read.
	residuals, compared int
	rules               []rule
	// perLoss prices lost gain, by member and list; nil for a member that counts none.
	perLoss [][]int64
}

func newOrder(residuals int, rules []rule, perLoss [][]int64) *order {
	return &order{residuals: residuals, compared: membersOf(rules), rules: rules, perLoss: perLoss}
}

func membersOf(rules []rule) (members int) {
	for _, r := range rules {
		members = max(members, r.members.to)
	}
	return members
}

// lexicographic counts the leading rules under which two labels compare as their first different value does.
func (o *order) lexicographic(withGains bool) int {
	for at, r := range o.rules {
		if r.members != (span{at, at + 1}) || r.margin > 0 && at < len(o.rules)-1 || withGains && o.perLoss[at] != nil {
			return at
		}
	}
	return len(o.rules)
}

// leads says whether a label is surely dominated by any with no larger residual and a first value that is smaller by the margin.
func (o *order) leads(withGains bool) bool {
	return o.lexicographic(withGains) > 0 || o.rules[0].members == span{0, 1} && o.rules[0].margin < never && (!withGains || o.perLoss[0] == nil)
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
			better = better || value < b[m]-r.margin
		}
		if better {
			return true
		}
	}
	return true
}
