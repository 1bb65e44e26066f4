//go:build js && wasm

package app

import (
	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
	"pslp/wasm/dom"
	"pslp/wasm/files"
	"pslp/wasm/jobs"
	"pslp/web/saved"
	"pslp/web/shell"
	"pslp/web/state"
)

// mountFiles takes files from the picker, or from a drop anywhere on the page.
func (a *App) mountFiles() {
	a.On("open", func(Event) { dom.ByID(shell.FileID).Call("click") })
	a.On("opened", func(e Event) {
		a.openFiles(e.Target.Get("files"))
		e.Target.Set("value", "") // or the same file could not be opened twice
	})
	highlight := func(on bool) { dom.ByID(shell.RootID).Get("classList").Call("toggle", "dropping", on) }
	page := dom.Document()
	page.Listen("dragover", func(e dom.Value) {
		if e.Get("dataTransfer").Get("types").Call("includes", "Files").Truthy() {
			e.Call("preventDefault")
			highlight(true)
		}
	})
	page.Listen("dragleave", func(dom.Value) { highlight(false) })
	page.Listen("drop", func(e dom.Value) {
		highlight(false)
		a.takeTransfer(e, e.Get("dataTransfer"))
	})
}

func (a *App) takeTransfer(event, transfer dom.Value) {
	if files := transfer.Get("files"); files.Len() > 0 {
		event.Call("preventDefault")
		a.act(func() { a.openFiles(files) })
	}
}

// openFiles takes files in the order in which they were given, so that none is lost to the next.
func (a *App) openFiles(list dom.Value) {
	var files []dom.Value
	for i := range list.Len() {
		if files = append(files, list.Index(i)); files[i].Get("size").Float() > network.MaxInputBytes {
			a.refuseFile(files[i].Get("name").String(), reading.ErrTooLarge)
			return
		}
	}
	if files != nil {
		a.Dismiss("file")
		a.drops = append(a.drops, files)
	}
}

func (a *App) refuseFile(name string, err error) {
	a.Warn("file", name+" was not opened: "+err.Error()+".")
}

// loadFiles reads the files one after the other, and a workbook's sheets too.
func (a *App) loadFiles(waiting []dom.Value, loaded []input.File) {
	if len(waiting) == 0 {
		a.openLoaded(loaded)
		return
	}
	file := input.File{Name: waiting[0].Get("name").String()}
	a.Load("Opening " + file.Name + ".")
	next := func(err error) {
		if err != nil {
			a.refuseFile(file.Name, err)
			a.EndLoading()
			return
		}
		a.loadFiles(waiting[1:], append(loaded, file))
	}
	turn := a.loads
	waiting[0].Call("arrayBuffer").Then(func(buffer dom.Value, err error) {
		if turn != a.loads || !a.Loading() {
			return
		}
		if err == nil {
			file.Data = buffer.Bytes()
		}
		if !input.IsWorkbook(file.Data) {
			a.act(func() { next(err) })
			return
		}
		a.loadJob = Start(a, files.ReadWorkbook, file.Data, nil, func(sheets []sheet.Sheet, err error) {
			if file.Sheets = sheets; len(waiting)+len(loaded) == 1 {
				err = nil // the reader words it
			}
			next(err)
		})
	})
}

// openLoaded takes several files for exports, and one for what it turns out to be.
func (a *App) openLoaded(files []input.File) {
	switch file := files[0]; {
	case len(files) > 1:
		a.AddExports(files...)
	case saved.IsFile(file.Data):
		a.openWorkFile(file.Name, file.Data)
	default:
		a.loadJob = Start(a, jobs.Classify, file.Head(), nil, func(class state.Class, _ error) {
			a.OpenFile(file, class)
			a.workbook, a.tuckText = file, true
		})
	}
}
