package shell

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
	"pslp/web/state"
	"pslp/web/ui"
)

// CureAction applies the cure whose index is its argument.
const CureAction = "cure"

// decision is the answer in sentences. It keeps its height while a plan is on its way, so that the page does not jump.
func decision(s *state.State) g.Node {
	var body g.Node
	switch a := s.Answer(); {
	case a != nil && a.Plan.Explanation != nil:
		body = impossible(a.Plan.Explanation)
	case a != nil && a.Plan.Found():
		body = g.Group{h.P(h.Class("headline"), g.Text(a.Decision()+" ")), g.If(a.Timing() != "", h.P(g.Text(a.Timing()+" "))), comparisons(a)}
	case s.Run != nil || s.Due():
		body = h.P(h.Class("headline waiting"), g.Text("Finding the best plan…"))
	default:
		body = h.P(h.Class("headline waiting"), g.Text("No plan yet."))
	}
	return h.Div(h.ID("decision"), h.Class("decision"), body, g.Iff(s.Net != nil, s.Applied.Marks), g.Map(s.Warnings(), warning))
}

func comparisons(a *answer.Answer) g.Node {
	return h.Ul(h.ID("comparisons"), h.Class("comparisons"), g.Map(a.Alternatives, func(b *whatif.Baseline) g.Node {
		return h.Li(h.Span(g.Text(a.Name(b)+": ")), g.Text(a.Outcome(b)+" "))
	}))
}

func impossible(e *plan.Explanation) g.Node {
	var cures g.Group
	for n, cure := range e.Cures {
		cures = append(cures, ui.Button(cure.Text, CureAction, classes("button small", "primary", n == 0), ui.Arg(strconv.Itoa(n))))
	}
	return h.Div(h.ID("explanation"), h.Class("note bad explanation stack"), h.Role("alert"),
		h.P(g.Text(words.Sentence(e.Message))), g.If(cures != nil, h.Div(h.Class("row"), cures)))
}
