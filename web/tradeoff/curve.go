package tradeoff

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/chart"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
	"pslp/web/ui"
)

// The actions of the curve of cost against time.
const (
	CurveClickAction = "curve.click"
	CurveKeyAction   = "curve.key"
)

const hour = 3600

// Curve is cost against the window, or without one against the deadline, as far as it is known.
type Curve struct {
	whatif.Curve
	// From is the shortest time worth drawing. Far below the chosen one, costs dwarf all others.
	From int64
	// Done says that no more points are on their way, and Failure why if they were cut short.
	Done    bool
	Failure string
}

// Chosen is the window of a request, or else its deadline; 0 for neither.
func Chosen(a *answer.Answer) int64 {
	if a.Net.Windowed() {
		return a.Net.Window
	}
	return a.Deadline
}

// Plans are the points to draw.
func (c *Curve) Plans() *whatif.Curve {
	return &whatif.Curve{Points: slices.DeleteFunc(slices.Clone(c.Points), func(p whatif.Point) bool {
		return p.Status == plan.Infeasible || p.Until < c.From
	})}
}

// View draws the curve with the chosen time on it. Of the answer it needs the request, not the plan.
func (c *Curve) View(a *answer.Answer, width int) g.Node {
	if Chosen(a) == 0 {
		return ui.Hint("Give a package and a window to see what time costs.")
	}
	plans, time := c.Plans(), "deadline"
	if a.Net.Windowed() {
		time = "window"
	}
	drawn := chart.Front{
		Name: "Cost against " + time, ID: "time", XTitle: words.Capital(time), YTitle: words.Capital(a.Words()), Selected: plans.At(Chosen(a)), Width: width,
		XWords: func(hours float64) string { return words.Hours(int64(hours*hour + 0.5)) },
	}
	if a.Priced() {
		drawn.YTitle, drawn.YWords = a.TotalTitle(), a.Money
	}
	for _, p := range plans.Points {
		drawn.X, drawn.Y = append(drawn.X, float64(p.Seconds)/hour), append(drawn.Y, height(a, p))
	}
	return h.Div(h.Class("stack"),
		h.P(h.ID("saving"), h.Class("headline"), g.Text(c.saving(a))),
		h.Div(h.ID("curve"), g.Iff(len(plans.Points) > 0, func() g.Node { return drawn.Draw(ui.OnClick(CurveClickAction), ui.OnKey(CurveKeyAction)) })),
		ui.Hint(c.state(a)), ui.Refusal(c.Failure))
}

func height(a *answer.Answer, p whatif.Point) float64 {
	if a.Priced() {
		return p.Cost
	}
	return float64(p.Servers)
}

func (c *Curve) saving(a *answer.Answer) string {
	plans := c.Plans()
	now, later := plans.At(Chosen(a)), plans.At(Chosen(a)+hour)
	switch {
	case (now == NoPoint || later == NoPoint) && !c.Done:
		return "Working out what one more hour saves…"
	case len(plans.Points) == 0:
		return "More time alone gives no plan."
	case now == NoPoint || later == NoPoint:
		return "The shortest time with a known plan is " + words.Hours(plans.Points[0].Seconds) + "."
	}
	switch saved := height(a, plans.Points[now]) - height(a, plans.Points[later]); {
	case saved <= 0:
		return "One more hour saves nothing."
	case a.Priced():
		return "One more hour saves " + a.Money(saved) + "."
	default:
		return "One more hour saves " + a.Servers(int64(saved)) + "."
	}
}

func (c *Curve) state(a *answer.Answer) string {
	if !c.Done {
		return "More points are on their way."
	}
	text := "Each point is the proven best plan for its time. Pick one to make it yours."
	if slices.ContainsFunc(c.Points, func(p whatif.Point) bool { return p.Status == plan.Feasible }) {
		text = "Some points were stopped before a proof, and may lie too high. Pick one to make its time yours."
	}
	if shortest, longest := a.Net.Windows(); a.Net.Windowed() && (shortest != a.Net.Window || longest != a.Net.Window) {
		text += " The sites’ own windows stretch by the same factor."
	}
	if len(c.Points) > 0 && c.Points[0].Status == plan.Infeasible && c.Points[0].Until >= c.From {
		text += " No plan does with " + network.Duration(c.Points[0].Until) + " or less."
	}
	return text
}
