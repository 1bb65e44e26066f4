//go:build js && wasm

package dom

import (
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/hack-pad/safejs"
)

// OnPanic hears of a panic in a callback, which would otherwise end the program and every control on the page.
var OnPanic = func(error) {}

// Func is a Go function that JavaScript can call, until it is released.
type Func struct{ js safejs.Func }

// FuncOf wraps a function of JavaScript's first argument.
func FuncOf(f func(arg Value)) Func {
	return Func{logged(safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		defer reportPanic()
		var arg Value
		if len(args) > 0 {
			arg = Value{args[0]}
		}
		f(arg)
		return nil
	}))}
}

// Release frees the function.
func (f Func) Release() { f.js.Release() }

func reportPanic() {
	if cause := recover(); cause != nil {
		log(fmt.Errorf("%v\n%s", cause, debug.Stack()))
		OnPanic(fmt.Errorf("%v", cause))
	}
}

// Listen calls f on each event of a type, until the function that it returns is called.
func (v Value) Listen(event string, f func(event Value)) (remove func()) {
	listener := FuncOf(f)
	v.Call("addEventListener", event, listener, Object(map[string]any{"passive": false}))
	return func() {
		v.Call("removeEventListener", event, listener)
		listener.Release()
	}
}

// Then calls f once the promise is settled.
func (v Value) Then(f func(result Value, err error)) {
	var kept, broken Func
	settle := func(result Value, err error) {
		kept.Release()
		broken.Release()
		f(result, err)
	}
	kept = FuncOf(func(result Value) { settle(result, nil) })
	broken = FuncOf(func(reason Value) { settle(Value{}, errorOf(reason)) })
	v.Call("then", kept, broken)
}

// Await blocks until the promise is settled. Only a goroutine of its own may call it: a callback would deadlock.
func (v Value) Await() (result Value, err error) {
	settled := make(chan struct{})
	v.Then(func(value Value, failure error) {
		result, err = value, failure
		close(settled)
	})
	<-settled
	return result, err
}

func errorOf(reason Value) error {
	if reason.js.Type() == safejs.TypeObject {
		return errors.New(reason.Get("message").String())
	}
	return errors.New(reason.String())
}

// Timer is a call that is yet to be made.
type Timer struct {
	id       Value
	callback Func
	pending  bool
}

// After calls f after a delay. With no delay, the browser still gets to handle input and paint first.
func After(delay time.Duration, f func()) *Timer {
	t := &Timer{pending: true}
	t.callback = FuncOf(func(Value) {
		t.Stop()
		f()
	})
	t.id = Global().Call("setTimeout", t.callback, delay.Milliseconds())
	return t
}

// Pending says that the call has been neither made nor stopped.
func (t *Timer) Pending() bool { return t != nil && t.pending }

// Stop cancels the call. It does nothing on a nil or spent Timer.
func (t *Timer) Stop() {
	if t.Pending() {
		t.pending = false
		Global().Call("clearTimeout", t.id)
		t.callback.Release()
	}
}

// NextFrame calls f before the next paint.
func NextFrame(f func()) {
	var callback Func
	callback = FuncOf(func(Value) {
		callback.Release()
		f()
	})
	Global().Call("requestAnimationFrame", callback)
}

// Go runs f in a goroutine of its own, where it may Await.
func Go(f func()) {
	go func() {
		defer reportPanic()
		f()
	}()
}
