package shell

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/words"
	"pslp/internal/solve"
	"pslp/web/examples"
	"pslp/web/state"
	"pslp/web/ui"
)

// excerptReach is the number of characters shown on each side of a fault in the criteria.
const excerptReach = 18

var (
	tabEngines = []examples.Choice{
		{Value: solve.Auto, Label: "Automatic"},
		{Value: solve.Tree, Label: "Tree search"},
		{Value: solve.MILP, Label: "Branch and cut (MILP)"},
	}
	serverEngines = append(slices.Clone(tabEngines), examples.Choice{Value: solve.LPSolve, Label: "lp_solve"})
)

// researchCard holds what an architect need not see.
func researchCard(s *state.State) g.Node {
	goals := examples.Goals(s.Net != nil && s.Net.Windowed())
	readyMade := slices.ContainsFunc(goals, func(c examples.Choice) bool { return c.Value == s.Work.Criteria })
	return h.Details(h.ID(ResearchID), h.Class("card disclosure"), h.Summary(g.Text("For researchers "), h.Small(g.Text("Examples, goals and engines"))), h.Div(h.Class("stack"),
		exampleControls(s),
		ui.Field("goal", "Goal", h.Select(h.ID("goal"), ui.OnChange("goal"), disabledIf(!s.Started),
			choices(blankUnless(readyMade, "Your own"), goals, s.Work.Criteria))),
		ui.Field(CriteriaID, "Criteria",
			h.Input(h.ID(CriteriaID), h.Type("text"), h.Class("code"), h.Value(s.Work.Criteria), h.Placeholder(s.Goals()),
				plainTyping(), h.Aria("describedby", "criteria-words"), g.If(s.CriteriaFault != nil, h.Aria("invalid", "true")),
				ui.OnInput("criteria"), ui.OnKey("criteria-key")),
		),
		h.Div(h.ID("criteria-words"), h.Class("stack"), criteriaWords(s)),
		slot(SlotGoal),
		options(s),
	))
}

func criteriaWords(s *state.State) g.Node {
	switch {
	case s.CriteriaFault != nil:
		return h.Div(h.Class("note bad"), h.Role("alert"),
			h.P(g.Text(s.CriteriaFaultText())), excerpt([]rune(s.Work.Criteria), s.CriteriaFault.Pos))
	case s.Crit == nil:
		return nil
	}
	return g.Group{
		h.P(h.Class("plain-words"), g.Text(words.Capital(s.Crit.Words())+".")),
		g.Map(s.Crit.Warnings, warning),
	}
}

func warning(text string) g.Node { return h.P(h.Class("note warn"), g.Text(words.Sentence(text))) }

// excerpt marks the character at fault, or the end of the text.
func excerpt(text []rune, at int) g.Node {
	text = append(text, ' ')
	at = min(max(at, 0), len(text)-1)
	return h.Code(h.Class("excerpt"), h.Aria("hidden", "true"),
		g.Text(string(text[max(0, at-excerptReach):at])),
		h.Mark(g.Text(string(text[at]))),
		g.Text(string(text[at+1:min(len(text), at+excerptReach)])),
	)
}

func options(s *state.State) g.Node {
	return h.Div(h.Class("stack"),
		h.Div(h.Class("fields"),
			ui.Field("engine", "Engine", h.Select(h.ID("engine"), ui.OnChange("engine"), choices("", tabEngines, s.Work.Engine))),
			ui.Field("time-limit", "Time limit (seconds)", h.Input(h.ID("time-limit"), h.Type("text"), g.Attr("inputmode", "decimal"), plainTyping(),
				h.Placeholder("None"), h.Value(s.Work.TimeLimit), ui.OnChange("time-limit"))),
			g.If(!s.Server.Home, ui.Field(AddressID, "Server address", h.Input(h.ID(AddressID), h.Type("text"), g.Attr("inputmode", "url"),
				plainTyping(), h.Placeholder("https://host:8080"), h.Value(s.Server.Address), ui.OnInput("server-address")))),
			ui.Field(TokenID, "Access token", h.Input(h.ID(TokenID), h.Type("password"), h.AutoComplete("off"),
				h.Placeholder("If it asks for one"), ui.OnInput("server-token"))),
		),
		g.Iff(s.TimeLimitFault != nil, func() g.Node { return ui.Refusal("time limit: " + s.TimeLimitFault.Error()) }),
		g.If(s.Server.Asking && !s.Server.Known(),
			h.P(h.Class("note warn"), h.Role("alert"), g.Text("Give the address of a machine that runs “pslp serve”, then send the run again."))),
	)
}

// enginesOf leaves out those that the server is known to lack.
func enginesOf(server state.Server) []examples.Choice {
	return slices.DeleteFunc(slices.Clone(serverEngines), func(c examples.Choice) bool {
		return server.Engines != nil && !slices.Contains(server.Engines, c.Value)
	})
}

func actions(s *state.State) g.Node {
	return h.Div(h.ID("actions"), h.Class("actions"),
		h.Div(h.Class("row"),
			ui.Button("Solve", "solve", h.ID(SolveID), h.Class("button primary"), disabledIf(!s.Started)),
			ui.Button("Stop", "stop", h.ID(StopID), disabledIf(s.Run == nil && !s.Busy)),
		),
		g.If(s.Server.Known() || s.Server.Offered, h.Div(h.ID("offload"), h.Class("row"),
			ui.Button("Solve on server", "offload"),
			g.If(s.ShowsResearch(), h.Select(h.ID("server-engine"), h.Aria("label", "Engine on the server"), ui.OnChange("server-engine"),
				choices("", enginesOf(s.Server), s.Server.Engine))),
		)),
		g.If(s.Server.Offered && (s.Run == nil || !s.Run.OnServer),
			ui.Hint("A long run can go on without this tab. That uploads your sites to the server.")),
	)
}
