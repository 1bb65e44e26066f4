//go:build js && wasm

package app

import (
	"pslp/wasm/jobs"
	"pslp/web/saved"
	"pslp/web/state"
)

func (a *App) mountWorkFile() {
	a.On("save-all", func(Event) {
		file := a.keeper.File()
		file.Runs = a.Runs.Export()
		a.closeMenu()
		a.saveWorkFile(file, "It holds this and all earlier work, the runs, and each list whole as you gave it, with any columns and hidden "+
			"sheets that were not read. To pass a plan on, share a link.")
	})
}

func (a *App) saveWorkFile(file saved.File, about string) {
	const name = "pslp-work.json"
	Start(a, jobs.WriteWork, file, nil, func(data []byte, err error) {
		if err != nil {
			a.Warn("download", "The file could not be made: "+err.Error()+".")
			return
		}
		saveFile(name, data)
		a.Notify(state.Notice{Topic: "download", Text: "Saved " + name + ". " + about})
	})
}

func (a *App) openWorkFile(name string, data []byte) {
	a.loadJob = Start(a, jobs.ReadWork, data, nil, func(file saved.File, err error) {
		if err != nil {
			a.refuseFile(name, err)
			a.EndLoading()
			return
		}
		a.keeper.OpenFile(name, file)
		a.Runs.Import(file.Runs)
		a.tuckText = true
	})
}
