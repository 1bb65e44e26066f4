//go:build js && wasm

package app

import (
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
	"pslp/wasm/dom"
	"pslp/web/saved"
	"pslp/web/shell"
	"pslp/web/state"
)

// mountFiles takes a file from the picker, or from a drop anywhere on the page.
func (a *App) mountFiles() {
	a.On("open", func(Event) { dom.ByID(shell.FileID).Call("click") })
	a.On("opened", func(e Event) {
		a.openFirst(e.Target.Get("files"))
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
		a.openFirst(files)
		a.Render()
	}
}

func (a *App) openFirst(files dom.Value) {
	if files.Len() == 0 {
		return
	}
	file := files.Index(0)
	name := file.Get("name").String()
	refuse := func(err error) { a.warn("file", name+" was not opened: "+err.Error()+".") }
	if file.Get("size").Float() > network.MaxInputBytes {
		refuse(reading.ErrTooLarge)
		return
	}
	a.Dismiss("file")
	a.takeTyping()
	a.leaveSource()
	file.Call("arrayBuffer").Then(func(buffer dom.Value, err error) {
		if err != nil {
			refuse(err)
			a.read()
		} else {
			a.openFile(name, buffer.Bytes())
		}
		a.Render()
	})
}

func (a *App) openFile(name string, data []byte) {
	if saved.IsFile(data) {
		a.openWorkFile(name, data)
		return
	}
	asked := a.afterReading
	a.replace(state.Opened(name, data), "")
	a.afterReading, a.tuckText = asked, true
}
