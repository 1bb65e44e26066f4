package shell

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/answer"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
	"pslp/web/explorer"
	"pslp/web/setup"
	"pslp/web/state"
	"pslp/web/ui"
)

// CureAction applies the cure whose index is its argument.
const CureAction = "cure"

// More warnings than this are folded, so that the network stays on the first screen.
const warningsShown = 2

// The rest of the sites in the way are in the table of sites.
const obstaclesListed = 500

// decision is the answer in sentences, beside its cost and above what it assumes.
func decision(s *state.State) g.Node {
	var body g.Node
	switch a := s.Answer(); {
	case a != nil && a.Plan.Explanation != nil:
		body = impossible(a)
	case a != nil && a.Plan.Found():
		body = story(a)
	case s.Run != nil || s.Due():
		body = h.P(h.Class("headline waiting"), g.Text("Finding the best plan…"))
	default:
		body = h.P(h.Class("headline waiting"), g.Text("No plan yet."))
	}
	return h.Div(h.ID("decision"), h.Class("decision"), body, setup.Assumed(s), warnings(s.Warnings()))
}

// DecisionSource is all that the decision is made of. To tell a plan of many sites anew at each key would slow the typing.
func DecisionSource(s *state.State) any {
	var baseline *whatif.Baseline
	if len(s.Baselines) > 0 {
		baseline = s.Baselines[0]
	}
	return [...]any{s.Result, s.Net, s.Applied, s.Last.Serial, baseline, s.Run != nil || s.Due()}
}

func story(a *answer.Answer) g.Node {
	var headline, lines g.Group
	for _, sentence := range a.Story() {
		switch text := g.Text(sentence.Text + " "); sentence.Topic {
		case answer.OnDecision:
			headline = g.Group{text}
		case answer.OnCost, answer.OnFailure: // the table and the tab Failures tell these
		case answer.OnTiming, answer.OnSending, answer.OnHome, answer.OnExempt:
			lines = append(lines, h.Li(text))
		}
	}
	return g.Group{h.P(h.Class("headline"), headline), h.Div(h.Class("account"), ui.Whole(), costs(a), h.Ul(h.Class("story"), lines))}
}

// costs has two rows for each way: its figures, and whether it delivers.
func costs(a *answer.Answer) g.Node {
	inParts := a.Priced() && a.Net.Windowed()
	var ways g.Group
	for n, row := range a.Costs() {
		verdict := words.Capital(row.Verdict)
		if n > 0 && a.Others()[n-1].Kind == whatif.Thumb {
			row.Name, verdict = "Rule of thumb", row.Name+": "+row.Verdict
		}
		ways = append(ways, h.TBody(
			h.Tr(h.Th(h.Scope("row"), g.Text(row.Name+" ")), ui.NumberCell(row.Servers),
				g.If(inParts, g.Group{ui.NumberCell(row.Once), ui.NumberCell(row.Yearly)}), g.If(a.Priced(), ui.NumberCell(row.Total))),
			h.Tr(h.Td(h.ColSpan("5"), classes("verdict", "flaw", !row.Works), g.Text(verdict+" ")))))
	}
	return h.Div(h.Table(h.ID("comparisons"), h.Class("costs"), h.Aria("label", "The plan beside other ways"),
		h.THead(h.Tr(h.Td(), ui.NumberColumns("Servers"), g.If(inParts, ui.NumberColumns("Once", "A year")), g.If(a.Priced(), ui.NumberColumns(a.TotalTitle())))),
		ways),
		g.If(!a.Priced(), ui.Hint("Give a price to see what each way costs.")))
}

func impossible(a *answer.Answer) g.Node {
	var cures g.Group
	for n, cure := range a.Cures() {
		cures = append(cures, ui.Button(cure, CureAction, classes("button small", "primary", n == 0), ui.Arg(strconv.Itoa(n))))
	}
	return g.Group{
		h.P(h.Class("headline"), g.Text("No plan can do this. ")),
		h.Div(h.ID("explanation"), h.Class("explanation stack"),
			h.P(h.Role("alert"), g.Text(a.NoPlan())), g.If(cures != nil, h.Div(h.Class("row"), cures)), obstacles(a.Obstacles())),
	}
}

func obstacles(list []answer.Obstacle) g.Node {
	return g.If(len(list) > 0, g.Group{
		ui.Scroll("Sites in the way", h.Table(h.Class("data"),
			h.THead(h.Tr(ui.Columns("Site"), ui.NumberColumns("Has", "Needs"), ui.Columns("Held up by"))),
			h.TBody(ui.Whole(), g.Map(list[:min(len(list), obstaclesListed)], func(o answer.Obstacle) g.Node {
				return h.Tr(h.Th(h.Scope("row"), explorer.SiteLink(o.Name), g.Text(" ")), ui.NumberCell(o.Has), ui.NumberCell(o.Needs), h.Td(g.Text(o.HeldBy+" ")))
			})))),
		g.If(len(list) > obstaclesListed, ui.Hint("The tab Sites lists all "+words.Int(len(list))+".")),
	})
}

func warnings(texts []string) g.Node {
	if len(texts) <= warningsShown {
		return g.Map(texts, warning)
	}
	return g.Group{warning(texts[0]), ui.Disclosure(words.Int(len(texts)-1)+" more warnings", g.Map(texts[1:], warning))}
}
