//go:build js && wasm

package app

import (
	"pslp/wasm/dom"
	"pslp/wasm/files"
	"pslp/wasm/jobs"
	"pslp/web/saved"
	"pslp/web/state"
)

func (a *App) mountLinks() {
	a.On("share", func(Event) { a.sharing = true })
	a.On("select", func(e Event) { e.Target.Call("select") })
	dom.Global().Listen("hashchange", func(dom.Value) { a.act(a.openLink) })
}

// followSharing makes the link that was asked for, once the source has been read.
func (a *App) followSharing() {
	if !a.sharing || a.Reading {
		return
	}
	a.sharing = false
	request, err := files.NewLinkRequest(a.State, a.sheets())
	if err != nil {
		a.Warn("link", "No link was made: "+err.Error()+".")
		return
	}
	write := jobs.WriteLink
	if files.IsGraph(a.Preview) {
		write = files.LinkGraph
	}
	Start(a, write, request, nil, func(link files.Written, err error) {
		switch address := homeAddress() + link.Fragment; {
		case err != nil:
			a.Warn("link", "No link was made: "+err.Error()+".")
		case len(address) > saved.LongestLink:
			a.On("save-link", func(Event) { a.saveWorkFile(saved.File{Current: *link.Link}, link.About) })
			a.Notify(state.Notice{Topic: "link", Text: "These sites are too many for a link. Send them as a file, which opens the same way.",
				ActionLabel: "Save the file", Action: "save-link"})
		default:
			a.copy(state.Notice{Topic: "link", Text: link.About + " Whoever has the link can read that; no server does.", Link: address}, "link")
		}
	})
}

// copy shows a notice's link ready to copy, and copies it where the browser allows.
func (a *App) copy(notice state.Notice, noun string) {
	about := notice.Text
	notice.Text = "Copy this " + noun + ". " + about
	a.Notify(notice)
	if clipboard := dom.Global().Get("navigator").Get("clipboard"); clipboard.Exists() {
		step := a.Last
		clipboard.Call("writeText", notice.Link).Then(func(_ dom.Value, err error) {
			if err == nil && step == a.Last {
				notice.Text = "The " + noun + " is copied. " + about
				a.Notify(notice)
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
	a.load("Opening the link.")
	a.loadJob = Start(a, jobs.ReadLink, fragment, nil, func(link saved.Link, err error) {
		if err != nil {
			a.Warn("link", "The link could not be opened: "+err.Error()+".")
			a.EndLoading()
			return
		}
		link.OpenIn(a.State, "Opened a link")
		a.tuckText = true
		// From here on the work is the user's, and a reload must not bring back the link's.
		a.saveNow()
		dom.Global().Get("history").Call("replaceState", nil, "", homeAddress())
	})
}
