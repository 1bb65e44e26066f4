//go:build js && wasm

package app

import (
	"slices"
	"time"

	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/web/runs"
	"pslp/web/saved"
	"pslp/web/shell"
	"pslp/web/state"
)

const (
	savePause = 400 * time.Millisecond
	// Keys that are further apart than this are steps of their own.
	stepPause = 1500 * time.Millisecond
	// The token goes when the tab does.
	tokenKey = "pslp/token"
)

// saver keeps the work in the browser.
type saver struct {
	// Runs are the plans so far.
	Runs            *runs.Book
	keeper          *saved.Keeper
	saving, pausing *dom.Timer
	shrinking       *pool.Job
	// small is the content of shrunk, packed.
	small  string
	shrunk state.Source
	// step is the serial of the last change that was seen.
	step int
	// persisting says that the browser has been asked not to erase the storage when it is short of room.
	persisting bool
}

func (a *App) mountSaving() {
	a.keeper, a.Runs = saved.NewKeeper(a.State, dom.Local, dom.Session), runs.NewBook(a.State, dom.Local)
	a.On("earlier-open", func(e Event) {
		if !e.Repeated() {
			a.keeper.Open(e.Arg)
			a.tuckText = a.Example.ID == ""
			a.focus(shell.OpenID)
		}
	})
	a.On("earlier-delete", func(e Event) {
		if !e.Repeated() {
			a.keeper.Delete(e.Arg)
			a.focus(shell.OpenID)
		}
	})
	flush := func(dom.Value) {
		if a.saving.Pending() || a.typing.Pending() {
			a.act(a.saveNow)
		}
	}
	dom.Global().Listen("pagehide", flush)
	dom.Document().Listen("visibilitychange", flush)
}

func (a *App) resume() {
	a.keeper.Resume()
	a.Server.Token, a.tuckText = dom.Session.Get(tokenKey), a.Example.ID == ""
	dom.ByID(shell.TokenID).Set("value", a.Server.Token)
}

// save stores the work in a moment, and work that has been left at once.
func (a *App) save() {
	if a.step != a.Last.Serial {
		a.step = a.Last.Serial
		a.pausing.Stop()
		a.pausing = dom.After(stepPause, a.History.Pause)
	}
	if a.Left != nil {
		a.saveNow()
	}
	if a.saving.Pending() {
		return
	}
	a.saving = dom.After(savePause, func() {
		notices, earlier := slices.Clone(a.Notices), a.Earlier
		if a.saveNow(); !slices.Equal(notices, a.Notices) || !slices.Equal(earlier, a.Earlier) {
			a.Render()
		}
	})
}

func (a *App) saveNow() {
	_ = dom.Session.Set(tokenKey, a.Server.Token) // without it, a reload asks for the token again
	source := a.Work.Source
	switch {
	case a.keeper.Save(saved.Content) == nil:
		a.persist()
	case !a.shrunk.SameContent(source) || a.small == "":
		a.shrink(source)
	case a.keeper.Save(func(state.Source) string { return a.small }) != nil:
		a.keeper.ReportUnsaved()
	}
}

// shrink has a worker pack a source for which the storage has no room. The save that follows every job uses it.
func (a *App) shrink(source state.Source) {
	if a.shrinking.Running() {
		return
	}
	a.shrinking = Start(a, jobs.Shrink, state.Source{Text: source.Text, File: source.File}, nil, func(small string, err error) {
		if a.shrunk, a.small = source, small; err != nil {
			a.small = saved.Content(source)
		}
	})
}

// persist waits for work of the user's own, since Firefox asks the user in turn.
func (a *App) persist() {
	if a.persisting || !a.Work.WorthKeeping() {
		return
	}
	a.persisting = true
	if storage := dom.Global().Get("navigator").Get("storage"); storage.Exists() && storage.Get("persist").Exists() {
		storage.Call("persist").Then(func(dom.Value, error) {}) // the work is stored whatever the answer
	}
}
