package treesearch

import (
	"sync"
	"sync/atomic"

	"pslp/internal/engine/treesearch/label"
)

// worker is one thread's part in a search.
type worker struct {
	*label.Workspace
	limits []int64
	// newBytes, like the meter's labels, is not in the pool's count yet.
	newBytes int64
}

// pool is the workers of one search, and what ends them.
type pool struct {
	options Options
	workers []*worker
	// halt holds the Status that ended the search, or 0.
	halt atomic.Int32
	// bytes is what the sets that are kept take, and labels the number made, as of each worker's last poll.
	bytes, labels atomic.Int64
	// While the first worker works alone, quota is the work after which it halts with overrun, and reported what OnWork knows of.
	quota, reported int64
}

func newPool(options Options) *pool {
	p := &pool{options: options}
	for range max(options.Threads, 1) {
		w := &worker{}
		w.Workspace = label.NewWorkspace(func() bool { return p.poll(w) }, p.fits)
		p.workers = append(p.workers, w)
	}
	return p
}

// first is the worker of the caller's goroutine.
func (p *pool) first() *worker { return p.workers[0] }

func (p *pool) halted() bool { return p.halt.Load() != 0 }

func (p *pool) end(status Status) { p.halt.CompareAndSwap(0, int32(status)) }

func (p *pool) poll(w *worker) bool {
	p.bytes.Add(w.newBytes)
	p.labels.Add(w.Made)
	w.newBytes, w.Made = 0, 0
	if p.options.Stop != nil && p.options.Stop() {
		p.end(Stopped)
	}
	if w == p.first() && p.quota > 0 {
		if w.Work > p.quota {
			p.end(overrun)
		}
		p.report(w.Work - p.reported)
		p.reported = w.Work
	}
	// Scratch memory is copied as it grows.
	goOn := p.fits(2 * w.ScratchBytes() * int64(len(p.workers)))
	if goOn && w == p.first() && p.options.OnProgress != nil {
		p.options.OnProgress()
	}
	return goOn
}

func (p *pool) report(work int64) {
	if p.options.OnWork != nil && !p.halted() && !p.options.OnWork(work) {
		p.end(Stopped)
	}
}

// fits says whether the search goes on with so many more bytes in use, and ends it if they pass the limit.
func (p *pool) fits(bytes int64) bool {
	if p.options.MemoryLimit > 0 && p.bytes.Load()+bytes > p.options.MemoryLimit {
		p.end(OutOfMemory)
	}
	return !p.halted()
}

// rationed runs a task that may take so much of the first worker's work, and says whether that was enough.
func (p *pool) rationed(work int64, task func()) bool {
	p.first().Restart()
	p.quota, p.reported = work, 0
	task()
	p.quota = 0
	return !p.halt.CompareAndSwap(int32(overrun), 0)
}

// each runs independent tasks on all workers.
func (p *pool) each(tasks int, run func(w *worker, task int)) {
	// Small tasks are taken many at a time, so that the threads do not fight over the counter.
	var next atomic.Int64
	share := int64(tasks/(64*len(p.workers)) + 1)
	work := func(w *worker) {
		for end := next.Add(share); end-share < int64(tasks); end = next.Add(share) {
			for task := int(end - share); task < min(int(end), tasks) && !p.halted(); task++ {
				run(w, task)
			}
		}
	}
	var others sync.WaitGroup
	for _, w := range p.workers[1:max(min(tasks, len(p.workers)), 1)] {
		others.Go(func() { work(w) })
	}
	work(p.first())
	others.Wait()
}
