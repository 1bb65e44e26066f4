//go:build js && wasm

package app

import (
	"bytes"
	"strconv"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/wasm/dom"
	"pslp/wasm/files"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/web/shell"
	"pslp/web/state"
)

// reader keeps the network in step with its source.
type reader struct {
	typing *dom.Timer
	// inArea is the text that the area holds, whole or in part, and areaOf its piece of work.
	inArea, areaOf string
	// typedThere says that the user has typed in the area since the page last set its text.
	typedThere bool
	// tuckText says that the text came at one stroke, and gives way to the summary if it can be read.
	tuckText bool

	// loadJob is getting the next source, and loads counts those that have begun to.
	loadJob, readJob *pool.Job
	loads            int
	// drops are files that wait for their turn.
	drops  [][]dom.Value
	joined *state.Join
	// workbook is the last whose sheets were read.
	workbook  input.File
	onReplace []func()
}

func (a *App) mountSource() {
	a.On("choice", func(e Event) { a.Choose(reading.Option(e.Arg), "", e.Value()) })
	a.On("column", func(e Event) { a.Choose(reading.Columns, e.Arg, e.Value()) })
	a.On("answer", func(e Event) { a.Choose(reading.Answer, e.Arg, e.Value()) })
	a.On("clear", func(Event) {
		a.clear()
		a.focus(shell.NetworkID)
	})
	a.On("carry-edits", func(Event) { a.CarryEdits() })
	a.On("clear-edits", func(Event) {
		a.ClearEdits()
		a.focus(shell.OpenID)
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

// OnReplace adds a hook for when the source changes.
func (a *App) OnReplace(hook func()) { a.onReplace = append(a.onReplace, hook) }

// load begins to get another source, in the place of any that was on its way.
func (a *App) load(what string) {
	a.loads++
	a.typing.Stop()
	a.loadJob.Cancel()
	a.EndLoading()
	a.Ask(state.NoWish)
	a.Load(what)
}

func (a *App) followSource() {
	if !a.Loading() {
		a.typing.Stop()
		if a.loadJob.Cancel(); len(a.drops) > 0 {
			files := a.drops[0]
			a.drops = a.drops[1:]
			a.load("")
			a.loadFiles(files, nil)
		}
	}
	if join := a.Joining(); join != a.joined {
		if a.joined = join; join != nil {
			a.join(join)
		}
	}
	if a.ToRead() {
		runAll(a.onReplace)
		a.read()
	} else if a.tuckText && !a.Reading {
		a.placeText()
	}
}

func (a *App) loadExample(id string) {
	if id == "" {
		return
	}
	a.load("")
	a.Example.ID = id
	example := a.Example
	a.loadJob = Start(a, jobs.Example, example, nil, func(text string, err error) {
		if err != nil {
			a.Warn("example", "The example could not be made: "+err.Error())
			a.EndLoading()
			return
		}
		a.Replace("Opened an example", state.Source{Text: text, Example: example})
	})
}

// read has a worker read the source. A workbook goes through a module of its own first.
func (a *App) read() {
	a.readJob.Cancel()
	switch source := a.Work.Source; {
	case source.Empty():
		a.finishReading(state.Reading{}, nil)
	case source.File != nil && a.sheets() == nil && input.IsWorkbook(source.File):
		a.readJob = Start(a, files.ReadWorkbook, source.File, nil, func(sheets []sheet.Sheet, err error) {
			if a.workbook = (input.File{Data: source.File, Sheets: sheets}); err != nil {
				a.finishReading(state.Reading{}, err)
				return
			}
			a.readJob = Start(a, jobs.Read, files.NewReadRequest(a.State, sheets), nil, a.finishReading)
		})
	default:
		request := files.NewReadRequest(a.State, a.sheets())
		a.readJob = Start(a, jobs.Read, request, nil, func(r state.Reading, err error) {
			if files.IsGraph(r.Preview) {
				a.readJob = Start(a, files.ReadGraph, request, nil, a.finishReading)
			} else {
				a.finishReading(r, err)
			}
		})
	}
}

// sheets are those of the source, if it is a workbook that has been read.
func (a *App) sheets() []sheet.Sheet {
	if bytes.Equal(a.workbook.Data, a.Work.Source.File) {
		return a.workbook.Sheets
	}
	return nil
}

func (a *App) finishReading(r state.Reading, err error) {
	if err != nil {
		r = state.Refused(err)
	}
	a.SetReading(r)
	a.placeText()
	if !a.Due() {
		a.prepare()
	}
}
