// Package jobs holds the work that the page hands to its workers: reading, solving, checking and writing.
package jobs

import (
	"context"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
	"pslp/wasm/task"
	"pslp/wasm/wire"
)

// SolveRequest asks for a plan.
type SolveRequest struct {
	Net      *network.Network
	Criteria string
	Options  solve.Options
}

// SolveUpdate holds one of its two fields.
type SolveUpdate struct {
	Progress *solve.Progress
	// PackedPlan is a better plan, as package wire writes it.
	PackedPlan []byte
}

// Solve finds the best plan.
var Solve = task.Define("solve", findPlan)

func findPlan(r SolveRequest, emit func(SolveUpdate)) (*plan.Plan, error) {
	crit, err := criteria.Compile(r.Criteria, r.Net)
	if err != nil {
		return nil, err
	}
	r.Options.OnProgress = func(p solve.Progress) { emit(SolveUpdate{Progress: &p}) }
	r.Options.OnPlan = func(p *plan.Plan) { emit(SolveUpdate{PackedPlan: wire.Encode(p)}) }
	return solve.Solve(context.Background(), r.Net, crit, r.Options)
}

// SolveBriefly is a whatif.Solver.
func SolveBriefly(net *network.Network, crit *criteria.Criteria) (*plan.Plan, error) {
	return solve.Solve(context.Background(), net, crit, solve.Options{TimeLimit: whatif.LongestSolve})
}

// Nearby adds to an answer's alternatives the plans of nearby requests.
var Nearby = task.Define("nearby", func(a answer.Answer, _ func(task.None)) ([]*whatif.Baseline, error) {
	crit, err := criteria.Compile(a.Plan.Criteria, a.Net)
	if err != nil {
		return nil, err
	}
	if a.Alternatives == nil { // the page has not got them yet
		a.Alternatives = whatif.Baselines(a.Net, crit, whatif.UsualThreshold)
	}
	nearby, err := whatif.Nearby(a.Net, crit, SolveBriefly)
	return append(a.Alternatives, nearby...), err
})
