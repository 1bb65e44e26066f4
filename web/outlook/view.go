package outlook

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
	"pslp/web/explorer"
	"pslp/web/ui"
)

// The panel's actions. The argument of ChangeAction is a field of the form.
const (
	ChangeAction = "what-if.change"
	ClearAction  = "what-if.clear"
)

const linksListed = 8

// Panel is the form, above the outlook of the plan that is shown.
type Panel struct {
	WhatIf  WhatIf
	Refused string
	// Net is the network under the what-if, or nil. Outlook is nil while there is no plan of it.
	Net     *network.Network
	Outlook *whatif.Outlook
}

// Reminder tells that the plan is not of the network as written. It is nothing while that is so.
func (w WhatIf) Reminder() g.Node {
	text := w.Words()
	return g.If(text != "", h.Div(h.Class("reminder"),
		h.P(h.Span(h.Class("badge warn"), g.Text("What if")), g.Text(" This is for "+text+".")),
		ui.Button("Back to today", ClearAction, h.Class("button small quiet"))))
}

// View draws the panel.
func (p Panel) View() g.Node {
	field := func(name, label, value, placeholder string) g.Node {
		return ui.Field("what-if-"+name, label, h.Input(h.ID("what-if-"+name), h.Type("text"), h.Value(value), h.Placeholder(placeholder),
			h.AutoComplete("off"), ui.OnChange(ChangeAction), ui.Arg(name)))
	}
	return h.Div(h.Class("panel"),
		h.Div(h.Class("form-row"),
			field("growth", "Clients grow by (%)", p.WhatIf.Growth, "0"),
			field("size", "Package size", p.WhatIf.Size, usualSize),
			field("hours", "Deliver within (hours)", p.WhatIf.Hours, "No deadline")),
		ui.Refusal(p.Refused), ui.Hint(p.effect()),
		g.If(p.Outlook == nil, h.P(h.Class("empty-state"), g.Text("How the plan copes is shown here once there is one."))),
		g.Iff(p.Outlook != nil, func() g.Node { return h.Div(h.Class("outlook"), p.delivery(), p.growth(), p.exposure()) }))
}

func (p Panel) effect() string {
	if p.Net == nil || p.WhatIf.Hours == "" {
		return "The plan follows at once, and your network stays as written."
	}
	return "The " + words.Int(p.Net.Stages()) + " stages share that time, so every connection gets at least " + words.Speed(p.Net.MinBandwidth) + "."
}

func finding(class, title, headline string, more ...g.Node) g.Node {
	return h.Div(h.Class("finding "+class), h.H3(g.Text(title)), h.P(h.Class("headline"), g.Text(headline+" ")), g.Group(more))
}

func (p Panel) delivery() g.Node {
	total := 0.0
	var rows g.Group
	for _, stage := range p.Outlook.Delivery {
		if total += stage.Seconds; stage.Seconds == 0 {
			continue
		}
		holdUp := g.Text("No link")
		if stage.Link != "" {
			holdUp = explorer.SiteLink(stage.Link)
		}
		rows = append(rows, h.Tr(h.Th(h.Scope("row"), g.Text("To "+drawing.StageName(p.Net, stage.Stage)+" ")),
			ui.NumberCell(words.Duration(stage.Seconds)), ui.NumberCell(words.Speed(stage.Rate)), h.Td(holdUp)))
	}
	return finding("delivery", "A package of "+p.WhatIf.size()+" reaches everyone in", words.Duration(total),
		ui.Hint("One stage after the other, with each link shared fairly. A bottleneck is the link to that site."),
		ui.Scroll("Time of each stage", h.Table(h.Class("data"),
			h.THead(h.Tr(ui.Columns("Stage"), ui.NumberColumns("Time", "Slowest"), ui.Columns("Bottleneck"))), h.TBody(rows))))
}

func (p Panel) growth() g.Node {
	const title = "Growth before another server is needed"
	margin := p.Outlook.Growth
	headline := words.Number(margin.Percent) + "%"
	switch {
	case margin.Facility == "":
		return finding("growth", title, "Over "+headline)
	case margin.LinkFull:
		return finding("growth", title, headline, h.P(h.Class("hint"), g.Text("Past that, the link to "), explorer.SiteLink(margin.Facility), g.Text(" is full.")))
	}
	return finding("growth", title, headline,
		h.P(h.Class("hint"), g.Text("Past that, "), explorer.SiteLink(margin.Facility), g.Text(" cannot serve all who reach it.")))
}

func (p Panel) exposure() g.Node {
	const title = "If one unreliable link fails"
	links := p.Outlook.Exposure
	if len(links) == 0 {
		return finding("exposure", title, "Nobody is cut off", ui.Hint("The plan uses no unreliable link."))
	}
	headline := "Up to " + words.Count(links[0].Clients, "client") + " cut off"
	if links[0].Clients == 0 {
		headline = "No client is cut off"
	}
	return finding("exposure", title, headline,
		ui.Hint("Counted are clients served across it, and servers behind it."),
		ui.Scroll("Unreliable links", h.Table(h.Class("data"),
			h.THead(h.Tr(ui.Columns("Link to"), ui.NumberColumns("Clients", "Servers"))),
			h.TBody(g.Map(links[:min(len(links), linksListed)], cutOffRow)))),
		g.Iff(len(links) > linksListed, func() g.Node { return moreLinks(links[linksListed:]) }))
}

func cutOffRow(link whatif.CutOff) g.Node {
	return h.Tr(h.Th(h.Scope("row"), explorer.SiteLink(link.Link)), ui.NumberCell(words.Int(link.Clients)), ui.NumberCell(words.Int(link.Pservers)))
}

// moreLinks is plain text, which stays cheap for thousands of links.
func moreLinks(links []whatif.CutOff) g.Node {
	lines := make([]string, len(links))
	for i, link := range links {
		lines[i] = link.Link + ": " + words.Count(link.Clients, "client") + ", " + words.Count(link.Pservers, "server")
	}
	return ui.Disclosure(words.Count(len(links), "more link"),
		h.Pre(h.Class("long-list"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "More unreliable links"), g.Text(strings.Join(lines, "\n"))))
}
