package criteria

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/problem/network"
)

// plainWords words one sum as a goal, under the product of its signs. measure is the goal without its direction, if it has one.
func plainWords(node *Node, sign int64, net *network.Network) (label, measure string) {
	what, counted := noun(node, net)
	if isWeighted(node) {
		what, counted = what+" (× "+node.Weight+")", false
	}
	if node.Limit != nil {
		side := "at most"
		if sign < 0 {
			side = "at least"
		}
		if node.Name == "time" && !isWeighted(node) && *node.Limit >= 0 {
			return fmt.Sprintf("%s of at most %s", what, network.Duration(*node.Limit)), ""
		}
		if counted && *node.Limit != 1 {
			return fmt.Sprintf("%s %d %s", side, *node.Limit, what), ""
		}
		if counted { // the noun is a plural
			return fmt.Sprintf("%s: %s 1", what, side), ""
		}
		return fmt.Sprintf("%s of %s %d", what, side, *node.Limit), ""
	}
	goal := "least "
	switch {
	case sign < 0:
		goal = "most "
	case counted:
		goal = "fewest "
	}
	if node.Slack != nil {
		what += fmt.Sprintf(", within %v of the best", node.Slack)
	}
	return goal + what, what
}

func isWeighted(node *Node) bool { return node.Weight != "" && node.Weight != "1" }

// noun names what a sum counts, without its own sign and weight. counted tells "fewest" from "least".
func noun(node *Node, net *network.Network) (text string, counted bool) {
	for _, word := range Definitions {
		if node.Name == word.Name || word.role == sumAliasRole && spellsOut(node, word.Name, net) {
			return filteredNoun(word, node.Filters, net), word.counted
		}
	}
	members := spliced(node.Children, net)
	if node.Name == "lexagregate" {
		return "ranked total of (" + joined(members, func(n *Node) string { return signedNoun(n, 1, net) }, ", before ") + ")", false
	}
	text = signedNoun(members[0], 1, net)
	for _, member := range members[1:] {
		if member.Maximises() {
			text += " minus " + signedNoun(member, -1, net)
		} else {
			text += " plus " + signedNoun(member, 1, net)
		}
	}
	return "total of (" + text + ")", false
}

func spellsOut(node *Node, alias string, net *network.Network) bool {
	return node.Name == "agregate" &&
		joined(node.Children, (*Node).String, ",") == joined(aliasMembers(alias, net, 0), (*Node).String, ",")
}

func signedNoun(node *Node, outer int64, net *network.Network) string {
	text, _ := noun(node, net)
	if isWeighted(node) {
		text = node.Weight + " × " + text
	}
	if outer*node.factor() < 0 {
		return "minus " + text
	}
	return text
}

func filteredNoun(word Definition, filters []Filter, net *network.Network) string {
	words := []string{word.noun}
	for _, property := range word.Properties {
		for _, filter := range filters {
			if filter.Property == property && filter.Range != All {
				words = append(words, filterWords(filter, slices.Contains(word.Properties, "length"), net)...)
			}
		}
	}
	return strings.Join(words, " ")
}

// filterWords is one phrase, or none for a filter that narrows nothing.
func filterWords(filter Filter, onPath bool, net *network.Network) []string {
	r := filter.Range
	var phrase string
	switch {
	case filter.Property == "type":
		phrase = "of type " + namesIn(r, len(net.ServerTypes), func(k int) string { return quoted(net.ServerTypes[k].Name, "", k) })
	case filter.Property == "stage":
		phrase = "for " + stageWords(r, net)
	case filter.Property == "level" && r == Range{0, 0}:
		phrase = "at the root"
	case filter.Property == "level":
		phrase = "at level " + rangeWords(r, "deeper")
	case filter.Property == "length" && r == Range{1, 1}:
		phrase = "over 1 link"
	case filter.Property == "length":
		phrase = "over " + rangeWords(r, "more") + " links"
	case r.Has(0) == r.Has(1):
		return nil
	case onPath && r.Has(0):
		phrase = "on unreliable paths"
	case onPath:
		phrase = "on reliable paths"
	case r.Has(0):
		phrase = "behind unreliable links"
	default:
		phrase = "behind reliable links only"
	}
	return []string{phrase}
}

func stageWords(r Range, net *network.Network) string {
	if r.Low == 1 && r.High >= len(net.Groups) {
		return "clients"
	}
	if r.Low >= net.Stages() {
		return "stage " + rangeWords(r, "later")
	}
	return namesIn(r, net.Stages(), func(stage int) string {
		if stage == 0 {
			return "supplying the servers"
		}
		return quoted(net.Groups[stage-1], "stage ", stage)
	})
}

func namesIn(r Range, count int, name func(int) string) string {
	var names []string
	for i := r.Low; i <= min(r.High, count-1); i++ {
		names = append(names, name(i))
	}
	if len(names) == 0 {
		return rangeWords(r, "later")
	}
	return listed(names, "or")
}

// quoted falls back on the number of a type or stage that has no name.
func quoted(name, kind string, number int) string {
	if name == "" {
		return fmt.Sprint(kind, number)
	}
	return "“" + name + "”"
}

func rangeWords(r Range, beyond string) string {
	switch r.High {
	case r.Low:
		return fmt.Sprint(r.Low)
	case Open:
		return fmt.Sprintf("%d or %s", r.Low, beyond)
	}
	return fmt.Sprintf("%d to %d", r.Low, r.High)
}

func listed(items []string, conjunction string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}
