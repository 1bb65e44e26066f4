package editor

import (
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
	"pslp/web/state"
	"pslp/web/ui"
)

// LastChange tells what the last change did to the plan, beside the buttons that take it back and make it again.
func LastChange(s *state.State) g.Node {
	// The buttons stay focusable at either end, so that the keyboard's place is not lost there.
	button := func(label, action string, possible bool) g.Node {
		return ui.Button(label, action, h.Class("button small"), g.If(!possible, h.Aria("disabled", "true")))
	}
	return h.Div(h.Class("outcome"), h.Role("group"), h.Aria("label", "Last change"),
		h.P(h.Aria("live", "polite"), g.If(s.Before != nil, g.Group{g.Text(words.Sentence(s.Last.Words) + " "), h.B(g.Text(outcome(s)))})),
		button("Undo", "undo", s.CanUndo()), button("Redo", "redo", s.CanRedo()))
}

// outcome is empty unless there is a plan from before the change and one from after it.
func outcome(s *state.State) string {
	a := s.Answer()
	if a == nil || s.Run != nil || s.Result.Origin != "" || s.Before == nil || !s.Before.Plan.Found() || !a.Plan.Found() {
		return ""
	}
	before, after := s.Before.Plan, a.Plan
	var changes []string
	wasPriced := !slices.ContainsFunc(s.Before.Net.ServerTypes, isUnpriced)
	if by := after.Summary.Cost - before.Summary.Cost; a.Priced() && wasPriced && math.Abs(by) >= 0.005 {
		changes = append(changes, a.Money(math.Abs(by))+either(by > 0, " more", " less"))
	}
	if by := after.Summary.Pservers - before.Summary.Pservers; by != 0 {
		changes = append(changes, words.Count(max(by, -by), "server")+either(by > 0, " more", " fewer"))
	}
	text := words.List(changes)
	if text == "" {
		same := slices.Equal(before.Servers, after.Servers) && slices.Equal(before.Upgrades, after.Upgrades) && slices.Equal(before.Cloud, after.Cloud)
		text = either(same, "the plan stays the same", "another plan, with as many servers")
	}
	return words.Sentence(text + either(before.Status == plan.Optimal && after.Status == plan.Optimal, "", ", without a proof"))
}

func isUnpriced(kind network.ServerType) bool { return kind.Unpriced }

func either(holds bool, yes, no string) string {
	if holds {
		return yes
	}
	return no
}
