package solve

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"pslp/internal/engine/windowsearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const (
	// A search that has run for so long, or for such a part of its time, pauses to find a rough plan.
	windowPatience, patientPart = 300 * time.Millisecond, 5
	// Past so much work, Auto leaves a step to the branch and cut. That one soon does better where several groups
	// compete, since it prices them all.
	mostWindowWork, mostWorkOnGroups, workPerSite = 1_000_000_000, 20_000_000, 3000
	// A rough plan comes from a search whose lists are so short. If the run must end, it has so long.
	roughWidth, roughTime = 8, 100 * time.Millisecond
)

// tieBreaks keep a plan from taking an upgrade or the cloud for no reason, where the criteria count neither.
var tieBreaks = []criteria.Sum{criteria.Whole(criteria.Cost), criteria.Whole(criteria.Changes)}

// checkWindowLevel says why the tree search cannot take a level under a window.
func checkWindowLevel(net *network.Network, level *criteria.Level) error {
	if level.Shape != criteria.Plain {
		return errors.New("under a window it takes only sums")
	}
	return windowsearch.Check(net, level.Members[0])
}

// checkWindowTree is the *UsageError for criteria that the tree search cannot prove alone, under a window.
func checkWindowTree(net *network.Network, crit *criteria.Criteria) error {
	var sums []criteria.Sum
	traded := 0
	for l := range crit.Levels {
		level := &crit.Levels[l]
		err := checkWindowLevel(net, level)
		if level.Limit != nil || level.Slack != nil {
			traded++
		}
		// A traded level may come last, and so another first.
		switch sums = append(sums, level.Members[0]); {
		case err != nil:
		case traded > 1:
			err = errors.New("under a window it takes one slack or limit, and this is a second")
		case windowsearch.Fitting(net, slices.Concat(sums[:traded], sums)) < traded+len(sums):
			err = errors.New("the levels up to it have too wide a range together")
		}
		if err != nil {
			return usage("the engine %s cannot prove level %d (%s): %v. Use the engine %s, which gives that level to the branch and cut",
				Tree, l+1, level.Label, err, Auto)
		}
	}
	return nil
}

// windowGoal puts the steps that are proven, and as many open ones as one search can take, into a goal. It also
// returns the level of the goal's first sum.
func (r *run) windowGoal() (goal windowsearch.Goal, first, open int) {
	var levels []int
	for s, step := range r.steps {
		if checkWindowLevel(r.net, &r.crit.Levels[step.Level]) != nil {
			break
		}
		if s >= len(r.optima) {
			open++
		} else if !step.Final {
			continue
		}
		if levels, goal.Sums = append(levels, step.Level), append(goal.Sums, r.crit.Levels[step.Level].Members[0]); !step.Final {
			break
		}
	}
	if open == 0 {
		return goal, 0, 0
	}
	limited := -1
	for _, hold := range r.holds {
		level := &r.crit.Levels[hold.Level]
		switch {
		case hold.Optimal || hold.Level == levels[0]:
		case limited >= 0 && limited != hold.Level || checkWindowLevel(r.net, level) != nil:
			return goal, 0, 0
		case limited < 0 || hold.Most < float64(goal.Most):
			// Not nil, even for a sum of no terms.
			limited, goal.Limited, goal.Most = hold.Level, append(criteria.Sum{}, level.Members[0]...), int64(math.Floor(min(hold.Most, 1<<60)))
		}
	}
	for _, tieBreak := range tieBreaks {
		if !slices.ContainsFunc(goal.Sums, func(sum criteria.Sum) bool { return slices.Equal(sum, tieBreak) }) {
			goal.Sums = append(goal.Sums, tieBreak)
		}
	}
	goal.Sums = goal.Sums[:windowsearch.Fitting(r.net, goal.Sums)]
	return goal, levels[0], max(open-max(len(levels)-len(goal.Sums), 0), 0)
}

// searchWindow proves the leading steps that suit the tree search, under a window and the run's holds.
func (r *run) searchWindow() {
	for r.going() {
		goal, first, open := r.windowGoal()
		if open == 0 {
			return
		}
		r.usedTree = true
		mostWork := int64(mostWindowWork)
		if len(r.net.Groups) > 1 {
			mostWork = mostWorkOnGroups + workPerSite*int64(r.net.Size())
		}
		before, start, patience := r.nodes, time.Now(), windowPatience
		if !r.deadline.IsZero() {
			patience = min(patience, time.Until(r.deadline)/patientPart)
		}
		result := windowsearch.Minimise(r.net, goal, windowsearch.Options{MemoryLimit: r.MemoryLimit / 2, Stop: func(work int64) bool {
			if r.nodes = before + work; r.best == nil && time.Since(start) > patience {
				patience = math.MaxInt64
				r.offerRoughWindowPlan(goal, r.interrupted)
			}
			r.report()
			return r.interrupted() || r.Engine == Auto && work > mostWork
		}})
		r.nodes = before + result.Work
		if first == r.goal() {
			r.raiseBound(first, result.Bound)
		}
		for _, hold := range r.holds {
			if hold.Level == first && result.Bound > hold.Most {
				result.Status = windowsearch.Infeasible
			}
		}
		switch result.Status {
		case windowsearch.Optimal:
			r.settleFromWindow(result, first, open)
		case windowsearch.Infeasible:
			if r.infeasible = r.best == nil; !r.infeasible {
				r.fail(errors.New("the tree search lost a plan that it had"))
			}
		default:
			r.leaveWindow(goal, result)
			return
		}
	}
}

// settleFromWindow ends so many steps with the plan that is best on them all.
func (r *run) settleFromWindow(result windowsearch.Result, first, steps int) {
	c, err := r.admit(&plan.Solution{Placement: result.Best})
	if err == nil && c.values[first] != result.Bound {
		err = fmt.Errorf("the tree search's value, %v, does not agree with the verifier's, %v", result.Bound, c.values[first])
	}
	if err != nil {
		r.fail(err)
		return
	}
	// The caller need not hear of the plan between these steps.
	r.best, r.nextPlan = c, time.Now().Add(reportInterval)
	for range steps {
		r.settle(c.values[r.goal()])
	}
}

func (r *run) leaveWindow(goal windowsearch.Goal, result windowsearch.Result) {
	if result.Best.Servers != nil {
		r.offer(&plan.Solution{Placement: result.Best})
	}
	if end := time.Now().Add(roughTime); r.best == nil {
		r.offerRoughWindowPlan(goal, func() bool { return r.interrupted() && time.Now().After(end) })
	}
	if r.best == nil && r.interrupted() {
		r.offer(&plan.Solution{Placement: explain.Lavish(r.net)})
	}
	if r.stopped = r.interruption(); result.Status == windowsearch.OutOfMemory && r.Engine == Tree {
		r.stopped = plan.MemoryLimit
	}
}

func (r *run) offerRoughWindowPlan(goal windowsearch.Goal, stop func() bool) {
	rough := windowsearch.Minimise(r.net, goal, windowsearch.Options{MemoryLimit: r.MemoryLimit / 2, Width: roughWidth, Stop: func(int64) bool { return stop() }})
	if rough.Best.Servers != nil {
		r.offer(&plan.Solution{Placement: rough.Best})
	}
}

// offerFirstWindowPlan gives a MILP solver something to beat, where it would be slow to find a plan itself.
func (r *run) offerFirstWindowPlan() {
	const smallNetwork = 30
	if r.best != nil || r.net.Size() <= smallNetwork {
		return
	}
	goal, _, open := r.windowGoal()
	if open == 0 {
		goal = windowsearch.Goal{Sums: tieBreaks[:1]}
	}
	r.offerRoughWindowPlan(goal, r.interrupted)
}
