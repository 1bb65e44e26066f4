//go:build js && wasm

package app

import (
	"strings"

	"pslp/wasm/dom"
	"pslp/web/shell"
)

func (a *App) mountHistory() {
	a.On("undo", func(Event) { a.Undo() })
	a.On("redo", func(Event) { a.Redo() })
	a.On("go-back", func(e Event) {
		if !e.Repeated() {
			a.GoBack(e.Number())
			a.focus(shell.OpenID)
		}
	})
	dom.Document().Listen("keydown", a.shortcut)
	dom.Document().Listen("focusout", func(dom.Value) { a.History.Pause() })
}

// shortcut is Ctrl+Z, and Ctrl+Shift+Z or Ctrl+Y, anywhere but in a field, which has an undo of its own. So has the
// list's text, but only for what has just been typed there.
func (a *App) shortcut(e dom.Value) {
	key, target := strings.ToLower(e.Get("key").String()), e.Get("target")
	if key != "z" && key != "y" || !e.Get("ctrlKey").Truthy() && !e.Get("metaKey").Truthy() ||
		target.Closest("input:not([type=checkbox],[type=range])").Exists() || target.Is(textArea()) && a.typedThere {
		return
	}
	e.Call("preventDefault")
	if key == "y" || e.Get("shiftKey").Truthy() {
		a.act(a.Redo)
	} else {
		a.act(a.Undo)
	}
}
