//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve/whatif"
	"pslp/wasm/app"
	"pslp/wasm/jobs"
	"pslp/wasm/task"
	"pslp/web/outlook"
)

const outlookTab = "Failures"

type outlookRequest struct {
	Net      *network.Network
	Criteria string
	Solution *plan.Solution
}

var outlookTask = task.Define("outlook", func(r outlookRequest, _ func(task.None)) (*outlook.Findings, error) {
	crit, err := criteria.Compile(r.Criteria, r.Net)
	if err != nil {
		return nil, err
	}
	failover, err := whatif.OtherFailover(r.Net, crit, jobs.SolveBriefly)
	return &outlook.Findings{Outlook: whatif.OutlookOf(r.Net, crit, r.Solution), Failover: failover}, err
})

func mountOutlook(d *desk) {
	var findings sideJob[outlookRequest, *outlook.Findings]
	var failed string
	d.AddTab(outlookTab, func() g.Node {
		return outlook.Panel{Answer: d.Answer(), Findings: findings.result, Failed: failed}.View()
	})
	d.On(outlook.FailAction, func(e app.Event) { failed = e.Value() })
	d.BeforeRender(func() {
		if r := d.Result; d.Tab == outlookTab && d.Run == nil && r != nil && r.Solution != nil {
			findings.want(d.App, outlookTask, outlookRequest{r.Net, r.Crit.Text, r.Solution})
		} else {
			findings.drop()
		}
	})
}
