package explorer

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/answer"
	"pslp/internal/solve/whatif"
	"pslp/web/ui"
)

// AskChoices is the button that has a site's other choices worked out, where that takes a while.
func AskChoices() g.Node {
	return h.Div(ui.Button("Price the other choices", ChoicesAction, h.Class("button small")))
}

// Choices lists what else a site could have, the next best first.
func Choices(a *answer.Answer, choices []whatif.Choice, known bool) g.Node {
	return g.If(!known || len(choices) > 0, h.Div(h.ID("choices"), h.Class("choices"), h.H4(g.Text("Instead ")),
		g.If(!known, ui.Hint("Pricing the other choices…")),
		g.Map(choices, func(c whatif.Choice) g.Node { return h.P(g.Text(a.Choice(c) + " ")) })))
}
