// Package dot writes a network and its plan for Graphviz.
package dot

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"

	"pslp/internal/format/bandwidth"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Graph is a directed graph that is being written. Its nodes are numbers, so that users' text stands only in labels.
type Graph struct{ out bytes.Buffer }

// Attributes of nodes and edges.
const (
	Equipped = `style="rounded,filled,bold", fillcolor="#dce8ff"`
	AtFault  = `style="rounded,filled,bold", fillcolor="#fde2e2", color="#b91c1c"`
	Flowing  = `color="#1d5fd6", fontcolor="#1d5fd6", penwidth=2, arrowhead=normal`
	shaky    = `style=dashed, color="#b45309"`
)

// NewGraph starts a graph that is laid out from left to right.
func NewGraph(title string) *Graph {
	g := &Graph{}
	fmt.Fprintf(&g.out, "digraph pslp {\n  graph [rankdir=LR, labelloc=t, fontname=Helvetica, label=%s];\n", label(title))
	g.out.WriteString("  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11];\n  edge [arrowhead=none, fontname=Helvetica, fontsize=9];\n")
	return g
}

// Node adds a node whose label has the given lines.
func (g *Graph) Node(id int, attributes string, lines ...string) {
	g.statement(fmt.Sprint(id), attributes, lines)
}

// Edge adds an edge whose label has the given lines.
func (g *Graph) Edge(from, to int, attributes string, lines ...string) {
	g.statement(fmt.Sprint(from, " -> ", to), attributes, lines)
}

// Link adds the link above a site, dashed if it is unreliable.
func (g *Graph) Link(net *network.Network, site int, lines ...string) {
	attributes := ""
	if !net.Facilities[site].Reliable {
		attributes = shaky
	}
	g.Edge(net.Parent[site], site, attributes, lines...)
}

func (g *Graph) statement(subject, attributes string, lines []string) {
	if attributes != "" {
		attributes = ", " + attributes
	}
	fmt.Fprintf(&g.out, "  %s [label=%s%s];\n", subject, label(lines...), attributes)
}

// Bytes is the graph's text.
func (g *Graph) Bytes() []byte { return append(g.out.Bytes(), "}\n"...) }

// Graphviz reads escapes such as \N, and entities such as &lt;, even in plain labels.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func label(lines ...string) string {
	const longestLine = 200 // Graphviz refuses a string of 16 kB
	escaped := make([]string, len(lines))
	for i, line := range lines {
		if short := fmt.Sprintf("%.*s", longestLine, line); short != line {
			line = short + "…"
		}
		escaped[i] = escaper.Replace(strings.Map(func(r rune) rune {
			if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
				return ' '
			}
			return r
		}, line))
	}
	return `"` + strings.Join(escaped, `\n" + "`) + `"`
}

// Write draws every site and link, and the choices of the plan, which may be nil.
func Write(net *network.Network, p *plan.Plan) []byte {
	chosen, styles, upgraded := map[string][]string{}, map[string]string{}, map[string]bool{}
	if p != nil {
		for _, s := range p.Servers {
			chosen[s.Facility] = append(chosen[s.Facility], fmt.Sprintf("%d × %s", s.Count, net.ServerTypes[s.Type].Name))
			styles[s.Facility] = Equipped
		}
		for _, id := range p.Cloud {
			chosen[id] = []string{"from the cloud"}
		}
		for _, id := range p.Upgrades {
			upgraded[id] = true
		}
		if p.Explanation != nil {
			for _, id := range p.Explanation.Facilities {
				styles[id] = AtFault
			}
		}
	}
	g := NewGraph(net.Name)
	for _, i := range net.Preorder {
		f := &net.Facilities[i]
		g.Node(i, styles[f.ID], append([]string{f.ID, clients(f)}, chosen[f.ID]...)...)
		if i != net.Root {
			g.Link(net, i, linkLabel(net.Link(i, network.Choice{Upgraded: upgraded[f.ID]}), upgraded[f.ID])...)
		}
	}
	return g.Bytes()
}

func linkLabel(line network.Line, upgraded bool) []string {
	lines := []string{speed(line.Speed)}
	if upgraded {
		lines[0] += ", upgraded"
	}
	if line.Share < 100 && line.Speed != network.Unlimited {
		lines = append(lines, fmt.Sprint(line.Share, "% usable"))
	}
	return lines
}

// Speed is what deployment may use of the link above a site.
func Speed(net *network.Network, site int) string { return speed(net.LinkBandwidth(site)) }

func speed(kbits int64) string {
	if kbits == network.Unlimited {
		return "no limit"
	}
	return bandwidth.Format(kbits)
}

func clients(f *network.Facility) string {
	count := fmt.Sprint(network.Total(f.Demand), " clients")
	if network.Total(f.Demand) == 1 {
		count = "1 client"
	}
	if f.Remote {
		count += " at home"
	}
	if f.Exempt {
		count += ", exempt"
	}
	return count
}
