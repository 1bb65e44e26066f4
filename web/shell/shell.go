// Package shell is the page's frame and its first screen, as functions of the state. The same views make
// index.html when the site is built, and keep the page up to date once it runs.
package shell

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/words"
	"pslp/internal/solve"
	"pslp/web/editor"
	"pslp/web/examples"
	"pslp/web/setup"
	"pslp/web/state"
	"pslp/web/ui"
)

// Slot is the id of an element in which panels are mounted.
type Slot string

// The slots of the page.
const (
	SlotGoal Slot = "slot-goal"
	SlotTree Slot = "slot-tree"
	SlotTabs Slot = "slot-tabs"
)

// The ids of the elements that the page's code reaches for.
const (
	RootID       = "app"
	NetworkID    = "network"
	CriteriaID   = "criteria"
	FileID       = "file"
	SolveID      = "solve"
	StopID       = "stop"
	AddressID    = "server-address"
	TokenID      = "server-token"
	MenuID       = "download"
	StatusID     = "status"
	ResultID     = "result"
	OpenID       = "open"
	TextID       = "source-text"
	ResearchID   = "research"
	HelpID       = "help"
	HelpButtonID = "help-button"
)

// contentPolicy holds on any host. A server may be anywhere, so connections are open; only a click makes one.
const contentPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; style-src 'self'; " +
	"img-src 'self' data:; connect-src 'self' http: https:; base-uri 'none'; form-action 'none'"

// Opening is the page of a first visit, before its example has been read.
func Opening() *state.State {
	s := &state.State{
		Live:   true,
		Server: state.Server{Engine: solve.Auto},
	}
	company := state.Example{ID: examples.Company, Size: "S", Seed: 1}
	s.Start(state.Work{Piece: state.NewPiece(), Source: state.Source{Text: examples.CompanyText, Example: company}, Engine: solve.Auto})
	s.Part = state.PartOf(examples.CompanyText, 0)
	return s
}

// Document is index.html. Assets is the folder of the scripts and styles, relative to it.
func Document(s *state.State, assets string) g.Node {
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content(contentPolicy)),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(h.Name("color-scheme"), h.Content("light dark")),
			h.Meta(h.Name("referrer"), h.Content("no-referrer")),
			h.Meta(h.Name("description"), h.Content(
				"Find where to put package servers in a company network, with proof that no plan is better.")),
			h.TitleEl(g.Text("pslp: where to put package servers")),
			h.Link(h.Rel("icon"), h.Href(assets+"/icon.svg")),
			h.Link(h.Rel("stylesheet"), h.Href(assets+"/style.css")),
			h.Script(h.Defer(), h.Src(assets+"/wasm_exec.js")),
			h.Script(h.Defer(), h.Src(assets+"/loader.js")),
		),
		h.Body(
			h.NoScript(h.P(h.Class("note bad"), g.Text("pslp solves in your browser, and needs JavaScript to do so."))),
			h.Div(h.ID(RootID), body(s)),
		),
	))
}

// Part is a piece of the page that is drawn on its own, so that a change costs only the pieces that it touches.
type Part struct {
	ID   string
	View func(*state.State) g.Node
	Pace Pace
}

// Pace says when a part is drawn after a change that is solved at once.
type Pace uint8

// The paces. Most such solves are over before the Soon parts are due, so these too are drawn only once.
const (
	AtOnce Pace = iota
	Soon
	WithThePlan // the last plan stays meanwhile
)

// Decision is the part that tells the answer.
var Decision = Part{"part-decision", decision, WithThePlan}

var (
	noticesPart  = Part{"part-notices", notices, AtOnce}
	topPart      = Part{"part-top", masthead, Soon}
	helpPart     = Part{"part-help", help, Soon}
	sitesPart    = Part{"part-sites", networkCard, Soon}
	setUpPart    = Part{"part-setup", setup.View, Soon}
	researchPart = Part{"part-research", researchCard, Soon}
	actionsPart  = Part{"part-actions", actions, AtOnce}
	statusPart   = Part{"part-status", statusLine, AtOnce}
	changePart   = Part{"part-change", editor.LastChange, AtOnce}
	progressPart = Part{"part-progress", progress, Soon}
	menuPart     = Part{"part-menu", downloadMenu, Soon}
	levelsPart   = Part{"part-levels", levels, AtOnce}
	tabsPart     = Part{"part-tabs", tabBar, Soon}
)

// Parts lists all that changes on the page, the notices first, but for the slots.
var Parts = []Part{
	noticesPart, topPart, helpPart, sitesPart, setUpPart, researchPart, actionsPart, statusPart, changePart, progressPart, Decision, menuPart, levelsPart, tabsPart,
}

func body(s *state.State) g.Node {
	place := func(parts ...Part) g.Node {
		return g.Map(parts, func(p Part) g.Node { return h.Div(h.ID(p.ID), h.Class("part"), p.View(s)) })
	}
	return g.Group{
		place(topPart, noticesPart, helpPart),
		h.Main(h.Class("layout"),
			h.Div(h.Class("inputs"), place(sitesPart, setUpPart, researchPart, actionsPart)),
			h.Div(h.Class("outputs"),
				h.Div(h.Class("bar"), place(statusPart, changePart)),
				place(progressPart),
				h.Section(h.ID(ResultID), h.Class("card result"), h.Aria("labelledby", "result-title"),
					h.H2(h.ID("result-title"), h.Class("visually-hidden"), g.Text("Result")),
					h.Div(h.Class("result-head"), place(Decision, menuPart)),
					slot(SlotTree), place(levelsPart, tabsPart), slot(SlotTabs)))),
		h.Footer(h.Class("colophon"), h.P(
			g.Text("Your sites stay in this browser unless you send a run to a server. After Malapert, Régin and Parpaillon, "),
			h.A(h.Href("https://doi.org/10.5220/0004282501930204"), g.Text("The Package Server Location Problem")),
			g.Text(" (2013)."),
		)),
	}
}

func masthead(s *state.State) g.Node {
	return h.Header(h.Class("masthead"),
		h.H1(g.Text("pslp")),
		h.P(g.Text("Where to put your package servers, with proof")),
		ui.Button("Help", "help", h.ID(HelpButtonID), h.Class("button small quiet"), h.Aria("expanded", strconv.FormatBool(s.HelpOpen)), disabledIf(!s.Started)),
		ui.Button("Share link", "share", h.Class("button small icon-link"), disabledIf(!s.Started)),
	)
}

func notices(s *state.State) g.Node {
	return h.Aside(h.Class("notices"), h.Aria("label", "Notices"), h.Aria("live", "polite"),
		g.Map(s.Notices, func(n state.Notice) g.Node {
			return h.Div(h.ID("notice-"+n.Topic), classes("notice", "warn", n.Warning), g.If(n.Warning, h.Role("alert")),
				h.P(g.Text(n.Text)),
				g.If(n.Link != "", h.Input(h.ReadOnly(), h.Aria("label", words.Capital(n.Topic)), h.Value(n.Link), ui.OnClick("select"))),
				g.If(n.Action != "", ui.Button(n.ActionLabel, n.Action, h.Class("button small"), ui.Arg(n.Arg))),
				ui.Close("Dismiss", "dismiss", n.Topic),
			)
		}),
	)
}

func slot(id Slot) g.Node { return h.Div(h.ID(string(id)), h.Class("slot"), ui.Keep()) }

func disabledIf(condition bool) g.Node { return g.If(condition, h.Disabled()) }

func classes(always, extra string, condition bool) g.Node {
	if condition {
		always += " " + extra
	}
	return h.Class(always)
}

// choices lists options, after a blank one with the given label if that is not empty.
func choices(blank string, list []examples.Choice, current string) g.Node {
	return g.Group{
		g.If(blank != "", ui.Option("", blank, current)),
		g.Map(list, func(c examples.Choice) g.Node { return ui.Option(c.Value, c.Label, current) }),
	}
}

// asChoices labels each value with itself.
func asChoices(values []string) []examples.Choice {
	list := make([]examples.Choice, len(values))
	for i, value := range values {
		list[i] = examples.Choice{Value: value, Label: value}
	}
	return list
}
