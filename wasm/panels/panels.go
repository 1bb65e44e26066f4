//go:build js && wasm

// Package panels plugs the tree and the decision tools into the page. It holds their events and their jobs; what they
// know and how they look is in the packages under web.
package panels

import (
	"strconv"

	"pslp/internal/render/answer"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/web/runs"
	"pslp/web/state"
)

// desk is what the panels share.
type desk struct {
	*app.App
	tree    *tree
	choices *choices
	changes *changes
	history *history

	// shown sums up the result that it was made of. It is nil while no plan is shown.
	shown   *runs.Run
	shownOf *state.Result
	// against is the plan whose differences are marked on the tree, or nil.
	against *runs.Run
}

// Mount adds every panel to the page.
func Mount(a *app.App) {
	d := &desk{App: a}
	mountGoals(d)
	d.tree = mountTree(d)
	d.choices = mountChoices(d)
	mountFront(d)
	mountOutlook(d)
	d.history = mountHistory(d)
	d.changes = mountChanges(d)
	a.OnReplace(func() { d.against = nil })
}

// request is the answer, or while there is none, what is asked. It needs a network.
func (d *desk) request() *answer.Answer {
	if a := d.Answer(); a != nil {
		return a
	}
	a := &answer.Answer{Net: d.Net, Product: d.Applied.Product.Name}
	if d.Crit != nil {
		a.Deadline = d.Crit.Deadline()
	}
	return a
}

// shownRun is the plan on the tree, or nil.
func (d *desk) shownRun() *runs.Run {
	if d.shownOf != d.Result {
		d.shown, d.shownOf = nil, d.Result
		if d.Result != nil && d.Result.Solution != nil {
			d.shown = runs.Of(d.Result.Net, d.Result.Plan)
			d.shown.Name = "this plan"
		}
	}
	return d.shown
}

// number reads an argument that a view wrote.
func number(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func message(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// onResize calls f whenever the element's size changes.
func onResize(element dom.Value, f func()) (stop func()) {
	callback := dom.FuncOf(func(dom.Value) { f() })
	observer := dom.Global().Get("ResizeObserver").New(callback)
	observer.Call("observe", element)
	return func() {
		observer.Call("disconnect")
		callback.Release()
	}
}
