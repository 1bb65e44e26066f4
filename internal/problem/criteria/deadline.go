package criteria

import (
	"cmp"
	"fmt"
	"strings"

	"pslp/internal/problem/network"
)

// WithDeadline appends the level -time[limit,seconds] to a text for Compile or CompileList, unless it ends in that.
// Its error is an *Error.
func WithDeadline(text string, seconds int64, net *network.Network) (string, error) {
	text = cmp.Or(strings.TrimSpace(text), Default)
	nodes, err := parseList(text)
	if err != nil {
		return "", err
	}
	top, deadline := nodes[0], fmt.Sprintf("time[limit,%d]", seconds)
	switch {
	case strings.HasSuffix(text, ",-"+deadline+"]") && top.Name == "lex":
		return text, nil
	case len(nodes) > 1:
		return text + ",-" + deadline, nil
	case top.Name == "lex": // the list's sign multiplies the level's
		return strings.TrimSuffix(text, "]") + "," + cmp.Or(top.Sign, "-") + deadline + "]", nil
	case roles[top.Name] == lexRole:
		return WithDeadline(top.asLex(net).String(), seconds, net)
	}
	return "-lex[" + text + ",-" + deadline + "]", nil
}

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
