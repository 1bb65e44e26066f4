package solve

import (
	"context"

	"pslp/internal/criteria"
	"pslp/internal/network"
	"pslp/internal/plan"
)

var errNoEngine = &UsageError{"this build has no engine"}

// Engines lists the engines that this build can run.
func Engines() []string { return []string{Auto, Tree, MILP} }

// Solve finds the best plan. Its error is a *UsageError; every other end is told by the plan's status.
func Solve(context.Context, *network.Network, *criteria.Criteria, Options) (*plan.Plan, error) {
	return nil, errNoEngine
}

// Front finds the Pareto set of two levels.
func Front(context.Context, *network.Network, *criteria.Criteria, *criteria.Slack, Options) (*plan.Front, error) {
	return nil, errNoEngine
}
