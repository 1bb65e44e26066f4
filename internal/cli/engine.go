package cli

import (
	"fmt"
	"io"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"pslp/internal/format/setting"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

// engineFlags are the flags of every command that solves.
type engineFlags struct {
	engine, model, limit string
	threads              int
	memoryMB             int64
}

func addEngineFlags(cmd *cobra.Command) *engineFlags {
	f := &engineFlags{}
	choiceFlag(cmd, &f.engine, "engine", solve.Auto, "`ENGINE`", solve.Auto, solve.Tree, solve.MILP, solve.LPSolve)
	choiceFlag(cmd, &f.model, "model", solve.CompactModel, "`MODEL` for milp and lpsolve", solve.CompactModel, solve.PaperModel)
	cmd.Flags().StringVar(&f.limit, "time-limit", "", "stop after `SECONDS`, or a time such as 5min, with the best plan so far (default none)")
	cmd.Flags().IntVar(&f.threads, "threads", 0, "use `N` threads; the plan is the same at any number (default one per core)")
	cmd.Flags().Int64Var(&f.memoryMB, "memory-limit", 0, "give the search a budget of `MB` megabytes")
	return f
}

func (f *engineFlags) options() (solve.Options, error) {
	limit, err := timeLimit(f.limit)
	switch {
	case err != nil:
		return solve.Options{}, err
	case f.threads < 0:
		return solve.Options{}, badInput("--threads: %d is negative; give 1 or more", f.threads)
	case f.memoryMB < 0:
		return solve.Options{}, badInput("--memory-limit: %d is negative; give a number of megabytes", f.memoryMB)
	}
	options := solve.Options{Engine: f.engine, Model: f.model, TimeLimit: limit, Threads: f.threads, MemoryLimit: min(f.memoryMB, 1<<40) << 20}
	if _, left := memoryCap(); options.MemoryLimit == 0 {
		options.MemoryLimit = left / 3 // the rest is for the network, the plans and garbage
	}
	if options.Threads == 0 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	return options, nil
}

// timeLimit reads the flag --time-limit, where 0 is none.
func timeLimit(text string) (time.Duration, error) {
	limit, err := setting.TimeLimit(text)
	if err != nil {
		return 0, badInput("--time-limit: %w", err)
	}
	return limit, nil
}

// progressLine keeps one line of a terminal up to date during a long run, and writes nothing anywhere else.
type progressLine struct {
	terminal io.Writer
	shown    bool
}

func newProgressLine(cmd *cobra.Command) *progressLine {
	if isTerminal(cmd.ErrOrStderr()) {
		return &progressLine{terminal: cmd.ErrOrStderr()}
	}
	return &progressLine{}
}

const (
	quietSeconds = 0.5
	eraseLine    = "\r\x1b[K"
)

// listener is nil away from a terminal, which spares the engines their interim plans.
func (l *progressLine) listener() func(solve.Progress) {
	if l.terminal == nil {
		return nil
	}
	return l.show
}

func (l *progressLine) show(p solve.Progress) {
	if p.Seconds < quietSeconds {
		return
	}
	figure := func(value *float64) string {
		if value == nil {
			return "?"
		}
		return plan.Figure(*value)
	}
	l.shown = true
	fmt.Fprintf(l.terminal, "%s%.0f s, %s, level %d/%d: best %s, bound %s (Ctrl-C stops)",
		eraseLine, p.Seconds, p.Engine, p.Level+1, p.Levels, figure(p.Best), figure(p.Bound))
}

func (l *progressLine) erase() {
	if l.shown {
		fmt.Fprint(l.terminal, eraseLine)
	}
}
