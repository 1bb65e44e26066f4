package whatif

import (
	"errors"
	"slices"
	"sort"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
)

// A solve at the top of a gap finds a new point. One in the middle shapes the curve sooner, but its point is found
// again from above. So only the first few solves go there, and those in a gap that seems to hold many points.
const spreadSolves, manyPoints = 10, 64

// Trace finds the best plan for every window, with all sites' stretched by one factor until the longest is 24 h;
// without a window, for every deadline up to three times the criteria's. A slack counts as none. Each point goes to
// emit as it is found, and the curve ends early if that returns false or a solve finds nothing.
//
// A plan's own times tell how much less would do, so a solve just below one point finds the next.
func Trace(net *network.Network, crit *criteria.Criteria, solve Solver, emit func(Point) (goOn bool)) (*Curve, error) {
	r, curve := request{net, crit}, &Curve{}
	chosen, longest := r.time()
	if chosen == 0 {
		return nil, errors.New("there is no time to vary; give a window, or a deadline")
	}
	add := func(p Point) bool {
		curve.Add(p)
		return emit(p)
	}
	if tooShort := r.ruledOut(longest); tooShort > 0 && !add(noPlanUntil(tooShort)) {
		return curve, nil
	}
	first := []int64{chosen, min(chosen+hour, longest), longest}
	for solves := 0; ; solves++ {
		from, seconds := curve.widestGap(longest)
		if from > seconds {
			curve.Complete = !slices.ContainsFunc(curve.Points, func(p Point) bool { return p.Status == plan.Feasible })
			return curve, nil
		}
		if first = slices.DeleteFunc(first, func(s int64) bool { return curve.At(s) >= 0 }); len(first) > 0 {
			seconds = first[0]
		} else if above := curve.Points[curve.At(seconds+1)]; solves < spreadSolves || seconds-from > manyPoints*(above.Until-above.Seconds+1) {
			seconds = (from + seconds) / 2
		}
		p, err := r.point(seconds, solve)
		if err != nil || p.Status == plan.Unknown || !add(p) {
			return curve, err
		}
	}
}

// ruledOut is the longest window that is known without a solve to have no plan; 0 for none.
func (r request) ruledOut(longest int64) int64 {
	if !r.net.Windowed() {
		return 0
	}
	return int64(sort.Search(int(longest), func(seconds int) bool { return !explain.RulesOut(r.net.WithStretch(int64(seconds + 1))) }))
}

func (r request) point(seconds int64, solve Solver) (Point, error) {
	other, err := r.within(seconds)
	if err != nil {
		return Point{}, err
	}
	strict := *other.crit
	strict.Levels = slices.Clone(strict.Levels)
	for l := range strict.Levels {
		strict.Levels[l].Slack = nil
	}
	found, err := solve(other.net, &strict)
	switch {
	case err != nil || found.Status == plan.Unknown:
		return Point{Status: plan.Unknown}, err
	case found.Status == plan.Infeasible && found.Explanation.Fastest != nil && found.Explanation.Fastest.Proven:
		return noPlanUntil(max(seconds, found.Explanation.Fastest.Seconds-1)), nil
	case found.Status == plan.Infeasible:
		return noPlanUntil(seconds), nil
	}
	p := Point{
		Seconds: max(found.Delivery.Seconds, 1), Until: seconds, Status: found.Status, Plan: found,
		Value: found.Levels[strict.Steps()[0].Level].Minimised(), Cost: found.Summary.Cost, Servers: found.Summary.Pservers,
	}
	if p.Setup = (setup.Setup{Deadline: p.Seconds}); !r.net.Windowed() {
		return p, nil
	}
	p.Seconds = leastWindow(r.net, found)
	p.Setup = stretching(r.net, p.Seconds)
	found.Assignments, found.Sites, found.Failures = []plan.Assignment{}, nil, nil
	placed, err := found.Placement(r.net)
	if err == nil {
		err = plan.Verify(r.net.WithStretch(p.Seconds), &plan.Solution{Placement: placed})
	}
	return p, err
}

// stretching asks for a stretch, as a plain window where that is the same.
func stretching(net *network.Network, seconds int64) setup.Setup {
	if net.FailoverWindow > 0 || slices.ContainsFunc(net.Facilities, func(f network.Facility) bool { return f.Window.Given }) {
		return setup.Setup{Stretch: seconds}
	}
	return setup.Setup{Window: seconds}
}

// leastWindow is the least that a network can be stretched to while a plan, made for any stretch, holds.
func leastWindow(net *network.Network, p *plan.Plan) int64 {
	least := int64(1)
	need := func(seconds, window int64) {
		if each := (seconds + net.Tightest.Nights - 1) / net.Tightest.Nights; each > 1 {
			least = max(least, (each*net.Window+window-1)/window)
		}
	}
	for i, site := range p.Sites {
		need(site.Seconds, net.WindowAt(i))
	}
	_, longest := net.Windows()
	for _, failure := range p.Failures {
		if net.Failover && failure.Busiest != nil && failure.Busiest.Seconds > net.Tightest.Nights*net.FailoverWindow {
			need(failure.Busiest.Seconds, longest)
		}
	}
	return least
}
