package cli

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
)

// inputFlags are the flags of every command that reads an instance.
type inputFlags struct {
	given   input.Options
	clients int64
	seed    uint32
	columns []string
	answers []string
	hubs    []string
}

// addListFlags adds those that hold for any list, of sites or not.
func addListFlags(cmd *cobra.Command) *inputFlags {
	f, flags := &inputFlags{}, cmd.Flags()
	flags.StringVar(&f.given.Root, "root", "", "take the site `NAME` for the root (in GraphML a label, else a node's id)")
	choiceFlag(cmd, &f.given.BandwidthUnit, "bandwidth-unit", "", "`UNIT` of speeds that have none", input.Units...)
	flags.Int64Var(&f.clients, "clients", 0, "give each site `N` clients, for a file that gives none")
	flags.StringArrayVar(&f.answers, "answer", nil, "settle what a file leaves open, as `QUESTION=CHOICE`; the message lists the choices")
	choiceFlag(cmd, &f.given.Decimal, "decimal", "", "the decimal `MARK` in numbers such as 1.250", "point", "comma")
	flags.StringVar(&f.given.Encoding, "encoding", "", "read text in the encoding `NAME`, such as windows-1250")
	return f
}

func addInputFlags(cmd *cobra.Command) *inputFlags {
	f, flags := addListFlags(cmd), cmd.Flags()
	flags.BoolVar(&f.given.SpanningTree, "spanning-tree", false, "turn a mesh into its widest spanning tree")
	flags.BoolVar(&f.given.OneGroup, "one-group", false, "add up the groups of clients, to serve them at the same time")
	flags.StringVar(&f.given.Sheet, "sheet", "", "read the workbook's sheet `NAME`")
	flags.StringArrayVar(&f.columns, "column", nil, "read a column, by header or letter, as `HEADER=ROLE`; may be repeated: "+strings.Join(input.Roles, ", "))
	flags.StringVar(&f.given.VPNSpeed, "vpn-speed", "", "under a window, the `SPEED` of the VPN for a column of remote clients, such as 500Mbit/s")
	flags.StringArrayVar(&f.hubs, "hub", nil, "under a window, name a region's hub, as `REGION=SITE` or just the site; may be repeated")
	flags.IntVar(&f.given.HeaderRow, "header-row", 0, "take row `N` for the table's header; -1 for none")
	flags.Uint32Var(&f.seed, "seed", 1, "draw network number `N` of a generator file")
	return f
}

func (f *inputFlags) options(cmd *cobra.Command, path string) (input.Options, error) {
	options := f.given
	options.Workbook, options.Columns = xlsx.Read, map[string]string{}
	if path != "-" {
		name := strings.TrimSuffix(filepath.Base(path), ".gz")
		options.Name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	if cmd.Flags().Changed("clients") {
		options.Clients = &f.clients
	}
	if cmd.Flags().Changed("seed") {
		options.Seed = &f.seed
	}
	for _, choice := range f.columns {
		at := strings.LastIndexByte(choice, '=')
		if at < 0 {
			return options, badInput("--column: %q names no role; write HEADER=ROLE, such as Town=site", choice)
		}
		options.Columns[choice[:at]] = choice[at+1:]
	}
	options.Answers = map[string]string{}
	for _, answer := range f.answers {
		question, choice, ok := strings.Cut(answer, "=")
		if !ok {
			return options, badInput("--answer: %q names no choice; write QUESTION=CHOICE, as the refusal of the file shows", answer)
		}
		options.Answers[question] = choice
	}
	for _, hub := range f.hubs {
		region, site, _ := strings.Cut(hub, "=")
		options.Answers[reading.HubOf+region] = cmp.Or(site, region)
	}
	return options, nil
}

// report prints a reader's notes, and words its error.
func report(cmd *cobra.Command, name string, preview *reading.Preview, err error) error {
	for _, n := range preview.Notes {
		// Of a file that is refused, only what might explain the faults is worth reading.
		if err == nil || n.Warning {
			note(cmd, "%v", n)
		}
	}
	if faults, _ := errors.AsType[input.Faults](err); len(faults) > 1 {
		return badInput("%s has several faults:\n  %s", name, strings.ReplaceAll(err.Error(), "\n", "\n  "))
	} else if err != nil {
		return badInput("%s: %w", name, err)
	}
	return nil
}

// readFile reads a text file, or standard input for "-": unpacked if it is gzipped, and in UTF-8.
func readFile(cmd *cobra.Command, path string) ([]byte, error) {
	data, err := readBytes(cmd, path)
	if err != nil {
		return nil, err
	}
	if data, err = input.Text(data); err != nil {
		return nil, badInput("%s: %w", displayName(path), err)
	}
	return data, nil
}

// readBytes stops one byte past the limit on input, for the package input to refuse.
func readBytes(cmd *cobra.Command, path string) ([]byte, error) {
	var data bytes.Buffer
	source := cmd.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, badInput("%s: there is no such file; check the name, or give - for standard input", path)
		} else if err != nil {
			return nil, badInput("%w", err)
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.Size() > network.MaxInputBytes {
			return nil, badInput("%s: %w", path, reading.ErrTooLarge)
		} else if err == nil {
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
		source = file
	}
	if _, err := data.ReadFrom(io.LimitReader(source, network.MaxInputBytes+1)); err != nil {
		return nil, badInput("%w", err)
	}
	return data.Bytes(), nil
}

func displayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
