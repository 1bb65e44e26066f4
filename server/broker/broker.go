// Package broker connects to NATS: one that runs inside this process on a data folder, or an existing cluster.
package broker

import (
	"errors"
	"fmt"
	"log/slog"
	"regexp"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

const startTimeout = time.Minute

// Broker is a connection, and whatever was started for it.
type Broker struct {
	Conn *nats.Conn
	stop func()
}

// Close sends what is still buffered, and stops an embedded NATS.
func (b *Broker) Close() {
	_ = b.Conn.FlushTimeout(time.Second) // an acknowledgement that is lost only brings a finished job round again
	b.Conn.Close()
	b.stop()
}

var password = regexp.MustCompile(`[^/,]*@`)

// Join connects to any of the comma-separated addresses, and from then on reconnects for ever.
// Credentials is the path of a NATS .creds file, or empty.
func Join(addresses, credentials string, log *slog.Logger) (*Broker, error) {
	options := []nats.Option{
		nats.Name("pslp"), nats.MaxReconnects(-1), nats.ReconnectWait(250 * time.Millisecond), nats.IgnoreAuthErrorAbort(),
		nats.PingInterval(5 * time.Second), nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { log.Warn("lost NATS", "error", err) }),
		nats.ReconnectHandler(func(c *nats.Conn) { log.Info("back on NATS", "node", c.ConnectedAddr()) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Warn("NATS", "error", err) }),
	}
	if credentials != "" {
		options = append(options, nats.UserCredentials(credentials))
	}
	conn, err := nats.Connect(addresses, options...)
	if err != nil {
		message := fmt.Sprintf("cannot join NATS at %s: %v; check the address, and that it runs with JetStream", addresses, err)
		return nil, errors.New(password.ReplaceAllString(message, ""))
	}
	return &Broker{Conn: conn, stop: func() {}}, nil
}

// Embed starts NATS with no port, and with its files in a data folder.
func Embed(folder string, log *slog.Logger) (*Broker, error) {
	release, err := claimFolder(folder)
	if err != nil {
		return nil, err
	}
	embedded, err := natsserver.NewServer(&natsserver.Options{
		ServerName: "pslp", DontListen: true, NoSigs: true, JetStream: true, StoreDir: folder,
		SyncAlways: true, // so that an accepted job outlives a power cut too
	})
	if err != nil {
		release()
		return nil, err
	}
	stop := func() {
		embedded.Shutdown()
		embedded.WaitForShutdown()
		release()
	}
	embedded.SetLogger(natsLog{log}, false, false)
	embedded.Start()
	if !embedded.JetStreamEnabled() || !embedded.ReadyForConnections(startTimeout) {
		stop()
		return nil, fmt.Errorf("the job store in %s did not start; see the log above, or give another folder with --data", folder)
	}
	conn, err := nats.Connect("", nats.InProcessServer(embedded), nats.Timeout(startTimeout), nats.MaxReconnects(-1))
	if err != nil {
		stop()
		return nil, err
	}
	return &Broker{Conn: conn, stop: stop}, nil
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
