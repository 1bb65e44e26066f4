package main

import (
	"fmt"
	"slices"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func init() {
	register(section{name: "language", about: "random criteria from the whole language, under auto and milp", run: benchLanguage})
}

const languageLimit = "10"

func benchLanguage() error { return solveLanguageCases(100, solve.Auto, solve.MILP) }

// solveLanguageCases holds each engine to proving a percentage of the cases within the limit.
func solveLanguageCases(percent int, engines ...string) error {
	cases, err := corpus.LanguageCases()
	if err != nil {
		return err
	}
	var wrong []string
	fewest := len(cases)
	header("engine", "cases", "proven in "+languageLimit+" s", "wrong", "median", "slowest")
	for _, engine := range engines {
		var taken []float64
		proven, wrongBefore := 0, len(wrong)
		for n, c := range cases {
			run, err := runOurs(c.Net, c.Criteria, "--engine", engine, "--time-limit", languageLimit)
			switch {
			case err != nil:
				return fmt.Errorf("case %d under %s: %w", n+1, engine, err)
			case contradicts(&run.Plan, c.Levels):
				wrong = append(wrong, fmt.Sprintf("case %d under %s", n+1, engine))
			case run.Status == c.Status:
				proven++
			}
			taken = append(taken, run.Seconds)
		}
		fewest = min(fewest, proven)
		row(code(engine), len(cases), proven, len(wrong)-wrongBefore, seconds(median(taken)), seconds(slices.Max(taken)))
	}
	target(100*fewest >= percent*len(cases), "%d of %d proven, against at least %d%%", fewest, len(cases), percent)
	return wrongAnswers(wrong)
}

// contradicts says whether a plan claims what the proven values rule out. With none, there is no plan.
func contradicts(p *plan.Plan, optimum []float64) bool {
	values := corpus.Minimised(p)
	switch {
	case p.Status == plan.Unknown:
		return false
	case p.Status == plan.Infeasible || len(optimum) == 0:
		return p.Status != plan.Infeasible || len(optimum) > 0
	case p.Status == plan.Optimal:
		return !corpus.Same(values, optimum)
	}
	for l, level := range p.Levels {
		if level.Proven && !corpus.Same(values[l:l+1], optimum[l:l+1]) {
			return true
		}
	}
	return false
}
