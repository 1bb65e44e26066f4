package runs

import (
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

// The ids of the two baselines. Those of the history count from 1.
const (
	installedID   = -1
	ruleOfThumbID = -2
)

// Baselines scores the servers installed today, and a server at every site above so many clients.
func Baselines(net *network.Network, crit *criteria.Criteria, clients int64) []*Run {
	installed := ofBaseline(net, whatif.Installed(net, crit))
	installed.ID, installed.About = installedID, "The servers that the network marks as installed or required, and the root’s own."
	scored := whatif.RuleOfThumb(net, crit, clients)
	rule := ofBaseline(net, scored)
	rule.ID, rule.About = ruleOfThumbID, "The rule of thumb, on top of those installed; the root serves the rest."
	if scored.NoRoom > 0 {
		rule.About += " It skips " + words.Count(scored.NoRoom, "site") + " with no room."
	}
	return []*Run{installed, rule}
}

// IsBaseline says that the run is one of Baselines.
func (r *Run) IsBaseline() bool { return r.ID < 0 }
