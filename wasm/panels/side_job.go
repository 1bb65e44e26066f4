//go:build js && wasm

package panels

import (
	"pslp/wasm/app"
	"pslp/wasm/pool"
	"pslp/wasm/task"
	"pslp/web/state"
)

// sideJob is an answer that a worker keeps up with a question. The result is never that of an earlier question.
type sideJob[Request comparable, Result any] struct {
	request Request
	result  Result
	ended   bool
	job     *pool.Job
}

func (s *sideJob[Request, Result]) want(a *app.App, t task.Task[Request, task.None, Result], request Request) {
	if s.job != nil && s.request == request {
		return
	}
	s.drop()
	s.request = request
	s.job = app.Start(a, t, request, func(task.None) {}, func(result Result, err error) {
		if s.result, s.ended = result, true; err != nil {
			a.Notify(state.Notice{Topic: t.Name, Warning: true, Text: "The " + t.Name + " could not be worked out: " + err.Error()})
		}
	})
}

func (s *sideJob[Request, Result]) drop() {
	s.job.Cancel()
	*s = sideJob[Request, Result]{}
}
