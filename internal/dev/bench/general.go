package main

import (
	"fmt"
	"math"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func init() {
	register(section{name: "general", about: "the use case under criteria beyond the paper's, against HiGHS", run: benchGeneral})
	register(section{name: "milp-use-case", about: "the branch and cut alone on the use case, against HiGHS", run: benchMILPUseCase})
}

const highsSecondsPerLevel = 60

func benchGeneral() error {
	problems, err := corpus.Expected("general.tsv")
	if err != nil {
		return err
	}
	lead, _, err := raceHiGHS(problems)
	if err == nil {
		target(lead > 1, "At least %s as fast as HiGHS; the aim is to be faster on each", times(lead))
	}
	return err
}

func benchMILPUseCase() error {
	lead, peak, err := raceHiGHS([]corpus.Problem{
		{Instance: "M-201", Criteria: "-lex[-pserv]", Levels: []float64{30}},
		{Instance: "M-201", Criteria: "-lex[cost_pserv]", Levels: []float64{284}},
	}, "--engine", solve.MILP)
	if err != nil {
		return err
	}
	target(lead >= 3 && peak <= 500e6, "At least %s as fast as HiGHS, in %s; the aim is 3× and 500 MB", times(lead), megabytes(peak))
	fmt.Println("\nBoth on the paper's model:")
	lead, _, err = raceHiGHS([]corpus.Problem{
		{Instance: "S-1", Criteria: "-lex[-pserv]", Levels: []float64{4}},
		{Instance: "S-1", Criteria: "-lex[cost_pserv]", Levels: []float64{40}},
	}, "--engine", solve.MILP, "--model", solve.PaperModel)
	if err == nil {
		target(lead > 0, "The aim is to prove both")
	}
	return err
}

// raceHiGHS prints a table, and returns our least lead, which is 0 without a proof, and our most memory.
func raceHiGHS(problems []corpus.Problem, flags ...string) (lead float64, peak int64, err error) {
	lead = math.Inf(1)
	header("network", "criteria", "engine", "pslp", "memory", "HiGHS", "ratio")
	for _, problem := range problems {
		net, err := corpus.Network(problem.Instance)
		if err != nil {
			return 0, 0, err
		}
		ours, err := runOurs(net, problem.Criteria, append([]string{"--time-limit", "120"}, flags...)...)
		if err != nil {
			return 0, 0, err
		}
		if contradicts(&ours.Plan, problem.Levels) {
			return 0, 0, wrongAnswers([]string{problem.Instance + " " + problem.Criteria})
		}
		theirs, err := runPeer("highs", net, problem.Criteria, highsSecondsPerLevel)
		if err != nil {
			return 0, 0, err
		}
		ourTime, theirTime := provenIn(ours.Status == plan.Optimal, ours.Seconds), provenIn(theirs.Status == "optimal", theirs.Seconds)
		ratio := theirs.Seconds / ours.Seconds
		if ours.Status != plan.Optimal {
			ratio = 0
		}
		lead, peak = min(lead, ratio), max(peak, ours.peakBytes)
		row(problem.Instance, code(problem.Criteria), ours.Engine, ourTime, megabytes(ours.peakBytes), theirTime, times(ratio))
	}
	return lead, peak, nil
}
