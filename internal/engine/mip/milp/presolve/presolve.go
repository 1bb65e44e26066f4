// Package presolve makes a problem smaller and tighter before it is solved, after Achterberg, Bixby, Gu, Rothberg
// and Weninger, "Presolve reductions in mixed integer programming" (2020).
//
// The columns that stay keep their values, and each one that goes is an affine function of those. So every
// solution of the reduced problem expands to one of the original with the same objective, and rows can be
// carried over. The reverse holds for at least one optimum.
package presolve

import (
	"errors"

	"pslp/internal/engine/mip/linear"
)

// The ways in which Run ends without a reduction.
var (
	ErrInfeasible = errors.New("presolve: the problem is infeasible")
	ErrStopped    = errors.New("presolve: stopped")
)

// Options steer Run.
type Options struct {
	// Stop is polled often; true ends the run with ErrStopped.
	Stop func() bool
	// ProbingWork is how many coefficients probing may touch.
	ProbingWork int64
}

const (
	mostPasses = 40
	// A pass that changes less than one in this many rows and columns is the last.
	idleShare    = 2000
	mostProbings = 3
	pollEvery    = 1024
)

// presolver applies the reductions to a matrix.
type presolver struct {
	*matrix
	options Options
	steps   []step
	// tightenContinuous is off at first, since bounds that rows imply hide other reductions.
	tightenContinuous bool
	visits            int
	work              int64
}

// Run reduces a problem that minimises.
func Run(p *linear.Problem, options Options) (*Reduction, error) {
	s := &presolver{matrix: newMatrix(p), options: options}
	s.roundBounds()
	s.reduce()
	s.mergeParallelRows()
	s.reduce()
	if s.hasIntegers() {
		s.findImpliedIntegers()
		s.tightenContinuous = true
		s.touchAll()
		s.reduce()
		for range mostProbings {
			if !s.probe() {
				break
			}
			s.reduce()
			s.mergeParallelRows()
			s.reduce()
		}
		s.findImpliedIntegers()
	}
	if s.err != nil {
		return nil, s.err
	}
	return s.reduction(), nil
}

// reduce applies the cheap reductions until they dry up.
func (s *presolver) reduce() {
	for range mostPasses {
		s.changes = 0
		for i := range s.rows {
			if r := &s.rows[i]; !r.gone && r.touched && s.running() {
				s.reduceRow(i)
			}
		}
		for j := range s.columns {
			if !s.columns[j].gone && s.running() {
				s.reduceColumn(j)
			}
		}
		s.work += 4 * int64(len(s.cells))
		if s.changes*idleShare <= len(s.rows)+len(s.columns) {
			return
		}
	}
}

func (s *presolver) running() bool {
	s.visits++
	if s.err == nil && s.visits%pollEvery == 0 {
		s.poll()
	}
	return s.err == nil
}

func (s *presolver) poll() {
	if s.options.Stop != nil && s.options.Stop() {
		s.err = ErrStopped
	}
}

func (s *presolver) hasIntegers() bool {
	for j := range s.columns {
		if c := &s.columns[j]; c.Integer && !c.gone {
			return true
		}
	}
	return false
}
