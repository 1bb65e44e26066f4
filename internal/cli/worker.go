package cli

import (
	"github.com/spf13/cobra"

	"pslp/server"
	"pslp/server/child"
)

func init() {
	register(newWorkerCommand)
	register(newChildCommand)
}

func newWorkerCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "worker",
		Short:   "Run a server's jobs on this machine too",
		Long:    "Run jobs for a `pslp serve` that uses the same NATS cluster. A worker keeps nothing on disk.",
		Example: "  pslp worker --nats nats://n1:4222,nats://n2:4222 --workers 4",
		Args:    operands(),
	}
	node := addNodeFlags(cmd, "", "serve /healthz and /metrics on `ADDRESS` (default nowhere)")
	cmd.Flag("data").Hidden = true // accepted, so that one set of flags suits both commands
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		config, err := node.config(cmd)
		switch {
		case err != nil:
			return err
		case config.NATS == "":
			return badInput("--nats is missing; give the NATS address that `pslp serve --nats` uses")
		case config.Workers == 0:
			return badInput("--workers: 0 would run nothing; give 1 or more")
		case node.listen != "":
			if err := node.open(config); err != nil {
				return err
			}
			defer config.Listener.Close()
			config.Log.Info("listening", "address", config.Listener.Addr().String())
		}
		config.OnReady = func() { config.Log.Info("working", "version", config.Version, "workers", config.Workers) }
		return server.Work(cmd.Context(), *config)
	}
	return cmd
}

func newChildCommand() *cobra.Command {
	return &cobra.Command{
		Use:    child.Command,
		Short:  "Solve one job for the worker that started this process",
		Hidden: true,
		Args:   operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return child.Main(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout())
		},
	}
}
