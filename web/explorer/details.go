package explorer

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// DetailsID is the id of the details of the selected site.
const DetailsID = "site-details"

// A site far down a chain can draw on a thousand others.
const sourcesListed = 8

func (e *Explorer) details(site int, editor g.Node) g.Node {
	s, f := e.Scene, &e.Scene.Net.Facilities[site]
	sites, clients := s.Below(site)
	return h.Div(h.ID(DetailsID), h.Class("site-details"), h.Role("group"), h.Aria("label", "Selected site"), h.TabIndex("0"),
		h.Div(h.Class("site-title"), h.H3(g.Text(f.ID)),
			ui.Button("×", SelectAction, h.Class("button quiet sign"), h.Aria("label", "Close the details"))),
		g.If(s.AtFault(site), h.P(h.Class("note bad"), g.Text("This site is why there is no plan."))),
		h.Dl(h.Class("facts"),
			g.If(site == s.Net.Root, fact("Role", g.Text("The source of every package"))),
			g.If(site != s.Net.Root, g.Group{fact("Parent", SiteLink(f.Parent)), fact("Link", g.Text(e.linkWords(site)))}),
			g.If(f.Reliable && !s.Net.Reliable[site], fact("Risk", g.Text("An unreliable link lies above"))),
			fact("Clients", g.Text(words.Int(s.Clients(site)))),
			g.If(sites > 0, fact("Below", g.Text(words.Count(sites, "site")+", "+words.Count(clients, "client")))),
			g.Iff(s.Plan != nil, func() g.Node { return e.planFacts(site) })),
		editor)
}

func fact(name string, values ...g.Node) g.Node {
	return h.Div(h.Dt(g.Text(name)), h.Dd(values...))
}

func (e *Explorer) planFacts(site int) g.Node {
	net := e.Scene.Net
	id := net.Facilities[site].ID
	sent := make([]int64, net.Stages())
	var received []plan.Assignment
	for _, a := range e.Scene.Plan.Assignments {
		if a.From == id {
			sent[a.Stage] += a.Connections
		}
		if a.To == id && a.Stage > 0 {
			received = append(received, a)
		}
	}
	capacity := net.Capacity(e.Scene.Servers[site])
	return g.Group{
		fact("Servers", e.serverLines(site)),
		g.Iff(capacity > 0, func() g.Node { return fact("Load", e.loadLines(sent, capacity)) }),
		g.Iff(len(received) > 0, func() g.Node { return fact("Served", e.sourceLines(received)) }),
	}
}

func (e *Explorer) serverLines(site int) g.Node {
	var lines g.Group
	for k, name := range e.Scene.Types {
		if count, change := e.Scene.Count(site, k); count > 0 || change != 0 {
			lines = append(lines, h.Div(h.Class("with-symbol"), drawing.Symbol(k), g.Text(words.Int(count)+" × "+name),
				g.If(change != 0, h.Span(h.Class("badge"), g.Text(words.Change(float64(change)))))))
		}
	}
	if len(lines) == 0 {
		return g.Text("None")
	}
	return lines
}

func (e *Explorer) loadLines(sent []int64, capacity int64) g.Node {
	var lines g.Group
	for stage, connections := range sent {
		if stage > 0 || connections > 0 {
			lines = append(lines, h.Div(h.Class("load"),
				g.Text(words.Int(connections)+" of "+words.Int(capacity)+" "), e.stageNote(stage),
				h.Progress(h.Aria("hidden", "true"), h.Value(strconv.FormatInt(connections, 10)), h.Max(strconv.FormatInt(capacity, 10)))))
		}
	}
	return lines
}

func (e *Explorer) sourceLines(received []plan.Assignment) g.Node {
	lines := g.Map(received[:min(len(received), sourcesListed)], func(a plan.Assignment) g.Node {
		if a.From == a.To {
			return h.Div(g.Text(words.Int(a.Connections)+" on site "), e.stageNote(a.Stage))
		}
		return h.Div(g.Text(words.Int(a.Connections)+" from "), SiteLink(a.From),
			g.Text(" at "+words.Speed(a.Bandwidth/float64(a.Connections))+" each "), e.stageNote(a.Stage))
	})
	if more := len(received) - sourcesListed; more > 0 {
		lines = append(lines, h.Div(g.Text("and from "+words.Count(more, "more source"))))
	}
	return lines
}

// stageNote names a stage, unless it is that of the only group.
func (e *Explorer) stageNote(stage int) g.Node {
	net := e.Scene.Net
	return g.If(stage == 0 || len(net.Groups) > 1, h.Span(h.Class("hint"), g.Text("("+drawing.StageName(net, stage)+")")))
}
