package simplex

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/simplex/lu"
	"pslp/internal/engine/mip/simplex/sparse"
)

// LP is a linear program with a basis.
type LP struct {
	program
	point

	// The working costs and bounds: the true ones, unless perturbed or in phase 1.
	cost, lower, upper []float64
	changed            []int32    // nonbasic variables with new bounds, not yet moved
	isChanged          sparse.Set // the same
	crossed            int        // variables whose lower bound is above the upper

	factor         lu.Factor
	factorisations int
	threshold      float64   // of the factorisation; rises after numerical trouble
	updateCost     int       // what the updates have added to the solves since the factorisation
	weights        []float64 // steepest-edge weights by variable, kept across factorisations

	// The vectors of a pivot: the leaving row of B⁻¹, B⁻¹ times that, the entering column and the bound flips.
	rho, tau, column, flips, dense lu.Vector
	pivotRow                       []sparse.Entry
	ratio                          ratioTest
	devex                          []float64

	// Scratch space, zero between uses.
	byVariable, byRow []float64
	touched           sparse.Set
	basic             []int32

	run        run
	report     report
	checkpoint checkpoint
	random     uint64
	iterations int64
	work       int64
}

// program is the scaled problem.
type program struct {
	n, m          int
	rows, columns sparse.Matrix // columns ends with the identity, and is rebuilt from rows when reshaped
	reshaped      bool
	scale         []float64 // a variable's value is its scaled value times this
	costScale     float64   // a scaled cost is the cost times this
	typicalCost   float64   // scaled; sets the size of perturbations
	offset        float64

	trueCost, trueLower, trueUpper []float64
	tolerance                      []float64
}

// point is a basis with its primal and dual solution: what a checkpoint saves.
type point struct {
	state    []State
	x        []float64  // of nonbasic variables; 0 for basic ones
	reduced  []float64  // kept for movable variables only
	movable  sparse.Set // nonbasic and not fixed
	slotOf   []int32    // of basic variables
	slots    []slot
	suspects sparse.Set // holds every slot that is out of its bounds
	conditions
}

// conditions says what holds of a point.
type conditions struct {
	objective      float64 // under the working costs, scaled
	factored       bool
	costsShifted   bool
	boundsShifted  bool
	dualsStale     bool // the costs changed since the reduced costs were computed
	dualInfeasible bool
	polished       bool // the basic values were checked against the rows since they last moved
	dualAge        int  // pivots since the reduced costs were computed
}

// slot is a basic variable. Its limits are its bounds widened by its tolerance.
type slot struct {
	value, low, high float64
	weight           float64
	variable         int32 // -1 once retired
}

// New copies a problem, with all rows basic. It ignores Integer, and negates the objective of one that maximises.
func New(p *linear.Problem) *LP {
	lp := &LP{threshold: lu.DefaultThreshold, random: 0x9e3779b97f4a7c15}
	lp.n, lp.reshaped = len(p.Columns), true
	lp.rows.Reset()
	scales := columnScales(p)
	lp.costScale = costScale(p, scales)
	sense := 1.0
	if p.Maximise {
		sense = -1
	}
	lp.offset = sense * p.Offset
	for j, c := range p.Columns {
		lp.addVariable(scales[j], c.Lower, c.Upper, AtLower)
		lp.SetCost(j, sense*c.Cost)
	}
	lp.typicalCost = typicalCost(lp.trueCost)
	lp.AddRows(p.Rows)
	return lp
}

// Iterations counts the pivots of all solves so far.
func (lp *LP) Iterations() int64 { return lp.iterations }

// Work measures the effort of all solves so far, roughly in nanoseconds, and alike on every machine.
func (lp *LP) Work() int64 { return lp.work }

// SetCost changes the cost of a column, in the minimised sense.
func (lp *LP) SetCost(j int, cost float64) {
	scaled := cost * lp.scale[j] * lp.costScale
	if scaled == lp.trueCost[j] {
		return
	}
	lp.trueCost[j], lp.cost[j] = scaled, scaled
	lp.dualsStale = true
	lp.report.hasDuals = false
	lp.checkpoint.drop()
}

func isFinite(bound float64) bool { return math.Abs(bound) <= math.MaxFloat64 }
