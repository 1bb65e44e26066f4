package solve

import (
	"cmp"
	"context"
	"slices"

	"pslp/internal/engine/formulation"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Where the second level can take any real value, a point must gain this much on it over the point before.
const leastRealGain = 0.01

// Front finds the Pareto set of two levels. A slack keeps the first that close to its optimum; nil for none but
// the level's own. Levels with a limit may follow the two, as constraints. Its error is a *UsageError.
func Front(ctx context.Context, net *network.Network, crit *criteria.Criteria, slack *criteria.Slack, options Options) (*plan.Front, error) {
	if err := checkFront(net, crit); err != nil {
		return nil, err
	}
	f := &frontSearch{job: newJob(ctx, net, options), crit: withoutSlack(crit), first: crit.Levels[0], Front: plan.Front{Points: []*plan.Plan{}}}
	if err := Check(net, f.crit, options); err != nil {
		return nil, err
	}
	if f.OnPlan = nil; slack != nil {
		f.first.Slack = slack
	}
	if explain.RulesOut(net) {
		f.Complete = true
	} else if f.usesTree() && !net.Windowed() {
		f.searchTree()
	}
	for !f.Complete && f.Stopped == "" {
		f.findNextPoint()
	}
	if f.Complete && len(f.Points) == 0 {
		f.Explanation = f.explain(crit)
	}
	f.Seconds = f.seconds()
	return &f.Front, nil
}

func checkFront(net *network.Network, crit *criteria.Criteria) error {
	switch {
	case len(crit.Levels) < 2 || slices.ContainsFunc(crit.Levels[2:], func(l criteria.Level) bool { return l.Limit == nil }):
		return usage("a front needs exactly two levels, such as 'cost_pserv,dist_pserv', and these criteria have %d; "+
			"agregate[…] or worst[…] makes one level of several", len(crit.Levels))
	case crit.Levels[1].Rank > 0:
		return usage("the ranks of a leximax do not trade against each other; give its two members as the two levels")
	case crit.Levels[1].Slack != nil:
		return usage("a slack on the second level of a front has no meaning; put it on the first, or use a limit")
	case crit.Levels[0].Counts(criteria.Bandw) && crit.Levels[1].Counts(criteria.Bandw) && net.MinBandwidth < net.MaxBandwidth:
		return usage("both levels count bandwidth, so their front is a curve and not a list of plans; solve with a [limit,…] on one of them for a point of it")
	}
	return nil
}

func withoutSlack(crit *criteria.Criteria) *criteria.Criteria {
	strict := *crit
	strict.Levels = slices.Clone(crit.Levels)
	strict.Levels[0].Slack = nil
	return &strict
}

// frontSearch finds a front's points.
type frontSearch struct {
	*job
	plan.Front
	// crit has no slack, and first is its first level with the slack that applies.
	crit  *criteria.Criteria
	first criteria.Level
	// optimum is the first point's value on the first level, and last holds the last point's values.
	optimum float64
	last    []float64
}

func (f *frontSearch) usesTree() bool { return f.Engine == Auto || f.Engine == Tree }

func (f *frontSearch) newRunOfBoth() *run {
	r := f.newRun(f.crit)
	r.steps = []criteria.Step{{Level: 0, Final: true}, {Level: 1, Final: true}}
	return r
}

// newPointRun optimises the two levels in order, among the plans that beat the last point on the second.
func (f *frontSearch) newPointRun() *run {
	r := f.newRunOfBoth()
	if f.last == nil {
		return r
	}
	gain, second := 1.0, &f.crit.Levels[1]
	if second.Counts(criteria.Bandw) && len(second.Members) > 1 {
		gain = leastRealGain
	}
	r.holds = append(r.holds, formulation.Hold{Level: 1, Most: f.last[1] - gain})
	if f.first.Slack != nil {
		r.holds = append(r.holds, formulation.Hold{Level: 0, Most: f.first.Allowed(f.optimum)})
	}
	r.raiseBound(0, f.last[0])
	if !f.first.Counts(criteria.Bandw) {
		r.raiseBound(0, f.last[0]+1)
	}
	return r
}

func (f *frontSearch) findNextPoint() {
	r := f.newPointRun()
	if f.last != nil && f.first.Slack != nil && r.bounds[0] > f.first.Allowed(f.optimum) {
		f.Complete = true
		return
	}
	if f.usesTree() && f.net.Windowed() {
		r.searchWindow()
	}
	if r.going() {
		r.closeSteps(false)
	}
	if f.Complete, f.Stopped = r.infeasible, r.stopped; r.proven() {
		f.add(r)
	}
}

func (f *frontSearch) add(r *run) {
	if f.last == nil {
		f.optimum = r.optima[0]
	}
	f.last = r.optima
	point := r.plan()
	point.Levels = point.Levels[:2]
	at, known := slices.BinarySearchFunc(f.Points, point, func(a, b *plan.Plan) int { return cmp.Compare(a.Levels[0].Minimised(), b.Levels[0].Minimised()) })
	if known {
		return
	}
	f.Points = slices.Insert(f.Points, at, point)
	if f.OnPoint != nil {
		f.OnPoint(point)
	}
}
