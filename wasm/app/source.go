//go:build js && wasm

package app

import (
	"strconv"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/wasm/xlsx/workbook"
	"pslp/web/setup"
	"pslp/web/shell"
	"pslp/web/state"
)

// reader keeps the network in step with its source.
type reader struct {
	typing  *dom.Timer
	readJob *pool.Job
	// afterReading is what was asked for while the source was still being read, or nil.
	afterReading func()
	onReplace    []func()
	// tuckText says that the text came at one stroke, and gives way to the summary if it can be read.
	tuckText bool
	// openedSheets are those of the workbook that is just being opened.
	openedSheets []sheet.Sheet
}

// Snapshot is a source with what was made of it, to come back to.
type Snapshot struct {
	Source state.Source
	state.Reading
	example string
}

func (a *App) mountSource() {
	a.On("choice", func(e Event) { a.choose(reading.Option(e.Arg), "", e.Value()) })
	a.On("column", func(e Event) { a.choose(reading.Columns, e.Arg, e.Value()) })
	a.On("answer", func(e Event) { a.choose(reading.Answer, e.Arg, e.Value()) })
	a.On("clear", func(Event) {
		a.replace(state.Source{Own: true}, "")
		a.focus(shell.NetworkID)
	})
	a.On("example", func(e Event) { a.loadExample(e.Value()) })
	a.On("example-size", func(e Event) {
		a.Example.Size = e.Value()
		a.loadExample(a.Example.ID)
	})
	a.On("example-seed", func(e Event) {
		if seed, err := strconv.ParseUint(e.Value(), 10, 32); err == nil {
			a.Example.Seed = uint32(seed)
			a.loadExample(a.Example.ID)
		}
	})
}

// OnReplace adds a hook for when the source changes other than by Edit or Revert.
func (a *App) OnReplace(hook func()) { a.onReplace = append(a.onReplace, hook) }

// leaveSource drops all that follows from the source, which is about to change.
func (a *App) leaveSource() {
	a.typing.Stop()
	a.readJob.Cancel()
	a.afterReading, a.awaited, a.tuckText = nil, nil, false
	a.SetSource(a.Work.Source)
	runAll(a.onReplace)
}

// replace takes another network. The user's own is kept as earlier work.
func (a *App) replace(source state.Source, example string) {
	if source.File == nil && a.divertsExport(source.Text) {
		return
	}
	a.Import, a.exports = nil, nil
	a.putAside()
	a.leaveRun()
	a.leaveSource()
	a.SetSource(source)
	a.Work.BeginAnother()
	a.Example.ID, a.Outdated = example, false
	a.showPart(0)
	textArea().Call("scrollTo", 0, 0)
	a.read()
	a.Save()
}

func (a *App) choose(option reading.Option, subject, value string) {
	a.takeTyping()
	source, err := a.Work.Source.Chosen(option, subject, value)
	if a.ChoiceFault = err; err == nil {
		a.leaveSource()
		a.SetSource(source)
		a.read()
	}
}

func (a *App) loadExample(id string) {
	if id == "" {
		return
	}
	a.takeTyping()
	a.leaveSource()
	a.Example.ID = id
	a.readJob = Start(a, jobs.Example, a.Example, nil, func(text string, err error) {
		if err != nil {
			a.warn("example", "The example could not be made: "+err.Error())
			a.read()
			return
		}
		asked := a.afterReading
		a.replace(state.Source{Text: text}, id)
		a.afterReading = asked
	})
}

// read has a worker read the source. A workbook goes through a module of its own first.
func (a *App) read() {
	source := a.Work.Source
	switch {
	case source.Empty():
		a.finishReading(state.Reading{})
	case a.openedSheets != nil:
		a.readFrom(jobs.ReadRequest{Source: source, Sheets: a.openedSheets})
	case source.File != nil && input.IsWorkbook(source.File):
		a.readJob = Start(a, workbook.Read, source.File, nil, func(sheets []sheet.Sheet, err error) {
			if err != nil {
				a.finishReading(state.Refused(err))
				return
			}
			a.readFrom(jobs.ReadRequest{Source: source, Sheets: sheets})
		})
	default:
		a.readFrom(jobs.ReadRequest{Source: source})
	}
}

func (a *App) readFrom(request jobs.ReadRequest) {
	if request.Source.File != nil {
		request.Source.Text = ""
	}
	a.readJob = Start(a, jobs.Read, request, nil, func(result jobs.ReadResult, err error) {
		if err != nil {
			result.Reading = state.Refused(err)
		}
		if a.Work.Source.File != nil {
			a.Work.Source.Text = result.Shown
			a.showPart(0)
		}
		a.finishReading(result.Reading)
	})
}

func (a *App) finishReading(r state.Reading) {
	a.SetReading(r)
	a.placeText()
	a.Save()
	if asked := a.afterReading; asked != nil {
		a.afterReading = nil
		asked()
	}
	a.solveIfDue()
	if a.Run == nil {
		a.prepare()
	}
}

// whenRead calls f once the source has been read, unless it changes or something else is asked for first.
func (a *App) whenRead(f func()) {
	if a.takeTyping(); a.Reading {
		a.afterReading = f
		return
	}
	f()
}

// Snapshot records the source as it stands.
func (a *App) Snapshot() Snapshot {
	return Snapshot{a.Work.Source, state.Reading{Preview: a.Preview, Faults: a.Faults, Net: a.Base}, a.Example.ID}
}

// Revert goes back to a snapshot.
func (a *App) Revert(to Snapshot) {
	a.takeTyping()
	a.readJob.Cancel()
	if !a.Work.Source.Written {
		a.putAside() // the user's own table may hold columns that no network does
	}
	a.SetSource(to.Source)
	a.SetReading(to.Reading)
	a.Example.ID = to.example
	a.showPart(a.Part.Index)
}

// Edit takes a changed network, and writes it in the text area.
func (a *App) Edit(net *network.Network, gaps setup.Gaps) {
	source, preview := state.Written(net.Instance, a.Preview, gaps)
	a.Revert(Snapshot{Source: source, Reading: state.Reading{Preview: preview, Net: net}})
}
