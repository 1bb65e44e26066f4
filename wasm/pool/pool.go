//go:build js && wasm

// Package pool is the page's end of the task protocol: it starts, reuses and ends the workers.
package pool

import (
	"slices"
	"time"

	"pslp/wasm/dom"
	"pslp/wasm/task"
)

const (
	// idleKept lets a solve and a side question start at once, without holding more memory than they need.
	idleKept = 2
	// A worker's memory never shrinks, so one that has grown past retireBytes is replaced.
	retireBytes = 192 << 20
	// A cancelled job gets this long to end by itself, which is cheaper than starting another worker.
	cancelGrace = 150 * time.Millisecond
)

// Pool holds the idle workers. Its zero value is ready for use.
type Pool struct {
	idle []*worker
	// spare is an idle worker of another module than the main one, or nil.
	spare *worker
}

// Job is one request in a worker.
type Job struct {
	task    string
	request func() []byte
	// onUpdate and onEnd are nil once the job is over or cancelled.
	onUpdate func([]byte)
	onEnd    func([]byte, error)
	worker   *worker
}

// Start gives a task to an idle worker of the module, or to a new one. The request is encoded, and the callbacks are
// made, in later turns of the event loop.
func (p *Pool) Start(module, name string, request func() []byte, onUpdate func([]byte), onEnd func([]byte, error)) *Job {
	job := &Job{task: name, request: request, onUpdate: onUpdate, onEnd: onEnd, worker: p.take(module)}
	job.worker.job = job
	if job.worker.ready {
		dom.After(0, job.worker.send)
	}
	return job
}

// Warm starts a worker ahead of need, if none is idle.
func (p *Pool) Warm() {
	if len(p.idle) == 0 {
		p.idle = append(p.idle, p.spawn(task.MainModule))
	}
}

func (p *Pool) take(module string) *worker {
	if w := p.spare; w != nil && w.module == module {
		p.spare = nil
		return w
	}
	if module != task.MainModule || len(p.idle) == 0 {
		return p.spawn(module)
	}
	last := len(p.idle) - 1
	w := p.idle[last]
	p.idle = p.idle[:last]
	return w
}

func (p *Pool) putBack(w *worker, memory int) {
	w.job = nil
	if w.module == task.MainModule && memory < retireBytes && len(p.idle) < idleKept {
		p.idle = append(p.idle, w)
		return
	}
	if w.module != task.MainModule && memory < retireBytes && p.spare == nil {
		p.spare = w
		return
	}
	p.retire(w)
	p.Warm()
}

func (p *Pool) retire(w *worker) {
	p.idle = slices.DeleteFunc(p.idle, func(other *worker) bool { return other == w })
	if p.spare == w {
		p.spare = nil
	}
	w.terminate()
}

// Running says that the job has neither ended nor been cancelled.
func (j *Job) Running() bool { return j != nil && j.onEnd != nil }

// SendNow gives the request to a worker that is ready, without waiting for a later turn.
func (j *Job) SendNow() {
	if j.Running() && j.worker.ready {
		j.worker.send()
	}
}

// Cancel ends the job, and no callback follows. It does nothing on a nil or ended Job.
func (j *Job) Cancel() {
	if !j.Running() {
		return
	}
	j.onUpdate, j.onEnd = nil, nil
	w := j.worker
	dom.After(cancelGrace, func() {
		if w.job == j && j.request == nil {
			w.pool.retire(w)
			w.pool.Warm()
		}
	})
}

func (j *Job) end(result []byte, err error) {
	if onEnd := j.onEnd; onEnd != nil {
		j.onUpdate, j.onEnd = nil, nil
		onEnd(result, err)
	}
}
