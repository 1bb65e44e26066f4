package treesearch

import (
	"sync"
	"sync/atomic"
)

// worker is one thread's scratch memory.
type worker struct {
	pool     *pool
	filter   filter
	combiner combiner
	frame    frame
	uplink   uplink
	picked   set
	rests    set
	limits   []int64
	arena    arena
	// work counts pairs of labels tried, or as much other work. The worker polls when it passes nextPoll.
	work, nextPoll int64
	// newBytes and newLabels are not in the pool's counts yet.
	newBytes, newLabels int64
}

// pool is the workers of one search, and what ends them.
type pool struct {
	options Options
	workers []*worker
	// halt holds the Status that ended the search, or 0.
	halt atomic.Int32
	// bytes is what the sets that are kept take, and labels the number made, as of each worker's last poll.
	bytes, labels atomic.Int64
	// quota is the work after which the first worker halts all with overrun.
	quota int64
}

// About a millisecond of work lies between two polls.
const workPerPoll = 1 << 17

func newPool(options Options) *pool {
	p := &pool{options: options, quota: highest}
	for range max(options.Threads, 1) {
		w := &worker{pool: p, nextPoll: workPerPoll}
		w.filter.kept.arena, w.picked.arena, w.rests.arena = &w.arena, &w.arena, &w.arena
		p.workers = append(p.workers, w)
	}
	return p
}

// freshArenas lets go of the blocks in use. Each refers to older sets, which would otherwise be kept for good.
func (p *pool) freshArenas() {
	for _, w := range p.workers {
		w.arena = arena{}
	}
}

// first is the worker of the caller's goroutine.
func (p *pool) first() *worker { return p.workers[0] }

func (p *pool) halted() bool { return p.halt.Load() != 0 }

func (p *pool) end(status Status) { p.halt.CompareAndSwap(0, int32(status)) }

// spend counts work, and says whether to go on. Whatever is worked out after a halt is incomplete.
func (w *worker) spend(work int) bool {
	w.work += int64(work)
	return w.work < w.nextPoll || w.poll()
}

func (w *worker) poll() bool {
	p := w.pool
	p.bytes.Add(w.newBytes)
	p.labels.Add(w.newLabels)
	w.newBytes, w.newLabels = 0, 0
	if p.options.Stop != nil && p.options.Stop() {
		p.end(Stopped)
	}
	if w == p.first() && w.work > p.quota {
		p.end(overrun)
	}
	// Scratch memory is copied as it grows.
	if !p.affords(2 * (w.filter.batch.bytes() + w.filter.kept.bytes()) * int64(len(p.workers))) {
		return false
	}
	w.nextPoll = w.work + workPerPoll
	if w == p.first() && p.options.OnProgress != nil {
		p.options.OnProgress()
	}
	return true
}

// rationed runs a task that may take so much of the first worker's work, and says whether that was enough.
func (p *pool) rationed(work int64, task func()) bool {
	p.first().work, p.first().nextPoll, p.quota = 0, workPerPoll, work
	task()
	p.quota = highest
	return !p.halt.CompareAndSwap(int32(overrun), 0)
}

// affords says whether the search goes on with so many more bytes in use, and ends it if they pass the limit.
func (p *pool) affords(bytes int64) bool {
	if p.options.MemoryLimit > 0 && p.bytes.Load()+bytes > p.options.MemoryLimit {
		p.end(OutOfMemory)
	}
	return !p.halted()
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
