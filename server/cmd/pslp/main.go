// Command pslp finds where in a network to put package servers, and proves the answer optimal.
package main

import (
	"os"

	"pslp/internal/cli"
)

func main() {
	os.Exit(cli.Main())
}
