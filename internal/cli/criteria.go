package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

func addCriteriaFlag(cmd *cobra.Command, text *string) {
	cmd.Flags().StringVarP(text, "criteria", "c", "", "the goals, as `TEXT` in the criteria language (default "+
		criteria.DefaultInWindow+" under a window, else "+criteria.Default+")")
	_ = cmd.RegisterFlagCompletionFunc("criteria", cobra.NoFileCompletions) // fails only for a flag that does not exist
}

// compileCriteria prints the compiler's warnings, and points at the place of an error.
func compileCriteria(cmd *cobra.Command, text string, net *network.Network) (*criteria.Criteria, error) {
	return compileWith(criteria.Compile, cmd, text, net)
}

type compiler func(string, *network.Network) (*criteria.Criteria, error)

func compileWith(compile compiler, cmd *cobra.Command, text string, net *network.Network) (*criteria.Criteria, error) {
	crit, err := compile(text, net)
	if fault, ok := errors.AsType[*criteria.Error](err); ok {
		return nil, pointAt(fault, text)
	} else if err != nil {
		return nil, err
	}
	warn(cmd, crit.Warnings)
	return crit, nil
}

func pointAt(fault *criteria.Error, text string) error {
	return badInput("%w\n  %s", fault, strings.ReplaceAll(fault.Pointer(text), "\n", "\n  "))
}
