package cli

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/format/input"
	"pslp/internal/format/opossum"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func init() { register(newOpossumCommand) }

const opossumHelp = `Take the command line of oPoSSuM, the solver of the paper's authors, and print the lines that their scripts read.

  -i FILE    read this generator file, or any other network (default standard input)
  -o FILE    write the lines to this file
  -sN        the generator's seed (default 1)
  -tN        N seconds for each level, pooled into one limit for the run (default none)
  -v0 … -v4  0: only the status and the objective; from 2: Graphviz files too (default 1)
  -id        show the facilities' ids in the Graphviz files
  -nosolve   only draw the network
  -lpsolve   solve with lp_solve; -cplex and -glpk are accepted, and change nothing`

func newOpossumCommand() *cobra.Command {
	return &cobra.Command{
		Use:                   "opossum [OPTIONS] CRITERIA",
		Short:                 "Run oPoSSuM's command lines",
		Long:                  opossumHelp,
		Example:               "  pslp opossum -s201 -i genM.dat '-lex[-pserv,-pserv[reliable,0]]'",
		DisableFlagParsing:    true, // its options have one dash, and its criteria start with one
		DisableFlagsInUseLine: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			c := &opossumCommand{input: "-", seed: 1, verbosity: 1, out: output{formats: []string{"text"}}}
			if err := c.parse(args); err != nil {
				return err
			}
			if c.help {
				return cmd.Help()
			}
			return c.run(cmd)
		},
	}
}

type opossumCommand struct {
	input, criteria, engine string
	out                     output
	seed                    uint32
	secondsPerLevel         float64
	verbosity               int
	showIDs, noSolve, help  bool
}

func (c *opossumCommand) parse(args []string) error {
	for i := 0; i < len(args); i++ {
		var err error
		switch arg := args[i]; {
		case arg == "-h" || arg == "--help":
			c.help = true
		case arg == "-id":
			c.showIDs = true
		case arg == "-nosolve":
			c.noSolve = true
		case arg == "-lpsolve":
			c.engine = solve.LPSolve
		case arg == "-cplex" || arg == "-glpk":
		case len(arg) == 2 && arg[0] == '-' && strings.ContainsAny(arg[1:], "iostv"):
			if i++; i == len(args) {
				return badInput("%s: its value is missing; see pslp opossum -h", arg)
			}
			err = c.set(arg, args[i])
		case len(arg) > 2 && arg[0] == '-' && strings.ContainsAny(arg[1:2], "stv") && strings.ContainsAny(arg[2:3], "0123456789.-"):
			err = c.set(arg[:2], arg[2:])
		case c.criteria != "":
			err = badInput("%q and %q are not options, and there can be only one criteria; join levels in -lex[…], or see pslp opossum -h", c.criteria, arg)
		default:
			c.criteria = arg
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *opossumCommand) set(option, value string) error {
	var err error
	switch option {
	case "-i":
		c.input = value
	case "-o":
		c.out.path = value
	case "-s":
		seed, err := strconv.ParseUint(value, 10, 32)
		if c.seed = uint32(seed); err != nil {
			return badInput("-s: %q is not a seed; give a whole number from 0 to 4294967295, as in -s201", value)
		}
	case "-t":
		if c.secondsPerLevel, err = strconv.ParseFloat(value, 64); err != nil || !(c.secondsPerLevel >= 0) {
			return badInput("-t: %q is not a time; give a number of seconds, as in -t600", value)
		}
	case "-v":
		if c.verbosity, err = strconv.Atoi(value); err != nil || c.verbosity < 0 || c.verbosity > 4 {
			return badInput("-v: %q is not a verbosity; give -v0 to -v4", value)
		}
	}
	return nil
}

func (c *opossumCommand) run(cmd *cobra.Command) error {
	if err := c.out.settle(cmd); err != nil {
		return err
	}
	data, err := readBytes(cmd, c.input)
	if err != nil {
		return err
	}
	net, preview, err := input.Read(data, input.Options{Seed: &c.seed, Workbook: xlsx.Read})
	if err = report(cmd, displayName(c.input), preview, err); err != nil {
		return err
	}
	run := &opossum.Run{Net: net}
	if run.Criteria, err = compileCriteria(cmd, c.criteria, net); err != nil {
		return err
	}
	if !c.noSolve {
		if err := c.solve(cmd, run); err != nil {
			return err
		}
	}
	if err := c.write(cmd, run); err != nil {
		return err
	}
	if run.Status() == "ERROR" {
		return errors.New("the engine failed before it had a plan; try another")
	}
	return nil
}

func (c *opossumCommand) solve(cmd *cobra.Command, run *opossum.Run) error {
	limit, err := timeLimit(fmt.Sprint(c.secondsPerLevel * float64(len(run.Criteria.Levels))))
	if err != nil {
		return err
	}
	run.Plan, err = solve.Solve(cmd.Context(), run.Net, run.Criteria, solve.Options{
		Engine: c.engine, TimeLimit: limit, Threads: runtime.GOMAXPROCS(0),
		OnProgress: func(p solve.Progress) { run.Nodes = p.Nodes },
		OnPlan:     func(*plan.Plan) { run.Plans++ },
	})
	if err != nil {
		return err
	}
	if run.Plan.Found() {
		run.Plans = max(run.Plans, 1)
	} else if why := run.Plan.Explanation; why != nil && c.verbosity > 0 {
		note(cmd, "%s", why.Message)
	}
	return nil
}

func (c *opossumCommand) write(cmd *cobra.Command, run *opossum.Run) error {
	if c.verbosity == 0 {
		return c.out.write(cmd, run.Brief())
	}
	if err := c.out.write(cmd, run.Lines()); err != nil || c.verbosity == 1 {
		return err
	}
	drawings, err := run.Drawings(c.showIDs)
	for name, content := range drawings {
		err = errors.Join(err, os.WriteFile(name, content, 0o666))
	}
	return err
}
