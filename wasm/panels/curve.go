//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"maps"
	"pslp/internal/format/setting"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
	"pslp/internal/render/answer"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/wasm/task"
	"pslp/web/tradeoff"
)

type curveRequest struct {
	Net       *network.Network
	Criteria  string
	Deadlines []int64
}

var curveTask = task.Define("curve", func(r curveRequest, emit func(tradeoff.Sample)) (none task.None, err error) {
	for _, deadline := range r.Deadlines {
		crit, err := (&setting.Applied{Request: setup.Request{Net: r.Net, Deadline: deadline}}).Compile(r.Criteria)
		if err != nil {
			return none, err
		}
		// Later levels would not change the first.
		if first := crit.Levels[0]; first.Slack == nil && crit.Steps()[0] == (criteria.Step{Final: true}) && len(crit.Steps()) == len(crit.Levels) {
			crit.Levels = append(crit.Levels[:1], limited(crit.Levels[1:])...)
		}
		p, err := jobs.SolveBriefly(r.Net, crit)
		if err != nil {
			return none, err
		}
		sample := tradeoff.Sample{Deadline: deadline, Proven: p.Status == plan.Optimal || p.Status == plan.Infeasible}
		if p.Found() {
			sample.Cost, sample.Servers = p.Summary.Cost, p.Summary.Pservers
		}
		emit(sample)
	}
	return none, nil
})

func limited(levels []criteria.Level) (kept []criteria.Level) {
	for _, level := range levels {
		if level.Limit != nil {
			kept = append(kept, level)
		}
	}
	return kept
}

// curve is cost against the deadline.
type curve struct {
	*desk
	tradeoff.Curve
	// The samples hold for one request, whatever its deadline.
	base     *network.Network
	form     setting.Texts
	criteria string
	fastest  int64
	// around is the deadline whose neighbours have been asked for.
	around int64
	job    *pool.Job
}

func mountCurve(d *desk) *curve {
	c := &curve{desk: d}
	d.BeforeRender(c.follow)
	d.On(tradeoff.CurveClickAction, func(e app.Event) {
		if point := e.Raw.Get("target").Closest("[data-point]"); point.Exists() {
			c.pick(number(point.Attr("data-point")))
		}
	})
	d.On(tradeoff.CurveKeyAction, func(e app.Event) {
		if by := map[string]int{"ArrowRight": 1, "ArrowDown": 1, "ArrowLeft": -1, "ArrowUp": -1}[e.Key()]; by != 0 {
			e.PreventDefault()
			c.pick(c.At(d.Applied.Deadline) + by)
		}
	})
	return c
}

func (c *curve) view() g.Node {
	if c.Net == nil {
		return nil
	}
	width := dom.ByID("result").Get("clientWidth").Int() - 40
	return c.View(&answer.Answer{Net: c.Net, Product: c.Applied.Product.Name, Deadline: c.Applied.Deadline}, max(tradeoff.NarrowestChart, width))
}

func (c *curve) pick(point int) {
	if points := c.Points(); point >= 0 && point < len(points) {
		c.SetSetUp("Took a point of the curve", c.SetUp().With(setting.Within, network.Duration(points[point].Deadline)))
	}
}

func (c *curve) follow() {
	if !c.Solvable() {
		return
	}
	if form := c.SetUp().With(setting.Within, ""); c.base != c.Base || !maps.Equal(c.form, form) || c.criteria != c.Work.Criteria || c.fastest != c.Net.MaxBandwidth {
		c.job.Cancel()
		*c = curve{desk: c.desk, base: c.Base, form: form, criteria: c.Work.Criteria, fastest: c.Net.MaxBandwidth}
	}
	deadline := c.Applied.Deadline
	if c.Tab != frontTab || deadline == 0 || c.around == deadline || c.Run != nil || c.Due() {
		return
	}
	c.job.Cancel()
	c.around, c.Done = deadline, false
	c.job = app.Start(c.App, curveTask, curveRequest{c.Net, c.criteria, c.Missing(deadline)}, c.Add, func(task.None, error) { c.Done = true })
}
