// Package task is the protocol between the page and its workers. A task is a named function that runs in a worker:
// the page sends one request, hears any number of updates, and then gets one result or one error.
package task

import (
	"fmt"

	"pslp/wasm/wire"
)

// The kinds of message that a worker sends.
const (
	Ready  = "ready"
	Update = "update"
	Done   = "done"
	Failed = "failed"
	// Crashed is sent by the worker's script once its Go program has ended, which is how it runs out of memory.
	Crashed = "crashed"
)

// MainModule is the WebAssembly module that the page itself runs.
const MainModule = "pslp"

// None is the update of a task that sends none.
type None struct{}

// Task names a function in a module. Its type parameters tie the two ends to the same messages.
type Task[Request, Update, Result any] struct{ Module, Name string }

type handler func(request []byte, emit func([]byte)) ([]byte, error)

var handlers = map[string]handler{}

// Define makes a task of the main module. Call it at package level, so that page and worker both know of it.
func Define[Request, Update, Result any](name string, run func(Request, func(Update)) (Result, error)) Task[Request, Update, Result] {
	t := Task[Request, Update, Result]{Module: MainModule, Name: name}
	t.Implement(run)
	return t
}

// Implement gives the task its function, in the module that runs it.
func (t Task[Request, Update, Result]) Implement(run func(Request, func(Update)) (Result, error)) {
	handlers[t.Name] = func(data []byte, emit func([]byte)) ([]byte, error) {
		request, err := wire.Decode[Request](data)
		if err != nil {
			return nil, err
		}
		result, err := run(request, func(update Update) { emit(wire.Encode(update)) })
		if err != nil {
			return nil, err
		}
		return wire.Encode(result), nil
	}
}

// Serve runs the named task on an encoded request. A panic in it comes back as an error.
func Serve(name string, request []byte, emit func(update []byte)) (result []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("pslp met a fault of its own in %q: %v", name, cause)
		}
	}()
	run, ok := handlers[name]
	if !ok {
		return nil, fmt.Errorf("this worker has no task %q; reload the page", name)
	}
	return run(request, emit)
}
