package criteria

import (
	"fmt"
	"strconv"
	"strings"
)

// Node is the syntax tree of an expression, with its aliases unexpanded. Parse(node.String()) gives it back.
type Node struct {
	// Sign is "-", "+" or empty, as written.
	Sign string
	// Name is a term, an alias or a combiner, in lower case; lexicographic reads as lex and aggregate as agregate.
	Name     string
	Children []*Node
	Filters  []Filter
	// Weight is a number with up to two decimals, as written; empty for none.
	Weight string
	// Weights are those of an owa.
	Weights []int64
	Slack   *Slack
	Limit   *int64
	// Pos counts the characters before the node in the text that was parsed.
	Pos int
}

// Filter narrows a term by one property: type, level, stage, length or reliable.
type Filter struct {
	Property string
	Range    Range
	Pos      int
}

// String writes the node in the criteria language.
func (n *Node) String() string {
	var b strings.Builder
	b.WriteString(n.Sign + n.Name)
	if len(n.Children) > 0 {
		b.WriteString("[" + joined(n.Children, (*Node).String, ",") + "]")
	}
	for _, filter := range n.Filters {
		fmt.Fprintf(&b, "[%s,%v]", filter.Property, filter.Range)
	}
	if n.Weight != "" {
		b.WriteString("[" + n.Weight + "]")
	}
	if len(n.Weights) > 0 {
		b.WriteString("[weights," + joined(n.Weights, itoa, ",") + "]")
	}
	if n.Slack != nil {
		fmt.Fprintf(&b, "[slack,%v]", n.Slack)
	}
	if n.Limit != nil {
		fmt.Fprintf(&b, "[limit,%d]", *n.Limit)
	}
	return b.String()
}

func (r Range) String() string {
	switch r.High {
	case r.Low:
		return strconv.Itoa(r.Low)
	case Open:
		return strconv.Itoa(r.Low) + "-"
	}
	return strconv.Itoa(r.Low) + "-" + strconv.Itoa(r.High)
}

func (s *Slack) String() string {
	if s.Percent {
		return itoa(s.Amount) + "%"
	}
	return itoa(s.Amount)
}

func itoa(n int64) string { return strconv.FormatInt(n, 10) }

func joined[T any](items []T, text func(T) string, separator string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, separator)
}
