//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/wasm/jobs"
	"pslp/wasm/pool"
	"pslp/wasm/task"
	"pslp/web/shell"
	"pslp/web/tradeoff"
)

// A chart has no room for more points than this, and a solve under a deadline is slower than one under a window.
const mostWindows, mostDeadlines = 60, 20

type curveRequest struct {
	Net      *network.Network
	Criteria string
}

var curveTask = task.Define("curve", func(r curveRequest, emit func(whatif.Point)) (none task.None, err error) {
	crit, err := criteria.Compile(r.Criteria, r.Net)
	if err != nil {
		return none, err
	}
	left := mostDeadlines
	if r.Net.Windowed() {
		left = mostWindows
	}
	_, err = whatif.Trace(r.Net, crit, jobs.SolveBriefly, func(p whatif.Point) bool {
		p.Plan, left = nil, left-1
		emit(p)
		return left > 0
	})
	return none, err
})

// curve is cost against the window or the deadline.
type curve struct {
	*desk
	tradeoff.Curve
	// of is the request that the points hold for. They outlast the choice of one of them.
	of  curveRequest
	job *pool.Job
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
		if by := map[string]int{"ArrowRight": 1, "ArrowDown": 1, "ArrowLeft": -1, "ArrowUp": -1}[e.Key()]; by != 0 && d.Solvable() {
			e.PreventDefault()
			c.pick(c.Plans().At(tradeoff.Chosen(d.request())) + by)
		}
	})
	return c
}

func (c *curve) view() g.Node {
	if !c.Solvable() {
		return nil
	}
	return c.View(c.request(), max(tradeoff.NarrowestChart, dom.ByID(string(shell.SlotTabs)).Get("clientWidth").Int()))
}

func (c *curve) pick(point int) {
	if points := c.Plans().Points; point >= 0 && point < len(points) {
		c.SetSetUp("Took "+words.Hours(points[point].Seconds)+" from the curve", c.SetUp().Cured(points[point].Setup))
		if c.Solvable() {
			c.of = curveRequest{c.Net, c.Crit.Text}
		}
	}
}

func (c *curve) follow() {
	if !c.Solvable() {
		return
	}
	if now := (curveRequest{c.Net, c.Crit.Text}); now != c.of {
		c.job.Cancel()
		*c = curve{desk: c.desk, of: now}
	}
	if c.job == nil && c.Tab == frontTab && c.Run == nil && !c.Due() && tradeoff.Chosen(c.request()) > 0 {
		c.From = tradeoff.Chosen(c.request()) / 2
		c.job = app.Start(c.App, curveTask, curveRequest{c.Unstretched(), c.Crit.Text}, c.Add, func(_ task.None, err error) {
			c.Done, c.Failure = true, message(err)
		})
	}
}
