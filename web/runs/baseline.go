package runs

import (
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

// Baselines turns whatif.Baselines into runs. Their ids count down from -1, and those of the history up from 1.
func Baselines(net *network.Network, baselines []*whatif.Baseline) (list []*Run) {
	for n, baseline := range baselines {
		run := ofBaseline(net, baseline)
		run.ID, run.About = -2, "The servers that stand today or are required."
		if n == len(baselines)-1 {
			run.ID, run.About = -1, "The rule of thumb; the root serves the rest."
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
