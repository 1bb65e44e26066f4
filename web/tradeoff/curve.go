package tradeoff

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/render/answer"
	"pslp/internal/render/chart"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// The actions of the curve of cost against the deadline.
const (
	CurveClickAction = "curve.click"
	CurveKeyAction   = "curve.key"
)

const hour = 3600

// Missing lists the deadlines that are still worth trying around the chosen one, in the order in which a user wants to see them.
func (c *Curve) Missing(chosen int64) []int64 {
	step := max(chosen/8/hour, 1) * hour
	if chosen < 4*hour {
		step = max(chosen/8/60, 1) * 60
	}
	list := []int64{chosen, chosen + hour}
	for _, steps := range []int64{-1, 8, -4, 4, 16, -2, 2, -3, 3, -5, 6, -6, 12, 1, 5, 7, 10, -7} {
		if seconds := chosen + steps*step; seconds > 0 && !slices.Contains(list, seconds) {
			list = append(list, seconds)
		}
	}
	return slices.DeleteFunc(list, func(seconds int64) bool {
		return slices.ContainsFunc(c.Samples, func(s Sample) bool { return s.Deadline == seconds })
	})
}

// Sample is the best plan's cost under one deadline.
type Sample struct {
	Deadline int64
	Cost     float64
	// Servers is 0 where no plan was found.
	Servers int64
	Proven  bool
}

// Curve is the samples so far, in order of their deadlines.
type Curve struct {
	Samples []Sample
	Done    bool
}

// Add takes one more sample.
func (c *Curve) Add(s Sample) {
	c.Samples = append(c.Samples, s)
	slices.SortFunc(c.Samples, func(a, b Sample) int { return cmp.Compare(a.Deadline, b.Deadline) })
}

// Points are the samples that have a plan.
func (c *Curve) Points() []Sample {
	return slices.DeleteFunc(slices.Clone(c.Samples), func(s Sample) bool { return s.Servers == 0 })
}

// At is the index among the points of a deadline, or NoPoint.
func (c *Curve) At(deadline int64) int {
	return slices.IndexFunc(c.Points(), func(s Sample) bool { return s.Deadline == deadline })
}

// View draws the curve with the chosen deadline on it. Of the answer it needs the request, not the plan.
func (c *Curve) View(a *answer.Answer, width int) g.Node {
	if a.Deadline == 0 {
		return ui.Hint("Give a package and a deadline under Your set-up to see what time costs.")
	}
	points := c.Points()
	drawn := chart.Front{Name: "Cost against deadline", ID: "deadline", XTitle: "Deadline (hours)", YTitle: "Cost", Selected: c.At(a.Deadline), Width: width}
	for _, s := range points {
		if !a.Priced() {
			drawn.YTitle, s.Cost = words.Capital(a.Words()), float64(s.Servers)
		}
		drawn.X, drawn.Y = append(drawn.X, float64(s.Deadline)/hour), append(drawn.Y, s.Cost)
	}
	return h.Div(h.Class("stack"),
		h.P(h.ID("saving"), h.Class("headline"), g.Text(c.saving(a))),
		h.Div(h.ID(CurveID), g.Iff(len(points) > 0, func() g.Node { return drawn.Draw(ui.OnClick(CurveClickAction), ui.OnKey(CurveKeyAction)) })),
		ui.Hint(c.state()))
}

// CurveID is the id of the element whose width the curve should have.
const CurveID = "curve"

func (c *Curve) saving(a *answer.Answer) string {
	points, now, later := c.Points(), c.At(a.Deadline), c.At(a.Deadline+hour)
	switch {
	case (now == NoPoint || later == NoPoint) && !c.Done:
		return "Working out what one more hour saves…"
	case now == NoPoint || later == NoPoint:
		return "No plan was found for this deadline."
	case points[now].Cost <= points[later].Cost:
		return "One more hour saves nothing."
	case a.Priced():
		return "One more hour saves " + a.Money(points[now].Cost-points[later].Cost) + "."
	}
	return "One more hour saves " + a.Servers(points[now].Servers-points[later].Servers) + "."
}

func (c *Curve) state() string {
	if !c.Done {
		return "More points are on their way."
	}
	text := "Each point is the proven best plan for its deadline. Pick one to make it yours."
	if slices.ContainsFunc(c.Samples, func(s Sample) bool { return !s.Proven }) {
		text = "Some points were stopped before a proof, and may lie too high. Pick one to make its deadline yours."
	}
	for _, s := range slices.Backward(c.Samples) {
		if s.Servers == 0 && s.Proven {
			return text + " No plan meets " + network.Duration(s.Deadline) + "."
		}
	}
	return text
}
