//go:build js && wasm

package app

import (
	"time"

	"pslp/wasm/dom"
	"pslp/web/shell"
	"pslp/web/state"
)

// The text is read once the user has stopped typing for this long.
const typingPause = 250 * time.Millisecond

// A browser takes text that a program types line by line, and lays it out anew for each.
const longestTyped = 8 << 10

func textArea() dom.Value { return dom.ByID(shell.NetworkID) }

func shownText() string { return textArea().Get("value").String() }

// mountTextArea lets a long text, of which the area holds only a part, be selected, copied and replaced as a whole.
func (a *App) mountTextArea() {
	a.On("network", func(e Event) {
		// A script that fills the area selects nothing first.
		if a.Part.Count > 1 && !e.Raw.Get("isTrusted").Truthy() && a.Part.IsReplacedBy(a.Work.Source.Text, shownText()) {
			a.replace(state.Source{Text: shownText(), Own: true}, "")
			return
		}
		a.noteTyping()
	})
	a.On("network-key", func(e Event) {
		if e.Key() == "Enter" && (e.Raw.Get("ctrlKey").Truthy() || e.Raw.Get("metaKey").Truthy()) {
			a.Solve()
		}
	})
	a.On("network-part", func(e Event) {
		a.takeTyping()
		a.showPart(e.Number())
		textArea().Call("scrollTo", 0, 0)
	})
	textArea().Listen("beforeinput", a.beforeInput)
	for _, event := range []string{"copy", "cut"} {
		textArea().Listen(event, func(e dom.Value) {
			if a.Part.Count == 1 || !allSelected() {
				return
			}
			a.takeTyping()
			e.Call("preventDefault")
			e.Get("clipboardData").Call("setData", "text/plain", a.Work.Source.Text)
			if event == "cut" {
				a.replace(state.Source{Own: true}, "")
				a.Render()
			}
		})
	}
}

func allSelected() bool {
	area := textArea()
	end := area.Get("selectionEnd").Int()
	return area.Get("selectionStart").Int() == 0 && end > 0 && end == area.Get("textLength").Int()
}

// beforeInput takes a long paste itself, which the browser would lay out for seconds, and any change to all of a long text.
func (a *App) beforeInput(e dom.Value) {
	inserted, area := e.Get("data").String(), textArea()
	long := len(inserted) > state.LongestWhole || len(inserted) > longestTyped && e.Get("inputType").String() == "insertText"
	switch {
	case (long || a.Part.Count > 1) && allSelected():
		a.replace(state.Source{Text: inserted, Own: true}, "")
	case long:
		shown := area.Get("value")
		slice := func(args ...any) string { return dom.Global().Get("Object").New(shown).Call("slice", args...).String() }
		changed := slice(0, area.Get("selectionStart")) + inserted + slice(area.Get("selectionEnd"))
		a.leaveSource()
		a.Example.ID = ""
		a.readTyped(changed)
		a.showPart(a.Part.Index)
	default:
		return
	}
	e.Call("preventDefault")
	a.Render()
}

// noteTyping leaves the text where it is: to fetch it at each key would slow the typing.
func (a *App) noteTyping() {
	a.leaveSource()
	a.Example.ID = ""
	a.typing = dom.After(typingPause, func() {
		a.readTyped(shownText())
		a.Render()
	})
}

// takeTyping brings the source up to date with the text area.
func (a *App) takeTyping() {
	if a.typing.Pending() {
		a.typing.Stop()
		a.readTyped(shownText())
	}
}

func (a *App) readTyped(shown string) {
	if a.Work.Source.Written && a.Part.IsReplacedBy(a.Work.Source.Text, shown) {
		a.putAside() // its edits are nowhere else
	}
	text, part := a.Part.Spliced(a.Work.Source.Text, shown)
	a.SetSource(a.Work.Source.Typed(text))
	if a.Part = part; state.PartOf(shown, 0).Count > 1 {
		a.showPart(part.Index)
	}
	a.read()
	a.Save()
}

// showPart puts the source's text in the area, or a part of it if it is long.
func (a *App) showPart(index int) {
	text := a.Work.Source.Text
	a.Part = state.PartOf(text, index)
	textArea().Set("value", text[a.Part.From:a.Part.To])
}
