//go:build js && wasm

package app

import (
	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/wasm/files"
	"pslp/web/shell"
	"pslp/web/state"
)

func (a *App) mountImport() {
	a.On("import-choice", func(e Event) { a.ChooseForExports(reading.Option(e.Arg), "", e.Value()) })
	a.On("import-answer", func(e Event) { a.ChooseForExports(reading.Answer, e.Arg, e.Value()) })
	a.On("import-column", func(e Event) { a.ChooseForExports(reading.Columns, e.Arg, e.Value()) })
	a.On("import-remove", func(e Event) {
		if !e.Repeated() {
			a.RemoveExport(e.Arg)
			a.focus(shell.OpenID)
		}
	})
}

// divertsExport keeps a pasted export out of the text area too.
func (a *App) divertsExport(text string) bool {
	diverted := a.PasteExport(text)
	if diverted {
		a.showPart(a.Part.Index)
	}
	return diverted
}

func (a *App) join(j *state.Join) {
	a.loads++
	a.loadJob.Cancel()
	a.loadJob = Start(a, files.Import, files.ImportRequest{Files: j.Files, Choices: j.Choices}, nil, func(done state.Joined, err error) {
		if err != nil {
			done = state.Joined{Preview: &input.Preview{}, Faults: state.Refused(err).Faults}
		}
		a.tuckText = a.Work.Source.Join == nil
		a.SetJoined(done)
	})
}
