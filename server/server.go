// Package server puts together `pslp serve` and `pslp worker`. A job goes from routes into store, which keeps it on
// the NATS that broker provides; worker takes it from there, and solves it in a child.
package server

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"sync"
	"time"

	"pslp/server/broker"
	"pslp/server/metrics"
	"pslp/server/page"
	"pslp/server/routes"
	"pslp/server/store"
	"pslp/server/worker"
)

const (
	setUpTime     = 30 * time.Second
	shutdownTime  = 5 * time.Second
	sweepInterval = 5 * time.Minute
)

// Config is what a server or a worker is started with.
type Config struct {
	// Listener may be nil for a worker.
	Listener net.Listener
	Guard    routes.Guard
	// NATS is a cluster's addresses. If it is empty, NATS is embedded, with its files in Data.
	NATS, Credentials, Data string
	Settings                store.Settings
	Workers, Threads        int
	MemoryLimit             int64 // bytes per job
	Version                 string
	Log                     *slog.Logger
	// OnReady is called once jobs are taken and requests answered.
	OnReady func()
}

// Serve runs the API, the page and the workers until ctx ends.
func Serve(ctx context.Context, c Config) error {
	nats, err := c.connect()
	if err != nil {
		return err
	}
	defer nats.Close()
	settingUp, stop := context.WithTimeout(ctx, setUpTime)
	defer stop()
	jobs, err := store.Create(settingUp, nats.Conn, c.Settings)
	if err != nil {
		return fmt.Errorf("cannot set up the job store: %w; NATS needs JetStream, free disk, and as many nodes as --replicas", err)
	}
	if c.NATS == "" { // nobody else writes to this store, so each piece is left over
		_ = jobs.DropPieces(settingUp, time.Now()) // a sweep tries again
	}
	sweeping, stopSweeping := context.WithCancel(ctx)
	defer stopSweeping()
	go c.sweep(sweeping, jobs)
	return c.run(ctx, nats, jobs, func(s *routes.Server) http.Handler {
		s.Site = page.Embedded()
		return s.Handler()
	})
}

// Work runs workers for a server on the same cluster until ctx ends.
func Work(ctx context.Context, c Config) error {
	nats, err := c.connect()
	if err != nil {
		return err
	}
	defer nats.Close()
	hint := time.AfterFunc(2*time.Second, func() { c.Log.Info("waiting for `pslp serve` to set up the queue on this cluster") })
	jobs, err := store.Open(ctx, nats.Conn)
	hint.Stop()
	if ctx.Err() != nil {
		return nil
	} else if err != nil {
		return err
	}
	return c.run(ctx, nats, jobs, (*routes.Server).WorkerHandler)
}

func (c *Config) sweep(ctx context.Context, jobs *store.Store) {
	for ticks := time.Tick(min(c.Settings.Keep/2, sweepInterval)); ; {
		limited, stop := context.WithTimeout(ctx, sweepInterval)
		if err := jobs.Sweep(limited, c.Settings.Keep); err != nil && ctx.Err() == nil {
			c.Log.Warn("old jobs were not all removed", "error", err)
		}
		stop()
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
	}
}

func (c *Config) connect() (*broker.Broker, error) {
	if c.NATS != "" {
		return broker.Join(c.NATS, c.Credentials, c.Log)
	}
	return broker.Embed(c.Data, c.Log)
}

func (c *Config) run(ctx context.Context, nats *broker.Broker, jobs *store.Store, handler func(*routes.Server) http.Handler) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	var parts sync.WaitGroup
	defer parts.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	figures := metrics.New(jobs)
	pool := &worker.Pool{
		Size: c.Workers, Threads: c.Threads, MemoryLimit: c.MemoryLimit, Program: program, Store: jobs, Metrics: figures, Log: c.Log,
	}
	parts.Go(func() { pool.Run(ctx) })
	failed := make(chan error, 1)
	if c.Listener != nil {
		web := c.httpServer(handler(&routes.Server{
			Guard: c.Guard, Settings: c.Settings, Version: c.Version, Store: jobs, Fault: nats.Fault, Metrics: figures, Log: c.Log, Closing: ctx,
		}))
		go func() { failed <- web.Serve(c.Listener) }()
		defer drain(web)
	}
	c.OnReady()
	select {
	case <-ctx.Done():
		c.Log.Info("shutting down")
		return nil
	case err := <-failed:
		return err
	}
}

func (c *Config) httpServer(handler http.Handler) *http.Server {
	return &http.Server{
		Handler: handler, ErrorLog: slog.NewLogLogger(c.Log.Handler(), slog.LevelWarn), MaxHeaderBytes: 64 << 10,
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 2 * time.Minute, WriteTimeout: 5 * time.Minute, IdleTimeout: 2 * time.Minute,
	}
}

// drain lets the requests under way end.
func drain(web *http.Server) {
	ctx, stop := context.WithTimeout(context.Background(), shutdownTime)
	defer stop()
	if web.Shutdown(ctx) != nil {
		_ = web.Close()
	}
}
