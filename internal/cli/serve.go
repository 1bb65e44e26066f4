package cli

import (
	"fmt"
	"net"
	"time"

	"github.com/spf13/cobra"

	"pslp/server"
	"pslp/server/broker"
	"pslp/server/page"
	"pslp/server/routes"
	"pslp/server/store"
)

func init() { register(newServeCommand) }

func newServeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the page, and an API that runs jobs",
		Long: "Serve the page, and an API that runs jobs. Jobs are kept on disk, and outlive a restart.\n" +
			"To listen on any address but loopback, set PSLP_TOKEN to a secret that clients must send.",
		Example: "  pslp serve\n  PSLP_TOKEN=secret pslp serve --listen :8080 --nats nats://n1:4222,nats://n2:4222",
		Args:    operands(),
	}
	node := addNodeFlags(cmd, "127.0.0.1:8080", "listen on `ADDRESS`; port 0 picks a free one")
	var settings store.Settings
	var origins []string
	var maxTime string
	flags := cmd.Flags()
	flags.StringSliceVar(&origins, "allow-origin", nil, "let the page at `URL` use this server; may be repeated")
	flags.IntVar(&settings.Queue, "queue", 100, "refuse a job when `N` wait or run")
	flags.StringVar(&maxTime, "max-time-limit", "3600", "cut each job's time limit to `SECONDS`")
	flags.DurationVar(&settings.Keep, "keep", 7*24*time.Hour, "forget a job this `DURATION` after its end, such as 24h")
	flags.IntVar(&settings.Replicas, "replicas", 0, "keep `N` copies of each job on NATS (default 3 in a cluster)")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		config, err := node.config(cmd)
		if err != nil {
			return err
		}
		if config.Settings, err = checkSettings(settings, maxTime); err != nil {
			return err
		}
		for _, address := range origins {
			origin, err := routes.ParseOrigin(address)
			if err != nil {
				return badInput("--allow-origin: %w", err)
			}
			config.Guard.Origins = append(config.Guard.Origins, origin)
		}
		return serve(cmd, node, config)
	}
	return cmd
}

func checkSettings(settings store.Settings, maxTime string) (store.Settings, error) {
	var err error
	switch settings.MaxTime, err = timeLimit(maxTime); {
	case err != nil || settings.MaxTime == 0:
		return settings, badInput("--max-time-limit: %q is not a time; give a number of seconds above 0", maxTime)
	case settings.Queue < 1:
		return settings, badInput("--queue: %d leaves no room; give 1 or more", settings.Queue)
	case settings.Keep < time.Second || settings.Keep > longestKeep:
		return settings, badInput("--keep: %v is out of range; give from 1s to %.0fh", settings.Keep, longestKeep.Hours())
	case settings.Replicas < 0 || settings.Replicas > 5:
		return settings, badInput("--replicas: NATS cannot keep %d copies; give 1, 3 or 5", settings.Replicas)
	}
	return settings, nil
}

const longestKeep = 100 * 365 * 24 * time.Hour

func serve(cmd *cobra.Command, node *nodeFlags, config *server.Config) (err error) {
	switch {
	case node.listen == "":
		return badInput("--listen: the address is empty; give one such as 127.0.0.1:8080")
	case config.NATS == "" && config.Workers == 0:
		config.Log.Warn("with no workers and no --nats, jobs will wait until the server is started with some")
	}
	if config.NATS == "" && config.Data == "" {
		if config.Data, err = broker.DefaultFolder(); err != nil {
			return err
		}
	}
	if err := node.open(config); err != nil {
		return err
	}
	defer config.Listener.Close()
	config.OnReady = func() {
		address := browsable(config.Listener.Addr().(*net.TCPAddr))
		fmt.Fprintln(cmd.OutOrStdout(), "Serving on", address)
		config.Log.Info("serving", "address", address, "version", config.Version, "workers", config.Workers, "data", config.Data)
		if len(page.Embedded()) == 0 {
			config.Log.Warn(page.HowToGet)
		}
	}
	return server.Serve(cmd.Context(), *config)
}

// browsable is an address at which this machine's browser finds the server.
func browsable(address *net.TCPAddr) string {
	if address.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d", address.Port)
	}
	return "http://" + address.String()
}
