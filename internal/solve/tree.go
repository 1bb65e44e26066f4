package solve

import (
	"errors"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"pslp/internal/engine/assign"
	"pslp/internal/engine/deadline"
	"pslp/internal/engine/formulation"
	"pslp/internal/engine/tradeoff"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const (
	// A search that takes longer than this shows its plans as it goes. A shorter one builds only its last.
	patience = 150 * time.Millisecond
	// A run that must stop and has no plan takes at most this long to find a rough one.
	longestRoughPlan = 300 * time.Millisecond
	// In a network of fewer facilities, a MILP solver soon finds good plans itself.
	leastRoughSize = 200
	// In a large network, proving the first step takes about as long as a rough plan, which has no bound. So a run that
	// reaches its time limit before that may go on for so long.
	largeNetwork, longestOvertime = 5000, 250 * time.Millisecond
)

// treeEngine is a treesearch.Search, or one of those around it.
type treeEngine interface {
	Steps() int
	Minimise(level int, constraints []treesearch.Constraint) treesearch.Status
	Rough(constraints []treesearch.Constraint, stop func() bool) [][]int64
	Bound() float64
	Best() [][]int64
	Labels() int64
	Assign(servers [][]int64) *plan.Solution
	Narrowing() *treesearch.Narrowing
	Release()
}

// lead is the tree search's part in a run.
type lead struct {
	treeEngine
	// shown is the pservers that the run was last given, and nextShown when it may be given others.
	shown     [][]int64
	nextShown time.Time
	roughened bool
	pastFirst atomic.Bool
	narrowing *treesearch.Narrowing
}

func checkTree(net *network.Network, crit *criteria.Criteria) error {
	if err := treesearch.Check(net, crit); err != nil {
		return usage("the engine %s cannot prove %v. Use the engine %s, which gives that level to the branch and cut", Tree, err, Auto)
	}
	return nil
}

// newLead prepares a search that reports to whichever run is current.
func (j *job) newLead(levels []criteria.Level, steps []criteria.Step, front bool, current func() *run) *lead {
	l, options := &lead{nextShown: time.Now().Add(patience)}, j.treeOptions(front, func() { current().watchTree() })
	if !front && j.net.Size() >= largeNetwork {
		options.Stop = func() bool {
			return j.interrupted() && (j.cancelled() || l.pastFirst.Load() || time.Since(j.deadline) > longestOvertime)
		}
	}
	switch first := &levels[0]; {
	case slices.ContainsFunc(levels, func(level criteria.Level) bool { return level.Counts(criteria.Time) }):
		l.treeEngine = deadline.New(j.net, levels, steps, options)
	case !front && len(steps) > 1 && (first.Slack != nil || first.Limit != nil) && tradeoff.Suits(levels):
		l.treeEngine = tradeoff.New(j.net, levels, steps, options)
	default:
		l.treeEngine = treesearch.New(j.net, levels, steps, options)
	}
	return l
}

func (j *job) treeOptions(front bool, onProgress func()) treesearch.Options {
	// The collector needs as much again as is in use.
	return treesearch.Options{Threads: j.Threads, MemoryLimit: j.MemoryLimit / 2, Front: front, Stop: j.interrupted, OnProgress: onProgress}
}

// searchTree proves the leading steps that suit the tree search.
func (r *run) searchTree() {
	if l := r.newLead(r.crit.Levels, r.steps, false, func() *run { return r }); l.Steps() > 0 {
		if r.follow(l, l.Steps()); r.going() {
			l.narrowing = l.Narrowing()
		}
		l.Release()
	}
}

// follow lets the tree search take steps until so many are proven. Past its memory, the rest is left to a MILP solver.
func (r *run) follow(l *lead, steps int) {
	r.lead, r.usedTree = l, true
	for r.going() && len(r.optima) < steps {
		status := l.Minimise(r.goal(), r.treeHolds())
		r.nodes = l.Labels()
		l.pastFirst.Store(true)
		switch status {
		case treesearch.Optimal:
			r.settleFromTree(r.best != nil || len(r.optima) == steps-1)
		case treesearch.Infeasible:
			if r.infeasible = r.best == nil && len(r.optima) == 0; !r.infeasible {
				r.fail(errors.New("the tree search lost a plan that it had"))
			}
		case treesearch.TooWide:
			return
		default:
			r.leaveTree(status)
			return
		}
	}
}

func (r *run) treeHolds() []treesearch.Constraint {
	const beyondAnyValue = 1 << 60
	holds := make([]treesearch.Constraint, len(r.holds))
	for i, hold := range r.holds {
		holds[i] = treesearch.Constraint{Level: hold.Level, Most: int64(math.Floor(min(hold.Most, beyondAnyValue)))}
	}
	return holds
}

// settleFromTree ends a step that the search has proven. The last one's plan vouches for those before it.
func (r *run) settleFromTree(withPlan bool) {
	optimum := r.lead.Bound()
	if withPlan {
		r.lead.shown = r.lead.Best()
		c, err := r.admit(r.lead.Assign(r.lead.shown))
		if err == nil && r.compareOn(r.goal(), c.values[r.goal()], optimum) != 0 {
			err = errors.New("the tree search's value does not agree with the verifier's")
		}
		if err != nil {
			r.fail(err)
			return
		}
		r.best = c
	}
	r.settle(optimum)
}

func (r *run) leaveTree(status treesearch.Status) {
	end := time.Now().Add(longestRoughPlan)
	r.takeFromTree(func() bool { return time.Now().After(end) })
	if r.best == nil {
		r.offerFirstPlans()
	}
	if r.stopped = r.interruption(); status == treesearch.OutOfMemory && r.Engine == Tree {
		r.stopped = plan.MemoryLimit
	}
}

// watchTree passes on what a search has found, once it has run for a while.
func (r *run) watchTree() {
	start := time.Now()
	if r.nodes = r.lead.Labels(); (r.OnPlan != nil || r.OnProgress != nil) && start.After(r.lead.nextShown) {
		r.takeFromTree(r.interrupted)
		r.lead.nextShown = time.Now().Add(max(reportInterval, workPerReport*time.Since(start)))
	}
	r.report()
}

// takeFromTree takes the search's bound and best plan, or a rough plan where it has none.
func (r *run) takeFromTree(stop func() bool) {
	l := r.lead
	r.raiseBound(r.goal(), l.Bound())
	if best := l.Best(); best != nil && (l.shown == nil || &best[0] != &l.shown[0]) {
		l.shown = best
		r.offer(l.Assign(best))
	}
	if r.best == nil && len(r.optima) == 0 && !l.roughened {
		if servers := l.Rough(r.treeHolds(), stop); servers != nil {
			r.offer(l.Assign(servers))
		}
		l.roughened = !stop()
	}
}

// narrow keeps a model to the pservers that can meet the first level's hold, where the tree search proved that level.
func (r *run) narrow(request *formulation.Request) {
	if r.lead == nil || r.lead.narrowing == nil {
		return
	}
	request.Min, request.Max = r.lead.narrowing.Min, r.lead.narrowing.Max
	for _, subtree := range r.lead.narrowing.Subtrees {
		request.Ranges = append(request.Ranges, formulation.SubtreeRange{Level: r.steps[0].Level, Facility: subtree.Facility, Low: subtree.Low, High: subtree.High})
	}
}

// offerFirstPlans gives a MILP solver something to beat: every pserver allowed, and in a large network a rough plan.
func (r *run) offerFirstPlans() {
	if r.Model == PaperModel {
		return
	}
	if r.lead == nil && r.net.Size() >= leastRoughSize {
		if l := r.newLead(r.crit.Levels, r.steps[:1], false, func() *run { return r }); l.Steps() > 0 {
			if servers := l.Rough(r.treeHolds(), r.interrupted); servers != nil {
				r.offer(l.Assign(servers))
			}
		}
	}
	r.offer(assign.Nearest(r.net, r.net.Max))
}
