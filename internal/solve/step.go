package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"pslp/internal/engine/formulation"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
)

// outcome is a solver's result in the goal's units, and how much of it may be believed.
type outcome struct {
	linear.Result
	trust formulation.Trust
}

// effort is the most that a solver may spend; 0 for no limit.
type effort struct{ nodes, work int64 }

// closeStep proves the open step with the branch and cut, or ends the run.
func (r *run) closeStep() {
	goal := r.goal()
	r.raiseBound(goal, formulation.Floor(r.net, &r.crit.Levels[goal]))
	if r.meetsBound() {
		r.settle(r.best.values[goal])
		return
	}
	r.usedSolver = true
	result := r.solveWhole(MILP, r.request(), effort{})
	for result.trust == formulation.TrustInfeasible && StopOf(result.Status) == plan.EngineFailure && !r.meetsBound() {
		before := r.best
		result = r.refute()
		if r.best == before {
			break
		}
		result = r.solveWhole(MILP, r.request(), effort{})
	}
	r.conclude(result)
}

// refute asks for a plan that beats the best one by a unit. Where there is none, the best is optimal, and that proof
// rests on the rows alone.
func (r *run) refute() outcome {
	request := r.request()
	request.Coarse = true
	if r.best != nil {
		request.Holds = append(slices.Clip(r.holds), formulation.Hold{Level: request.Goal, Most: r.best.values[request.Goal] - 1})
	}
	result := r.solveWhole(MILP, request, effort{})
	if result.Status == linear.Infeasible {
		if r.best != nil {
			r.raiseBound(request.Goal, r.best.values[request.Goal])
		}
		result.trust = formulation.TrustAll
	}
	return result
}

// solveWhole gives a solver the whole network.
func (r *run) solveWhole(solver string, request formulation.Request, most effort) outcome {
	before := r.nodes
	r.narrow(&request)
	result := r.solveModel(solver, request, most, func(p linear.Progress) {
		r.raiseBound(request.Goal, p.Bound)
		r.nodes = before + p.Nodes
		r.report()
	}, func(solution *plan.Solution) { r.offer(solution) })
	if result.Status != linear.Failed && result.Status != linear.Infeasible {
		r.raiseBound(request.Goal, result.Bound)
	}
	r.nodes = before + result.Nodes
	return result
}

// request asks for the model of the open step.
func (r *run) request() formulation.Request {
	return formulation.Request{
		Net: r.net, Levels: r.crit.Levels, Goal: r.goal(), Holds: r.holds,
		Paper: r.Model == PaperModel && r.Engine != LPSolve, Stop: r.interrupted, MemoryLimit: r.MemoryLimit,
	}
}

// largestProvable is the size of an objective from which a solver's roundoff may hide a whole unit.
const largestProvable = 4e12

// solveModel builds a model, solves it from the best plan on, and hands each solution to found. The bounds that it
// passes on are only those that may be believed.
func (r *run) solveModel(solver string, request formulation.Request, most effort, progress func(linear.Progress), found func(*plan.Solution)) outcome {
	m, err := formulation.Build(request)
	if err != nil {
		return outcome{Result: r.unbuilt(err)}
	}
	believed := func(bound float64) float64 {
		if solver != MILP || m.Trust != formulation.TrustAll || math.Abs(bound) > largestProvable {
			return -linear.Inf
		}
		if m.Whole {
			bound = math.Ceil(bound - min(solverTolerance(bound), 0.5))
		}
		return m.Value(bound)
	}
	options := linear.Options{NodeLimit: most.nodes, WorkLimit: most.work, WholeObjective: m.Whole}
	if progress != nil {
		options.OnProgress = func(p linear.Progress) { progress(linear.Progress{Bound: believed(p.Bound), Nodes: p.Nodes}) }
	}
	if r.best != nil && !request.Coarse {
		options.Start = m.Point(r.best.Solution)
	}
	if !request.Paper {
		options.Separate = m.Separate
		if request.Goal < len(r.bounds) && !math.IsInf(r.bounds[request.Goal], 0) && !request.Coarse {
			options.KnownBound = new(m.Objective(r.bounds[request.Goal]))
		}
	}
	var last []float64
	options.OnSolution = func(x []float64, _ float64) {
		last = x
		if r.crit.Counts(criteria.Bandw) {
			x = r.polish(m.Problem, x)
		}
		found(m.Solution(x))
	}
	result := outcome{r.callSolver(solver, m.Problem, options), m.Trust}
	if result.X != nil && !slices.Equal(result.X, last) {
		options.OnSolution(result.X, result.Objective)
	}
	if math.Abs(result.Objective) > largestProvable {
		result.trust = max(result.trust, formulation.TrustInfeasible)
	}
	// Up to its tolerance, which a common factor magnifies, the solver's optimum is the verified value of its plan.
	if result.Status == linear.Optimal && r.best != nil && request.Goal < len(r.best.values) {
		if verified := m.Objective(r.best.values[request.Goal]); math.Abs(verified-result.Objective) > min(10*solverTolerance(verified), 0.99) {
			result.Status = linear.Failed
		}
	}
	result.Bound = believed(result.Bound)
	return result
}

func (r *run) unbuilt(err error) linear.Result {
	result := linear.Result{Status: linear.TimeLimit, Bound: -linear.Inf}
	if errors.Is(err, formulation.ErrTooLarge) {
		result.Status = linear.MemoryLimit
	} else if r.cancelled() {
		result.Status = linear.Cancelled
	}
	return result
}

// conclude takes a solver's word for a proof only where it may be believed, and agrees with the verified plans.
func (r *run) conclude(result outcome) {
	goal, believed := r.goal(), result.trust == formulation.TrustAll
	switch {
	case r.meetsBound() && r.bounds[goal]-r.best.values[goal] <= solverTolerance(r.bounds[goal]),
		believed && result.Status == linear.Optimal && r.best != nil:
		r.settle(r.best.values[goal])
	case believed && result.Status == linear.Infeasible && r.best == nil:
		r.infeasible = true
	case StopOf(result.Status) != plan.EngineFailure:
		r.stopped = StopOf(result.Status)
	default:
		r.bounds[goal] = math.Inf(-1)
		r.fail(cmp.Or(result.Err, fmt.Errorf("floating point is not exact enough to prove level %d; "+
			"weights that lie very far apart cause this, and separate levels of -lex[…] avoid them", goal+1)))
	}
}
