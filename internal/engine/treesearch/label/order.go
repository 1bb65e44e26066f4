package label

import "pslp/internal/engine/objective"

// Rule is one level's part in comparing two labels. One must be no worse on each member to dominate the other.
type Rule struct {
	Members objective.Span
	// Being better on a member by more than Margin settles it, whatever the later rules would say.
	Margin int64
}

// Never is the margin of a level that may be traded.
const Never = Highest

// Order says which labels dominate which: those with no larger residual that pass the rules in turn.
type Order struct {
	// Residuals is the number of cells before the values, and compared the number of values that the rules read.
	Residuals, compared int
	Rules               []Rule
	// perLoss prices lost gain, by member and list; nil for a member that counts none.
	perLoss [][]int64
}

// NewOrder orders labels that have no gains.
func NewOrder(residuals int, rules []Rule) *Order {
	members := MembersOf(rules)
	return &Order{Residuals: residuals, compared: members, Rules: rules, perLoss: make([][]int64, members)}
}

// MembersOf counts the values that some rules read.
func MembersOf(rules []Rule) (members int) {
	for _, r := range rules {
		members = max(members, r.Members.To)
	}
	return members
}

// lexicographic counts the leading rules under which two labels compare as their first different value does.
func (o *Order) lexicographic(withGains bool) int {
	for at, r := range o.Rules {
		if r.Members != (objective.Span{From: at, To: at + 1}) || r.Margin > 0 && at < len(o.Rules)-1 || withGains && o.perLoss[at] != nil {
			return at
		}
	}
	return len(o.Rules)
}

// Leads says whether a label is surely dominated by any with no larger residual and a first value that is smaller by the margin.
func (o *Order) Leads(withGains bool) bool {
	return o.lexicographic(withGains) > 0 || o.Rules[0].Members == objective.Span{To: 1} && o.Rules[0].Margin < Never && (!withGains || o.perLoss[0] == nil)
}

// dominates says whether label i of s is as good as label j of t in every plan.
func (o *Order) dominates(s *Set, i int, t *Set, j int) bool {
	a, b := s.Label(i), t.Label(j)
	for c, residual := range a[:o.Residuals] {
		if residual > b[c] {
			return false
		}
	}
	a, b = a[o.Residuals:], b[o.Residuals:]
	for _, r := range o.Rules {
		better := false
		for m := r.Members.From; m < r.Members.To; m++ {
			value := a[m]
			for list, price := range o.perLoss[m] {
				if price > 0 && value <= b[m] {
					value += price * exposure(s.gains.of(i, list), t.gains.of(j, list))
				}
			}
			if value > b[m] {
				return false
			}
			better = better || value < b[m]-r.Margin
		}
		if better {
			return true
		}
	}
	return true
}
