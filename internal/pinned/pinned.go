//go:build pinned

// Package pinned holds the project's libraries in go.mod until the code that uses them exists.
package pinned

import (
	_ "github.com/hack-pad/safejs"
	_ "github.com/nats-io/nats-server/v2/server"
	_ "github.com/nats-io/nats.go/jetstream"
	_ "github.com/prometheus/client_golang/prometheus/promhttp"
	_ "github.com/spf13/cobra"
	_ "github.com/xuri/excelize/v2"
	_ "golang.org/x/sys/unix"
	_ "golang.org/x/term"
	_ "golang.org/x/text/encoding/charmap"
	_ "maragu.dev/gomponents"
)
