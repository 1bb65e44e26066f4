package chart

import (
	"strconv"

	g "maragu.dev/gomponents"

	"pslp/internal/render/svg"
)

const frontHeight = 300

// Front is the points of a Pareto front, in order.
type Front struct {
	// Name labels the chart, and ID starts the ids of its points.
	Name, ID       string
	XTitle, YTitle string
	X, Y           []float64
	// XWords and YWords write a value for a tick or a tooltip; nil for a plain number.
	XWords, YWords func(float64) string
	// Selected is the index of the chosen point, or -1.
	Selected int
	// Width is the room for the chart in pixels, so that its text keeps its size on a phone.
	Width int
}

func (f Front) pointID(point int) string { return f.ID + "-" + strconv.Itoa(point) }

// Draw draws the front as a list box, whose options carry their index in data-point. It needs at least one point.
func (f Front) Draw(attributes ...g.Node) g.Node {
	p := newPlot(f.Width, frontHeight, f.X, f.Y, f.XWords, f.YWords)
	radius := max(2, min(5, (p.x.to-p.x.from)/len(f.X)/2))
	points := make(g.Group, len(f.X))
	for i := range points {
		points[i] = f.point(p, i, radius)
	}
	return svg.Root("chart front", f.Width, frontHeight, g.Group(attributes),
		g.Attr("role", "listbox"), g.Attr("tabindex", "0"), g.Attr("aria-orientation", "horizontal"),
		g.Attr("aria-label", f.Name), g.If(f.Selected >= 0, g.Attr("aria-activedescendant", f.pointID(f.Selected))),
		p.frame(f.XTitle, f.YTitle), svg.Path("curve", p.stairs(f.X, f.Y)), points)
}

// point draws a dot in a strip that reaches halfway to its neighbours, so that a finger need not hit the dot.
func (f Front) point(p plot, i, radius int) g.Node {
	x, y := p.x.at(f.X[i]), p.y.at(f.Y[i])
	before, after := p.x.from, p.x.to
	if f.X[0] > f.X[len(f.X)-1] {
		before, after = after, before
	}
	if i > 0 {
		before = (x + p.x.at(f.X[i-1])) / 2
	}
	if i+1 < len(f.X) {
		after = (x + p.x.at(f.X[i+1])) / 2
	}
	selected := i == f.Selected
	return g.El("g", svg.Class("point"), g.Attr("id", f.pointID(i)), g.Attr("role", "option"), svg.Int("data-point", i),
		g.Attr("aria-selected", strconv.FormatBool(selected)),
		svg.Title(f.XTitle+" "+p.x.write(f.X[i])+", "+f.YTitle+" "+p.y.write(f.Y[i])),
		svg.Rect("strip", min(before, after), p.y.to, max(before-after, after-before, 1), p.y.from-p.y.to, 0),
		g.If(selected, g.Group{
			svg.Path("guide", svg.Steps("M", p.x.from, y)+svg.Steps("H", x)+svg.Steps("V", p.y.from)), svg.Circle("ring", x, y, radius+4),
		}),
		svg.Circle("dot", x, y, radius))
}
