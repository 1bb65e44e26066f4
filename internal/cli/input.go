package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"pslp/internal/format/instancejson"
	"pslp/internal/network"
)

// inputFlags are the flags of every command that reads an instance.
type inputFlags struct{}

func addInputFlags(*cobra.Command) *inputFlags { return &inputFlags{} }

// readNetwork reads a file, or standard input for "-", and prints the reader's notes.
func (*inputFlags) readNetwork(cmd *cobra.Command, path string) (*network.Network, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	in, err := instancejson.Read(data)
	if err != nil {
		return nil, badInput("%s: %w", displayName(path), err)
	}
	net, err := network.New(in)
	if err != nil {
		return nil, badInput("%s: %w", displayName(path), err)
	}
	return net, nil
}

// readFile reads a file, or standard input for "-", up to the limit on input.
func readFile(cmd *cobra.Command, path string) ([]byte, error) {
	source := cmd.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, badInput("%s: there is no such file; check the name, or give - for standard input", path)
		} else if err != nil {
			return nil, badInput("%w", err)
		}
		defer file.Close()
		source = file
	}
	data, err := io.ReadAll(io.LimitReader(source, network.MaxInputBytes+1))
	if err != nil {
		return nil, badInput("%w", err)
	}
	if len(data) > network.MaxInputBytes {
		return nil, badInput("%s: it is past the limit of %d MiB; give a smaller file", displayName(path), network.MaxInputBytes>>20)
	}
	return data, nil
}

func displayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
