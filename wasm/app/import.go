//go:build js && wasm

package app

import (
	"fmt"
	"slices"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/wasm/jobs"
	"pslp/web/state"
)

// importer keeps the exports in memory, so that they can be joined again after each answer.
type importer struct{ exports []input.File }

func (a *App) mountImport() {
	choose := func(option reading.Option, subject, value string) {
		chosen, _ := state.Source{Choices: a.Import.Choices}.Chosen(option, subject, value) // none of these options is a number
		a.join(a.exports, chosen.Choices)
	}
	a.On("import-choice", func(e Event) { choose(reading.Option(e.Arg), "", e.Value()) })
	a.On("import-answer", func(e Event) { choose(reading.Answer, e.Arg, e.Value()) })
}

// addExport takes one more list, in place of any of the same name.
func (a *App) addExport(file input.File) {
	var choices input.Options
	if a.Import != nil {
		choices = a.Import.Choices
	}
	a.join(append(slices.DeleteFunc(slices.Clone(a.exports), func(old input.File) bool { return old.Name == file.Name }), file), choices)
}

// divertsExport keeps a pasted export out of the source, which is stored: a list of servers may hold a password.
func (a *App) divertsExport(text string) bool {
	const headRead = 16 << 10
	head := []byte(text[:min(len(text), headRead)])
	for len(text) > headRead && len(head) > 0 && head[len(head)-1] != '\n' {
		head = head[:len(head)-1]
	}
	if !input.IsExport(input.File{Data: head}) {
		return false
	}
	a.showPart(a.Part.Index)
	a.addExport(input.File{Name: fmt.Sprintf("pasted list %d", len(a.exports)+1), Data: []byte(text)})
	return true
}

func (a *App) join(files []input.File, choices input.Options) {
	a.leaveSource()
	a.readJob = Start(a, jobs.Import, jobs.ImportRequest{Files: files, Choices: choices}, nil, func(done state.Import, err error) {
		if err != nil {
			done = state.Import{Choices: choices, Preview: &input.Preview{}, Faults: state.Refused(err).Faults}
		}
		source := state.Source{Text: done.Table, Own: true}
		if before := a.Import; before != nil && before.Table == a.Work.Source.Text {
			if done.Faults != nil { // the answer that is at fault must stay within reach
				done.Review = before.Review
			}
			source.Choices.Clients = a.Work.Source.Choices.Clients
			a.SetSource(source)
			a.showPart(0)
			a.read()
		} else {
			a.replace(source, "")
		}
		a.Import, a.exports, a.tuckText = &done, files, true
		a.placeText()
	})
}
