package criteria

import (
	"fmt"
	"maps"
	"slices"
	"unicode/utf8"

	"pslp/internal/problem/suggest"
)

// Limits on a criteria text.
const (
	MaxLength  = 10_000
	MaxNesting = 32
	maxValue   = 1 << 53
)

// place is where in the grammar a node stands.
type place int

const (
	atTop place = iota
	asLevel
	asMember
)

// Parse reads a criteria text. Its error is an *Error.
func Parse(text string) (*Node, error) {
	nodes, err := parseList(text)
	if err != nil {
		return nil, err
	}
	if len(nodes) > 1 {
		return nil, errorAt(nodes[1].Pos, "several levels need an order; put them inside -lex[…]")
	}
	return nodes[0], nil
}

// parseList reads one expression, or several levels with commas between them.
func parseList(text string) ([]*Node, *Error) {
	if length := utf8.RuneCountInString(text); length > MaxLength {
		return nil, errorAt(MaxLength, "the text has %d characters, past the limit of %d; shorten it", length, MaxLength)
	}
	s := newScanner(text)
	var nodes []*Node
	for at := atTop; ; at = asLevel {
		node, err := s.node(at, 0)
		if err != nil {
			return nil, err
		}
		nodes = append(nodes, node)
		if s.peek() == endOfText {
			return nodes, nil
		}
		if roles[node.Name] == lexRole || !s.accept(',') {
			return nil, errorAt(s.pos(), "found %q after the end of the criteria; remove it, or check the brackets before it", string(s.peek()))
		}
	}
}

func (s *scanner) node(at place, depth int) (*Node, *Error) {
	node := &Node{Pos: s.pos()}
	if sign := s.peek(); s.accept('-') || s.accept('+') {
		node.Sign = string(sign)
	}
	if err := s.name(node, at); err != nil {
		return nil, err
	}
	if roles[node.Name] >= sumRole {
		if err := s.children(node, depth+1); err != nil {
			return nil, err
		}
	}
	for s.accept('[') {
		if err := s.option(node, at); err != nil {
			return nil, err
		}
	}
	if node.Name == "owa" && node.Weights == nil {
		return nil, s.expected("the owa's weights, such as [weights,3,2,1]")
	}
	return node, nil
}

func (s *scanner) name(node *Node, at place) *Error {
	start, pos := s.next, s.pos()
	word := s.word()
	node.Name = canonical(word)
	switch role := roles[node.Name]; {
	case word == "":
		return s.expected("a goal such as -pserv or cost_pserv")
	case role == unknownRole:
		return s.unknownWord(word, start)
	case role == lexRole && at != atTop:
		return errorAt(pos, "%s can only be the outermost word; list its members in the outer lex, or use lexagregate", word)
	case role == balanceRole && at == asMember:
		return errorAt(pos, "%s is not a sum, so it cannot be a member here; make it a level of -lex[…]", word)
	}
	return nil
}

func (s *scanner) unknownWord(word string, start int) *Error {
	if gap, ok := s.firstGap(start); ok {
		if first := string(s.runes[start:gap]); roles[canonical(first)] != unknownRole {
			return errorAt(s.positions[gap], "a comma or a bracket is missing after %s", first)
		}
	}
	cure := "use a term such as cost, time or pserv, an alias such as cost_pserv, or a combiner such as lex"
	if near, ok := suggest.Nearest(word, append(slices.Sorted(maps.Keys(roles)), "lexicographic")); ok {
		cure = fmt.Sprintf("did you mean %q?", near)
	}
	return errorAt(s.positions[start], "unknown word %q; %s", word, cure)
}

func (s *scanner) children(node *Node, depth int) *Error {
	if depth > MaxNesting {
		return errorAt(node.Pos, "the nesting is past the limit of %d; flatten the sums", MaxNesting)
	}
	if err := s.expect('[', "and the members of "+node.Name); err != nil {
		return err
	}
	for {
		at := asMember
		if node.Name == "lex" || roles[node.Name] == lexRole && len(node.Children) == 0 {
			at = asLevel
		}
		child, err := s.node(at, depth)
		if err != nil {
			return err
		}
		node.Children = append(node.Children, child)
		if !s.accept(',') {
			return s.expect(']', fmt.Sprintf(`to close %s, or "," and another member`, node.Name))
		}
	}
}
