package criteria

import (
	"cmp"
	"fmt"
	"strings"

	"pslp/internal/problem/network"
)

// WithLimit appends the level -term[limit,most] to a text for Compile or CompileList, unless its list has that.
// Its error is an *Error.
func WithLimit(text, term string, most int64, net *network.Network) (string, error) {
	text = cmp.Or(strings.TrimSpace(text), DefaultFor(net.Instance))
	nodes, err := parseList(text)
	if err != nil {
		return "", err
	}
	top, limit := nodes[0], fmt.Sprintf("%s[limit,%d]", term, most)
	switch {
	case top.Name == "lex" && top.Sign != "+" && hasLevel(top, "-"+limit):
		return text, nil
	case len(nodes) > 1:
		return text + ",-" + limit, nil
	case top.Name == "lex": // the list's sign multiplies the level's
		return strings.TrimSuffix(text, "]") + "," + cmp.Or(top.Sign, "-") + limit + "]", nil
	case roles[top.Name] == lexRole:
		return WithLimit(top.asLex(net).String(), term, most, net)
	}
	return "-lex[" + text + ",-" + limit + "]", nil
}

func hasLevel(list *Node, level string) bool {
	for _, child := range list.Children {
		if child.String() == level {
			return true
		}
	}
	return false
}
