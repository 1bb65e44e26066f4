// Package broker connects to NATS: one that runs inside this process on a data folder, or an existing cluster.
package broker

import (
	"errors"
	"fmt"
	"log/slog"
	"regexp"
	"time"

	"github.com/nats-io/nats.go"
)

// Broker is a connection, and whatever was started for it.
type Broker struct {
	Conn *nats.Conn
	// Fault says why an embedded NATS cannot take a write of so many bytes now.
	Fault func(bytes int) error
	stop  func()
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
	return &Broker{Conn: conn, Fault: func(int) error { return nil }, stop: func() {}}, nil
}
