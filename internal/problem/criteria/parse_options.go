package criteria

import (
	"slices"
	"strings"
	"unicode"

	"pslp/internal/problem/suggest"
)

// option reads what stands in one pair of brackets after a node, the first of which is already read.
func (s *scanner) option(node *Node, at place) *Error {
	pos := s.pos()
	var err *Error
	if unicode.IsLetter(s.peek()) {
		err = s.namedOption(node, at, pos)
	} else {
		err = s.weight(node, pos)
	}
	if err != nil {
		return err
	}
	return s.expect(']', "to close the brackets")
}

func (s *scanner) namedOption(node *Node, at place, pos int) *Error {
	name := s.word()
	if err := checkOption(node, at, name, pos); err != nil {
		return err
	}
	if err := s.expect(',', "and a value for "+name); err != nil {
		return err
	}
	switch name {
	case "slack":
		amount, err := s.whole("for the slack")
		node.Slack = &Slack{Amount: amount, Percent: s.accept('%')}
		return err
	case "limit":
		negative := s.accept('-')
		limit, err := s.whole("for the limit")
		if negative {
			limit = -limit
		}
		node.Limit = &limit
		return err
	case "weights":
		return s.owaWeights(node)
	}
	selected, err := s.selection(name)
	node.Filters = append(node.Filters, Filter{Property: name, Range: selected, Pos: pos})
	return err
}

func checkOption(node *Node, at place, name string, pos int) *Error {
	switch name {
	case "slack", "limit":
		return checkTolerance(node, at, name, pos)
	case "weights":
		if node.Name != "owa" || node.Weights != nil {
			return errorAt(pos, "only an owa takes [weights,…], and only once; remove it")
		}
		return nil
	}
	properties := Define(node.Name).Properties
	if slices.Contains(properties, name) {
		if slices.ContainsFunc(node.Filters, func(f Filter) bool { return f.Property == name }) {
			return errorAt(pos, "%s is given twice; keep one, with a range such as 1-2", name)
		}
		return nil
	}
	if near, ok := suggest.Nearest(name, append(properties, "slack", "limit", "weights")); ok {
		return errorAt(pos, "%s has no property %q; did you mean %q?", node.Name, name, near)
	}
	if len(properties) == 0 {
		return errorAt(pos, "%s has no property %q; only pserv, local, conn, bandw, sites and time take filters", node.Name, name)
	}
	return errorAt(pos, "%s has no property %q; use one of %s", node.Name, name, strings.Join(properties, ", "))
}

func checkTolerance(node *Node, at place, name string, pos int) *Error {
	switch {
	case !isSum(node) || node.Name == "lexagregate":
		return errorAt(pos, "%s is not a single sum, so it takes no %s; put the %[2]s on a sum that is a level of its own", node.Name, name)
	case at == asMember:
		return errorAt(pos, "a %s belongs to a level, not to a member of one; make this sum a level of -lex[…]", name)
	case node.Slack != nil || node.Limit != nil:
		return errorAt(pos, "a level takes one slack or one limit; remove one")
	}
	return nil
}

func isSum(node *Node) bool {
	role := roles[node.Name]
	return role == termRole || role == sumAliasRole || role == sumRole
}

// weight takes two decimals, as costs do, so that cost_pserv can be written out.
func (s *scanner) weight(node *Node, pos int) *Error {
	start := s.next
	s.accept('-')
	if _, err := s.whole("as a weight, or a property and its range"); err != nil {
		return err
	}
	if s.accept('.') {
		if decimals := s.digits(); len(decimals) < 1 || len(decimals) > 2 {
			return errorAt(pos, "a weight has one or two decimals after its point; round it")
		}
	}
	switch {
	case !isSum(node):
		return errorAt(pos, "%s is not a sum, so it takes no weight; put weights on its members", node.Name)
	case node.Weight != "":
		return errorAt(pos, "%s already has a weight; keep one", node.Name)
	}
	node.Weight = string(s.runes[start:s.next])
	return nil
}

func (s *scanner) owaWeights(node *Node) *Error {
	for {
		pos := s.pos()
		weight, err := s.whole("as a weight")
		if err != nil {
			return err
		}
		if n := len(node.Weights); n > 0 && weight > node.Weights[n-1] {
			return errorAt(pos, "the weights of an owa must not increase, but %d follows %d; put the largest first", weight, node.Weights[n-1])
		}
		node.Weights = append(node.Weights, weight)
		if !s.accept(',') {
			return nil
		}
	}
}

func (s *scanner) selection(property string) (Range, *Error) {
	if property != "reliable" {
		return s.numbers()
	}
	pos := s.pos()
	switch word := s.word(); word {
	case "false":
		return Range{0, 0}, nil
	case "true":
		return Range{1, 1}, nil
	case "":
		if selected, err := s.numbers(); err != nil || selected.Low <= 1 {
			return selected, err
		}
	}
	return Range{}, errorAt(pos, "reliable is 0 or 1; write one of those, or false or true")
}

func (s *scanner) numbers() (Range, *Error) {
	const purpose = "in a range such as 2, 2- or 2-3"
	low, err := s.whole(purpose)
	high := low
	if err == nil && s.accept('-') {
		if high = Open; s.peek() != ']' {
			high, err = s.whole(purpose)
		}
	}
	return Range{int(min(low, Open)), int(min(high, Open))}, err
}
