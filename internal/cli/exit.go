package cli

import (
	"errors"
	"fmt"

	"pslp/internal/format/rollout"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

const (
	exitFailure    = 1
	exitBadInput   = 2
	exitInfeasible = 3
	exitNoPlan     = 4
)

// errReported ends a command whose result already says what went wrong.
var errReported = errors.New("see the result")

type exitError struct {
	code int
	err  error
}

func (e *exitError) Error() string { return e.err.Error() }
func (e *exitError) Unwrap() error { return e.err }

// badInput is an error in what the user gave: a flag, a file or criteria.
func badInput(format string, args ...any) error {
	return &exitError{exitBadInput, fmt.Errorf(format, args...)}
}

// exitWith sets the exit code and prints nothing.
func exitWith(code int) error { return &exitError{code, errReported} }

// exitFor is how a command ends after it has written a result with this status.
func exitFor(status plan.Status) error {
	switch status {
	case plan.Infeasible:
		return exitWith(exitInfeasible)
	case plan.Unknown:
		return exitWith(exitNoPlan)
	}
	return nil
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exitError](err); ok {
		return exit.code
	}
	if _, ok := errors.AsType[*solve.UsageError](err); ok {
		return exitBadInput
	}
	if _, ok := errors.AsType[*rollout.Refusal](err); ok {
		return exitBadInput
	}
	return exitFailure
}
