// Package cli is the pslp command. Each subcommand has a file of its own, and registers itself there.
// Results go to standard output or the -o file; notes, progress and errors go to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

var interrupts = []os.Signal{os.Interrupt, syscall.SIGTERM}

var subcommands []func() *cobra.Command

func register(newCommand func() *cobra.Command) { subcommands = append(subcommands, newCommand) }

// Run executes a command line and returns its exit code. The first interrupt cancels the command's context, so that
// it can hand back what it has; the second ends the process.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), interrupts...)
	defer stop()
	context.AfterFunc(ctx, stop)

	root, started := newRoot()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil for os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if !*started {
		fmt.Fprintf(stderr, "pslp: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return exitBadInput
	}
	if !errors.Is(err, errReported) {
		fmt.Fprintln(stderr, "pslp:", err)
	}
	return exitCode(err)
}

// newRoot also returns whether a subcommand got to run: any error before that is one of usage.
func newRoot() (*cobra.Command, *bool) {
	started := false
	root := &cobra.Command{
		Use:   "pslp",
		Short: "Find where in a network to put package servers, and prove it optimal",
		Example: "  pslp template -o sites.xlsx\n" +
			"  pslp solve sites.xlsx --product configmgr --package 1.5GB --window 8h -o report.html\n" +
			"  pslp serve",
		Version:          version(),
		SilenceUsage:     true,
		SilenceErrors:    true,
		PersistentPreRun: func(*cobra.Command, []string) { started = true },
	}
	root.SetVersionTemplate("pslp {{.Version}}\n")
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), "Flags:\n{{.LocalFlags.FlagUsages |", "{{flagsByTopic . |", 1))
	for _, newCommand := range subcommands {
		root.AddCommand(newCommand())
	}
	return root, &started
}

// note tells the user something beside the result.
func note(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintf(cmd.ErrOrStderr(), format+"\n", args...)
}

// operands requires exactly the named arguments.
func operands(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s is missing", names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("%q is one argument too many", args[len(names)])
		}
		return nil
	}
}
