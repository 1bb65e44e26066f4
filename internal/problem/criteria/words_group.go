package criteria

import (
	"fmt"
	"slices"

	"pslp/internal/problem/network"
)

// groupWords words a leximax, leximin, worst or owa. It always says which end is pushed which way, because
// -leximin, which raises the smallest member, is easily taken for its opposite.
type groupWords struct {
	members string
	count   int
	end     string // the member that comes first: "largest" or "smallest"
	aim     string // where it is pushed: "small" or "large"
}

func newGroupWords(nodes []*Node, sign int64, net *network.Network) groupWords {
	// Making the largest of -a and -b small reads better as making the smallest of a and b large.
	outer := int64(1)
	if !slices.ContainsFunc(nodes, func(n *Node) bool { return !n.Maximises() }) {
		outer = -1
	}
	names := make([]string, len(nodes))
	for i, node := range nodes {
		names[i] = signedNoun(node, outer, net)
	}
	if sign*outer < 0 {
		return groupWords{listed(names, "and"), len(nodes), "smallest", "large"}
	}
	return groupWords{listed(names, "and"), len(nodes), "largest", "small"}
}

func (g groupWords) worst() string {
	if g.count == 1 {
		return fmt.Sprintf("%s as %s as possible", g.members, g.aim)
	}
	return fmt.Sprintf("the %s of %s as %s as possible", g.end, g.members, g.aim)
}

func (g groupWords) rank(rank int) string {
	if rank == 0 {
		return g.worst()
	}
	return fmt.Sprintf("the %s %s of those as %s as possible", ordinal(rank+1), g.end, g.aim)
}

func (g groupWords) everyRank() string {
	switch g.count {
	case 1:
		return g.worst()
	case 2:
		return g.worst() + ", and after it the other"
	}
	return fmt.Sprintf("%s, and after it the next %s, and so on", g.worst(), g.end)
}

func (g groupWords) weighted(weights []int64) string {
	return fmt.Sprintf("the total of %s as %s as possible, weighted %s from the %s on", g.members, g.aim, joined(weights, itoa, ", "), g.end)
}

func ordinal(n int) string {
	suffix := "th"
	if last := n % 10; 1 <= last && last <= 3 && n/10%10 != 1 {
		suffix = []string{"st", "nd", "rd"}[last-1]
	}
	return fmt.Sprint(n, suffix)
}
