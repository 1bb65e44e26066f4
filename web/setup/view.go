// Package setup is the form "Your set-up": a few questions in the open, and a control for every other setting a step
// further. A field that is left empty shows what it comes to.
package setup

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/problem/product"
	"pslp/internal/render/words"
	"pslp/web/state"
	"pslp/web/ui"
)

// The form's actions.
const (
	SetAction     = "setup.set" // its argument is a setting's key
	PackageAction = "setup.package"
	WindowAction  = "setup.window"
	GoToAction    = "setup.go-to" // so is this one's
	CommandAction = "copy-command"
)

// ID is that of a setting's control.
func ID(key setting.Key) string { return "setup-" + string(key) }

// form is the state, and what the form has drawn of it so far.
type form struct {
	*state.State
	texts    setting.Texts
	windowed bool
	drawn    map[setting.Key]bool
}

// View draws the form.
func View(s *state.State) g.Node {
	f := form{s, s.SetUp(), s.Windowed(), map[setting.Key]bool{}}
	return h.Section(h.ID("setup-card"), h.Class("card stack"), h.Aria("labelledby", "setup-title"),
		h.H2(h.ID("setup-title"), g.Text("Your set-up")),
		f.control(setting.Of(setting.Product)), f.prices(), f.delivery(), f.fault(),
		h.Div(h.ID("setup-more"), ui.Disclosure("Packages, years, cloud, failover…", f.more())),
		h.Div(ui.Button("Copy as command", CommandAction, h.Class("button small quiet flush"), g.If(!s.Solvable(), h.Disabled()))))
}

func (f form) fault() g.Node {
	if f.SetUpFault == nil {
		return nil
	}
	return ui.Refusal(f.SetUpFault.Error())
}

// sentence is a row of fields between words, under the words that start it.
func sentence(start string, parts ...g.Node) g.Node {
	return h.Div(h.Class("field"), h.Role("group"), h.Aria("label", start),
		h.Span(h.Class("lead"), h.Aria("hidden", "true"), g.Text(start)), h.Div(h.Class("blanks"), g.Group(parts)))
}

func between(text string) g.Node { return h.Span(g.Text(text)) }

func (f form) prices() g.Node {
	what := "One " + f.Applied.Product.Word()
	if f.Base != nil && len(f.Base.ServerTypes) > 1 {
		what = "One " + f.Base.ServerTypes[0].Name
	}
	if !f.windowed {
		return sentence(what+" costs", f.blank(setting.Price))
	}
	return sentence(what+" costs", f.blank(setting.Price), between("once,"), f.blank(setting.Yearly), between("a year"))
}

func (f form) delivery() g.Node {
	if !f.windowed {
		return g.Group{
			sentence("Deliver", f.blank(setting.PackageSize), between("within"), f.blank(setting.Within)),
			g.If(f.OffersWindow(), h.Div(h.ID("window-offer"), h.Class("note stack"),
				h.P(g.Text("A deadline lets no client start before the last server has its copy. A window sends ahead, and gives each site its own night.")),
				h.Div(ui.Button("Turn it into a window", WindowAction, h.Class("button small"))))),
		}
	}
	f.drawn[setting.Package], f.drawn[setting.PackageSize] = true, f.texts[setting.PackageSize] == ""
	list := packagesOf(f.State)
	nights := "night of"
	if n := list.parts[0].Nights; n != "" && n != "1" {
		nights = "nights of"
	}
	return g.Group{
		sentence("Deliver", list.blank(0, size), between("in"), list.blank(0, nightCount), between(nights), f.blank(setting.Window)),
		g.If(len(list.parts) > 1, ui.Hint("And "+words.Count(len(list.parts)-1, "more package")+", below.")),
		f.ownWindows(),
	}
}

// ownWindows warns that the window above is not every site's.
func (f form) ownWindows() g.Node {
	own := 0
	for site := 0; f.Net != nil && site < f.Net.Size(); site++ {
		if f.Net.Facilities[site].Window.Given {
			own++
		}
	}
	if f.drawn[setting.Stretch] = true; f.texts[setting.Stretch] != "" {
		return h.P(h.Class("hint"), g.Text("Every site’s window is stretched by the same factor. "),
			ui.Button("End that", SetAction, h.ID(ID(setting.Stretch)), h.Class("site-link"), ui.Arg(string(setting.Stretch))))
	}
	if own == 0 {
		return nil
	}
	shortest, longest := f.Net.Windows()
	span := words.Hours(shortest)
	if longest != shortest {
		span += " to " + words.Hours(longest)
	}
	if own == f.Net.Size() {
		return ui.Hint("Every site keeps its own window instead, of " + span + ".")
	}
	return ui.Hint(words.Count(own, "site") + words.Plural(own, " keeps its", " keep their") + " own window, so nights last " + span + ".")
}

// next are the settings that come first of those a step further.
var next = []setting.Key{setting.Years, setting.CloudPrice, setting.Failover, setting.FailoverWindow, setting.LinkShare, setting.WAN}

// more has a control for each setting that the sentences left out. One that does not apply is there only to be emptied.
func (f form) more() g.Node {
	var packages g.Node
	if f.windowed {
		packages = packagesOf(f.State).view()
	}
	var controls g.Group
	add := func(s *setting.Setting) {
		if !f.drawn[s.Key] && (f.texts[s.Key] != "" || s.Applies(f.windowed) && f.matters(s.Key)) {
			controls = append(controls, f.control(s))
		}
	}
	for _, key := range next {
		add(setting.Of(key))
	}
	controls = append(controls, f.hubs())
	for _, s := range setting.All {
		add(s)
	}
	return g.Group{packages, h.Div(h.Class("fields"), controls)}
}

func (f form) matters(key setting.Key) bool {
	idle := map[setting.Key]bool{
		setting.Exempt:     true, // the table of sites does that
		setting.OtherPrice: f.Base == nil || len(f.Base.ServerTypes) == 1,
	}
	return !idle[key]
}

func (f form) hubs() (fields g.Group) {
	for n := 0; f.Preview != nil && n < len(f.Preview.Questions); n++ {
		q, id := f.Preview.Questions[n], ID(setting.Key(reading.Hub))
		if q.Region() == "" {
			continue
		}
		if fields != nil {
			id += "-" + words.Int(n)
		}
		fields = append(fields, ui.Field(id, "Hub of "+q.Region(), h.Select(h.ID(id), ui.OnChange("answer"), ui.Arg(q.ID),
			g.Map(q.Choices, func(c reading.Choice) g.Node { return ui.Option(c.Value, c.Label, q.Answer) }))))
	}
	return fields
}

func (f form) wiring(key setting.Key) g.Node {
	f.drawn[key] = true
	return g.Group{h.ID(ID(key)), ui.OnChange(SetAction), ui.Arg(string(key)), invalid(f.State, key)}
}

func invalid(s *state.State, key setting.Key) g.Node {
	return g.If(s.SetUpFault != nil && s.SetUpFault.Key == key, h.Aria("invalid", "true"))
}

// blank is a text field, which a label elsewhere may name too.
func (f form) blank(key setting.Key) g.Node {
	typed, inUse := f.texts[key], f.Applied.Used(key).Text
	switch {
	case key == setting.Window && f.texts[setting.Stretch] != "":
		typed = inUse
	case key == setting.Price && f.Base != nil && f.Base.ServerTypes[0].Unpriced:
		inUse = "price?"
	}
	return h.Input(f.wiring(key), h.Type("text"), h.AutoComplete("off"), h.Aria("label", setting.Of(key).Label), h.Value(typed), h.Placeholder(inUse))
}

func (f form) control(s *setting.Setting) g.Node {
	inUse := f.Applied.Used(s.Key).Text
	switch {
	case s.Key == setting.Failover:
		return ui.Check(s.Label+": survive the loss of any one "+f.Applied.Product.Word(), inUse == setting.Yes, f.wiring(s.Key))
	case s.Switch:
		return ui.Check(s.Label, inUse == setting.Yes, f.wiring(s.Key))
	case s.Many:
		return h.Div(h.Class("field"), h.Span(h.Class("lead"), g.Text(s.Label+": "+words.List(f.texts.Lines(s.Key)))),
			ui.Button("Drop", SetAction, h.ID(ID(s.Key)), h.Class("button small"), h.Aria("label", "Drop "+s.Label), ui.Arg(string(s.Key))))
	case s.Choices == nil:
		return ui.Field(ID(s.Key), s.Label, f.blank(s.Key))
	}
	products := f.Products()
	return ui.Field(ID(s.Key), s.Label, h.Select(f.wiring(s.Key), g.Map(s.Choices, func(c setting.Choice) g.Node {
		offered := s.Key != setting.Product || c.Value == setting.None || slices.ContainsFunc(products, func(p product.Product) bool { return p.Name == c.Value })
		return g.If(offered, ui.Option(c.Value, c.Label, inUse))
	})))
}
