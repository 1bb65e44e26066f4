package solve

import (
	"math"
	"slices"

	"pslp/internal/engine/formulation"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/plan"
)

// run optimises one list of levels, a step at a time. All its values are minimised, and in the levels' own units.
type run struct {
	*job
	crit  *criteria.Criteria
	steps []criteria.Step
	// optima holds the value of each step that is proven.
	optima []float64
	// holds are the limits, and what the proven steps allow.
	holds []formulation.Hold
	// bounds holds, by level, a value that no plan within the holds beats.
	bounds []float64
	// best is the best plan within the holds; nil until there is one.
	best *candidate
	// lead is what the tree search has found out for the MILP engine; nil for nothing.
	lead *lead
	// fallback and turns are nil where the tree search works alone, as on a front.
	fallback *fallback
	turns    *turns
	// earlier is what the run was resumed from.
	earlier earlierRun

	infeasible bool
	stopped    plan.Stop
	warnings   []string
	reporter
}

func (j *job) newRun(crit *criteria.Criteria) *run {
	r := &run{job: j, crit: crit, steps: crit.Steps(), bounds: slices.Repeat([]float64{math.Inf(-1)}, len(crit.Levels))}
	for l, level := range crit.Levels {
		if level.Limit != nil {
			r.holds = append(r.holds, formulation.Hold{Level: l, Most: float64(*level.Limit)})
		}
	}
	return r
}

// solve takes the steps in order until all are proven, there proves to be no plan, or something stops the run.
func (r *run) solve() {
	switch tree := r.Engine == Auto || r.Engine == Tree; {
	case tree && r.net.Windowed():
		r.searchWindow()
	case explain.RulesOut(r.net):
		r.infeasible = true
	case tree:
		r.searchTree()
	}
	if r.going() {
		r.closeSteps(r.Engine == LPSolve)
	}
}

// closeSteps gives the open steps to a MILP solver. The tree search may confirm them unless the holds are a front's.
func (r *run) closeSteps(treeConfirms bool) {
	windowed := r.net.Windowed()
	if windowed {
		r.offerFirstWindowPlan()
	} else {
		r.offerFirstPlans()
	}
	if treeConfirms && !windowed {
		r.confirmSteps(r.newLead(r.crit.Levels, r.steps, false, func() *run { return r }))
	} else if r.Engine == LPSolve {
		r.confirmSteps(nil)
	}
	for r.going() {
		r.closeStep()
	}
	if r.best != nil && !windowed {
		r.assignNearest()
	}
}

func (r *run) proven() bool { return len(r.optima) == len(r.steps) }

func (r *run) going() bool { return !r.proven() && !r.infeasible && r.stopped == "" }

// goal is the level of the first step that is open, or else of the last step.
func (r *run) goal() int { return r.steps[min(len(r.optima), len(r.steps)-1)].Level }

// settle ends the open step with its optimum, and holds the level for the steps to come.
func (r *run) settle(optimum float64) {
	step := r.steps[len(r.optima)]
	if nearest := math.Round(optimum); math.Abs(optimum-nearest) <= r.tolerance(step.Level, optimum) {
		optimum = nearest
	}
	hold := formulation.Hold{Level: step.Level, Most: optimum, Optimal: step.Final}
	if !step.Final {
		hold.Most = r.crit.Levels[step.Level].Allowed(optimum)
	}
	r.optima, r.holds, r.bounds[step.Level] = append(r.optima, optimum), append(r.holds, hold), optimum
	r.recall()
	r.planChanged()
}

// raiseBound records a value that no plan within the holds beats on a level.
func (r *run) raiseBound(level int, bound float64) {
	if !r.crit.Levels[level].Counts(criteria.Bandw) && bound != math.Floor(bound) {
		bound = math.Ceil(bound - solverTolerance(bound))
	}
	if bound > r.bounds[level] {
		r.bounds[level] = bound
	}
}

// fail ends the run with no proof, and keeps the reason for the user.
func (r *run) fail(reason error) {
	r.stopped, r.warnings = plan.EngineFailure, append(r.warnings, "the engine failed: "+reason.Error())
}
