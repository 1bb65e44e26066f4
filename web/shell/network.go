package shell

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/words"
	"pslp/web/examples"
	"pslp/web/state"
	"pslp/web/ui"
)

func networkCard(s *state.State) g.Node {
	return h.Div(h.ID("network-card"), h.Class("card stack"),
		h.Div(h.Class("card-head"),
			h.H2(g.Text("Sites")),
			ui.Button("Clear", "clear", h.Class("button small quiet"), disabledIf(!s.Started)),
			ui.Button("Template", "download", h.Class("button small quiet"), ui.Arg("template.csv"), disabledIf(!s.Started)),
			ui.Button("Open…", "open", h.ID(OpenID), h.Class("button small icon-open"), disabledIf(!s.Started)),
			h.Input(h.ID(FileID), h.Type("file"), h.Multiple(), h.Hidden(""), h.Aria("label", "File"), ui.OnChange("opened"), disabledIf(!s.Started)),
		),
		h.P(h.ID("network-help"), h.Class("hint"), g.Text("Paste a site list anywhere, or drop your exports.")),
		counts(s), ownChanges(s), importReview(s.Work.Source),
		h.Details(h.ID(TextID), h.Class("disclosure"), h.Summary(g.Text("The list as text")),
			textArea(s), partPager(s.Part)),
		understood(s),
		earlier(s), moments(s),
	)
}

// ownChanges tells of what the user has changed on top of the list, since its text does not show that.
func ownChanges(s *state.State) g.Node {
	const sitesNamed = 3
	sites := s.EditedSites()
	if len(sites) == 0 {
		return nil
	}
	names := strings.Join(sites[:min(len(sites), sitesNamed)], ", ")
	if len(sites) > sitesNamed {
		names += " and " + words.Int(len(sites)-sitesNamed) + " more"
	}
	return h.Div(h.ID("own-changes"), h.Class("own-changes"),
		ui.Hint("Changed by you, on top of the list: "+names+"."), ui.Button("Drop the changes", "clear-edits", h.Class("button small quiet")))
}

// textArea holds its text only in index.html. From then on the text is the user's, and no render touches it.
func textArea(s *state.State) g.Node {
	return h.Textarea(h.ID(NetworkID), h.Rows("9"), h.Aria("label", "Network"), g.Attr("wrap", "off"), plainTyping(),
		h.Placeholder(placeholder(s)),
		h.Aria("describedby", "network-help"), g.If(len(s.Faults) > 0, h.Aria("invalid", "true")),
		ui.Keep(), ui.OnInput("network"), ui.OnKey("network-key"),
		g.If(!s.Started, g.Text(s.Work.Source.Text)),
	)
}

func partPager(part state.Part) g.Node {
	if part.Count <= 1 {
		return nil
	}
	return h.Div(h.ID("parts"), h.Class("parts"),
		h.Span(h.Class("hint"), g.Textf("Long text: part %d of %d, from line %s", part.Index+1, part.Count, words.Int(part.FirstLine))),
		ui.Stepper("←", "Previous part", "network-part", part.Index-1, part.Count),
		ui.Stepper("→", "Next part", "network-part", part.Index+1, part.Count))
}

func placeholder(s *state.State) string {
	if source := s.Work.Source; source.File != nil && !s.Reading {
		return cmp.Or(source.FileName, "The file") + " is not shown here.\nPaste or type to replace it."
	}
	return "Site, Parent, Bandwidth, Reliable, Clients"
}

// plainTyping keeps the browser from correcting, restoring or sending away what is typed.
func plainTyping() g.Node {
	return g.Group{g.Attr("spellcheck", "false"), h.AutoComplete("off"), g.Attr("autocapitalize", "off"), g.Attr("autocorrect", "off")}
}

func exampleControls(s *state.State) g.Node {
	return g.Group{
		h.Div(h.ID("example-row"), h.Class("inline-field"),
			h.Label(h.For("example"), g.Text("Example")),
			h.Select(h.ID("example"), ui.OnChange("example"), disabledIf(!s.Started),
				choices(blankUnless(s.Example.ID != "", "Pick one…"), examples.Networks, s.Example.ID)),
		),
		g.If(s.Example.ID == examples.Generated, h.Div(h.ID("generator"), h.Class("fields"),
			ui.Field("example-size", "Size", h.Select(h.ID("example-size"), ui.OnChange("example-size"),
				choices("", asChoices(examples.Sizes), s.Example.Size))),
			ui.Field("example-seed", "Seed", h.Input(h.ID("example-seed"), h.Type("number"), h.Min("0"), h.Max("4294967295"),
				h.Value(strconv.FormatUint(uint64(s.Example.Seed), 10)), ui.OnInput("example-seed"))),
		)),
	}
}

func blankUnless(chosen bool, label string) string {
	if chosen {
		return ""
	}
	return label
}

func earlier(s *state.State) g.Node {
	if len(s.Earlier) == 0 {
		return nil
	}
	return h.Div(h.ID("earlier"), ui.Disclosure("Earlier work", h.Ul(h.Class("earlier"),
		g.Map(s.Earlier, func(e state.Earlier) g.Node {
			return h.Li(
				h.Span(g.Text(e.Title), h.Small(g.Text(e.When))),
				ui.Button("Bring back", "earlier-open", h.Class("button small"), ui.Arg(e.ID)),
				ui.Button("Delete", "earlier-delete", h.Class("button small quiet"), ui.Arg(e.ID)),
			)
		}),
	)))
}

// moments lists every state that the work has had in this tab, the undone ones too.
func moments(s *state.State) g.Node {
	if len(s.History.Moments) <= 1 {
		return nil
	}
	var items g.Group
	for _, m := range slices.Backward(s.History.Moments) {
		label := ui.Button(m.Words, "go-back", h.Class("button small quiet"), ui.Arg(strconv.Itoa(m.ID)))
		if m == s.History.At {
			label = h.Strong(h.Aria("current", "step"), g.Text(m.Words))
		}
		items = append(items, h.Li(label))
	}
	return h.Div(h.ID("moments"), ui.Disclosure("Go back to any change", h.Ol(h.Class("moments"), ui.Whole(), items)))
}
