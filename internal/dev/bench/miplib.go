package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"pslp/internal/dev/corpus"
)

func init() {
	register(section{name: "miplib", about: "the branch and cut on MIPLIB 3 at 10 s a model, against HiGHS, SCIP and CBC", run: benchMIPLIB})
	register(section{name: "miplib-quick", about: "the branch and cut on the easier part of MIPLIB 3", run: benchMIPLIBQuickly, onRequest: true})
}

const miplibLimit, quickLimit = 10, 3

var quickModels = []string{
	"air03", "bell3a", "bell5", "cap6000", "dcmulti", "dsbmip", "egout", "enigma", "fiber", "gen", "gesa2", "gesa3", "gt2", "khb05250",
	"l152lav", "misc06", "mitre", "mod010", "modglob", "p0201", "p0282", "p0548", "p2756", "pp08a", "rgn", "stein27", "vpm1",
}

func benchMIPLIB() error {
	models, err := corpus.Models("miplib3")
	if err != nil {
		return err
	}
	solved, err := compareSolvers(models, miplibLimit, ourSolver, highs, scip, cbc)
	if err != nil {
		return err
	}
	best := slices.Max(solved[1:])
	target(10*solved[0] >= 9*best, "%d proven, against at least 90%% of the best peer's %d", solved[0], best)
	return nil
}

func benchMIPLIBQuickly() error {
	models, err := corpus.Models("miplib3")
	if err != nil {
		return err
	}
	models = slices.DeleteFunc(models, func(m corpus.Model) bool { return !slices.Contains(quickModels, m.Name) })
	_, err = compareSolvers(models, quickLimit, ourSolver)
	return err
}

// compareSolvers prints a table and counts each solver's right proofs. Ours comes first, and must not be wrong.
func compareSolvers(models []corpus.Model, limit int, solvers ...mpsSolver) (solved []int, err error) {
	runs, err := runAll(models, limit, solvers)
	if err != nil {
		return nil, err
	}
	names, totals := []string{"model"}, []any{fmt.Sprintf("proven in %d s, of %d", limit, len(models))}
	for _, solver := range solvers {
		names = append(names, solver.name)
	}
	header(names...)
	solved = make([]int, len(solvers))
	var wrong []string
	for m, model := range models {
		cells := []any{model.Name}
		for s, run := range runs[m] {
			if cells = append(cells, run.cell(limit)); run.solved(limit) {
				solved[s]++
			}
		}
		if row(cells...); runs[m][0].wrong {
			wrong = append(wrong, model.Name)
		}
	}
	for _, count := range solved {
		totals = append(totals, count)
	}
	row(totals...)
	return solved, wrongAnswers(wrong)
}

// runAll works on a model per core, since most of the time goes into runs that meet their limit.
func runAll(models []corpus.Model, limit int, solvers []mpsSolver) ([][]mpsRun, error) {
	runs, faults := make([][]mpsRun, len(models)), make([]error, len(models))
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	var running sync.WaitGroup
	for m, model := range models {
		cores <- struct{}{}
		running.Go(func() {
			runs[m], faults[m] = runEach(model, limit, solvers...)
			<-cores
		})
	}
	running.Wait()
	return runs, errors.Join(faults...)
}
