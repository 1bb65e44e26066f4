package cli

import (
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"pslp/internal/problem/network"
	"pslp/internal/solve/whatif"
)

// scenarioFlags are the what-ifs of every command that judges a network.
type scenarioFlags struct {
	grow, size, within string
	scenario           whatif.Scenario
}

func addScenarioFlags(cmd *cobra.Command) *scenarioFlags {
	f := &scenarioFlags{}
	cmd.Flags().StringVar(&f.grow, "grow", "", "what if every site's clients grow by `PERCENT`, such as 20%")
	cmd.Flags().StringVar(&f.size, "package-size", "", "time the delivery of a package of `SIZE`, such as 500MB")
	cmd.Flags().StringVar(&f.within, "within", "", "what if that package must reach every client within `HOURS`, such as 8 or 90m")
	return f
}

// readNetwork returns a file's network under the what-ifs, and says what they did to its bandwidths.
func (f *scenarioFlags) readNetwork(cmd *cobra.Command, input *inputFlags, path string) (*network.Network, error) {
	if err := f.parse(); err != nil {
		return nil, err
	}
	net, err := input.readNetwork(cmd, path)
	if err != nil || f.scenario == (whatif.Scenario{}) {
		return net, err
	}
	in, err := f.scenario.Apply(net.Instance)
	if err != nil {
		return nil, badInput("%w", err)
	}
	changed, err := network.New(in)
	if err != nil {
		return nil, badInput("under the what-if: %w", err)
	}
	if f.scenario.Within > 0 {
		note(cmd, "note: to deliver in time, over %d stages, each connection needs at least %d kbit/s", net.Stages(), in.MinBandwidth)
	}
	if in.MaxBandwidth != net.MaxBandwidth {
		note(cmd, "note: that raises the most per connection from %d kbit/s", net.MaxBandwidth)
	}
	return changed, nil
}

func (f *scenarioFlags) parse() (err error) {
	if f.grow != "" {
		if f.scenario.GrowthPercent, err = strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(f.grow, "%")), 64); err != nil {
			return badInput("--grow: %q is not a percentage; give one such as 20%%", f.grow)
		}
	}
	if f.size != "" {
		if f.scenario.PackageBytes, err = whatif.ParseSize(f.size); err != nil {
			return badInput("--package-size: %w", err)
		}
	}
	if f.within == "" {
		return nil
	}
	if f.scenario.Within, err = time.ParseDuration(f.within); err != nil {
		f.scenario.Within, _ = time.ParseDuration(f.within + "h") // 0 on a failure
	}
	if f.scenario.Within <= 0 {
		return badInput("--within: %q is not a time; give hours such as 8, or 90m or 1h30m", f.within)
	}
	if f.size == "" {
		return badInput("--within needs a package; add --package-size, such as 500MB")
	}
	return nil
}
