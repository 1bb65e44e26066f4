package criteria

import (
	"strings"

	"pslp/internal/problem/network"
)

// Compile turns a criteria text into levels for a network; a blank text means DefaultFor it. Its error is an *Error.
func Compile(text string, net *network.Network) (*Criteria, error) {
	if strings.TrimSpace(text) == "" {
		text = DefaultFor(net.Instance)
	}
	node, err := Parse(text)
	if err != nil {
		return nil, err
	}
	return compile(node, text, net)
}

// CompileList is Compile for levels that may also be given bare, as in "cost_pserv,dist_pserv".
func CompileList(text string, net *network.Network) (*Criteria, error) {
	nodes, err := parseList(text)
	if err != nil {
		return nil, err
	}
	if len(nodes) == 1 {
		return compile(nodes[0], text, net)
	}
	return compile(&Node{Name: "lex", Children: nodes}, "-lex["+text+"]", net)
}

type compiler struct {
	Criteria
	net   *network.Network
	reach *reach
}

func compile(node *Node, text string, net *network.Network) (*Criteria, error) {
	c := &compiler{Criteria: Criteria{Text: text}, net: net, reach: newReach(net)}
	if err := c.addAll([]*Node{node}, 1); err != nil {
		return nil, err
	}
	return &c.Criteria, nil
}

// addAll appends the levels of each node. outer is the product of the signs around them.
func (c *compiler) addAll(nodes []*Node, outer int64) *Error {
	for _, node := range spliced(nodes, c.net) {
		if err := c.add(node, outer); err != nil {
			return err
		}
	}
	return nil
}

func (c *compiler) add(node *Node, outer int64) *Error {
	sign := outer * node.factor()
	switch node.Name {
	case "lex", "lexagregate":
		return c.addAll(node.Children, sign)
	case "lexleximax", "lexleximin":
		return c.add(node.asLex(c.net), outer)
	case "leximax":
		return c.addRanks(node, sign)
	case "leximin":
		return c.addRanks(node, -sign)
	case "worst", "owa":
		return c.addOrdered(node, sign)
	}
	return c.addPlain(node, outer)
}

func (c *compiler) addPlain(node *Node, outer int64) *Error {
	members, scale, err := c.levelMembers([]*Node{node}, outer)
	if err != nil {
		return err
	}
	sign := outer * node.factor()
	level := Level{Members: members, Weights: []int64{1}, Scale: scale, Maximise: sign < 0, Slack: node.Slack}
	if node.Limit != nil {
		limit, ok := product(sign**node.Limit, scale)
		if !ok {
			return tooLarge(node)
		}
		level.Limit = &limit
	}
	level.Label, level.Measure = plainWords(node, sign, c.net)
	c.Levels, c.phrases = append(c.Levels, level), append(c.phrases, level.Label)
	return nil
}

func (c *compiler) addRanks(node *Node, sign int64) *Error {
	nodes := spliced(node.Children, c.net)
	members, scale, err := c.levelMembers(nodes, sign)
	if err != nil {
		return err
	}
	group := newGroupWords(nodes, sign, c.net)
	for rank := range members {
		weights := make([]int64, len(members))
		weights[rank] = 1
		c.Levels = append(c.Levels, Level{
			Shape: Ranked, Members: members, Weights: weights, Rank: rank, Scale: scale, Maximise: sign < 0, Label: group.rank(rank),
		})
	}
	c.phrases = append(c.phrases, group.everyRank())
	return nil
}

func (c *compiler) addOrdered(node *Node, sign int64) *Error {
	nodes := spliced(node.Children, c.net)
	members, scale, err := c.levelMembers(nodes, sign)
	if err != nil {
		return err
	}
	if len(node.Weights) > len(members) {
		return errorAt(node.Pos, "this owa has %d weights for %d members; give at most one weight per member", len(node.Weights), len(members))
	}
	level := Level{Shape: Ordered, Members: members, Weights: make([]int64, len(members)), Scale: scale, Maximise: sign < 0}
	group := newGroupWords(nodes, sign, c.net)
	level.Weights[0], level.Label = 1, group.worst()
	if copy(level.Weights, node.Weights) > 0 {
		level.Label = group.weighted(node.Weights)
	}
	widest, weight := 0.0, 0.0
	for i, member := range members {
		widest, weight = max(widest, c.reach.span(member)), weight+float64(level.Weights[i])
	}
	if widest*weight > maxValue {
		return tooLarge(node)
	}
	c.Levels, c.phrases = append(c.Levels, level), append(c.phrases, level.Label)
	return nil
}

func tooLarge(node *Node) *Error {
	return errorAt(node.Pos, "on this network the value of %s could pass the limit of 2^53, beyond which it is not exact; "+
		"use smaller weights or units, or separate levels of -lex[…]", node.Name)
}

// Words reads the criteria back: "least cost; then fewest servers behind unreliable links".
func (c *Criteria) Words() string { return strings.Join(c.phrases, "; then ") }
