package editor

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/words"
	"pslp/web/runs"
	"pslp/web/ui"
)

// The actions of the history.
const (
	UndoAction = "undo"
	RedoAction = "redo"
)

// Outcome is the last change, and what it did to the plan.
type Outcome struct {
	Words string
	// Before and After are nil where there was no plan. After counts only once the run has Ended.
	Before, After *runs.Run
	Ended         bool
	Infeasible    bool
}

// HistoryView draws the buttons of the history, after the outcome of the last change, which may be nil.
func HistoryView(canUndo, canRedo bool, outcome *Outcome) g.Node {
	if !canUndo && !canRedo {
		return nil
	}
	// The buttons stay focusable at either end, so that the keyboard's place is not lost there.
	button := func(label, action string, possible bool) g.Node {
		return ui.Button(label, action, h.Class("button small"), g.If(!possible, h.Aria("disabled", "true")))
	}
	return h.Div(h.Class("outcome"), h.Role("group"), h.Aria("label", "Last change"),
		h.Div(h.Class("outcome-text"), h.Aria("live", "polite"), outcome.view()),
		h.Div(h.Class("row"), button("Undo", UndoAction, canUndo), button("Redo", RedoAction, canRedo)))
}

func (o *Outcome) view() g.Node {
	if o == nil {
		return ui.Hint("Your changes can be taken back.")
	}
	return g.Group{h.Strong(g.Text(o.Words + ". ")), o.cost()}
}

func (o *Outcome) cost() g.Node {
	switch {
	case !o.Ended:
		return ui.Hint("Finding the new plan…")
	case o.Infeasible:
		return ui.Hint("No plan exists now.")
	case o.After == nil:
		return ui.Hint("No new plan was found.")
	case o.Before == nil:
		return ui.Hint("The plan costs " + words.Number(o.After.Summary.Cost) + ", with " + words.Count(o.After.Summary.Pservers, "server") + ".")
	}
	caveat := g.If(!o.Before.Proven || !o.After.Proven, ui.Hint("One of the two plans is not proven best."))
	if changes := runs.Changes(o.Before, o.After); len(changes) > 0 {
		return g.Group{runs.ChangeList(changes), caveat}
	}
	if len(runs.Moves(o.Before, o.After)) > 0 {
		return g.Group{ui.Hint("It costs nothing: another plan is just as good."), caveat}
	}
	return ui.Hint("The plan stays the same.")
}
