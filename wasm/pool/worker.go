//go:build js && wasm

package pool

import (
	"errors"
	"fmt"

	"pslp/wasm/dom"
	"pslp/wasm/task"
)

// ErrCrashed ends a job whose worker died under it.
var ErrCrashed = errors.New("the browser ended the computation, most likely because it ran out of memory")

type worker struct {
	pool     *Pool
	module   string
	handle   dom.Value
	unlisten []func()
	ready    bool
	job      *Job
}

// spawn asks the loader (web/static/loader.js) for a worker that runs the module.
func (p *Pool) spawn(module string) *worker {
	w := &worker{pool: p, module: module}
	dom.Global().Get("pslpLoader").Call("spawn", module).Then(func(handle dom.Value, err error) {
		if err != nil {
			w.fail(fmt.Errorf("a part of pslp could not be loaded (%w); check the connection and try again", err))
			return
		}
		w.handle = handle
		w.unlisten = []func(){
			handle.Listen("message", func(event dom.Value) { w.receive(event.Get("data")) }),
			handle.Listen("error", func(dom.Value) {
				w.fail(errors.New("the browser could not run a worker; check the connection and reload the page"))
			}),
		}
	})
	return w
}

func (w *worker) send() {
	job := w.job
	if job == nil || job.request == nil {
		return
	}
	if !job.Running() {
		w.pool.putBack(w, 0)
		return
	}
	bytes := dom.Bytes(job.request())
	job.request = nil
	w.handle.Call("postMessage", dom.Object(map[string]any{"task": job.task, "data": bytes}), dom.Array(bytes.Get("buffer")))
}

func (w *worker) receive(message dom.Value) {
	job := w.job
	switch kind := message.Get("kind").String(); kind {
	case task.Ready:
		w.ready = true
		w.send()
	case task.Update:
		if job.Running() {
			job.onUpdate(message.Get("data").Bytes())
		}
	case task.Done, task.Failed:
		w.pool.putBack(w, message.Get("memory").Int())
		if data := message.Get("data").Bytes(); kind == task.Done {
			job.end(data, nil)
		} else {
			job.end(nil, errors.New(string(data)))
		}
	case task.Crashed:
		w.fail(ErrCrashed)
	}
}

func (w *worker) fail(err error) {
	job := w.job
	w.pool.retire(w)
	if job != nil {
		job.end(nil, err)
	}
}

func (w *worker) terminate() {
	for _, remove := range w.unlisten {
		remove()
	}
	if w.handle.Exists() {
		w.handle.Call("terminate")
	}
	w.job, w.unlisten, w.handle = nil, nil, dom.Value{}
}
