package criteria

import (
	"strings"

	"pslp/internal/problem/network"
)

// Deadline is the limit that the level puts on the whole delivery, if it is a deadline.
func (l *Level) Deadline() (seconds int64, ok bool) {
	if l.Limit == nil || !l.IsTime() || l.Members[0][0].Stage != All {
		return 0, false
	}
	return *l.Limit, true
}

// Deadline is the shortest of the levels' deadlines; 0 for none.
func (c *Criteria) Deadline() (shortest int64) {
	for l := range c.Levels {
		if seconds, is := c.Levels[l].Deadline(); is && (shortest == 0 || seconds < shortest) {
			shortest = seconds
		}
	}
	return shortest
}

// asLex writes out a lexleximax or lexleximin.
func (n *Node) asLex(net *network.Network) *Node {
	levels := spliced(n.Children, net)
	if len(levels) > 1 {
		levels = []*Node{levels[0], {Name: strings.TrimPrefix(n.Name, "lex"), Children: levels[1:], Pos: n.Pos}}
	}
	return &Node{Sign: n.Sign, Name: "lex", Children: levels, Pos: n.Pos}
}
