package cli

import (
	"cmp"
	"fmt"
	"log/slog"
	"net"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"pslp/server"
)

// nodeFlags are the flags that serve and worker share.
type nodeFlags struct {
	given                       server.Config
	listen, logFormat, logLevel string
	memoryMB                    int64
}

func addNodeFlags(cmd *cobra.Command, listen, listenUsage string) *nodeFlags {
	f := &nodeFlags{}
	flags := cmd.Flags()
	flags.StringVar(&f.listen, "listen", listen, listenUsage)
	flags.StringVar(&f.given.Data, "data", "", "keep jobs in `DIR`, unless --nats is given (default pslp in your data folder)")
	flags.StringVar(&f.given.NATS, "nats", "", "keep jobs on the NATS cluster at `URL`, or several with commas (default $PSLP_NATS)")
	flags.StringVar(&f.given.Credentials, "nats-credentials", "", "sign in to NATS with this .creds `FILE`")
	flags.IntVar(&f.given.Workers, "workers", 2, "run `N` jobs at a time")
	flags.IntVar(&f.given.Threads, "threads", 0, "give each job `N` threads (default the cores, shared among the workers)")
	flags.Int64Var(&f.memoryMB, "memory-limit", 4096, "end a job, with its best plan, at `MB` megabytes")
	choiceFlag(cmd, &f.logFormat, "log-format", "text", "write logs as `FORMAT`", "text", "json")
	choiceFlag(cmd, &f.logLevel, "log-level", "info", "log from `LEVEL` up", "debug", "info", "warn", "error")
	return f
}

func (f *nodeFlags) config(cmd *cobra.Command) (*server.Config, error) {
	c := f.given
	var level slog.Level
	switch {
	case c.Workers < 0 || c.Workers > 512: // NATS lets a queue have 512 requests waiting
		return nil, badInput("--workers: %d is out of range; give from 0 to 512", c.Workers)
	case c.Threads < 0:
		return nil, badInput("--threads: %d is negative; give 1 or more", c.Threads)
	case f.memoryMB < 1:
		return nil, badInput("--memory-limit: %d leaves no room; give a number of megabytes", f.memoryMB)
	case level.UnmarshalText([]byte(f.logLevel)) != nil:
		return nil, badInput("--log-level: %q is not a level; choose one of debug, info, warn, error", f.logLevel)
	case f.logFormat == "json":
		c.Log = slog.New(slog.NewJSONHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: level}))
	case f.logFormat == "text":
		c.Log = slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: level}))
	default:
		return nil, badInput("--log-format: %q is not a format; choose text or json", f.logFormat)
	}
	c.NATS = cmp.Or(c.NATS, os.Getenv("PSLP_NATS"))
	c.Guard.Token = strings.TrimSpace(os.Getenv("PSLP_TOKEN"))
	c.Threads = cmp.Or(c.Threads, max(runtime.GOMAXPROCS(0)/max(c.Workers, 1), 1))
	c.MemoryLimit = min(f.memoryMB, 1<<40) << 20
	c.Version = version()
	return &c, nil
}

// open listens on the address of --listen, but beyond loopback only with a token.
func (f *nodeFlags) open(c *server.Config) error {
	address, err := net.ResolveTCPAddr("tcp", f.listen)
	if err != nil {
		return badInput("--listen: %w; give a host and a port, such as 127.0.0.1:8080", err)
	}
	if c.Guard.AnyHost = !address.IP.IsLoopback(); c.Guard.AnyHost && c.Guard.Token == "" {
		return badInput("--listen: other machines can reach %s; set PSLP_TOKEN to a secret, or listen on 127.0.0.1:%d", f.listen, address.Port)
	}
	if c.Listener, err = net.Listen("tcp", address.String()); err != nil {
		return fmt.Errorf("%w; choose another address with --listen, such as 127.0.0.1:0 for any free port", err)
	}
	return nil
}
