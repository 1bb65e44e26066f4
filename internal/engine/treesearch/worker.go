package treesearch

import (
	"sync"
	"sync/atomic"
)

// worker is one thread's scratch memory.
type worker struct {
	*crew
	sieve    sieve
	combiner combiner
	frame    frame
	uplink   uplink
	picked   set
	halves   [2]set
	floors   []int64
	// work counts pairs of labels tried, or as much other work. The worker looks up when it passes nextLook.
	work, nextLook int64
	// newBytes and newLabels are not in the crew's counts yet.
	newBytes, newLabels int64
}

// crew is the workers of one search, and what ends them.
type crew struct {
	Options
	workers []*worker
	// halt holds the Status that ended the search, or 0.
	halt atomic.Int32
	// held is the bytes in sets that are kept, and labels the number of labels made, as of each worker's last look.
	held, labels atomic.Int64
	// quota is the work after which the first worker halts all with overrun.
	quota int64
}

// About a millisecond of work lies between two looks at the clock.
const workPerLook = 1 << 17

func newCrew(options Options) *crew {
	c := &crew{Options: options, quota: highest}
	for range max(options.Threads, 1) {
		c.workers = append(c.workers, &worker{crew: c, nextLook: workPerLook})
	}
	return c
}

func (c *crew) halted() bool { return c.halt.Load() != 0 }

// spend counts work, and says whether to go on. Whatever is worked out after a halt is incomplete.
func (w *worker) spend(work int) bool {
	w.work += int64(work)
	return w.work < w.nextLook || w.look()
}

func (w *worker) look() bool {
	w.held.Add(w.newBytes)
	w.labels.Add(w.newLabels)
	w.newBytes, w.newLabels = 0, 0
	if w.Stop != nil && w.Stop() {
		w.halt.CompareAndSwap(0, int32(Stopped))
	}
	if w == w.workers[0] && w.work > w.quota {
		w.halt.CompareAndSwap(0, int32(overrun))
	}
	// Scratch memory is copied as it grows.
	if scratch := 2 * (w.sieve.batch.bytes() + w.sieve.kept.bytes()); !w.affords(scratch * int64(len(w.workers))) {
		return false
	}
	if w.nextLook = w.work + workPerLook; w == w.workers[0] && w.OnProgress != nil {
		w.OnProgress()
	}
	return true
}

// rationed runs a task that may take so much of the first worker's work, and says whether that was enough.
func (c *crew) rationed(work int64, task func()) bool {
	c.workers[0].work, c.workers[0].nextLook, c.quota = 0, workPerLook, work
	task()
	c.quota = highest
	return !c.halt.CompareAndSwap(int32(overrun), 0)
}

// affords says whether the search goes on with so many more bytes in use, and ends it if they pass the limit.
func (c *crew) affords(bytes int64) bool {
	if c.MemoryLimit > 0 && c.held.Load()+bytes > c.MemoryLimit {
		c.halt.CompareAndSwap(0, int32(OutOfMemory))
	}
	return !c.halted()
}

// reserve counts bytes as held, and says whether to go on.
func (c *crew) reserve(bytes int64) bool {
	c.held.Add(bytes)
	return c.affords(0)
}

// each runs independent tasks on all workers. The first worker runs on the caller's goroutine.
func (c *crew) each(tasks int, run func(w *worker, task int)) {
	// Small tasks are taken many at a time, so that the threads do not fight over the counter.
	var next atomic.Int64
	share := int64(tasks/(64*len(c.workers)) + 1)
	work := func(w *worker) {
		for end := next.Add(share); end-share < int64(tasks); end = next.Add(share) {
			for task := int(end - share); task < min(int(end), tasks) && !c.halted(); task++ {
				run(w, task)
			}
		}
	}
	var others sync.WaitGroup
	for _, w := range c.workers[1:max(min(tasks, len(c.workers)), 1)] {
		others.Go(func() { work(w) })
	}
	work(c.workers[0])
	others.Wait()
}

// Threads share a walk over the network once it has this many sites.
const sitesWorthThreads = 2000

// inRuns splits some subtrees among the threads for a walk, which no halt cuts short.
func (c *crew) inRuns(subtrees, sites int, walk func(from, to int)) {
	if sites < sitesWorthThreads || c.Threads <= 1 {
		walk(0, subtrees)
		return
	}
	const runs = 64
	var next atomic.Int64
	work := func() {
		for run := int(next.Add(1)); run <= runs; run = int(next.Add(1)) {
			walk((run-1)*subtrees/runs, run*subtrees/runs)
		}
	}
	var others sync.WaitGroup
	for range min(c.Threads, runs) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
}
