//go:build js && wasm

package app

import (
	"time"

	"pslp/wasm/dom"
	"pslp/wasm/files"
	"pslp/web/state"
)

// keepForOffline starts the service worker (web/static/sw.js), and tells of a release that is newer than this page.
func (a *App) keepForOffline() {
	workers, err := dom.Global().Get("navigator").TryGet("serviceWorker")
	if err != nil || !workers.Exists() { // as over plain HTTP, other than on this machine
		return
	}
	a.On("reload", func(Event) { dom.Global().Get("location").Call("reload") })
	workers.Listen("message", func(e dom.Value) {
		if !e.Get("data").Is(dom.Global().Get("pslpLoader").Get("assets")) {
			a.Notify(state.Notice{Topic: "release", Lasting: true, Text: "A new release of pslp is ready. Your work stays.", ActionLabel: "Reload", Action: "reload"})
			a.Render()
		}
	})
	workers.Call("startMessages")
	workers.Call("register", homeAddress()+"sw.js").Then(func(registration dom.Value, err error) {
		if err != nil || !registration.Exists() {
			return
		}
		dom.Document().Listen("visibilitychange", func(dom.Value) {
			registration.Call("update").Then(func(dom.Value, error) {}) // it fails while offline
		})
	})
}

// keepWorkbooks fetches their module for work offline, once the first answer has had the line to itself.
func (a *App) keepWorkbooks() {
	const pause = 1500 * time.Millisecond
	dom.After(pause, func() { dom.Global().Get("pslpLoader").Call("keep", files.Module) })
}
