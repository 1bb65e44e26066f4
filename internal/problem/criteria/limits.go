package criteria

import (
	"math"
	"slices"
)

// Limits lists the amounts of a text's limits as they are written, which is in the order of their levels.
func Limits(text string) (amounts []int64) {
	nodes, _ := parseList(text) // a text that cannot be read has none
	for _, node := range limited(nodes) {
		amounts = append(amounts, *node.Limit)
	}
	return amounts
}

// WithLimits writes other amounts into a text's limits, in order, as far as it has any.
func WithLimits(text string, amounts []int64) string {
	nodes, _ := parseList(text)
	changed := false
	for n, node := range limited(nodes) {
		if n < len(amounts) && *node.Limit != amounts[n] {
			node.Limit, changed = &amounts[n], true
		}
	}
	if !changed {
		return text
	}
	return joined(nodes, (*Node).String, ",")
}

func limited(nodes []*Node) (found []*Node) {
	for _, node := range nodes {
		if found = append(found, limited(node.Children)...); node.Limit != nil {
			found = append(found, node)
		}
	}
	return found
}

// Loosened is the text with a level's limit moved to the nearest whole amount that admits a minimised value.
func (c *Criteria) Loosened(level int, value float64) (text string, amount int64) {
	l, amounts := &c.Levels[level], Limits(c.Text)
	amount = int64(l.Read(math.Ceil(value/float64(l.Scale)) * float64(l.Scale)))
	amounts[len(c.Limited(level))] = amount
	return WithLimits(c.Text, amounts), amount
}

// Limited lists the levels that have a limit, among the first so many.
func (c *Criteria) Limited(levels int) []Level {
	return slices.DeleteFunc(slices.Clone(c.Levels[:levels]), func(l Level) bool { return l.Limit == nil })
}
