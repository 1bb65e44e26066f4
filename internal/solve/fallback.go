package solve

import (
	"iter"
	"time"

	"pslp/internal/engine/assign"
	"pslp/internal/engine/greedy"
	"pslp/internal/problem/network"
)

const (
	// In a network of fewer facilities, a MILP solver soon finds good plans itself.
	leastGreedySize = 200
	// Once a run has outlasted its patience, the greedy search gets one part in so many of the time.
	greedyShare = 5
	// Where nobody watches, its plans matter only to a run that is stopped, and so it waits this long.
	unwatchedPatience = time.Second
	// firstPlanPerSite is about what its first plan takes.
	firstPlanPerSite = 10 * time.Microsecond
	// A run that is cancelled, or has no plan at its time limit, may seek one for this long, or for half of what a first plan takes.
	lastChance = 100 * time.Millisecond
)

// fallback is the greedy search's part in a run. It goes a pass at a time beside the tree search, as the clock allows.
// Its plans are for a stopped run to show: only its last may become the start of a MILP solver.
type fallback struct {
	next    func() (network.Placement, bool)
	release func()
	ended   bool
	// best is its best plan, and shown the one that the run was last given.
	best, shown network.Placement
	start       time.Time
	spent       time.Duration
	// giveUp is when it must end, once the run has been interrupted.
	giveUp time.Time
}

// newFallback prepares a greedy search for the open step.
func (r *run) newFallback() *fallback {
	f, limits := &fallback{start: time.Now()}, make([]greedy.Limit, len(r.holds))
	for i, hold := range r.holds {
		limits[i] = greedy.Limit{Level: hold.Level, Most: hold.Most}
	}
	f.next, f.release = iter.Pull(greedy.Plans(r.net, r.crit.Levels, r.goal(), limits, func(hasPlan bool) bool {
		if !r.interrupted() {
			return false
		}
		if f.giveUp.IsZero() {
			f.giveUp = time.Now().Add(max(lastChance, time.Duration(r.net.Size())*firstPlanPerSite/2))
		}
		return hasPlan && !r.cancelled() || time.Now().After(f.giveUp)
	}))
	return f
}

func (f *fallback) pass() {
	start := time.Now()
	best, more := f.next()
	if f.spent, f.ended = f.spent+time.Since(start), !more; more {
		f.best = best
	}
}

// finish goes on to the end, or for as long as an interrupted run allows.
func (f *fallback) finish() {
	for !f.ended {
		f.pass()
	}
}

// shareTime runs the passes that are due: a small share of the time so far, and all that is past a third of a
// time limit. Where that third is shorter than a first plan takes, the difference is due at once.
func (r *run) shareTime() {
	for f := r.fallback; f != nil && !f.ended && len(r.optima) == 0; f.pass() {
		elapsed := time.Since(f.start)
		due := (elapsed - unwatchedPatience) / greedyShare
		if r.watched() {
			due = (elapsed - patience) / greedyShare
		}
		if limit := r.deadline.Sub(f.start); !r.deadline.IsZero() {
			due = max(due, elapsed-limit/3, time.Duration(r.net.Size())*firstPlanPerSite-limit/3)
		}
		if f.spent >= due {
			return
		}
	}
}

// offerFirstPlans gives a MILP solver something to beat: every pserver allowed, and in a large network a greedy plan.
func (r *run) offerFirstPlans() {
	if r.Model == PaperModel {
		return
	}
	if r.lead == nil && r.net.Size() >= leastGreedySize {
		f := r.newFallback()
		if f.finish(); f.best.Servers != nil {
			r.offer(assign.Nearest(r.net, f.best.Servers))
		}
	}
	if r.best == nil || !r.interrupted() {
		r.offer(assign.Nearest(r.net, r.net.Max))
	}
}
