//go:build js && wasm

// Command page is the page's WebAssembly module. The page runs it, and so does each of its workers.
package main

import (
	"pslp/wasm/app"
	"pslp/wasm/panels"
	"pslp/wasm/worker"
)

func main() {
	if worker.Inside() {
		worker.Run()
	}
	page := app.New()
	panels.Mount(page)
	page.Open()
	select {}
}
