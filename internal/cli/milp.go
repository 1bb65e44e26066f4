package cli

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/format/mps"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func init() { register(newMILPCommand) }

const unbounded plan.Status = "unbounded"

// milpAnswer is the result of pslp milp. Objective and Bound are null where none is known.
type milpAnswer struct {
	Status     plan.Status   `json:"status"`
	Stopped    plan.Stop     `json:"stopped,omitempty"`
	Objective  *float64      `json:"objective"`
	Bound      *float64      `json:"bound"`
	Seconds    float64       `json:"seconds"`
	Nodes      int64         `json:"nodes"`
	Iterations int64         `json:"iterations"`
	Values     []columnValue `json:"values,omitempty"`
}

type columnValue struct {
	Column string  `json:"column"`
	Value  float64 `json:"value"`
}

func newMILPCommand() *cobra.Command {
	var flags engineFlags
	var withValues bool
	cmd := &cobra.Command{
		Use:     "milp MODEL.mps",
		Short:   "Solve any linear or mixed-integer program",
		Long:    "Solve the linear or mixed-integer program of an MPS file, fixed or free, gzipped or not.",
		Example: "  pslp milp model.mps.gz --time-limit 60 --values",
		Args:    operands("the MPS file"),
	}
	choiceFlag(cmd, &flags.engine, "engine", solve.MILP, "`ENGINE`", solve.MILP, solve.LPSolve)
	cmd.Flags().StringVar(&flags.limit, "time-limit", "", "stop after `SECONDS` with the best solution so far (default none)")
	cmd.Flags().Int64Var(&flags.memoryMB, "memory-limit", 0, "give the search a budget of `MB` megabytes")
	cmd.Flags().BoolVar(&withValues, "values", false, "list the columns that are not zero")
	out := addOutputFlags(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := out.settle(cmd); err != nil {
			return err
		}
		options, err := flags.options()
		if err != nil {
			return err
		}
		problem, err := readModel(cmd, args[0])
		if err != nil {
			return err
		}
		progress, start := newProgressLine(cmd), time.Now()
		options.OnProgress = progress.listener()
		result, err := solve.Linear(cmd.Context(), problem, options)
		progress.erase()
		if err != nil {
			return err
		}
		if result.Err != nil {
			note(cmd, "warning: the engine failed: %v", result.Err)
		}
		answer := newMILPAnswer(result, time.Since(start))
		if withValues {
			answer.listValues(problem, result.X)
		}
		return answer.write(cmd, out)
	}
	return cmd
}

func readModel(cmd *cobra.Command, path string) (*linear.Problem, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	problem, err := mps.Read(data)
	if err != nil {
		return nil, badInput("%s: %w", displayName(path), err)
	}
	return problem, nil
}

func newMILPAnswer(result linear.Result, took time.Duration) *milpAnswer {
	a := &milpAnswer{Status: plan.Unknown, Seconds: took.Seconds(), Nodes: result.Nodes, Iterations: result.Iterations}
	if result.X != nil && result.Status != linear.Unbounded {
		a.Status, a.Objective = plan.Feasible, new(result.Objective+0)
	}
	if !math.IsInf(result.Bound, 0) {
		a.Bound = new(result.Bound + 0)
	}
	switch result.Status {
	case linear.Optimal:
		a.Status, a.Bound = plan.Optimal, a.Objective
	case linear.Infeasible:
		a.Status, a.Bound = plan.Infeasible, nil
	case linear.Unbounded:
		a.Status, a.Bound = unbounded, nil
	default:
		a.Stopped = solve.StopOf(result.Status)
	}
	return a
}

func (a *milpAnswer) listValues(problem *linear.Problem, x []float64) {
	for j, value := range x {
		if value != 0 {
			a.Values = append(a.Values, columnValue{problem.Columns[j].Name, value})
		}
	}
}

func (a *milpAnswer) write(cmd *cobra.Command, out *output) (err error) {
	if out.format == "json" {
		err = out.writeJSON(cmd, a)
	} else {
		err = out.write(cmd, a.text())
	}
	switch {
	case err != nil:
		return err
	case a.Status == unbounded:
		return exitWith(exitInfeasible)
	}
	return exitFor(a.Status)
}

func (a *milpAnswer) text() []byte {
	var text bytes.Buffer
	fmt.Fprintf(&text, "Status     %s", a.Status)
	if a.Stopped != "" {
		fmt.Fprintf(&text, " (%s)", a.Stopped)
	}
	if a.Objective != nil {
		fmt.Fprintf(&text, "\nObjective  %.12g", *a.Objective)
	}
	if a.Bound != nil && a.Status != plan.Optimal {
		fmt.Fprintf(&text, "\nBound      %.12g", *a.Bound)
	}
	fmt.Fprintf(&text, "\nEffort     %.3f s, %d nodes, %d pivots\n", a.Seconds, a.Nodes, a.Iterations)
	for _, v := range a.Values {
		name := v.Column
		if quoted := strconv.QuoteToGraphic(name); quoted != `"`+name+`"` {
			name = quoted // a file's control characters must not reach a terminal
		}
		fmt.Fprintf(&text, "%s = %.12g\n", name, v.Value)
	}
	return text.Bytes()
}
