package main

import (
	"fmt"
	"math"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func init() {
	register(section{name: "general", about: "the use case under criteria beyond the paper's, against HiGHS and SCIP", run: benchGeneral})
	register(section{name: "milp-use-case", about: "the branch and cut alone on the use case, against HiGHS and SCIP", run: benchMILPUseCase})
}

const generalSecondsPerLevel = 20

// paperPeers take the paper's model, which alone has every term.
var paperPeers = []string{"nativehighs", "scip"}

func benchGeneral() error {
	problems, err := corpus.Expected("general.tsv")
	if err != nil {
		return err
	}
	lead, _, err := raceGeneral(problems)
	if err == nil {
		target(lead > 1, "At least %s as fast as the fastest peer, against more than 1×", times(lead))
	}
	return err
}

func benchMILPUseCase() error {
	lead, peak, err := raceGeneral([]corpus.Problem{
		{Instance: "M-201", Criteria: "-lex[-pserv]", Levels: []float64{30}},
		{Instance: "M-201", Criteria: "-lex[cost_pserv]", Levels: []float64{284}},
	}, "--engine", solve.MILP)
	if err != nil {
		return err
	}
	target(lead >= 3 && peak <= 500e6, "At least %s as fast as the fastest peer, in %s, against 3× and 500 MB", times(lead), megabytes(peak))
	fmt.Println("\nBoth on the paper's model:")
	lead, _, err = raceGeneral([]corpus.Problem{
		{Instance: "S-1", Criteria: "-lex[-pserv]", Levels: []float64{4}},
		{Instance: "S-1", Criteria: "-lex[cost_pserv]", Levels: []float64{40}},
	}, "--engine", solve.MILP, "--model", solve.PaperModel)
	if err == nil {
		target(lead > 0, "Both are proven")
	}
	return err
}

// raceGeneral prints a table, and returns our least lead, which is 0 without a proof, and our most memory.
func raceGeneral(problems []corpus.Problem, flags ...string) (lead float64, peak int64, err error) {
	lead = math.Inf(1)
	header("network", "criteria", "engine", "pslp", "memory", "fastest peer", "ratio")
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
		theirs, err := fastestPeer(paperPeers, net, problem.Criteria, generalSecondsPerLevel)
		if err != nil {
			return 0, 0, err
		}
		ourTime, theirTime := provenIn(ours.Status == plan.Optimal, ours.Seconds), theirs.String()
		ratio := theirs.Seconds / ours.Seconds
		if ours.Status != plan.Optimal {
			ratio = 0
		}
		lead, peak = min(lead, ratio), max(peak, ours.peakBytes)
		row(problem.Instance, code(problem.Criteria), ours.Engine, ourTime, megabytes(ours.peakBytes), theirTime, times(ratio))
	}
	return lead, peak, nil
}
