package editor

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/bandwidth"
	"pslp/internal/problem/network"
	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// SiteAction changes the selected site. Its argument is the control.
const SiteAction = "edit.site"

// RulesID is the id of the buttons that require and forbid. They take the focus when the one pressed goes away.
const RulesID = "site-rules"

// form draws the controls of one action.
type form struct{ prefix, action string }

var siteForm = form{"edit-site-", SiteAction}

func (f form) control(control string) g.Node {
	return g.Group{h.ID(f.prefix + control), ui.OnChange(f.action), ui.Arg(control)}
}

func (f form) input(control, value string, extras ...g.Node) g.Node {
	return h.Input(f.control(control), h.Type("text"), h.Value(value), h.AutoComplete("off"), g.Group(extras))
}

func (f form) field(control, label, value string, extras ...g.Node) g.Node {
	return ui.Field(f.prefix+control, label, f.input(control, value, extras...))
}

func (f form) checkbox(control string, checked bool, extras ...g.Node) g.Node {
	return h.Input(f.control(control), h.Type("checkbox"), g.If(checked, h.Checked()), g.Group(extras))
}

func (f form) button(control, label string, extras ...g.Node) g.Node {
	return ui.Button(label, f.action, g.Group(extras), h.Class("button small"), ui.Arg(control))
}

func numeric() g.Node { return g.Attr("inputmode", "numeric") }

// SiteView draws the controls of a site of the network as written.
func SiteView(net *network.Network, site int, refused string) g.Node {
	f := &net.Facilities[site]
	return h.Div(h.Class("site-editor"),
		g.Iff(site != net.Root, func() g.Node { return rules(net, f) }),
		ui.Refusal(refused),
		// The id is new for each site, so that text refused at one never stays in the fields of the next.
		ui.Disclosure("Change its clients, link or room", h.Div(h.ID(indexed("site-fields", site)), h.Class("stack"),
			h.Div(h.Class("pair"), clientFields(net, f)),
			g.Iff(site != net.Root, func() g.Node { return linkFields(f) }),
			roomTable(net, f))))
}

func rules(net *network.Network, f *network.Facility) g.Node {
	var state string
	var buttons g.Group
	switch {
	case !hasRoom(f):
		state, buttons = "No server may go here.", g.Group{siteForm.button("allow", "Allow a server here")}
	case slices.ContainsFunc(f.MinServers, isNotZero):
		state = "A server is installed or required here."
		buttons = g.Group{siteForm.button("release", "Drop the requirement"), siteForm.button("forbid", "Forbid a server here")}
	default:
		state = "Why here, or why not? Try it, and see what it costs."
		buttons = g.Group{siteForm.button("forbid", "Forbid a server here"), requireButtons(net, f)}
	}
	return g.Group{ui.Hint(state), h.Div(h.ID(RulesID), h.Class("row"), h.TabIndex("-1"), buttons)}
}

// requireButtons has one for each type that the site has room for, since a requirement is of a type.
func requireButtons(net *network.Network, f *network.Facility) g.Node {
	const mostButtons = 5
	var buttons g.Group
	for k, most := range f.MaxServers {
		label := "Require a server here"
		if len(net.ServerTypes) > 1 {
			label = "Require " + net.ServerTypes[k].Name
		}
		if most != 0 && len(buttons) < mostButtons {
			buttons = append(buttons, siteForm.button(indexed("require", k), label))
		}
	}
	return buttons
}

func clientFields(net *network.Network, f *network.Facility) g.Node {
	fields := make(g.Group, len(f.Demand))
	for group, clients := range f.Demand {
		label := "Clients"
		if len(net.Groups) > 1 {
			label += ": " + net.Groups[group]
		}
		fields[group] = siteForm.field(indexed("clients", group), label, words.Int(clients), numeric())
	}
	return fields
}

func linkFields(f *network.Facility) g.Node {
	speed := ""
	if f.Bandwidth != network.NoLimit {
		speed = bandwidth.Format(f.Bandwidth)
	}
	return h.Div(h.Class("pair"), siteForm.field("speed", "Link speed", speed, h.Placeholder(noLimit)),
		h.Label(h.Class("check"), siteForm.checkbox("reliable", f.Reliable), g.Text("Reliable")))
}

func roomTable(net *network.Network, f *network.Facility) g.Node {
	rows := make(g.Group, len(net.ServerTypes))
	for k, kind := range net.ServerTypes {
		most := ""
		if f.MaxServers[k] != network.Any {
			most = words.Int(f.MaxServers[k])
		}
		rows[k] = h.Tr(h.Th(h.Scope("row"), h.Div(h.Class("with-symbol"), drawing.Symbol(k), g.Text(kind.Name))),
			h.Td(siteForm.input(indexed("least", k), words.Int(f.MinServers[k]), numeric(), h.Aria("label", kind.Name+", at least"))),
			h.Td(siteForm.input(indexed("most", k), most, numeric(), h.Placeholder(anyNumber), h.Aria("label", kind.Name+", at most"))))
	}
	return h.Table(h.Class("room"), h.THead(h.Tr(ui.Columns("Server type", "At least", "At most"))), h.TBody(rows))
}
