// Package whatif answers the questions around a plan: what if the clients grow or a package must arrive sooner, how
// the plan copes, and how it compares with another or with a rule of thumb.
package whatif

import (
	"errors"
	"fmt"
	"math"
	"time"

	"pslp/internal/problem/network"
)

// Scenario changes a network before it is solved. The zero value changes nothing.
type Scenario struct {
	// GrowthPercent is added to every site's clients, rounded up; it counts to two decimals.
	GrowthPercent float64 `json:"growthPercent,omitempty"`
	PackageBytes  int64   `json:"packageBytes,omitempty"`
	// Within is the time in which all stages, one after the other, must deliver the package.
	Within time.Duration `json:"within,omitempty"`
}

const mostGrowthPercent = 100_000

// Apply returns a changed copy of the instance, for network.New to validate.
func (s Scenario) Apply(in *network.Instance) (*network.Instance, error) {
	if valid := s.GrowthPercent > -100 && s.GrowthPercent <= mostGrowthPercent; !valid {
		return nil, fmt.Errorf("a growth of %v%% is out of range; give more than -100 and at most %d", s.GrowthPercent, mostGrowthPercent)
	}
	if s.PackageBytes < 0 || s.Within < 0 {
		return nil, errors.New("a package's size and its deadline cannot be negative; give more than 0")
	}
	out := in.Clone()
	growth := int64(math.Round(s.GrowthPercent * 100))
	for _, f := range out.Facilities {
		for g, clients := range f.Demand {
			f.Demand[g] = grown(clients, growth)
		}
	}
	if s.Within == 0 {
		return out, nil
	}
	if s.PackageBytes == 0 {
		return nil, errors.New("a deadline needs a package; give its size too")
	}
	stages := float64(len(in.Groups) + 1)
	needed := math.Ceil(kilobits(s.PackageBytes) * stages / s.Within.Seconds())
	if needed > float64(network.MaxBandwidth) {
		return nil, fmt.Errorf("that deadline needs more than the limit of %d kbit/s per connection; allow more time", network.MaxBandwidth)
	}
	out.MinBandwidth = int64(needed)
	out.MaxBandwidth = max(out.MaxBandwidth, out.MinBandwidth)
	return out, nil
}

// grown takes the growth in hundredths of a percent, so that 10% of 100 is 10 and never 11.
func grown(clients, growth int64) int64 {
	const whole = 100 * 100
	return (clients*(whole+growth) + whole - 1) / whole
}

func kilobits(bytes int64) float64 { return float64(bytes) * 8 / 1000 }
