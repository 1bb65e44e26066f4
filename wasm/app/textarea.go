//go:build js && wasm

package app

import (
	"strings"
	"time"
	"unicode/utf16"

	"pslp/wasm/dom"
	"pslp/web/shell"
	"pslp/web/state"
)

// The text is read once the user has stopped typing for this long.
const typingPause = 250 * time.Millisecond

// A browser takes text that a program types line by line, and lays it out anew for each.
const longestTyped = 8 << 10

// A text that starts as the last one did for so long is no export either.
const headLength = 1 << 10

func textArea() dom.Value { return dom.ByID(shell.NetworkID) }

func shownText() string { return textArea().Get("value").String() }

// mountTextArea lets a long text, of which the area holds only a part, be selected, copied and replaced as a whole.
func (a *App) mountTextArea() {
	a.On("network", func(e Event) {
		// A script that fills the area selects nothing first.
		if a.Part.Count > 1 && !e.Raw.Get("isTrusted").Truthy() && a.Part.IsReplacedBy(a.Text(), shownText()) {
			a.paste(shownText())
			return
		}
		a.noteTyping()
	})
	a.On("network-key", func(e Event) {
		if e.Key() == "Enter" && (e.Raw.Get("ctrlKey").Truthy() || e.Raw.Get("metaKey").Truthy()) {
			a.takeTyping()
			a.solveOnEnter()
		}
	})
	a.On("network-part", func(e Event) {
		a.showPart(e.Number())
		textArea().Call("scrollTo", 0, 0)
	})
	a.On(shell.RowAction, func(e Event) { a.selectRow(e.Number()) })
	textArea().Listen("beforeinput", a.beforeInput)
	dom.Document().Listen("paste", a.pasted)
	for _, event := range []string{"copy", "cut"} {
		textArea().Listen(event, func(e dom.Value) {
			if a.Part.Count == 1 || !allSelected() {
				return
			}
			a.takeTyping()
			e.Call("preventDefault")
			e.Get("clipboardData").Call("setData", "text/plain", a.Text())
			if event == "cut" {
				a.act(a.clear)
			}
		})
	}
}

func allSelected() bool {
	area := textArea()
	end := area.Get("selectionEnd").Int()
	return area.Get("selectionStart").Int() == 0 && end > 0 && end == area.Get("textLength").Int()
}

// pasted takes a list or files wherever they are pasted, unless that is in a field.
func (a *App) pasted(e dom.Value) {
	transfer := e.Get("clipboardData")
	text := transfer.Call("getData", "text/plain").String()
	switch {
	case text == "": // a spreadsheet copies a picture of its cells along with their text
		a.takeTransfer(e, transfer)
	case isList(text) && !dom.Document().Get("activeElement").Closest("input,textarea").Exists():
		e.Call("preventDefault")
		a.act(func() {
			a.paste(text)
			a.tuckText = true
		})
	}
}

func isList(text string) bool { return strings.Contains(text, "\n") || strings.HasPrefix(text, "{") }

// isAnotherList says that a text is meant to take the place of the source: an example, or a list with the same header.
func (a *App) isAnotherList(text string) bool {
	header, rest, _ := strings.Cut(text, "\n")
	header = strings.TrimSpace(header)
	sameHeader := len(header) > 1 && rest != "" && strings.HasPrefix(a.Text(), header)
	return isList(text) && len(text) > 1 && (a.Example.ID != "" || sameHeader)
}

// placeText shows the text where it needs work, and otherwise lets a list that came at one stroke give way to its summary.
func (a *App) placeText() {
	disclosure := dom.ByID(shell.TextID)
	switch {
	case a.Base == nil && a.Work.Source.Join == nil && (a.Work.Source.Empty() || len(a.Faults) > 0 && a.Faults[0].Option == ""):
		disclosure.Set("open", true)
	case a.tuckText:
		a.tuckText = false
		if dom.Document().Get("activeElement").Is(textArea()) {
			disclosure.Find("summary").Call("focus")
		}
		disclosure.Set("open", false)
	}
}

// beforeInput takes a whole list itself, and any long text, which the browser would lay out for seconds.
func (a *App) beforeInput(e dom.Value) {
	inserted, area := e.Get("data").String(), textArea()
	long := len(inserted) > state.LongestWhole || len(inserted) > longestTyped && e.Get("inputType").String() == "insertText"
	pasted, whole := e.Get("inputType").String() == "insertFromPaste", allSelected()
	switch {
	case whole && (long || a.Part.Count > 1), pasted && isList(inserted) && (whole || a.Work.Source.Empty()), a.isAnotherList(inserted):
		a.takeTyping()
		a.paste(inserted)
		a.tuckText = pasted
	case long:
		shown := area.Get("value")
		slice := func(args ...any) string { return dom.Global().Get("Object").New(shown).Call("slice", args...).String() }
		changed := slice(0, area.Get("selectionStart")) + inserted + slice(area.Get("selectionEnd"))
		a.typing.Stop()
		a.readTyped(changed)
		a.showPart(a.Part.Index)
	default:
		return
	}
	e.Call("preventDefault")
	a.follow()
	a.Render()
}

// paste takes a whole text in the place of the source, unless it is an export.
func (a *App) paste(text string) {
	if !a.divertsExport(text) {
		a.Replace("Pasted another list", state.Source{Text: text})
	}
}

func (a *App) clear() { a.Replace("Cleared the list", state.Source{}) }

// noteTyping leaves the text where it is: to fetch it at each key would slow the typing.
func (a *App) noteTyping() {
	a.load("")
	a.tuckText, a.typedThere = false, true
	a.typing = dom.After(typingPause, func() {
		a.readTyped(shownText())
		a.follow()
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
	head := shown[:min(len(shown), headLength)]
	if a.Part.Index == 0 && !strings.HasPrefix(a.Text(), head) && a.divertsExport(shown) {
		return
	}
	a.inArea, a.Part = a.Part.Spliced(a.Text(), shown)
	if a.Type(a.inArea); state.PartOf(shown, 0).Count > 1 {
		a.showPart(a.Part.Index)
	}
}

// followText puts a text that did not come from the area into it.
func (a *App) followText() {
	if a.typing.Pending() || a.inArea == a.Text() {
		a.areaOf = a.Work.Piece
		return
	}
	if a.areaOf != a.Work.Piece {
		a.areaOf, a.Part.Index = a.Work.Piece, 0
		textArea().Call("scrollTo", 0, 0)
	}
	a.showPart(a.Part.Index)
}

// showPart puts the source's text in the area, or a part of it if it is long.
func (a *App) showPart(index int) {
	a.inArea, a.typedThere = a.Text(), false
	a.Part = state.PartOf(a.inArea, index)
	textArea().Set("value", a.inArea[a.Part.From:a.Part.To])
}

// selectRow goes to the row that a message names.
func (a *App) selectRow(row int) {
	text := a.Text()
	from, to := state.RowSpan(text, row)
	a.showPart(state.PartAt(text, from))
	units := func(end int) int { // as the browser counts them
		return len(utf16.Encode([]rune(strings.ReplaceAll(text[a.Part.From:min(end, a.Part.To)], "\r\n", "\n"))))
	}
	area := textArea()
	dom.ByID(shell.TextID).Set("open", true)
	area.Call("focus")
	area.Call("setSelectionRange", units(from), units(to))
	above, all := strings.Count(text[a.Part.From:from], "\n"), strings.Count(text[a.Part.From:a.Part.To], "\n")+1
	area.Call("scrollTo", 0, area.Get("scrollHeight").Int()*above/all-area.Get("clientHeight").Int()/2)
}
