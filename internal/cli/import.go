package cli

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/format/input"
	"pslp/internal/format/inventory"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

func init() { register(newImportCommand) }

func newImportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Make a site table of your own systems' exports",
		Long: "Join lists of site links, circuits, subnets, devices and servers into a site table. Each is known by its columns,\n" +
			"and any of them that give a tree will do. 'pslp template --collector' writes a script that exports all but the circuits.\n" +
			"It says what it took each file and column for, which --kind and --column overrule.\n" +
			"Whatever does not match is listed, with the --answer that settles it.",
		Example: "  pslp import exports/*.csv --root HQ -o sites.xlsx\n  pslp import exports/*.csv --root HQ --answer 'speed:Lyon=20Mbit/s'",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("FILE is missing")
			}
			return nil
		},
	}
	chosen, in, out := addNetworkFlags(cmd), addListFlags(cmd), addOutputFlags(cmd, networkFormats...)
	var kinds []string
	cmd.Flags().StringArrayVar(&kinds, "kind", nil, "take a file or a sheet for a kind of list, as `FILE=KIND`; may be repeated: "+
		text.List(inventory.Kinds, func(k inventory.Kind) string { return string(k) }))
	cmd.Flags().StringArrayVar(&in.columns, "column", nil, "read a column as `[FILE:]HEADER=ROLE`, or FILE:LETTER=ROLE; may be repeated: "+
		strings.Join(inventory.Kind("").Roles(), ", "))
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if err := out.settle(cmd); err != nil {
			return err
		}
		options, err := in.options(cmd, "-")
		if err != nil {
			return err
		}
		for _, choice := range kinds {
			at := strings.LastIndexByte(choice, '=')
			if at < 0 {
				return badInput("--kind: %q names no kind; write FILE=KIND, such as lines.csv=circuits", choice)
			}
			options.Answers[inventory.Account{Name: choice[:at]}.KindID()] = choice[at+1:]
		}
		table, err := importFiles(cmd, paths, options)
		if err != nil {
			return err
		}
		result, err := renderImport(cmd, table, input.Options{Clients: options.Clients}, chosen, out.format)
		if err != nil {
			return err
		}
		return out.write(cmd, result)
	}
	return cmd
}

func importFiles(cmd *cobra.Command, paths []string, options input.Options) (sheet.Sheet, error) {
	var files []input.File
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		data, err := readBytes(cmd, path)
		if err != nil {
			return sheet.Sheet{}, err
		}
		files = append(files, input.File{Name: displayName(path), Data: data})
	}
	result, preview, err := input.Import(files, options)
	for _, list := range result.Lists {
		if list.Kind != "" {
			note(cmd, "note: %v", list)
		}
	}
	if err = report(cmd, "the import", preview, err); err != nil {
		return sheet.Sheet{}, err
	}
	for _, topic := range result.Review {
		if topic.Summary != "" {
			note(cmd, "warning: %v", topic)
		}
	}
	return result.Table, nil
}

// renderImport writes a table with no server type and no rule, unless a flag asks for some: solve can then give its own.
func renderImport(cmd *cobra.Command, table sheet.Sheet, options input.Options, chosen *setupFlags, format string) ([]byte, error) {
	if (format == "csv" || format == "xlsx") && len(chosen.texts) == 0 && options.Clients == nil {
		return renderSheet(format, table)
	}
	request, err := chosen.readData(cmd, "the imported table", sheet.CSV(table), options, "")
	if err != nil {
		return nil, err
	}
	return renderNetwork(format, request.Net)
}
