package cli

import (
	"pslp/internal/network"
	"pslp/internal/plan"
)

// planFormats are the values of --format for a plan; the first is the default.
var planFormats = []string{"text", "json"}

func renderPlan(format string, net *network.Network, p *plan.Plan) ([]byte, error) {
	if format == "json" {
		return indentedJSON(p)
	}
	return planText(net, p), nil
}
