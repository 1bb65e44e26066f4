package cli

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/format/instancejson"
	"pslp/internal/problem/generator"
	"pslp/internal/problem/network"
)

func init() { register(newGenerateCommand) }

func newGenerateCommand() *cobra.Command {
	var options generator.Options
	cmd := &cobra.Command{
		Use:     "generate XS|S|M|L|FILE.dat",
		Short:   "Draw a synthetic network, as the paper's generator does",
		Example: "  pslp generate M --seed 201    # the paper's use case",
		Args:    operands("the size (XS, S, M or L) or generator file"),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return generator.PresetNames, cobra.ShellCompDirectiveDefault
		},
	}
	cmd.Flags().Uint32Var(&options.Seed, "seed", 1, "draw network number `N`")
	cmd.Flags().BoolVar(&options.Flat, "flat", false, "let a link be faster or more reliable than the one above it")
	out := addOutputFlags(cmd, "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := out.settle(cmd); err != nil {
			return err
		}
		net, err := generate(cmd, args[0], options)
		if err != nil {
			return err
		}
		return out.write(cmd, instancejson.Write(net.Instance))
	}
	return cmd
}

// generate draws the network of a preset or a generator file, and names it after both: M-201.
func generate(cmd *cobra.Command, source string, options generator.Options) (*network.Network, error) {
	recipe, isPreset := generator.Preset(source)
	name := strings.ToUpper(source)
	if !isPreset {
		data, err := readFile(cmd, source)
		if err != nil {
			return nil, fmt.Errorf("%w (the built-in sizes are %s)", err, strings.Join(generator.PresetNames, ", "))
		}
		if recipe, err = generator.Parse(data); err != nil {
			return nil, badInput("%s: %w", displayName(source), err)
		}
		name, _, _ = strings.Cut(strings.TrimPrefix(filepath.Base(source), "gen"), ".")
	}
	options.Name = fmt.Sprintf("%s-%d", name, options.Seed)
	in, err := recipe.Generate(options)
	if err != nil {
		return nil, badInput("%s: %w", displayName(source), err)
	}
	net, err := network.New(in)
	if err != nil {
		return nil, badInput("%s: %w", displayName(source), err)
	}
	return net, nil
}
