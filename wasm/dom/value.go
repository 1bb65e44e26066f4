//go:build js && wasm

// Package dom is the page's one door to JavaScript, over safejs. A failed operation is reported on the console and
// gives undefined, so that calls chain; the Try methods hand back the failures that a caller expects.
package dom

import "github.com/hack-pad/safejs"

// Value is any JavaScript value. The zero Value is undefined.
type Value struct{ js safejs.Value }

// Global is the window, or a worker's own scope.
func Global() Value { return Value{safejs.Global()} }

// Object makes a plain object.
func Object(fields map[string]any) Value {
	object := Global().Get("Object").New()
	for name, field := range fields {
		object.Set(name, field)
	}
	return object
}

// Array makes an array.
func Array(items ...any) Value { return Global().Get("Array").Call("of", items...) }

// Bytes copies data into a new Uint8Array.
func Bytes(data []byte) Value {
	array := Global().Get("Uint8Array").New(len(data))
	logged(safejs.CopyBytesToJS(array.js, data))
	return array
}

// Bytes copies a Uint8Array or an ArrayBuffer into Go.
func (v Value) Bytes() []byte {
	if !v.Get("buffer").Exists() {
		v = Global().Get("Uint8Array").New(v)
	}
	data := make([]byte, v.Len())
	logged(safejs.CopyBytesToGo(data, v.js))
	return data
}

// Get reads a property.
func (v Value) Get(name string) Value { return Value{logged(v.js.Get(name))} }

// Set writes a property.
func (v Value) Set(name string, to any) { log(v.js.Set(name, unwrap(to))) }

// Call calls a method.
func (v Value) Call(method string, args ...any) Value { return logged(v.TryCall(method, args...)) }

// TryCall calls a method that may throw.
func (v Value) TryCall(method string, args ...any) (Value, error) {
	result, err := v.js.Call(method, unwrapAll(args)...)
	return Value{result}, err
}

// TryGet reads a property whose getter may throw, which would end the program if it were read directly.
func (v Value) TryGet(name string) (Value, error) {
	return Global().Get("Reflect").TryCall("get", v, name)
}

// New calls a constructor.
func (v Value) New(args ...any) Value { return logged(v.TryNew(args...)) }

// TryNew calls a constructor that may throw.
func (v Value) TryNew(args ...any) (Value, error) {
	result, err := v.js.New(unwrapAll(args)...)
	return Value{result}, err
}

// Index reads an item of a list.
func (v Value) Index(i int) Value { return Value{logged(v.js.Index(i))} }

// Len is the length of a list.
func (v Value) Len() int { return logged(v.js.Length()) }

// Exists says that the value is neither null nor undefined.
func (v Value) Exists() bool { return !v.js.IsNull() && !v.js.IsUndefined() }

// Truthy is the value as JavaScript's if reads it.
func (v Value) Truthy() bool { return logged(v.js.Truthy()) }

// Is says whether two values are the same, as === does.
func (v Value) Is(other Value) bool { return v.js.Equal(other.js) }

// Int reads a number, rounded towards zero.
func (v Value) Int() int { return logged(v.js.Int()) }

// Float reads a number.
func (v Value) Float() float64 { return logged(v.js.Float()) }

// String reads a string; null and undefined read as empty.
func (v Value) String() string {
	if !v.Exists() {
		return ""
	}
	return logged(v.js.String())
}

func unwrap(arg any) any {
	switch arg := arg.(type) {
	case Value:
		return arg.js
	case Func:
		return arg.js
	}
	return arg
}

func unwrapAll(args []any) []any {
	unwrapped := make([]any, len(args))
	for i, arg := range args {
		unwrapped[i] = unwrap(arg)
	}
	return unwrapped
}

func logged[T any](result T, err error) T {
	log(err)
	return result
}

func log(err error) {
	if err == nil {
		return
	}
	if console, missing := safejs.Global().Get("console"); missing == nil {
		_, _ = console.Call("error", err.Error()) // there is nowhere left to report a failure to report
	}
}
