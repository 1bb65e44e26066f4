package criteria

import (
	"pslp/internal/problem/network"
)

// aliasMembers lists the terms that an alias other than bad_pserv adds up on this network.
func aliasMembers(name string, net *network.Network, pos int) []*Node {
	var members []*Node
	add := func(term, property string, selected Range, weight string) {
		members = append(members, aliasTerm("-", term, Filter{Property: property, Range: selected, Pos: builtIn}, weight, pos))
	}
	switch name {
	case "cost_pserv":
		if net.HasMoney() {
			return []*Node{{Sign: "-", Name: "cost", Pos: pos}}
		}
		for k, kind := range net.ServerTypes {
			add("pserv", "type", Range{k, k}, kind.Cost.String())
		}
	case "capa_pserv":
		for k, kind := range net.ServerTypes {
			add("pserv", "type", Range{k, k}, itoa(kind.Capacity))
		}
	case "dist_pserv":
		for n := 1; n <= max(net.Depth, 1); n++ {
			add("conn", "length", Range{n, n}, itoa(int64(n)))
		}
	case "sum_bandw":
		add("local", "stage", Range{1, Open}, itoa(net.MaxBandwidth))
		add("bandw", "stage", Range{1, Open}, "")
	}
	return members
}

// builtIn is the position of a filter that the user did not write, and is never warned about.
const builtIn = -1

func aliasTerm(sign, name string, filter Filter, weight string, pos int) *Node {
	return &Node{Sign: sign, Name: name, Filters: []Filter{filter}, Weight: weight, Pos: pos}
}

// spliced returns the nodes with each bad_pserv replaced by the terms of its list.
func spliced(nodes []*Node, net *network.Network) []*Node {
	var out []*Node
	for _, node := range nodes {
		if roles[node.Name] != listAliasRole {
			out = append(out, node)
			continue
		}
		out = append(out, aliasTerm(node.Sign, "pserv", Filter{"reliable", Range{0, 0}, builtIn}, "", node.Pos))
		for k, kind := range net.ServerTypes {
			if kind.Avoid {
				out = append(out, aliasTerm(node.Sign, "pserv", Filter{"type", Range{k, k}, builtIn}, "", node.Pos))
			}
		}
	}
	return out
}

// WrittenOut returns the node with every alias replaced by its text on this network.
func (n *Node) WrittenOut(net *network.Network) *Node {
	out := *n
	switch roles[n.Name] {
	case listAliasRole:
		return &Node{Sign: "-", Name: "lex", Children: spliced([]*Node{n}, net), Pos: n.Pos}
	case sumAliasRole:
		out.Sign, out.Name, out.Children = "-", "agregate", aliasMembers(n.Name, net, n.Pos)
		if n.Maximises() {
			out.Sign = "+"
		}
	default:
		out.Children = spliced(n.Children, net)
		for i, child := range out.Children {
			out.Children[i] = child.WrittenOut(net)
		}
	}
	return &out
}
