package goals

import (
	"slices"

	"pslp/internal/problem/criteria"
)

// risks is the alias that stands for a list of sums.
const risks = "bad_pserv"

// kind is something that a goal can be about.
type kind criteria.Goal

// kinds lists each term and alias, then the groups, whose member is only a placeholder.
var kinds = func() (all []kind) {
	for _, word := range criteria.Definitions {
		all = append(all, kind(word.Goal))
	}
	return append(all, []kind{
		{"-leximax[-pserv]", "Balance these evenly:", "Raise the smallest of these:", "The most extreme member is dealt with first, then the next, and so on."},
		{"-agregate[-pserv]", "Weighted sum of these:", "Weighted sum, reversed:", "Each member counts as much as its weight."},
		{"-worst[-pserv]", "Improve the worst of these:", "Worst of these, reversed:", "Only the worst member counts."},
		{"-owa[-pserv][weights,1]", "Weigh these by rank:", "By rank, reversed:", "The worst member takes the first weight, the next worst the second, and so on."},
		{"-lexagregate[-pserv]", "These, in strict order:", "In strict order, reversed:", "A later member only breaks the ties of those before it."},
	}...)
}()

// fresh makes a new goal of the kind.
func (k kind) fresh() *criteria.Node {
	node, err := criteria.Parse(k.Start)
	if err != nil {
		panic(err)
	}
	return node
}

// templates holds a fresh goal of each kind, to be read only.
var templates = func() (nodes []*criteria.Node) {
	for _, k := range kinds {
		nodes = append(nodes, k.fresh())
	}
	return nodes
}()

func kindNamed(name string) int {
	return slices.IndexFunc(templates, func(n *criteria.Node) bool { return n.Name == name })
}

func isReversed(node *criteria.Node) bool {
	return node.Maximises() != templates[kindNamed(node.Name)].Maximises()
}

func isGroup(node *criteria.Node) bool { return len(node.Children) > 0 }

// canBeMember is false of the groups that make levels of their own.
func canBeMember(node *criteria.Node) bool {
	return node.Name != "leximax" && node.Name != "worst" && node.Name != "owa"
}

func takesWeight(node *criteria.Node) bool { return canBeMember(node) && node.Name != risks }

func takesTolerance(node *criteria.Node) bool { return takesWeight(node) && node.Name != "lexagregate" }

// Measure is a goal with one value, such as a trade-off can be drawn for.
type Measure struct{ Criteria, Words string }

// Measures lists the ready-made goals that have one value.
func Measures() []Measure {
	var measures []Measure
	for i, node := range templates {
		if !isGroup(node) && node.Name != risks {
			measures = append(measures, Measure{kinds[i].Start, kinds[i].Words})
		}
	}
	return append(measures, Measure{"-pserv[reliable,0]", "Fewest servers behind unreliable links"})
}

// MeasuresIn lists, as criteria texts, the goals of a list that have one value, without any slack or budget.
func MeasuresIn(list *criteria.Node) []string {
	var texts []string
	for _, goal := range list.Children {
		if takesTolerance(goal) || goal.Name == "worst" || goal.Name == "owa" {
			bare := *goal
			bare.Slack, bare.Limit = nil, nil
			texts = append(texts, bare.String())
		}
	}
	return texts
}
