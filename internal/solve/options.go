// Package solve is the one way from a network and criteria to a verified plan, for the page, the command and the
// server alike. It chooses the engines, runs the levels in order, and passes every plan through the verifier.
package solve

import (
	"time"

	"pslp/internal/problem/plan"
)

// The engines that a user can name.
const (
	Auto    = "auto"
	Tree    = "tree"
	MILP    = "milp"
	LPSolve = "lpsolve"
)

// The models that a MILP engine can be given.
const (
	CompactModel = "compact"
	PaperModel   = "paper"
)

// Options steer one run. The zero value is Auto on the compact model, one thread, and no limit on time.
type Options struct {
	Engine      string
	Model       string
	TimeLimit   time.Duration // for the whole run
	Threads     int
	MemoryLimit int64 // bytes; 0 for a default that suits the platform
	// Start is a plan from an earlier Solve of the same network, to go on from; nil for none. It is verified, and
	// ignored if it fails. Its bounds are believed if its criteria are the same, so it must not come from a user.
	Start *plan.Plan
	// OnProgress is called at most some ten times a second.
	OnProgress func(Progress)
	// OnPlan gets better plans while a run goes on, each verified, so that a run that is killed has left one behind.
	OnPlan func(*plan.Plan)
	// OnPoint gets each point of a front as it is proven, which need not be in order.
	OnPoint func(*plan.Plan)
}

// Progress is the state of a run. Best and Bound read as a person expects, and are nil until known.
type Progress struct {
	Seconds float64  `json:"seconds"`
	Engine  string   `json:"engine"`
	Level   int      `json:"level"` // from 0
	Levels  int      `json:"levels"`
	Label   string   `json:"label"`
	Best    *float64 `json:"best"`
	Bound   *float64 `json:"bound"`
	// Nodes counts a branch and cut's nodes, or the tree search's labels.
	Nodes int64 `json:"nodes"`
}

// UsageError says that the options do not suit the criteria or this build, and what would.
type UsageError struct{ Message string }

func (e *UsageError) Error() string { return e.Message }
