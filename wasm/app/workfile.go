//go:build js && wasm

package app

import (
	"encoding/json"

	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/web/runs"
	"pslp/web/saved"
)

func (a *App) mountWorkFile() {
	a.On("save-current", func(Event) { a.saveWorkFile(saved.File{}) })
	a.On("save-all", func(Event) {
		file := saved.File{Earlier: a.shelf.Pieces()}
		if stored := []byte(dom.Local.Get(runs.StorageKey)); json.Valid(stored) {
			file.Runs = stored
		}
		a.closeMenu()
		a.saveWorkFile(file)
	})
}

// OnRuns gives the runs of an opened file a taker.
func (a *App) OnRuns(take func(stored string)) { a.takeRuns = take }

func (a *App) saveWorkFile(file saved.File) {
	a.takeTyping()
	file.Current = saved.NewLink(a.Work.Source, a.question())
	Start(a, jobs.WriteWork, file, nil, func(data []byte, err error) {
		if err != nil {
			a.warn("download", "The file could not be made: "+err.Error()+".")
			return
		}
		saveFile("pslp-work.json", data)
	})
}

// openWorkFile adds to the work in this browser, and takes nothing from it.
func (a *App) openWorkFile(name string, data []byte) {
	a.readJob = Start(a, jobs.ReadWork, data, nil, func(file saved.File, err error) {
		if err != nil {
			a.warn("file", name+" was not opened: "+err.Error()+".")
			a.read()
			return
		}
		a.takeLink(file.Current)
		a.Work.Source.Own = true
		a.takeRuns(string(file.Runs))
		if a.shelf.Adopt(file.Earlier) != nil {
			a.warn("file", "The earlier work in "+name+" does not fit in the browser’s storage. Keep the file.")
		}
		a.listEarlier()
	})
}
