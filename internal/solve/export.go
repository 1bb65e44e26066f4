package solve

import (
	"context"
	"errors"
	"slices"

	"pslp/internal/engine/formulation"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// UnsolvedError says that the levels before an exported one could not be proven.
type UnsolvedError struct {
	// Explanation is set where there is no plan, and Stopped otherwise.
	Explanation *plan.Explanation
	Stopped     plan.Stop
}

func (e *UnsolvedError) Error() string {
	if e.Explanation != nil {
		return "the earlier levels have no optimum to be held at, since there is no plan:\n" + e.Explanation.Message
	}
	return "stopped before the model was complete: " + string(e.Stopped)
}

// Export returns the MILP of one level, counted from 0, with every limit in force and the levels before it held at
// their optimum, plus any slack. The objective is minimised, and in the user's units.
// Its error is a *UsageError or an *UnsolvedError.
func Export(ctx context.Context, net *network.Network, crit *criteria.Criteria, level int, options Options) (*linear.Problem, error) {
	if level < 0 || level >= len(crit.Levels) {
		return nil, usage("there is no level %d; these criteria have levels 1 to %d", level+1, len(crit.Levels))
	}
	if err := Check(net, nil, Options{Model: options.Model}); err != nil {
		return nil, err
	}
	// The choice of model is for the file. The earlier levels have the same optima on the quicker one.
	paper := options.Model == PaperModel
	options.Model = CompactModel
	if err := Check(net, crit, options); err != nil {
		return nil, err
	}
	r := newJob(ctx, net, options).newRun(crit)
	if err := r.proveBefore(level); err != nil {
		return nil, err
	}
	m, err := formulation.Build(formulation.Request{
		Net: net, Levels: crit.Levels, Goal: level, Holds: r.holds, Paper: paper, Readable: true, Stop: r.interrupted, MemoryLimit: r.MemoryLimit,
	})
	if errors.Is(err, formulation.ErrTooLarge) {
		return nil, &UnsolvedError{Stopped: plan.MemoryLimit}
	} else if err != nil {
		return nil, &UnsolvedError{Stopped: r.interruption()}
	}
	scale := float64(crit.Levels[level].Scale)
	m.Problem.Offset /= scale
	for j := range m.Problem.Columns {
		m.Problem.Columns[j].Cost /= scale
	}
	return m.Problem, nil
}

// proveBefore takes the first step of each level before the given one, but for those with a limit.
func (r *run) proveBefore(level int) error {
	earlier := 0
	for l := range level {
		if r.crit.Levels[l].Limit == nil {
			earlier++
		}
	}
	if r.steps = slices.Clip(r.steps[:earlier]); earlier == 0 {
		return nil
	}
	switch r.solve(); {
	case r.infeasible:
		return &UnsolvedError{Explanation: r.explain(r.crit)}
	case !r.proven():
		return &UnsolvedError{Stopped: r.stopped}
	}
	return nil
}
