package cli

import (
	"bytes"

	"github.com/spf13/cobra"

	"pslp/internal/format/dot"
	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/inventory"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
	"pslp/internal/render/drawing"
)

func init() {
	register(newConvertCommand)
	register(newTemplateCommand)
}

var networkFormats = []string{"json", "csv", "xlsx", "dot", "svg"}

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert INSTANCE",
		Short: "Write a network in another format",
		Long: "Read a network from JSON, a site table (CSV, TSV, xlsx), GraphML or a generator file, and write it in another format.\n" +
			"JSON, CSV and xlsx read back as the same network.",
		Example: "  pslp convert sites.xlsx -o network.json\n  pslp convert backbone.graphml --root Paris --clients 200 -o sites.xlsx",
		Args:    operands("INSTANCE"),
	}
	chosen := addNetworkFlags(cmd)
	in, out := addInputFlags(cmd), addOutputFlags(cmd, networkFormats...)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := out.settle(cmd); err != nil {
			return err
		}
		request, err := chosen.read(cmd, in, args[0], "")
		if err != nil {
			return err
		}
		result, err := renderNetwork(out.format, request.Net)
		if err != nil {
			return err
		}
		return out.write(cmd, result)
	}
	return cmd
}

func newTemplateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "template",
		Short:   "Write a small site table to fill in",
		Example: "  pslp template -o sites.xlsx\n  pslp template --collector -o collector.ps1",
		Args:    operands(),
	}
	out := addOutputFlags(cmd, "csv", "xlsx", "json")
	collector := cmd.Flags().Bool("collector", false, "write a PowerShell script that exports the lists for pslp import instead")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := out.settle(cmd); err != nil {
			return err
		}
		if *collector {
			return out.write(cmd, inventory.Collector)
		}
		result, err := renderTemplate(out.format)
		if err != nil {
			return err
		}
		return out.write(cmd, result)
	}
	return cmd
}

func renderTemplate(format string) ([]byte, error) {
	if format != "json" {
		return renderSheet(format, sitetable.Template())
	}
	net, _, err := input.Read(sheet.CSV(sitetable.Template()), input.Options{})
	if err != nil {
		return nil, err
	}
	return renderNetwork(format, net)
}

func renderNetwork(format string, net *network.Network) ([]byte, error) {
	switch format {
	case "csv", "xlsx":
		return renderSheet(format, sitetable.Write(net.Instance))
	case "dot":
		return dot.Write(net, nil), nil
	case "svg":
		return renderSVG(net)
	}
	return instancejson.Write(net.Instance), nil
}

func renderSheet(format string, s sheet.Sheet) ([]byte, error) {
	if format == "csv" {
		return sheet.CSV(s), nil
	}
	return xlsx.Write([]sheet.Sheet{s})
}

func renderSVG(net *network.Network) ([]byte, error) {
	var out bytes.Buffer
	err := drawing.WriteSVG(&out, net, nil)
	return out.Bytes(), err
}
