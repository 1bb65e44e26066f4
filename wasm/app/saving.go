//go:build js && wasm

package app

import (
	"cmp"
	"slices"
	"time"

	"pslp/internal/solve"
	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/web/saved"
	"pslp/web/shell"
	"pslp/web/state"
)

const (
	savePause = 400 * time.Millisecond
	// The tab's own keys. The token goes when the tab does.
	pieceKey, tokenKey = "pslp/piece", "pslp/token"
)

// saver keeps the work in the browser.
type saver struct {
	shelf     *saved.Shelf
	saving    *dom.Timer
	shrinking *pool.Job
	// title is that of the source when it was last read.
	title string
	// awaited is what resumed work had been asked, until its network is read.
	awaited *saved.Work
	// unsaved says that the user has been told of a failure to save, and that no save has worked since.
	unsaved bool
	// persisting says that the browser has been asked not to erase the storage when it is short of room.
	persisting bool
	takeRuns   func(stored string)
}

func (a *App) mountSaving() {
	a.shelf = saved.NewShelf(dom.Local)
	a.On("earlier-open", func(e Event) {
		a.putAside()
		left := a.shelf.ID // an example or a link, which can be had again
		a.leaveRun()
		if a.takeUp(e.Arg) && left != "" {
			a.shelf.Delete(left)
		}
		a.listEarlier()
		a.focus(shell.OpenID)
	})
	a.On("earlier-delete", func(e Event) {
		a.shelf.Delete(e.Arg)
		a.listEarlier()
		a.focus(shell.OpenID)
	})
	flush := func(dom.Value) {
		if a.saving.Pending() || a.typing.Pending() {
			a.takeTyping()
			a.saveNow()
		}
	}
	dom.Global().Listen("pagehide", flush)
	dom.Document().Listen("visibilitychange", flush)
}

// resume takes up this tab's work after a reload, or else the newest.
func (a *App) resume() {
	a.Server.Token = dom.Session.Get(tokenKey)
	dom.ByID(shell.TokenID).Set("value", a.Server.Token)
	entries := slices.DeleteFunc(a.shelf.Others(), func(e saved.Entry) bool { return e.Left })
	mine := slices.IndexFunc(entries, func(e saved.Entry) bool { return e.ID == dom.Session.Get(pieceKey) })
	if len(entries) == 0 || !a.takeUp(entries[max(mine, 0)].ID) {
		a.read()
	}
	a.listEarlier()
}

func (a *App) takeUp(id string) bool {
	work, source, err := a.shelf.Open(id)
	if err != nil {
		a.warn("storage", "Saved work could not be opened: "+err.Error()+". It is left as it is, under Earlier work.")
		return false
	}
	a.leaveSource()
	a.SetSource(source)
	a.title = work.Title
	a.showPart(0)
	a.Example, a.Outdated, a.tuckText = work.Example, false, work.Example.ID == ""
	a.Server.Address, a.Server.Engine = work.ServerAddress, cmp.Or(work.ServerEngine, solve.Auto)
	a.read()
	a.askAgain(work)
	return true
}

// askAgain takes a saved question, and answers it where it had an answer.
func (a *App) askAgain(work saved.Work) {
	a.SetCriteria(work.Criteria)
	a.Work.Engine, a.Work.TimeLimit = cmp.Or(work.Engine, solve.Auto), max(work.TimeLimit, 0)
	a.Work.SetUps, a.Live = work.SetUps, work.Solved && work.Job == ""
	if work.Job == "" {
		return
	}
	a.awaited = &work
	a.whenRead(func() {
		a.awaited = nil
		if a.Work.Criteria == work.Criteria && a.Work.SetUps == work.SetUps {
			a.rejoin(work.Job)
		}
	})
}

func (a *App) question() saved.Question {
	quick := a.Live && (a.Run == nil || !a.Run.Slow)
	return saved.Question{Criteria: a.Work.Criteria, Engine: a.Work.Engine, TimeLimit: a.Work.TimeLimit, SetUps: a.Work.SetUps, Solved: quick}
}

func (a *App) work() saved.Work {
	if !a.Reading {
		a.title = a.Title()
	}
	work := saved.Work{
		Saved: time.Now().UnixMilli(), Title: cmp.Or(a.title, a.Title()), Question: a.question(), Example: a.Example,
		ServerAddress: a.Server.Address, ServerEngine: a.Server.Engine, Job: a.Job(),
	}
	if a.awaited != nil && a.afterReading != nil && a.awaited.Question == work.Question {
		work.Job = a.awaited.Job
	}
	return work
}

// Save stores the work in a moment.
func (a *App) Save() {
	if !a.saving.Pending() {
		a.saving = dom.After(savePause, func() {
			a.saveNow()
			a.Render()
		})
	}
}

func (a *App) saveNow() {
	a.saving.Stop()
	a.shelveJob(!a.RunIsCurrent())
	source := a.Work.Source
	if a.store(saved.Content) == nil || a.shrinking.Running() {
		return
	}
	a.shrinking = Start(a, jobs.Shrink, source, nil, func(content string, err error) {
		if !source.SameContent(a.Work.Source) {
			a.Save()
		} else if err != nil || a.store(func(state.Source) string { return content }) != nil {
			a.reportUnsaved()
		}
	})
}

func (a *App) store(content func(state.Source) string) error {
	before := a.shelf.ID
	if err := a.shelf.Save(a.work(), a.Work.Source, content); err != nil {
		return err
	}
	// Without these two, a reload opens the newest work and asks for the token again.
	_ = dom.Session.Set(pieceKey, a.shelf.ID)
	_ = dom.Session.Set(tokenKey, a.Server.Token)
	if a.shelf.ID != before {
		a.listEarlier()
	}
	a.unsaved = false
	a.Dismiss("unsaved")
	a.persist()
	return nil
}

// persist waits for work of the user's own, since Firefox asks the user in turn.
func (a *App) persist() {
	if a.persisting || !a.Work.Source.Own {
		return
	}
	a.persisting = true
	if storage := dom.Global().Get("navigator").Get("storage"); storage.Exists() && storage.Get("persist").Exists() {
		storage.Call("persist").Then(func(dom.Value, error) {}) // the work is stored whatever the answer
	}
}

// reportUnsaved tells the user, once, that the browser does not keep their work.
func (a *App) reportUnsaved() {
	if !a.unsaved {
		a.unsaved = true
		a.Notify(state.Notice{Topic: "unsaved", Warning: true, ActionLabel: "Save as a file", Action: "save-all",
			Text: "Your work could not be saved: the browser’s storage is full or refused. Delete some earlier work, or save it as a file."})
	}
}

// putAside keeps the user's own source as earlier work, before another takes its place.
func (a *App) putAside() {
	a.takeTyping()
	if !a.Work.Source.Own || a.Work.Source.Empty() {
		return
	}
	a.saveNow()
	a.shelf.Leave()
	a.listEarlier()
}

func (a *App) listEarlier() {
	a.Earlier = nil
	a.Dismiss("left-job")
	for _, entry := range slices.Backward(a.shelf.Others()) {
		if entry.Left && (a.offload == nil || a.offload.id != entry.Job) {
			a.Notify(state.Notice{Topic: "left-job", ActionLabel: "Go back to it", Action: "earlier-open", Arg: entry.ID,
				Text: "The server has a job of yours, for the input as it was before your change (" + entry.Title + ")."})
		}
		earlier := state.Earlier{ID: entry.ID, Title: cmp.Or(entry.Title, "Work that cannot be read here")}
		if entry.Saved > 0 {
			earlier.When = time.UnixMilli(entry.Saved).Format("2 Jan 2006, 15:04")
		}
		a.Earlier = slices.Insert(a.Earlier, 0, earlier)
	}
}
