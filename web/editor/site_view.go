package editor

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/field"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/web/explorer"
	"pslp/web/state"
	"pslp/web/ui"
)

// SiteAction changes the selected site, and ManyAction all that the table lists. The argument is the control.
const (
	SiteAction = "edit.site"
	ManyAction = "edit.many"
)

// RulesID is the id of the buttons that require and forbid. They take the focus when the one pressed goes away.
const RulesID = "site-rules"

var (
	siteForm = form{"edit-site-", SiteAction}
	manyForm = form{"edit-many-", ManyAction}
)

// labels holds those that differ from a table's headers.
var labels = map[*field.Field]string{
	field.Bandwidth: "Link speed", field.Min: "At least", field.Max: "At most", field.Existing: "There today", field.Cost: "Price here",
	field.Window: "Own window", field.Internet: "Internet line", field.UpgradeYearly: "Upgrade, a year", field.Remote: "People at home",
}

// label names a field, and its group or its server type where there are several.
func label(s *state.State, f *field.Field, entry int) string {
	name := cmp.Or(labels[f], words.Capital(f.Header))
	switch {
	case f.Width(s.Base.Instance) == 1:
		return name
	case f.Per == field.PerGroup:
		return name + ": " + s.Base.Groups[entry]
	}
	return name + ": " + s.Base.ServerTypes[entry].Name
}

// RulesView draws the buttons that require or forbid a server at a site.
func RulesView(s *state.State, site int) g.Node {
	net, server := s.Base, "a "+s.Applied.Product.Word()
	f, isSome := &net.Facilities[site], func(count int64) bool { return count != 0 }
	var rule string
	var buttons g.Group
	switch {
	case site == net.Root || net.Windowed() && f.Remote:
		return nil
	case !slices.ContainsFunc(f.MaxServers, isSome):
		rule, buttons = "You allow none here.", g.Group{siteForm.button(allow, "Allow "+server)}
	case slices.ContainsFunc(f.MinServers, isSome):
		rule, buttons = "You require "+words.Int(network.Total(f.MinServers))+" here.", g.Group{siteForm.button(allow, "Let the plan choose")}
	default:
		rule = words.Capital(server) + " here:"
		buttons = g.Group{requireButtons(s, siteForm, "Require "+server), siteForm.button(forbid, "Forbid", h.Aria("label", "Forbid "+server))}
	}
	return h.Div(h.ID(RulesID), h.Class("row rules"), h.TabIndex("-1"), g.If(rule != "", ui.Hint(rule)), buttons)
}

// requireButtons has one for each of the first few types, since a requirement is of a type.
func requireButtons(s *state.State, f form, name string) (buttons g.Group) {
	const mostButtons = 5
	types := s.Base.ServerTypes
	if len(types) == 1 {
		return g.Group{f.button(indexed(require, 0), "Require", h.Aria("label", name))}
	}
	for k, kind := range types[:min(len(types), mostButtons)] {
		buttons = append(buttons, f.button(indexed(require, k), "Require "+kind.Name))
	}
	return buttons
}

// SiteView draws a control for each field that counts at a site.
func SiteView(s *state.State, site int, refused string) g.Node {
	net, at := s.Base, &s.Base.Facilities[site]
	var texts, checks g.Group
	for _, f := range field.All {
		unoffered := (f == field.UpgradeCost || f == field.UpgradeYearly) && !at.Upgrade.Given
		if f.Windowed && !net.Windowed() || (f.Link || f == field.Remote || f == field.Internet) && site == net.Root || unoffered {
			continue
		}
		for entry := range f.Width(net.Instance) {
			value := f.Get(at, entry)
			switch {
			case f.Kind == field.Truth:
				checks = append(checks, siteForm.checkbox(controlOf(f, entry), label(s, f, entry), value != 0))
			case value == field.None:
				texts = append(texts, siteForm.field(controlOf(f, entry), label(s, f, entry), "", h.Placeholder(f.Text(value))))
			default:
				texts = append(texts, siteForm.field(controlOf(f, entry), label(s, f, entry), f.Text(value)))
			}
		}
	}
	// The id is new for each site, so that text refused at one never stays in the fields of the next.
	return h.Div(h.Class("site-editor"), ui.Disclosure("Change this site", ui.Refusal(refused),
		h.Div(h.ID(indexed("site-fields", site)), h.Class("fields"), texts, checks)))
}

// ManyView draws the controls that change so many sites at once.
func ManyView(s *state.State, sites int, refused string) g.Node {
	if sites == 0 {
		return h.P(h.Class("hint"), g.Text("Filter the table to require, forbid or exempt many sites at once, or to set their window. "),
			ui.Button("Change all", explorer.FilterAction, h.Class("site-link"), ui.Arg(explorer.ByLeast), h.Value("0")))
	}
	f, windowed := manyForm, s.Base.Windowed()
	// The fields are new after each change, and so empty again.
	return h.Div(h.Class("many"), h.Role("group"), h.Aria("label", "Change all the listed sites"),
		h.Strong(g.Text(words.Plural(sites, "This site:", "These "+words.Int(sites)+" sites:"))),
		requireButtons(s, f, "Require"), f.button(forbid, "Forbid"), f.button(allow, "Let the plan choose"),
		g.If(windowed, g.Group{f.button(controlOf(field.Exempt, 0), "Exempt", h.Value("yes")), f.button(controlOf(field.Exempt, 0), "Include", h.Value("no"))}),
		h.Span(h.ID(indexed("many-fields", s.Last.Serial)), h.Class("row"),
			f.input(controlOf(field.Min, 0), "", h.Aria("label", "At least so many "+s.Applied.Product.Words()), h.Placeholder("At least…")),
			g.If(windowed, f.input(controlOf(field.Window, 0), "", h.Aria("label", "Their window"), h.Placeholder("Window…")))),
		ui.Hint("Require keeps all that stand there today, and at least one."), ui.Refusal(refused))
}
