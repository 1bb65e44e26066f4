package explorer

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// DetailsID is the id of the details of the selected site.
const DetailsID = "site-details"

// A site far down a chain can draw on a thousand others.
const sourcesListed = 8

// details draws why the selected site has what it has, the choices, its facts and its editor. It is nothing without one.
func (e *Explorer) details(choices, editor g.Node) g.Node {
	site := e.Selected()
	if site == drawing.NoSite {
		return nil
	}
	s, f := e.Scene, &e.Scene.Net.Facilities[site]
	sites, clients := s.Below(site)
	return h.Div(h.ID(DetailsID), h.Class("site-details"), h.Role("group"), h.Aria("label", "Selected site"), h.TabIndex("-1"),
		h.Div(h.Class("site-title"), h.H3(g.Text(f.ID)), e.actionBadge(site), ui.Close("Close the details", SelectAction, "")),
		g.If(s.AtFault(site), h.P(h.Class("note bad"), g.Text("This site stands in the way of a plan."))),
		g.Iff(s.Plan != nil, func() g.Node { return h.P(h.ID("why"), g.Text(e.answer.Why(site))) }),
		choices,
		h.Dl(h.Class("facts"),
			g.If(site != s.Net.Root, fact("Link", g.Text(e.link(site)+", to "), SiteLink(f.Parent))),
			g.If(f.Reliable && !s.Net.Reliable[site], fact("Risk", g.Text("An unreliable link lies above"))),
			fact("Clients", g.Text(words.Int(s.Clients(site)))),
			g.If(sites > 0, fact("Below", g.Text(words.Count(sites, "site")+", "+words.Count(clients, "client")))),
			g.Iff(s.Plan != nil, func() g.Node { return e.planFacts(site) })),
		editor)
}

func (e *Explorer) link(site int) string {
	if site != e.Scene.Net.Root && !e.Scene.Net.Facilities[site].Reliable {
		return e.answer.Link(site) + ", unreliable"
	}
	return e.answer.Link(site)
}

// FailureAt says what happens when one of a site's servers fails, for each type that it has.
func FailureAt(a *answer.Answer, site string) g.Node {
	var lines g.Group
	for _, f := range a.Plan.Failures {
		if f.Facility == site {
			lines = append(lines, h.P(g.If(len(a.Net.ServerTypes) > 1, g.Text(a.Net.ServerTypes[f.Type].Name+": ")), g.Text(a.Failure(f)+" ")))
		}
	}
	return lines
}

func fact(name string, values ...g.Node) g.Node {
	return h.Div(h.Dt(g.Text(name+" ")), h.Dd(g.Group(values), g.Text(" ")))
}

func (e *Explorer) planFacts(site int) g.Node {
	net, rollout := e.Scene.Net, e.Scene.Plan.Sites[site]
	sent := make([]int64, net.Stages())
	var received []plan.Assignment
	for _, a := range e.Scene.Plan.Assignments {
		if a.From == rollout.Facility {
			sent[a.Stage] += a.Connections
		}
		if a.To == rollout.Facility && a.Stage > 0 {
			received = append(received, a)
		}
	}
	capacity := net.Capacity(e.Scene.Servers[site])
	return g.Group{
		g.If(len(e.Scene.Types) > 1 || e.Scene.Changed(site), fact("In the plan", e.serverLines(site))),
		g.Iff(capacity > 0, func() g.Node { return fact("Serves", e.loadLines(sent, capacity)) }),
		g.If(rollout.FedBy != "", fact("Fed by", SiteLink(rollout.FedBy))),
		g.Iff(len(received) > 0, func() g.Node { return fact("Served by", e.sourceLines(received)) }),
		g.If(rollout.Fallback != "", fact("Fallback", SiteLink(rollout.Fallback))),
		g.Iff(capacity > 0, func() g.Node { return fact("If it fails", FailureAt(e.answer, rollout.Facility)) }),
		g.If(rollout.Seconds > 0, fact("Done after", g.Text(e.answer.Time(site)))),
		g.If(e.answer.HeldBy(site) != "", fact("Held up by", g.Text(e.answer.HeldBy(site)))),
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
		return g.Text("No " + e.answer.Word())
	}
	return lines
}

// loadLines leaves out the copies to other servers, unless they are the heaviest load.
func (e *Explorer) loadLines(sent []int64, capacity int64) g.Node {
	var lines g.Group
	for stage, copies := range sent {
		if stage > 0 || !e.Scene.Net.Windowed() && copies > slices.Max(sent[1:]) {
			lines = append(lines, h.Div(h.Class("load"),
				g.Text(words.Int(copies)+" of "+words.Int(capacity)+" "), e.stageNote(stage),
				h.Progress(h.Aria("hidden", "true"), h.Value(strconv.FormatInt(copies, 10)), h.Max(strconv.FormatInt(capacity, 10)))))
		}
	}
	return lines
}

func (e *Explorer) sourceLines(received []plan.Assignment) g.Node {
	lines := g.Map(received[:min(len(received), sourcesListed)], func(a plan.Assignment) g.Node {
		count := g.If(len(received) > 1, g.Text(": "+words.Int(a.Connections)))
		if a.From == a.To {
			return h.Div(g.Text("Its own"), count, g.Text(" "), e.stageNote(a.Stage))
		}
		return h.Div(SiteLink(a.From), count, g.Text(" "), e.stageNote(a.Stage))
	})
	if more := len(received) - sourcesListed; more > 0 {
		lines = append(lines, h.Div(g.Text("and "+words.Int(more)+" more")))
	}
	return lines
}

// stageNote says who receives, unless that is the only group.
func (e *Explorer) stageNote(stage int) g.Node {
	net := e.Scene.Net
	return g.If(stage == 0 || len(net.Groups) > 1, h.Span(h.Class("hint"), g.Text("("+drawing.StageName(net, stage)+")")))
}
