package explorer

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
)

// FailureAt says who moves where, and who is left without, when one of a site's servers fails.
func FailureAt(net *network.Network, p *plan.Plan, site string) g.Node {
	var lines g.Group
	for _, f := range p.Failures {
		if f.Facility != site {
			continue
		}
		line := g.Group{g.If(len(net.ServerTypes) > 1, g.Text(net.ServerTypes[f.Type].Name+": "))}
		for _, move := range f.Moves {
			line = append(line, g.Text(words.Count(move.Clients, "client")+" can move to "), SiteLink(move.To), g.Text(". "))
		}
		switch {
		case f.Unserved > 0:
			line = append(line, h.Strong(g.Text(words.Count(f.Unserved, "client")+" left without. ")))
		case len(f.Moves) == 0:
			line = append(line, g.Text("The others here take its clients. "))
		default:
			line = append(line, g.Text("Nobody is left without. "))
		}
		lines = append(lines, h.P(line))
	}
	return lines
}
