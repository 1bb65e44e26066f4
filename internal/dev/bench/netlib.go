package main

import (
	"slices"

	"pslp/internal/dev/corpus"
)

func init() {
	register(section{name: "netlib", about: "the simplex method on Netlib and its infeasible set, against CBC", run: benchNetlib})
}

const (
	netlibLimit = 60
	netlibShift = 0.1
	// The table lists the models on which either solver needs this many seconds.
	netlibListed = 0.5
)

func benchNetlib() error {
	models, err := corpus.Models("netlib")
	if err != nil {
		return err
	}
	var ours, theirs []float64
	var wrong []string
	solved := 0
	header("model", "nonzeros", "pslp", "CBC")
	for _, model := range models {
		runs, err := runEach(model, netlibLimit, ourSolver, cbc)
		if err != nil {
			return err
		}
		ours, theirs = append(ours, runs[0].seconds), append(theirs, runs[1].seconds)
		if runs[0].wrong {
			wrong = append(wrong, model.Name)
		} else if runs[0].proven {
			solved++
		}
		if max(runs[0].seconds, runs[1].seconds) >= netlibListed || !runs[0].solved(netlibLimit) {
			row(model.Name, model.Nonzeros, runs[0].cell(netlibLimit), runs[1].cell(netlibLimit))
		}
	}
	ourMean, theirMean := geometricMean(ours, netlibShift), geometricMean(theirs, netlibShift)
	row("geometric mean of all, shifted by 0.1 s", "", seconds(ourMean), seconds(theirMean))
	target(solved == len(models), "%d of %d solved to 1e-6", solved, len(models))
	target(ourMean <= 2*theirMean, "%s CBC's time, against at most 2×", times(ourMean/theirMean))
	more, err := benchInfeasible()
	if err != nil {
		return err
	}
	return wrongAnswers(append(wrong, more...))
}

func benchInfeasible() (wrong []string, err error) {
	models, err := corpus.Models("infeasible")
	if err != nil {
		return nil, err
	}
	// cplex2 misses feasibility by about the tolerances, so either answer is right.
	models = slices.DeleteFunc(models, func(m corpus.Model) bool { return m.Name == "cplex2" })
	proven := 0
	for _, model := range models {
		runs, err := runEach(model, netlibLimit, ourSolver)
		switch {
		case err != nil:
			return nil, err
		case runs[0].wrong:
			wrong = append(wrong, model.Name)
		case runs[0].proven:
			proven++
		}
	}
	target(proven == len(models), "%d of %d infeasible models found infeasible", proven, len(models))
	return wrong, nil
}
