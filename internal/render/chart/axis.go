// Package chart draws the page's two small charts as SVG: a Pareto front, and a solver's best value against its bound.
package chart

import (
	"math"
	"slices"

	g "maragu.dev/gomponents"

	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

const (
	tickSize               = 11
	tickGap                = 8
	plotTop, plotBottomGap = 30, 44
	plotRightGap           = 22
	// The least room for a tick along each axis.
	tickWidth, tickHeight = 90, 48
	// Figures are written with two decimals, so closer ticks would read alike.
	finestStep = 0.01
)

// axis maps values to pixels, from a round value at or below the least to one at or above the greatest.
type axis struct {
	low, high, step float64
	from, to        int
	// write puts a value into words.
	write func(float64) string
}

func newAxis(values []float64, ticks int, write func(float64) string) axis {
	low, high := slices.Min(values), slices.Max(values)
	least := 1.0
	if slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) }) {
		least = finestStep
	}
	step := max(least, roundStep((high-low)/float64(max(ticks, 2))))
	a := axis{low: math.Floor(low/step) * step, high: math.Ceil(high/step) * step, step: step, write: write}
	if write == nil {
		a.write = words.Number
	}
	if a.low == a.high {
		a.high += step
	}
	return a
}

// roundStep is the least of 1, 2 or 5 times a power of ten that is no smaller than the step.
func roundStep(step float64) float64 {
	if step <= 0 {
		return 0
	}
	power := math.Pow(10, math.Floor(math.Log10(step)))
	for _, factor := range []float64{1, 2, 5} {
		if step <= factor*power {
			return factor * power
		}
	}
	return 10 * power
}

func (a axis) at(value float64) int {
	return a.from + int(math.Round((value-a.low)/(a.high-a.low)*float64(a.to-a.from)))
}

func (a axis) ticks() []float64 {
	ticks := make([]float64, int(math.Round((a.high-a.low)/a.step))+1)
	for i := range ticks {
		ticks[i] = a.low + float64(i)*a.step
	}
	return ticks
}

// plot is the two axes of a chart, fitted to its values.
type plot struct{ x, y axis }

func newPlot(width, height int, xs, ys []float64, xWords, yWords func(float64) string) plot {
	y := newAxis(ys, (height-plotTop-plotBottomGap)/tickHeight, yWords)
	y.from, y.to = height-plotBottomGap, plotTop
	left := 2*tickGap + max(svg.Width(y.write(y.low), tickSize), svg.Width(y.write(y.high), tickSize))
	x := newAxis(xs, (width-left)/tickWidth, xWords)
	x.from, x.to = left, width-max(plotRightGap, svg.Width(x.write(x.high), tickSize)/2)
	return plot{x, y}
}

func (p plot) frame(xTitle, yTitle string) g.Node {
	parts := g.Group{
		g.Attr("aria-hidden", "true"),
		svg.Text("axis-title", tickGap, plotTop-2*tickGap, p.fitted(yTitle)),
		svg.Text("axis-title end", p.x.to, p.y.from+plotBottomGap-6, p.fitted(xTitle)),
	}
	for _, tick := range p.y.ticks() {
		y := p.y.at(tick)
		parts = append(parts, svg.Path("grid", svg.Steps("M", p.x.from, y)+svg.Steps("H", p.x.to)),
			svg.Text("tick end", p.x.from-tickGap, y+4, p.y.write(tick)))
	}
	for _, tick := range p.x.ticks() {
		x := p.x.at(tick)
		parts = append(parts, svg.Path("grid", svg.Steps("M", x, p.y.from)+"v5"), svg.Text("tick middle", x, p.y.from+19, p.x.write(tick)))
	}
	return g.El("g", parts)
}

// stairs joins points by steps: each value holds until the next.
func (p plot) stairs(xs, ys []float64) string {
	if len(xs) == 0 {
		return ""
	}
	steps := []byte(svg.Steps("M", p.x.at(xs[0]), p.y.at(ys[0])))
	for i := 1; i < len(xs); i++ {
		steps = append(steps, svg.Steps("H", p.x.at(xs[i]))+svg.Steps("V", p.y.at(ys[i]))...)
	}
	return string(steps)
}

// fitted cuts a title that is wider than the chart.
func (p plot) fitted(title string) string {
	const titleSize = 13
	letters := []rune(title)
	for svg.Width(title, titleSize) > p.x.to && len(letters) > 1 {
		letters = letters[:min(len(letters)-1, p.x.to)]
		title = string(letters) + "…"
	}
	return title
}
