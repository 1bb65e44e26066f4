//go:build js && wasm

package app

import (
	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/web/saved"
	"pslp/web/state"
)

func (a *App) mountLinks() {
	a.On("share", func(Event) { a.share() })
	a.On("select", func(e Event) { e.Target.Call("select") })
	dom.Global().Listen("hashchange", func(dom.Value) {
		a.openLink()
		a.Render()
	})
}

func (a *App) share() {
	a.takeTyping()
	Start(a, jobs.WriteLink, saved.NewLink(a.Work.Source, a.question()), nil, func(fragment string, err error) {
		switch {
		case err != nil:
			a.warn("link", "The link could not be made: "+err.Error()+".")
		case len(homeAddress()+fragment) > saved.LongestLink:
			a.Notify(state.Notice{Topic: "link", Text: "These sites are too many for a link. Send them as a file, which opens the same way.",
				ActionLabel: "Save the file", Action: "save-current"})
		default:
			a.offerLink(homeAddress() + fragment)
		}
	})
}

func (a *App) offerLink(link string) {
	const about = " It holds your sites and set-up: whoever has it can read them, but no server does."
	a.Notify(state.Notice{Topic: "link", Text: "Copy this link." + about, Link: link})
	if clipboard := dom.Global().Get("navigator").Get("clipboard"); clipboard.Exists() {
		clipboard.Call("writeText", link).Then(func(_ dom.Value, err error) {
			if err == nil {
				a.Notify(state.Notice{Topic: "link", Text: "The link is copied." + about, Link: link})
				a.Render()
			}
		})
	}
}

// openLink takes the work in the page's address, if there is any.
func (a *App) openLink() {
	fragment := dom.Global().Get("location").Get("hash").String()
	if !saved.IsLink(fragment) {
		return
	}
	a.takeTyping()
	a.leaveSource()
	a.readJob = Start(a, jobs.ReadLink, fragment, nil, func(link saved.Link, err error) {
		if err != nil {
			a.warn("link", "The link could not be opened: "+err.Error()+".")
			a.read()
			return
		}
		a.takeLink(link)
		// From here on the work is the user's, and a reload must not bring back the link's.
		a.saveNow()
		dom.Global().Get("history").Call("replaceState", nil, "", homeAddress())
	})
}

func (a *App) takeLink(link saved.Link) {
	asked := a.afterReading
	a.replace(link.Source(), "")
	a.askAgain(saved.Work{Question: link.Question})
	if a.tuckText = true; asked != nil {
		a.whenRead(asked)
	}
}
