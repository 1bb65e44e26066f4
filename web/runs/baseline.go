package runs

import (
	"cmp"

	"pslp/internal/problem/network"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

// Baselines turns whatif.Baselines into runs. Their ids count down from -1, and those of the history up from 1.
func Baselines(net *network.Network, product string, baselines []*whatif.Baseline) (list []*Run) {
	for _, baseline := range baselines {
		run := summed(net, baseline.Summary, baseline.Servers)
		if baseline.Plan != nil {
			run = Of(net, baseline.Plan)
		}
		run.Name, run.Broken = (&answer.Answer{Net: net, Product: product}).Name(baseline), cmp.Or(baseline.Shortfall, baseline.Broken)
		run.ID, run.About = -2, "The servers that stand today."
		if baseline.Kind == whatif.Thumb {
			run.ID, run.About = -1, "The rule of thumb; the top site serves the rest."
		}
		if baseline.NoRoom > 0 {
			run.About += " It skips " + words.Count(baseline.NoRoom, "site") + " with no room."
		}
		list = append(list, run)
	}
	return list
}

// IsBaseline says that the run is one of Baselines.
func (r *Run) IsBaseline() bool { return r.ID < 0 }
