package cli

import (
	"bytes"
	"errors"

	"github.com/spf13/cobra"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/format/lp"
	"pslp/internal/format/mps"
	"pslp/internal/solve"
)

func init() { register(newExportCommand) }

func newExportCommand() *cobra.Command {
	var text string
	var level int
	cmd := &cobra.Command{
		Use:   "export INSTANCE",
		Short: "Write the MILP of one level, for another solver",
		Long: "Write the MILP of one level, with the levels before it held at their optimum.\n" +
			"The objective is always minimised: for a level that seeks the most, it is the negative.",
		Example: "  pslp export network.json --criteria '-lex[cost_pserv,dist_pserv]' --level 2 -o level2.lp",
		Args:    operands("the instance"),
	}
	addCriteriaFlag(cmd, &text)
	cmd.Flags().IntVar(&level, "level", 1, "write level `N`, counted from 1")
	chosen := addSetupFlags(cmd)
	in, engine, out := addInputFlags(cmd), addEngineFlags(cmd), addOutputFlags(cmd, "lp", "mps", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := out.settle(cmd); err != nil {
			return err
		}
		options, err := engine.options()
		if err != nil {
			return err
		}
		request, err := chosen.read(cmd, in, args[0], text)
		if err != nil {
			return err
		}
		crit, err := compileCriteria(cmd, request.Criteria, request.Net)
		if err != nil {
			return err
		}
		progress := newProgressLine(cmd)
		options.OnProgress = progress.listener()
		problem, err := solve.Export(cmd.Context(), request.Net, crit, level-1, options)
		progress.erase()
		if err != nil {
			return exportError(err)
		}
		if written := crit.Levels[level-1]; written.Maximise {
			note(cmd, "note: the model minimises the negative of level %d (%s)", level, written.Label)
		}
		return writeModel(cmd, out, problem)
	}
	return cmd
}

func exportError(err error) error {
	unsolved, ok := errors.AsType[*solve.UnsolvedError](err)
	switch {
	case !ok:
		return err
	case unsolved.Explanation != nil:
		return &exitError{exitInfeasible, err}
	}
	return &exitError{exitNoPlan, err}
}

func writeModel(cmd *cobra.Command, out *output, problem *linear.Problem) error {
	if out.format == "json" {
		return out.writeJSON(cmd, newModelJSON(problem))
	}
	write := lp.Write
	if out.format == "mps" {
		write = mps.Write
	}
	var file bytes.Buffer
	if err := write(&file, problem); err != nil {
		return err
	}
	return out.write(cmd, file.Bytes())
}
