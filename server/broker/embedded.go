package broker

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"sync/atomic"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

const (
	startTimeout  = time.Minute
	checkInterval = 250 * time.Millisecond
)

var errRecovering = errors.New("a write has failed, and the job store is starting again")

// embedded is a NATS that is replaced whenever a write has failed: from then on it refuses all others.
type embedded struct {
	folder  string
	disk    disk
	log     *slog.Logger
	current atomic.Pointer[natsserver.Server]
	broken  atomic.Bool
}

// Embed starts NATS with no port, and with its files in a data folder.
func Embed(folder string, log *slog.Logger) (*Broker, error) {
	release, err := claimFolder(folder)
	if err != nil {
		return nil, err
	}
	e := &embedded{folder: folder, disk: disk(folder), log: log}
	if !e.disk.makeRoom() {
		release()
		return nil, fmt.Errorf("the disk of %s is full, or takes no writes; free %d MiB there, or give another folder with --data", folder, roomToRestart>>20)
	}
	var conn *nats.Conn
	if err = e.start(); err == nil {
		conn, err = nats.Connect("", nats.InProcessServer(e), nats.Timeout(startTimeout), nats.MaxReconnects(-1),
			nats.ReconnectWait(50*time.Millisecond), nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}))
	}
	if err != nil {
		e.stop()
		release()
		return nil, err
	}
	quit, done := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(done)
		e.supervise(quit)
	}()
	return &Broker{Conn: conn, Fault: e.fault, stop: func() {
		close(quit)
		<-done
		e.stop()
		release()
	}}, nil
}

// InProcessConn lets one client's connection outlast each NATS.
func (e *embedded) InProcessConn() (net.Conn, error) { return e.current.Load().InProcessConn() }

func (e *embedded) start() error {
	server, err := natsserver.NewServer(&natsserver.Options{
		ServerName: "pslp", DontListen: true, NoSigs: true, JetStream: true, StoreDir: e.folder,
		SyncAlways: true, // so that an accepted job outlives a power cut too
		// Left to itself, NATS takes a share of what is free at this moment for its limit, and keeps to it after the disk is cleared.
		JetStreamMaxStore: 1 << 60,
	})
	if err != nil {
		return err
	}
	server.SetLogger(natsLog{e.log}, false, false)
	server.Start()
	e.current.Store(server)
	if !server.JetStreamEnabled() || !server.ReadyForConnections(startTimeout) {
		return fmt.Errorf("the job store in %s did not start; see the log above, or give another folder with --data", e.folder)
	}
	return nil
}

func (e *embedded) stop() {
	if server := e.current.Load(); server != nil {
		server.Shutdown()
		server.WaitForShutdown()
	}
}

// supervise leaves a NATS that cannot write as it is until the disk has room, since it may still serve results.
func (e *embedded) supervise(quit <-chan struct{}) {
	for pause := checkInterval; ; {
		select {
		case <-quit:
			return
		case <-time.After(pause):
		}
		server := e.current.Load()
		health := server.Healthz(&natsserver.HealthzOptions{})
		broken := health.Error != "" || !server.JetStreamEnabled()
		if was := e.broken.Swap(broken); broken && !was {
			e.log.Error("the job store has failed, and will start again once the disk has room", "error", health.Error)
		} else if was && !broken {
			e.log.Info("the job store works again")
		}
		if pause = checkInterval; broken && e.disk.makeRoom() {
			if e.stop(); e.start() != nil {
				pause = 5 * time.Second
			}
		} else if !broken {
			e.disk.keepReserve()
		}
	}
}

func (e *embedded) fault(bytes int) error {
	if err := e.disk.takes(bytes); err != nil || !e.broken.Load() {
		return err
	}
	return errRecovering
}

// natsLog passes on an embedded server's complaints, and drops its chatter.
type natsLog struct{ log *slog.Logger }

func (natsLog) Noticef(string, ...any) {}
func (natsLog) Debugf(string, ...any)  {}
func (natsLog) Tracef(string, ...any)  {}
func (l natsLog) Warnf(format string, args ...any) {
	l.log.Warn("NATS", "error", fmt.Sprintf(format, args...))
}
func (l natsLog) Errorf(format string, args ...any) {
	l.log.Error("NATS", "error", fmt.Sprintf(format, args...))
}
func (l natsLog) Fatalf(format string, args ...any) { l.Errorf(format, args...) }
