//go:build js && wasm

package panels

import (
	"context"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
	"pslp/internal/solve"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/wasm/pool"
	"pslp/wasm/task"
	"pslp/wasm/wire"
	"pslp/web/runs"
	"pslp/web/shell"
	"pslp/web/tradeoff"
	"pslp/web/ui"
)

const frontTab = "Cost and window"

type frontRequest struct {
	Net      *network.Network
	Question tradeoff.Question
	Deadline int64
	Options  solve.Options
}

var frontTask = task.Define("front", func(r frontRequest, emit func(tradeoff.Point)) (*plan.Front, error) {
	crit, slack, err := r.Question.Compile(r.Net, r.Deadline)
	if err != nil {
		return nil, err
	}
	r.Options.OnPoint = func(p *plan.Plan) { emit(tradeoff.Point{Levels: p.Levels, Packed: wire.Encode(p)}) }
	end, err := solve.Front(context.Background(), r.Net, crit, slack, r.Options)
	if err == nil {
		end.Points = nil // the page has them already
	}
	return end, err
})

// front is the trade-off curve.
type front struct {
	*desk
	question tradeoff.Question
	found    *tradeoff.Front
	job      *pool.Job
	width    int
}

func mountFront(d *desk) {
	f := &front{desk: d, question: tradeoff.Usual, width: tradeoff.NarrowestChart}
	curve := mountCurve(d)
	d.AddTab(frontTab, func() g.Node {
		return h.Div(h.Class("stack"), curve.view(),
			g.Iff(d.ShowsResearch(), func() g.Node { return h.Div(h.ID("other-trade-offs"), ui.Disclosure("Other trade-offs", f.view())) }))
	})
	d.BeforeRender(f.follow)
	d.AfterRender(f.measure)
	dom.Global().Listen("resize", func(dom.Value) { f.measure() })
	d.Stoppable(func() bool { return f.found.Running() }, f.stop)
	d.On(tradeoff.AskAction, f.ask)
	d.On(tradeoff.DrawAction, func(app.Event) { f.draw() })
	d.On(tradeoff.PickAction, func(e app.Event) { f.pick(e.Number()) })
	d.On(tradeoff.ClickAction, f.click)
	d.On(tradeoff.KeyAction, f.press)
	d.On(tradeoff.AdoptAction, f.adopt)
}

func (f *front) view() g.Node {
	panel := tradeoff.Panel{Question: f.question, Criteria: f.Goals(), Front: f.found, Width: f.width}
	if f.Solvable() {
		panel.Net = f.Net
	}
	return panel.View()
}

// follow drops a front of another network, and the choice of a point that is no longer on the tree.
func (f *front) follow() {
	if f.found == nil {
		return
	}
	stale := f.found.Net != f.Net || f.Reading
	if stale || f.found.Run != f.shownRun() {
		f.release()
	}
	if stale {
		f.job.Cancel()
		f.found = nil
	}
}

func (f *front) release() {
	if f.against == f.found.Before {
		f.against = nil
	}
	f.found.Chosen, f.found.Run, f.found.Before = tradeoff.NoPoint, nil, nil
}

func (f *front) measure() {
	if f.Tab != frontTab || f.found == nil {
		return
	}
	if frame := dom.ByID(tradeoff.ChartID); frame.Exists() {
		if width := max(tradeoff.NarrowestChart, frame.Get("clientWidth").Int()); width != f.width {
			f.width = width
			f.Render()
		}
	}
}

func (f *front) ask(e app.Event) {
	if f.question = f.question.With(e.Arg, e.Value()); f.found != nil {
		f.draw()
	}
}

func (f *front) draw() {
	if !f.Solvable() {
		return
	}
	if f.job.Cancel(); f.found != nil {
		f.release()
	}
	found := tradeoff.Begin(f.question, f.Net)
	f.found = found
	f.job = app.Start(f.App, frontTask, frontRequest{f.Net, f.question, f.Applied.Deadline, f.Options()},
		func(point tradeoff.Point) {
			if found.Add(point); !found.Running() {
				f.job.Cancel()
			}
		},
		func(end *plan.Front, err error) {
			if found.End = end; err != nil {
				found.End, found.Failure = &plan.Front{}, err.Error()
			}
		})
}

func (f *front) stop() {
	if f.job.Cancel(); f.found.Running() {
		f.found.End = &plan.Front{Stopped: plan.Cancelled}
	}
}

func (f *front) click(e app.Event) {
	if point := e.Raw.Get("target").Closest("[data-point]"); point.Exists() {
		f.pick(number(point.Attr("data-point")))
	}
}

func (f *front) press(e app.Event) {
	if f.found == nil {
		return
	}
	if point, ok := f.found.Step(e.Key()); ok {
		e.PreventDefault()
		f.pick(point)
	}
}

func (f *front) pick(point int) {
	found := f.found
	if found == nil || point < 0 || point >= len(found.Points) {
		return
	}
	p, err := wire.Decode[*plan.Plan](found.Points[point].Packed)
	if err == nil {
		err = f.Show(p, "point "+words.Int(point+1)+" of the trade-off")
	}
	if found.Failure = message(err); err != nil {
		return
	}
	found.Chosen, found.Run, found.Before = point, f.shownRun(), nil
	found.Run.Name = "point " + words.Int(point+1)
	if point > 0 {
		if before, err := wire.Decode[*plan.Plan](found.Points[point-1].Packed); err == nil {
			found.Before = runs.Of(found.Net, before)
			found.Before.Name = "point " + words.Int(point)
		}
	}
	f.against = found.Before
}

func (f *front) adopt(app.Event) {
	if f.found == nil || f.found.Chosen == tradeoff.NoPoint {
		return
	}
	if text, ok := f.found.Goal(); ok {
		work := f.Work
		work.Criteria = text
		f.ChangeAndSolve("Made "+f.found.Run.Name+" of the trade-off the goal", work)
		f.Reveal(shell.CriteriaID)
	}
}
