package whatif

import (
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Solver solves here or on a server.
type Solver func(*network.Network, *criteria.Criteria) (*plan.Plan, error)

// WithFailover solves the same request with failover, to show what that would cost. Where it finds no plan, the
// summary is of no servers, and Broken says why.
func WithFailover(net *network.Network, crit *criteria.Criteria, solve Solver) (*Baseline, error) {
	in := *net.Instance
	in.Failover = true
	net, err := network.New(&in)
	if err != nil {
		return nil, err
	}
	if crit, err = criteria.Compile(crit.Text, net); err != nil {
		return nil, err
	}
	found, err := solve(net, crit)
	if err != nil {
		return nil, err
	}
	baseline := &Baseline{Name: "With failover", Summary: &plan.Summary{}, Servers: found.Servers, Delivery: found.Delivery}
	switch {
	case found.Found():
		baseline.Plan, baseline.Summary = found, found.Summary
	case found.Explanation != nil:
		baseline.Broken = found.Explanation.Message
	default:
		baseline.Broken = "no plan was found; stopped: " + string(found.Stopped)
	}
	return baseline, nil
}
