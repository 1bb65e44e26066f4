//go:build js && wasm

package app

import (
	"strconv"

	"pslp/wasm/dom"
	"pslp/web/shell"
)

// To edit a network of more sites takes so long that the keyboard gets a turn before the change is drawn.
const largeNetwork = 2000

// Event is something that the user did to an element that names an action.
type Event struct {
	Raw dom.Value
	// Target is the element that names the action, and Arg its argument.
	Target dom.Value
	Arg    string
}

// Value is the text or the choice of the control.
func (e Event) Value() string { return e.Target.Get("value").String() }

// Number is an argument that the view wrote as a whole number.
func (e Event) Number() int {
	n, _ := strconv.Atoi(e.Arg)
	return n
}

// Key names the key that was pressed.
func (e Event) Key() string { return e.Raw.Get("key").String() }

// Repeated says that a click is the second of a double click, which may have landed on what the first one uncovered.
func (e Event) Repeated() bool { return e.Raw.Get("detail").Int() > 1 }

// PreventDefault keeps the browser from acting on the event too.
func (e Event) PreventDefault() { e.Raw.Call("preventDefault") }

// On gives an action its handler. The page follows the state, and is rendered, after each.
func (a *App) On(action string, handle func(Event)) { a.actions[action] = handle }

func (a *App) listen() {
	root := dom.ByID(shell.RootID)
	for _, kind := range []string{"click", "input", "change", "keydown"} {
		root.Listen(kind, func(raw dom.Value) { a.dispatch("data-"+kind, raw) })
	}
}

func (a *App) dispatch(attribute string, raw dom.Value) {
	target := raw.Get("target").Closest("[" + attribute + "]")
	if !target.Exists() || target.Attr("aria-disabled") == "true" {
		return
	}
	before := a.Net
	if !target.Is(textArea()) {
		a.takeTyping()
	}
	a.actions[target.Attr(attribute)](Event{Raw: raw, Target: target, Arg: target.Attr("data-arg")})
	a.follow()
	if a.Net != before && a.Net != nil && a.Net.Size() > largeNetwork {
		a.renderSoon()
		a.collectSoon()
	} else {
		a.Render()
	}
}
