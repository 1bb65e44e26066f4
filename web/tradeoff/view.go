package tradeoff

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/render/chart"
	"pslp/internal/render/words"
	"pslp/web/goals"
	"pslp/web/runs"
	"pslp/web/ui"
)

// The panel's actions.
const (
	AskAction   = "front.ask" // its argument is a field of the Question
	DrawAction  = "front.draw"
	ClickAction = "front.click"
	KeyAction   = "front.key"
	PickAction  = "front.pick" // its argument is a point
	AdoptAction = "front.adopt"
)

// ChartID is the id of the element whose width the chart should have.
const ChartID = "front-chart"

// NarrowestChart is the least width, in pixels, that the chart can be drawn in.
const NarrowestChart = 240

// Panel is the question, above its front.
type Panel struct {
	Question Question
	// Criteria is the user's text, whose goals are offered too. Net is nil while there is nothing to solve.
	Criteria string
	Net      *network.Network
	// Front is nil until one is asked for.
	Front *Front
	Width int
}

// View draws the panel.
func (p Panel) View() g.Node {
	if p.Net == nil {
		return h.P(h.Class("empty-state"), g.Text("Trade-offs can be drawn once the network and the criteria can be read."))
	}
	return h.Div(h.Class("panel"), p.form(), h.P(h.Class("front-state"), h.Aria("live", "polite"), p.Front.state()),
		h.Div(h.Class("front-body"), h.Div(h.ID(ChartID), p.chart()), p.Front.purchase()))
}

func (p Panel) form() g.Node {
	q := p.Question
	choices := q.choices(p.Criteria, p.Net)
	field := func(name, label string, options g.Node) g.Node {
		return ui.Field("front-"+name, label, h.Select(h.ID("front-"+name), ui.OnChange(AskAction), ui.Arg(name), options))
	}
	measures := func(current string) g.Node {
		return g.Map(choices, func(m goals.Measure) g.Node { return ui.Option(m.Criteria, m.Words, current) })
	}
	reaches := g.Map([]int64{10, 25, 50, 100, 0}, func(percent int64) g.Node {
		label := "Up to " + words.Int(percent) + "% worse"
		if percent == 0 {
			label = "All the way"
		}
		return ui.Option(words.Int(percent), label, words.Int(q.Percent))
	})
	return h.Div(h.Class("form-row"), field("first", "Give up some of", measures(q.First)), field("percent", "How far", reaches),
		field("second", "To gain on", measures(q.Second)), ui.Button("Draw the curve", DrawAction, h.ID("front-draw")))
}

// state leaves out the count while it changes, which a screen reader would never stop reading.
func (f *Front) state() g.Node {
	badge := func(class, label, text string) g.Node {
		return g.Group{h.Span(h.Class("badge "+class), g.Text(label)), g.Text(" " + text)}
	}
	switch {
	case f == nil:
		return g.Text("See what more money, or one more server, would buy. Each point is a plan that no other beats on both goals.")
	case f.Failure != "":
		return badge("bad", "Failed", words.Capital(f.Failure))
	case f.Running():
		return g.Text("Finding the points… Stop keeps those found so far.")
	case f.End.Explanation != nil:
		return badge("bad", "No plan", f.End.Explanation.Message)
	case !f.End.Complete:
		return badge("warn", "Cut short", words.Count(len(f.Points), "point")+" so far ("+string(f.End.Stopped)+"). There may be more.")
	case len(f.Points) == 1 && f.Question.Percent == 0:
		return badge("good", "Complete", "1 point: one plan is best on both goals.")
	case len(f.Points) == 1:
		return badge("good", "Complete", "1 point: nothing can be gained within that reach. Try going further.")
	}
	return badge("good", "Complete", words.Count(len(f.Points), "point")+", and it is proven that there are no others within that reach.")
}

func (p Panel) chart() g.Node {
	f := p.Front
	if f == nil || len(f.Points) == 0 {
		return nil
	}
	levels := f.Points[0].Levels
	drawn := chart.Front{Name: "Best trade-offs", ID: "point", XTitle: words.Capital(levels[0].Name()), YTitle: words.Capital(levels[1].Name()), Selected: f.Chosen, Width: p.Width}
	for _, point := range f.Points {
		drawn.X, drawn.Y = append(drawn.X, point.Levels[0].Value), append(drawn.Y, point.Levels[1].Value)
	}
	return drawn.Draw(ui.OnClick(ClickAction), ui.OnKey(KeyAction))
}

func (f *Front) purchase() g.Node {
	if f == nil || len(f.Points) == 0 {
		return nil
	}
	frame := func(title string, parts ...g.Node) g.Node {
		return h.Div(h.Class("purchase"), h.Role("group"), h.Aria("label", "Chosen point"),
			h.Div(h.Class("purchase-head"), h.H3(g.Text(title)),
				ui.Stepper("←", "Previous point", PickAction, f.Chosen-1, len(f.Points)),
				ui.Stepper("→", "Next point", PickAction, f.Chosen+1, len(f.Points))),
			h.Div(h.Class("stack"), h.Aria("live", "polite"), g.Group(parts)))
	}
	if f.Chosen == NoPoint {
		return frame("Pick a point", ui.Hint("Its plan goes on the tree, and what it buys over the one before is shown here."))
	}
	_, adoptable := f.Goal()
	return frame("Point "+words.Int(f.Chosen+1)+" of "+words.Int(len(f.Points)), f.gain(),
		g.If(adoptable, h.Div(ui.Button("Make this the goal", AdoptAction, h.Class("button small")))))
}

func (f *Front) gain() g.Node {
	if f.Before == nil {
		first, second := f.Run.Levels[0], f.Run.Levels[1]
		return h.P(g.Textf("%s is at its best, %s. %s: %s. Each later point gives up some of the first for the second.",
			words.Capital(first.Name()), words.Number(first.Value), words.Capital(second.Name()), words.Number(second.Value)))
	}
	return g.Group{
		ui.Hint("What it buys over point " + words.Int(f.Chosen) + ":"),
		runs.ChangeList(runs.Changes(f.Before, f.Run)), runs.MoveList(f.Before, f.Run),
	}
}
