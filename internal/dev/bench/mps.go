package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
)

// mpsRun is one solver's process on one MPS file. Its seconds include starting and reading, for every solver alike.
type mpsRun struct {
	seconds float64
	// proven says that the solver claims an optimum or infeasibility, and wrong that it contradicts the table.
	proven, wrong bool
}

func (r mpsRun) solved(limit int) bool { return r.proven && !r.wrong && r.seconds <= float64(limit) }

func (r mpsRun) cell(limit int) string {
	switch {
	case r.wrong:
		return "WRONG"
	case r.solved(limit):
		return seconds(r.seconds)
	}
	return "–"
}

// mpsSolver solves the model in a file within a number of seconds.
type mpsSolver struct {
	name  string
	solve func(model corpus.Model, path string, limit int) (mpsRun, error)
}

var (
	ourSolver = mpsSolver{"pslp", solveMPS}
	cbc       = peerSolver("CBC", "cbc FILE sec LIMIT ratio 0 solve",
		`(?m)^Result - Optimal solution found\s+Objective value:\s+(\S+)|^Optimal objective (\S+) - `)
	highs = peerSolver("HiGHS", "highs --options_file FILE.highs --time_limit LIMIT FILE", `Status +Optimal\s+Primal bound +(\S+)`)
	scip  = peerSolver("SCIP", "scip -f FILE", `(?s)optimal solution found.*Primal Bound +: (\S+)`)
)

func solveMPS(model corpus.Model, path string, limit int) (mpsRun, error) {
	start := time.Now()
	done, err := execute(program, "milp", path, "--time-limit", strconv.Itoa(limit), "--format", "json")
	run := mpsRun{seconds: time.Since(start).Seconds()}
	var answer struct {
		Status           plan.Status
		Objective, Bound *float64
	}
	if err == nil {
		err = done.decode(&answer)
	}
	run.proven = answer.Status != plan.Feasible && answer.Status != plan.Unknown
	if model.Infeasible {
		run.wrong = run.proven && answer.Status != plan.Infeasible || answer.Objective != nil
		return run, err
	}
	run.wrong = run.proven && answer.Status != plan.Optimal ||
		answer.Bound != nil && *answer.Bound > model.Objective+publishedTolerance(model) ||
		answer.Objective != nil && !model.Open && *answer.Objective < model.Objective-publishedTolerance(model)
	return run, err
}

// publishedTolerance allows for danoint, whose optimum of 65.6667 is published to two decimals.
func publishedTolerance(model corpus.Model) float64 {
	if model.Name == "danoint" {
		return 0.005
	}
	return model.Tolerance()
}

// peerSolver runs a command. The pattern finds its claim of an optimum, and captures the value.
func peerSolver(name, command, pattern string) mpsSolver {
	optimum := regexp.MustCompile(pattern)
	return mpsSolver{name, func(model corpus.Model, path string, limit int) (mpsRun, error) {
		args := []string{"--signal=KILL", strconv.Itoa(limit + 1)} // not every peer keeps to its own limit
		for word := range strings.FieldsSeq(command) {
			args = append(args, strings.NewReplacer("FILE", path, "LIMIT", strconv.Itoa(limit)).Replace(word))
		}
		start := time.Now()
		done, err := execute("timeout", args...)
		run := mpsRun{seconds: time.Since(start).Seconds()}
		if err != nil {
			return run, err
		}
		if notFound := 127; done.exitCode == notFound {
			return run, fmt.Errorf("%s is not installed", name)
		}
		if match := optimum.FindStringSubmatch(string(done.stdout)); match != nil && run.seconds < float64(limit) {
			value, err := strconv.ParseFloat(strings.Join(match[1:], ""), 64)
			run.proven, run.wrong = err == nil, err == nil && !model.Open && math.Abs(value-model.Objective) > publishedTolerance(model)
		}
		return run, nil
	}}
}

var mpsComment = regexp.MustCompile(`(?m)^\*.*\n`)

// withMPSFile calls use with the model as an unpacked file. It has no comments, which not every peer reads.
func withMPSFile(model corpus.Model, use func(path string) error) error {
	data, err := corpus.Read(model.File)
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "pslp-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, model.Name+".mps")
	if err := os.WriteFile(path, mpsComment.ReplaceAll(data, nil), 0o600); err != nil {
		return err
	}
	// Without a log file of its own, HiGHS writes one into the checkout.
	if err := os.WriteFile(path+".highs", []byte("threads = 1\nmip_rel_gap = 0\nlog_file = "+path+".log\n"), 0o600); err != nil {
		return err
	}
	return use(path)
}

// runEach gives one model to each solver in turn.
func runEach(model corpus.Model, limit int, solvers ...mpsSolver) (runs []mpsRun, err error) {
	err = withMPSFile(model, func(path string) error {
		for _, solver := range solvers {
			run, err := solver.solve(model, path, limit)
			if err != nil {
				return fmt.Errorf("%s on %s: %w", solver.name, model.Name, err)
			}
			runs = append(runs, run)
		}
		return nil
	})
	return runs, err
}

// wrongAnswers fails a section for the cases named, if there are any.
func wrongAnswers(cases []string) error {
	if len(cases) == 0 {
		return nil
	}
	return fmt.Errorf("a wrong answer on %s", strings.Join(cases, ", "))
}
