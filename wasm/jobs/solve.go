// Package jobs holds the work that the page hands to its workers: reading, solving, checking and writing.
package jobs

import (
	"context"

	"pslp/internal/criteria"
	"pslp/internal/network"
	"pslp/internal/plan"
	"pslp/internal/solve"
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
var Solve = task.Define("solve", func(r SolveRequest, emit func(SolveUpdate)) (*plan.Plan, error) {
	crit, err := criteria.Compile(r.Criteria, r.Net)
	if err != nil {
		return nil, err
	}
	r.Options.OnProgress = func(p solve.Progress) { emit(SolveUpdate{Progress: &p}) }
	r.Options.OnPlan = func(p *plan.Plan) { emit(SolveUpdate{PackedPlan: wire.Encode(p)}) }
	return solve.Solve(context.Background(), r.Net, crit, r.Options)
})
