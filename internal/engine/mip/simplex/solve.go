package simplex

import "math"

// Status says how a solve ended.
type Status int

// Optimal, Infeasible, Unbounded and Cutoff are claims of proof. Failed means numerical trouble.
const (
	Failed Status = iota
	Optimal
	Infeasible
	Unbounded
	Cutoff
	IterationLimit
	Stopped
	// running is the outcome of a step after which the solve goes on.
	running
)

// Limits end a solve early. The zero value sets none.
type Limits struct {
	Iterations int
	// Cutoff ends the solve once the optimum is proven to lie above it.
	Cutoff    float64
	HasCutoff bool
	// Stop is polled a few thousand times a second.
	Stop func() bool
}

const (
	// pollInterval is the work between two calls of Limits.Stop.
	pollInterval = 200_000
	// maxRounds bounds the turns between the dual and the primal method in one attempt.
	maxRounds = 60
	// maxTroubles bounds the rejected pivots and singular bases in one attempt.
	maxTroubles = 500
	// oldDuals is the number of pivots after which an optimum needs its reduced costs computed again.
	oldDuals = 30
	// safeThreshold is the factorisation's threshold once it has proven unstable.
	safeThreshold = 0.7
)

// run is the state of one solve.
type run struct {
	limits        Limits
	lastIteration int64
	nextPoll      int64
	cutoff        float64 // scaled
	nextCutoffTry int64
	cutoffTries   int64
	phaseOne      bool
	moved         bool // nonbasic variables moved, and the basic ones have yet to follow
	stalled       int  // degenerate pivots in a row
	perturbed     bool
	repairs       int
	troubles      int
	skipped       bool // a pivot was put off as unsafe
	desperate     bool // only unsafe pivots are left
}

// Solve optimises from the present basis.
func (lp *LP) Solve(limits Limits) Status {
	lp.checkpoint.current, lp.report.hasRay = false, false
	if lp.crossed > 0 {
		lp.report.objective = math.Inf(1)
		return Infeasible
	}
	lp.begin(limits)
	status := lp.optimise()
	if status == Failed {
		lp.threshold, lp.run.troubles, lp.run.repairs = safeThreshold, 0, 0
		lp.resetBasis()
		status = lp.optimise()
	}
	lp.checkpoint.trying = false
	switch status {
	case Cutoff:
	case Infeasible:
		lp.report.objective = math.Inf(1)
	case Unbounded:
		lp.report.objective = math.Inf(-1)
	default:
		lp.report.objective = lp.unscaleObjective(lp.objective)
	}
	return status
}

func (lp *LP) begin(limits Limits) {
	lp.run = run{
		limits: limits, cutoff: math.Inf(1), lastIteration: math.MaxInt64, nextPoll: lp.run.nextPoll,
	}
	if limits.Iterations > 0 {
		lp.run.lastIteration = lp.iterations + int64(min(limits.Iterations, math.MaxInt32))
	}
	if limits.HasCutoff {
		lp.run.cutoff = (limits.Cutoff - lp.offset) * lp.costScale
	}
	lp.work += 100
}

// optimise turns to the dual method while the basis is not feasible, and to the primal while it is not optimal.
// Each may perturb the program, so what it finds is judged again on the true one.
func (lp *LP) optimise() Status {
	for round := range maxRounds {
		lp.settle()
		status := Optimal
		switch {
		case lp.chooseLeaving() >= 0 || lp.dualInfeasible && lp.iterations == 0 && round == 0:
			status = lp.runDual(round == 0)
		case lp.dualAge > oldDuals:
			lp.computeDuals()
		case lp.dualInfeasible:
			status = lp.runPrimal()
		case !lp.polished:
			lp.polish()
		default:
			return Optimal
		}
		if status != Optimal {
			return status
		}
	}
	return Failed
}

// settle brings the solution in line with the true costs and bounds.
func (lp *LP) settle() {
	if lp.costsShifted {
		copy(lp.cost, lp.trueCost)
		lp.costsShifted, lp.dualsStale = false, true
	}
	if lp.boundsShifted {
		lp.restoreBounds()
	}
	lp.ensureFactor()
	if lp.dualsStale {
		lp.computeDuals()
		lp.computeObjective()
	}
	lp.applyChanges()
}

func (lp *LP) restoreBounds() {
	copy(lp.lower, lp.trueLower)
	copy(lp.upper, lp.trueUpper)
	lp.boundsShifted, lp.dualsStale = false, true
	if lp.factored {
		lp.restAll()
		lp.computeValues()
	}
}

func (lp *LP) computeObjective() {
	objective := 0.0
	for v, x := range lp.x {
		objective += float64(x * lp.cost[v])
	}
	for k := range lp.slots {
		if s := &lp.slots[k]; s.value != 0 {
			objective += float64(s.value * lp.cost[s.variable])
		}
	}
	lp.objective = objective
	lp.work += int64(lp.n + 2*lp.m)
}

// checkLimits says whether another pivot may be made.
func (lp *LP) checkLimits() Status {
	r := &lp.run
	switch {
	case lp.iterations >= r.lastIteration:
		return IterationLimit
	case r.troubles+r.repairs > maxTroubles+lp.m || math.IsNaN(lp.objective):
		return Failed
	case r.limits.Stop != nil && lp.work >= r.nextPoll:
		if r.limits.Stop() {
			return Stopped
		}
		r.nextPoll = lp.work + pollInterval
	}
	return running
}

func (lp *LP) unscaleObjective(scaled float64) float64 { return scaled/lp.costScale + lp.offset }
