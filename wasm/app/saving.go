//go:build js && wasm

package app

import (
	"cmp"
	"encoding/json"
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
	// A plan that took no longer than this, in seconds, is found again unasked after a reload.
	quickSolve = 5
	// The tab's own keys. The token goes when the tab does.
	pieceKey, tokenKey = "pslp/piece", "pslp/token"
)

// saver keeps the work in the browser.
type saver struct {
	shelf     *saved.Shelf
	saving    *dom.Timer
	shrinking *pool.Job
	parts     map[string]part
	// title is that of the source when it was last read.
	title string
	// awaited is what resumed work had been asked, until its network is read.
	awaited *saved.Work
	// unsaved says that the user has been told of a failure to save, and that no save has worked since.
	unsaved bool
}

// part is a panel's setting.
type part struct {
	get func() any
	set func(json.RawMessage)
}

// Remember saves a panel's setting with the work, and carries it in links.
func Remember[T any](a *App, name string, get func() T, set func(T)) {
	a.parts[name] = part{func() any { return get() }, func(stored json.RawMessage) {
		var value T
		_ = json.Unmarshal(stored, &value) // a setting that is missing or damaged is the usual one
		set(value)
	}}
}

func (a *App) mountSaving() {
	a.shelf, a.parts = saved.NewShelf(dom.Local), map[string]part{}
	a.On("earlier-open", func(e Event) {
		a.putAside()
		left := a.shelf.ID // an example or a link, which can be had again
		a.abandonRun()
		if a.takeUp(e.Arg) && left != "" {
			a.shelf.Delete(left)
		}
		a.listEarlier()
		a.focus(shell.NetworkID)
	})
	a.On("earlier-delete", func(e Event) {
		a.shelf.Delete(e.Arg)
		a.listEarlier()
		a.focus(shell.NetworkID)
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
	entries := a.shelf.Others()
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
	a.Example, a.Outdated, a.FirstScreen = work.Example, false, false
	a.Server.Address, a.Server.Engine = work.ServerAddress, cmp.Or(work.ServerEngine, solve.Auto)
	a.read()
	a.askAgain(work)
	return true
}

// askAgain takes a saved question, and answers it where it had an answer.
func (a *App) askAgain(work saved.Work) {
	a.SetCriteria(work.Criteria)
	a.Work.Engine, a.Work.TimeLimit = cmp.Or(work.Engine, solve.Auto), max(work.TimeLimit, 0)
	for name, p := range a.parts {
		p.set(work.Parts[name])
	}
	if work.Job == "" && !work.Solved {
		return
	}
	a.awaited = &work
	a.whenRead(func() {
		switch a.awaited = nil; {
		case a.Work.Criteria != work.Criteria:
		case work.Job != "":
			a.rejoin(work.Job)
		default:
			a.Solve()
		}
	})
}

func (a *App) question() saved.Question {
	q := saved.Question{Criteria: a.Work.Criteria, Engine: a.Work.Engine, TimeLimit: a.Work.TimeLimit, Parts: map[string]json.RawMessage{}}
	q.Solved = a.Result != nil && a.Run == nil && a.Result.Job == "" && a.Result.Plan.Stopped == "" && a.Result.Plan.Seconds <= quickSolve
	for name, p := range a.parts {
		q.Parts[name], _ = json.Marshal(p.get()) // settings are plain data
	}
	return q
}

func (a *App) work() saved.Work {
	if !a.Reading {
		a.title = a.Title()
	}
	work := saved.Work{
		Saved: time.Now().UnixMilli(), Title: cmp.Or(a.title, a.Title()), Question: a.question(), Example: a.Example,
		ServerAddress: a.Server.Address, ServerEngine: a.Server.Engine, Job: a.Job(),
	}
	if a.awaited != nil && a.afterReading != nil && a.awaited.Criteria == work.Criteria {
		work.Job, work.Solved = a.awaited.Job, a.awaited.Solved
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
	return nil
}

// reportUnsaved tells the user, once, that the browser does not keep their work.
func (a *App) reportUnsaved() {
	if !a.unsaved {
		a.unsaved = true
		a.warn("unsaved", "Your work could not be saved: the browser’s storage is full or refused. "+
			"Delete some earlier work, or download the network before you leave.")
	}
}

// putAside keeps the user's own source as earlier work, before another takes its place.
func (a *App) putAside() {
	if a.takeTyping(); !a.Work.Source.Own || a.Work.Source.Empty() {
		return
	}
	a.saveNow()
	a.shelf.Leave()
	a.listEarlier()
}

func (a *App) listEarlier() {
	a.Earlier = nil
	for _, entry := range a.shelf.Others() {
		earlier := state.Earlier{ID: entry.ID, Title: cmp.Or(entry.Title, "Work that cannot be read here")}
		if entry.Saved > 0 {
			earlier.When = time.UnixMilli(entry.Saved).Format("2 Jan 2006, 15:04")
		}
		a.Earlier = append(a.Earlier, earlier)
	}
}
