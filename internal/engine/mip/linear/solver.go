package linear

import "time"

// Solver is a MILP solver: our own branch and cut, or lp_solve. It leaves the problem as it found it.
type Solver func(*Problem, Options) Result

// Options steer one solve. The zero value sets no limit.
type Options struct {
	// Deadline is read from the clock, because no timer fires during a busy loop in a browser.
	Deadline    time.Time
	Cancelled   func() bool // polled with the clock
	MemoryLimit int64       // bytes
	NodeLimit   int64
	// WorkLimit ends the branch and cut as NodeLimit does, after so much counted work: some 500 million to a second.
	WorkLimit int64
	// Start is a solution to begin from, one value per column; one that is not feasible is ignored.
	Start []float64
	// KnownBound is a value that the caller has proven no solution beats: the search ends on reaching it.
	KnownBound *float64
	// WholeObjective promises that the optimum is a whole number, even if continuous columns have costs.
	WholeObjective bool
	// Separate returns rows that every whole solution satisfies and the point x does not.
	Separate func(x []float64) []Row
	// OnSolution gets each better solution, in the problem's own columns, and may keep it.
	OnSolution func(x []float64, objective float64)
	// OnProgress is called a few times a second, and on each better solution.
	OnProgress func(Progress)
}

// Progress is the state of a running solve, in the problem's own sense. Values not known yet are infinite.
type Progress struct {
	Best, Bound float64
	Nodes       int64
}

// Status says how a solve ended. Optimal, Infeasible and Unbounded are claims of proof.
type Status int

// The ends of a solve. After a limit, a cancel or a failure, Result.X holds the best solution if there is one.
const (
	Failed Status = iota
	Optimal
	Infeasible
	Unbounded
	TimeLimit
	Cancelled
	MemoryLimit
	NodeLimit
)

// Result is the end of a solve, in the problem's own sense.
type Result struct {
	Status    Status
	X         []float64 // nil where no solution was found
	Objective float64
	Bound     float64 // infinite where none is known
	Nodes     int64
	// Iterations counts simplex pivots.
	Iterations int64
	// Err says what went wrong, with Failed.
	Err error
}
