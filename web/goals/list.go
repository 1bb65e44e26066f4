// Package goals is the goal builder: criteria as an ordered list in plain words. It keeps no state of its own. The
// view is a function of the criteria text, and every control rewrites that text through its syntax tree, so the two
// cannot disagree, and what a control does not touch stays as it was.
package goals

import (
	"errors"
	"slices"
	"strings"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// Read gives criteria as a lex of goals, which means the same as the text. The network may be nil.
func Read(text string, net *network.Network) (*criteria.Node, error) {
	if strings.TrimSpace(text) == "" {
		text = criteria.Default
	}
	root, err := criteria.Parse(text)
	if err != nil {
		return nil, err
	}
	list := []*criteria.Node{root}
	if root.Name == "lex" || root.Name == "lexleximax" || root.Name == "lexleximin" {
		if list, err = levelsOf(root, net); err != nil {
			return nil, err
		}
	}
	for _, goal := range list {
		if goal.Name == "leximin" {
			reverse(goal)
			goal.Name = "leximax"
		}
	}
	return &criteria.Node{Sign: "-", Name: "lex", Children: list}, nil
}

// levelsOf spells out the short forms of lex, and moves its sign to its levels.
func levelsOf(root *criteria.Node, net *network.Network) ([]*criteria.Node, error) {
	list := root.Children
	if balance := strings.TrimPrefix(root.Name, "lex"); balance != "" {
		if list[0].Name == risks {
			if net == nil {
				return nil, errors.New("these goals depend on the server types")
			}
			list = slices.Concat(list[0].WrittenOut(net).Children, list[1:])
		}
		if len(list) > 1 {
			list = []*criteria.Node{list[0], {Sign: "-", Name: balance, Children: list[1:]}}
		}
	}
	if root.Maximises() {
		for _, goal := range list {
			reverse(goal)
		}
	}
	return list, nil
}

func reverse(node *criteria.Node) {
	if node.Maximises() {
		node.Sign = "-"
	} else {
		node.Sign = "+"
	}
	// An alias reads best bare when it has its own sign.
	if bare := (criteria.Node{Name: node.Name}); strings.Contains(node.Name, "_") && bare.Maximises() == node.Maximises() {
		node.Sign = ""
	}
}
