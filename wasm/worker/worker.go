//go:build js && wasm

// Package worker runs tasks inside a Web Worker, one at a time. Nothing can interrupt one: to stop it, the page
// ends the worker.
package worker

import (
	"runtime"
	"runtime/debug"

	"pslp/wasm/dom"
	"pslp/wasm/task"
)

// The collector has no thread of its own here, so it runs seldom, until memory gets short.
const collectAtPercent, collectAtBytes = 300, 1500 << 20

// Inside says whether this program was started in a worker.
func Inside() bool { return !dom.Document().Exists() }

// Run answers the page's requests, and never returns.
func Run() {
	debug.SetGCPercent(collectAtPercent)
	debug.SetMemoryLimit(collectAtBytes)
	requests := make(chan dom.Value, 1)
	dom.Global().Listen("message", func(event dom.Value) { requests <- event.Get("data") })
	post(task.Ready, nil)
	for request := range requests {
		result, err := task.Serve(request.Get("task").String(), request.Get("data").Bytes(),
			func(update []byte) { post(task.Update, update) })
		if err != nil {
			post(task.Failed, []byte(err.Error()))
			continue
		}
		post(task.Done, result)
	}
}

func post(kind string, data []byte) {
	var memory runtime.MemStats
	if kind == task.Done || kind == task.Failed {
		runtime.ReadMemStats(&memory)
	}
	bytes := dom.Bytes(data)
	message := dom.Object(map[string]any{"kind": kind, "data": bytes, "memory": memory.Sys})
	dom.Global().Call("postMessage", message, dom.Array(bytes.Get("buffer")))
}
