//go:build !lpsolve || !cgo

package lpsolve

import (
	"errors"
	"math"

	"pslp/internal/engine/mip/linear"
)

// Available says whether this build holds lp_solve.
const Available = false

// Solve fails, and says how to get a build that holds lp_solve.
func Solve(p *linear.Problem, _ linear.Options) linear.Result {
	bound := math.Inf(-1)
	if p.Maximise {
		bound = -bound
	}
	return linear.Result{Status: linear.Failed, Bound: bound, Err: errors.New(HowToGet)}
}
