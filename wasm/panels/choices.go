//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/internal/solve/whatif"
	"pslp/wasm/app"
	"pslp/wasm/jobs"
	"pslp/wasm/task"
	"pslp/web/explorer"
)

type choicesRequest struct {
	Net  *network.Network
	Plan *plan.Plan
	Site int
}

var choicesTask = task.Define("other choices", func(r choicesRequest, _ func(task.None)) ([]whatif.Choice, error) {
	crit, err := criteria.Compile(r.Plan.Criteria, r.Net)
	if err != nil {
		return nil, err
	}
	return whatif.Choices(r.Net, crit, r.Plan, r.Site, jobs.SolveBriefly)
})

// choices is what else the selected site could have, each worked out by a solve.
type choices struct {
	*desk
	job sideJob[choicesRequest, []whatif.Choice]
	// asked is the request that the user pressed the button for.
	asked choicesRequest
}

// Past this, to walk the sites would keep a worker busy for nothing, so the choices wait for a click.
const (
	quickSeconds = 0.5
	quickSites   = 2000
)

func mountChoices(d *desk) *choices {
	c := &choices{desk: d}
	d.On(explorer.ChoicesAction, func(app.Event) {
		c.asked = c.wanted()
		d.Reveal(explorer.DetailsID)
	})
	d.BeforeRender(func() {
		if r := c.wanted(); r.Plan != nil && (r == c.asked || r.Plan.Seconds <= quickSeconds && r.Net.Size() <= quickSites) {
			c.job.want(d.App, choicesTask, r)
		} else {
			c.job.drop()
		}
	})
	return c
}

// wanted is the zero request where there is nothing to ask.
func (c *choices) wanted() choicesRequest {
	r, site := c.Result, c.tree.Selected()
	if r == nil || c.Run != nil || r.Origin != "" || !r.Plan.Found() || site == drawing.NoSite {
		return choicesRequest{}
	}
	return choicesRequest{r.Net, r.Plan, site}
}

func (c *choices) view() g.Node {
	switch {
	case c.wanted().Plan == nil:
		return nil
	case c.job.job == nil:
		return explorer.AskChoices()
	}
	return explorer.Choices(c.Answer(), c.job.result, c.job.ended)
}
