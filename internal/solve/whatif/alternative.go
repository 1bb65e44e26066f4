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
	if crit.Deadline() == 0 {
		return []*Baseline{failover}, nil
	}
	hour, err := solved("With one more hour", net, within(crit, crit.Deadline()+3600), solve)
	return []*Baseline{failover, hour}, err
}

// within moves the criteria's deadline. Their text stays, so only a solver on this machine sees the change.
func within(crit *criteria.Criteria, seconds int64) *criteria.Criteria {
	moved := *crit
	moved.Levels = slices.Clone(crit.Levels)
	for l := range moved.Levels {
		if _, is := moved.Levels[l].Deadline(); is {
			moved.Levels[l].Limit = &seconds
		}
	}
	return &moved
}

// OtherFailover solves the same request with failover, or without it where it has it.
func OtherFailover(net *network.Network, crit *criteria.Criteria, solve Solver) (*Baseline, error) {
	in, name := *net.Instance, "With failover"
	if net.Failover {
		name = "Without failover"
	}
	in.Failover = !net.Failover
	net, err := network.New(&in)
	if err != nil {
		return nil, err
	}
	if crit, err = criteria.Compile(crit.Text, net); err != nil {
		return nil, err
	}
	return solved(name, net, crit, solve)
}

// solved sets Broken where there is no plan.
func solved(name string, net *network.Network, crit *criteria.Criteria, solve Solver) (*Baseline, error) {
	found, err := solve(net, crit)
	if err != nil {
		return nil, err
	}
	baseline := &Baseline{Name: name, Summary: &plan.Summary{}, Servers: found.Servers, Delivery: found.Delivery}
	switch {
	case found.Found():
		baseline.Plan, baseline.Summary = found, found.Summary
	case found.Explanation != nil:
		baseline.Broken = found.Explanation.Message
		// What it costs at the shortest deadline that it can meet is more of an answer than "no".
		if fastest := found.Explanation.Fastest; fastest != nil {
			if later, err := solve(net, within(crit, fastest.Seconds)); err == nil && later.Found() {
				baseline.Summary, baseline.Servers, baseline.Delivery = later.Summary, later.Servers, later.Delivery
			}
		}
	default:
		baseline.Broken = "no plan was found; stopped: " + string(found.Stopped)
	}
	return baseline, nil
}
