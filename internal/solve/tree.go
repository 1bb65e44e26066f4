package solve

import (
	"errors"
	"math"
	"slices"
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

// A search that takes longer than this shows its plans as it goes. A shorter one builds only its last.
const patience = 150 * time.Millisecond

// treeEngine is a treesearch.Search, or one of those around it.
type treeEngine interface {
	Steps() int
	Minimise(level int, constraints []treesearch.Constraint) treesearch.Status
	Bound() float64
	Best() network.Placement
	Labels() int64
	Assign(network.Placement) *plan.Solution
	Narrowing() *treesearch.Narrowing
	Release()
}

// lead is the tree search's part in a run.
type lead struct {
	treeEngine
	// shown is the plan that the run was last given, and nextShown when it may be given another.
	shown     network.Placement
	nextShown time.Time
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
	options.OnWork = func(work int64) bool { return current().takeTurns(work) }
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

// searchTree proves the leading steps that suit the tree search, with the other engines standing by.
func (r *run) searchTree() {
	// The branch and cut is the slower by far on bandwidth.
	if r.fallback = r.newFallback(); r.Engine == Auto && !r.crit.Counts(criteria.Bandw) {
		r.turns = r.newTurns()
	}
	r.proveOnTree()
}

func (r *run) proveOnTree() {
	defer r.fallback.release()
	// Under a tight limit the greedy search comes first, and may leave no time even to prepare another.
	if r.shareTime(); r.fallback.best.Servers != nil && r.interrupted() {
		r.offer(assign.Nearest(r.net, r.fallback.best.Servers))
		r.stopped = r.interruption()
		return
	}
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
		open := len(r.optima)
		status := l.Minimise(r.goal(), r.treeHolds())
		if !r.going() || len(r.optima) > open {
			return // the branch and cut has ended the step in its turn
		}
		r.nodes = l.Labels()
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
	if r.startAfresh(); r.best == nil && r.fallback != nil {
		r.offer(assign.Nearest(r.net, r.net.Max))
	}
	if r.stopped = r.interruption(); status == treesearch.OutOfMemory && r.Engine == Tree {
		r.stopped = plan.MemoryLimit
	}
}

// watchTree lets the greedy search have its share of the time, and passes on what is found once the run has lasted a while.
func (r *run) watchTree() {
	r.shareTime()
	start := time.Now()
	if r.nodes = r.lead.Labels(); r.watched() && start.After(r.lead.nextShown) {
		r.takePlans()
		r.lead.nextShown = time.Now().Add(max(reportInterval, workPerReport*time.Since(start)))
	}
	r.report()
}

func (j *job) watched() bool { return j.OnPlan != nil || j.OnProgress != nil }

// takePlans takes the tree search's bound, and what is new of its plan and the greedy one.
func (r *run) takePlans() {
	l := r.lead
	r.raiseBound(r.goal(), l.Bound())
	r.offerNew(l.Best(), &l.shown)
	if r.fallback != nil && len(r.optima) == 0 {
		r.offerNew(r.fallback.best, &r.fallback.shown)
	}
}

func (r *run) offerNew(p network.Placement, shown *network.Placement) {
	if p.Servers != nil && !slices.EqualFunc(p.Servers, shown.Servers, slices.Equal) {
		*shown = p
		r.offer(r.lead.Assign(p))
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
