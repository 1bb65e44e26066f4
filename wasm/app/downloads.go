//go:build js && wasm

package app

import (
	"slices"
	"time"

	"pslp/internal/render/planfile"
	"pslp/internal/solve/whatif"
	"pslp/wasm/dom"
	"pslp/wasm/files"
	"pslp/wasm/jobs"
	"pslp/web/shell"
	"pslp/web/state"
)

// A browser has begun to save a file well within this time.
const downloadKept = time.Minute

func (a *App) mountDownloads() {
	a.On("menu", func(Event) { a.MenuOpen = !a.MenuOpen })
	a.On("menu-key", a.walkMenu)
	for _, event := range []string{"pointerdown", "focusin"} {
		dom.Document().Listen(event, func(e dom.Value) {
			if a.MenuOpen && !e.Get("target").Closest(".menu").Exists() {
				a.MenuOpen = false
				a.Render()
			}
		})
	}
	a.On(shell.CommandAction, func(Event) {
		a.closeMenu()
		a.copy(a.CommandNotice(), "command")
	})
	a.On("download", func(e Event) {
		a.closeMenu()
		a.download(state.Downloads[slices.IndexFunc(state.Downloads, func(d state.Download) bool { return d.ID() == e.Arg })])
	})
}

func (a *App) walkMenu(e Event) {
	if e.Key() == "Escape" {
		a.closeMenu()
		return
	}
	if !a.MenuOpen && (e.Key() == "ArrowDown" || e.Key() == "ArrowUp") {
		a.MenuOpen = true
		a.Render()
	}
	items := e.Target.Call("querySelectorAll", ".menu-items button:enabled")
	count := items.Len()
	at := dom.Global().Get("Array").Call("from", items).Call("indexOf", e.Raw.Get("target")).Int()
	if to, moves := map[string]int{"ArrowDown": at + 1, "ArrowUp": max(at, 0) + count - 1, "Home": 0, "End": count - 1}[e.Key()]; moves && count > 0 {
		e.PreventDefault()
		items.Index(to % count).Call("focus")
	}
}

func (a *App) closeMenu() {
	if a.MenuOpen {
		a.MenuOpen = false
		a.focus(shell.MenuID)
	}
}

func (a *App) download(d state.Download) {
	if !a.Offers(d) {
		return
	}
	request, name := files.NewWriteRequest(a.State, d), a.FileName(d)
	slow := dom.After(slowAfter, func() {
		a.Notify(state.Notice{Topic: "download", Text: "Making " + name + "…"})
		a.Render()
	})
	give := func(file planfile.File, err error) {
		slow.Stop()
		if a.Dismiss("download"); err != nil {
			a.Warn("download", name+" could not be made: "+err.Error()+".")
			return
		}
		saveFile(name, file.Data)
	}
	if !request.WantsNearby() {
		Start(a, files.Write, request, nil, give)
		return
	}
	Start(a, jobs.Nearby, request.Answer, nil, func(alternatives []*whatif.Baseline, err error) {
		if request.Answer.Alternatives = alternatives; err != nil {
			give(planfile.File{}, err)
			return
		}
		Start(a, files.Write, request, nil, give)
	})
}

func saveFile(name string, data []byte) {
	// The type keeps a browser from changing the name's ending, or showing the file.
	blob := dom.Global().Get("Blob").New(dom.Array(dom.Bytes(data)), dom.Object(map[string]any{"type": "application/octet-stream"}))
	urls := dom.Global().Get("URL")
	address := urls.Call("createObjectURL", blob)
	link := dom.Document().Call("createElement", "a")
	link.Set("href", address)
	link.Set("download", name)
	link.Call("click")
	dom.After(downloadKept, func() { urls.Call("revokeObjectURL", address) })
}
