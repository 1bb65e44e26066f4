// Package whatif answers the questions around a plan: how it copes, and how it compares with today's servers, a rule
// of thumb and nearby requests.
package whatif

import (
	"slices"
	"time"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Solver solves here or on a server.
type Solver func(*network.Network, *criteria.Criteria) (*plan.Plan, error)

// UsualThreshold is the rule of thumb's number of clients, where the user gives none.
const UsualThreshold = 100

// LongestSolve is the time to allow an alternative that the user did not ask for by name.
const LongestSolve = 5 * time.Second

// Baselines scores today's servers, if there are any, and the rule of thumb.
func Baselines(net *network.Network, crit *criteria.Criteria, clients int64) (baselines []*Baseline) {
	if slices.ContainsFunc(net.Facilities, func(f network.Facility) bool { return network.Total(f.Existing) > 0 }) {
		baselines = append(baselines, Installed(net, crit))
	}
	return append(baselines, RuleOfThumb(net, crit, clients))
}

// Nearby solves the requests that a manager asks about next: the other choice on failover, and one more hour.
func Nearby(net *network.Network, crit *criteria.Criteria, solve Solver) ([]*Baseline, error) {
	failover, err := OtherFailover(net, crit, solve)
	if err != nil {
		return nil, err
	}
	now := request{net, crit}
	seconds, longest := now.time()
	if seconds == 0 || seconds+hour > longest {
		return []*Baseline{failover}, nil
	}
	later, err := now.within(seconds + hour)
	if err != nil {
		return nil, err
	}
	longer, err := solved(&Baseline{Name: "With one more hour", Kind: OneMoreHour}, later, solve)
	return []*Baseline{failover, longer}, err
}

// OtherFailover solves the same request with failover, or without it where it has it.
func OtherFailover(net *network.Network, crit *criteria.Criteria, solve Solver) (*Baseline, error) {
	in, baseline := *net.Instance, &Baseline{Name: "With failover", Kind: WithFailover}
	if in.Failover = !net.Failover; net.Failover {
		baseline.Name, baseline.Kind = "Without failover", WithoutFailover
	}
	other, err := newRequest(&in, crit.Text)
	if err != nil {
		return nil, err
	}
	return solved(baseline, other, solve)
}

// solved sets Broken where there is no plan.
func solved(baseline *Baseline, r request, solve Solver) (*Baseline, error) {
	found, err := solve(r.net, r.crit)
	if err != nil {
		return nil, err
	}
	baseline.Summary, baseline.Servers, baseline.Costs, baseline.Delivery = &plan.Summary{}, found.Servers, found.Costs, found.Delivery
	switch {
	case found.Found():
		baseline.Plan, baseline.Summary = found, found.Summary
	case found.Explanation != nil:
		baseline.Broken, baseline.Needs = found.Explanation.Message, found.Explanation.Needs
		// What it costs at the shortest deadline that it can meet is more of an answer than "no".
		if fastest := found.Explanation.Fastest; fastest != nil {
			if later, err := r.solveWithin(fastest.Seconds, solve); err == nil && later.Found() {
				baseline.Summary, baseline.Servers, baseline.Delivery = later.Summary, later.Servers, later.Delivery
			}
		}
	default:
		baseline.Broken = "no plan was found; stopped: " + string(found.Stopped)
	}
	return baseline, nil
}
