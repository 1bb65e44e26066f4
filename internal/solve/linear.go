package solve

import (
	"context"
	"errors"
	"fmt"
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/lpsolve"
	"pslp/internal/engine/mip/milp"
	"pslp/internal/problem/plan"
)

// Linear solves any program with the MILP solver of the options' engine. Its error is a *UsageError.
func Linear(ctx context.Context, problem *linear.Problem, options Options) (linear.Result, error) {
	if options.Engine == Tree {
		return linear.Result{}, usage("the engine %s solves only networks; choose %s or %s", Tree, MILP, LPSolve)
	}
	if err := Check(nil, nil, options); err != nil {
		return linear.Result{}, err
	}
	j := newJob(ctx, nil, options)
	progress := linear.Options{OnProgress: func(p linear.Progress) {
		if j.OnProgress != nil {
			j.OnProgress(Progress{Seconds: j.seconds(), Engine: j.Engine, Levels: 1, Best: known(p.Best), Bound: known(p.Bound), Nodes: p.Nodes})
		}
	}}
	first := progress
	if j.Engine == LPSolve {
		first.NodeLimit = mostLPSolveNodes
	}
	result := j.callSolver(j.Engine, problem, first)
	if j.Engine != LPSolve || result.Status == linear.Failed {
		return result, nil
	}
	// Only lp_solve's solution is taken on trust.
	progress.Start = result.X
	confirmed := j.callSolver(MILP, problem, progress)
	if confirmed.X == nil && confirmed.Status != linear.Unbounded && result.X != nil {
		confirmed.X, confirmed.Objective = result.X, result.Objective
		if confirmed.Status == linear.Infeasible {
			confirmed.Status, confirmed.Err = linear.Failed, errors.New("the engines disagree on whether there is a solution")
		}
	}
	confirmed.Nodes, confirmed.Iterations = confirmed.Nodes+result.Nodes, confirmed.Iterations+result.Iterations
	return confirmed, nil
}

func known(value float64) *float64 {
	if math.IsInf(value, 0) {
		return nil
	}
	return &value
}

// callSolver solves within the job's limits. It turns a panic into a failure, so that the user keeps the best plan.
func (j *job) callSolver(solver string, problem *linear.Problem, options linear.Options) (result linear.Result) {
	defer func() {
		if cause := recover(); cause != nil {
			result = linear.Result{Status: linear.Failed, Bound: -linear.Inf, Err: fmt.Errorf("%v", cause)}
		}
	}()
	options.Deadline, options.Cancelled, options.MemoryLimit = j.deadline, j.cancelled, j.MemoryLimit
	if solver == LPSolve {
		return lpsolve.Solve(problem, options)
	}
	return milp.Solve(problem, options)
}

// StopOf names the cause of a solver's end that is no proof.
func StopOf(status linear.Status) plan.Stop {
	switch status {
	case linear.TimeLimit:
		return plan.TimeLimit
	case linear.Cancelled:
		return plan.Cancelled
	case linear.MemoryLimit:
		return plan.MemoryLimit
	}
	return plan.EngineFailure
}
