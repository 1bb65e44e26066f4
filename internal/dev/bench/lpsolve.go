package main

import (
	"fmt"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func init() {
	register(section{name: "lpsolve", about: "the engine lpsolve on the whole language, and for 60 s on large networks", run: benchLPSolve})
}

func benchLPSolve() error {
	if err := solveLanguageCases(95, solve.LPSolve); err != nil {
		return err
	}
	widest := 0.0
	header("network", "criteria", "status", "time", "value", "optimum", "above it")
	for _, name := range []string{"M-201", "L-4"} {
		for _, criteria := range []string{"-lex[-pserv]", "-lex[cost_pserv]"} {
			gap, err := lpSolveGap(name, criteria)
			if err != nil {
				return fmt.Errorf("%s %s: %w", name, criteria, err)
			}
			widest = max(widest, gap)
		}
	}
	target(widest <= 2, "At most %.1f%% above the optimum, against at most 2%%", widest)
	return nil
}

// lpSolveGap prints a row, and returns by what percentage lp_solve's plan misses the proven optimum.
func lpSolveGap(name, criteria string) (float64, error) {
	net, err := corpus.Network(name)
	if err != nil {
		return 0, err
	}
	exact, err := runOurs(net, criteria)
	if err != nil {
		return 0, err
	}
	run, err := runOurs(net, criteria, "--engine", solve.LPSolve, "--time-limit", "60")
	switch {
	case err != nil:
		return 0, err
	case exact.Status != plan.Optimal || run.Status == plan.Unknown:
		return 0, fmt.Errorf("auto ends %s, and lpsolve %s", exact.Status, run.Status)
	case contradicts(&run.Plan, corpus.Minimised(&exact.Plan)):
		return 0, wrongAnswers([]string{solve.LPSolve})
	}
	value, optimum := run.Levels[0].Minimised(), exact.Levels[0].Minimised()
	gap := 100 * (value - optimum) / optimum
	row(name, code(criteria), run.Status, seconds(run.Seconds), plan.Figure(value), plan.Figure(optimum), fmt.Sprintf("%.1f%%", gap))
	return gap, nil
}
