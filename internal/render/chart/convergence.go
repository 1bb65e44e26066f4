package chart

import (
	"math"
	"slices"

	g "maragu.dev/gomponents"

	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

const convergenceWidth, convergenceHeight = 440, 190

// A first plan can be so poor that all else would be one flat line. Values are drawn from where they come within so
// many gaps of the latest, or within this share of it.
const gapsShown, shareShown = 8, 0.25

// Sample is a solver's state at one moment. Best and Bound are nil until known.
type Sample struct {
	Seconds     float64
	Best, Bound *float64
}

// series is the known values of one of a sample's two fields.
type series struct {
	name            string
	seconds, values []float64
}

func (s *series) add(seconds float64, value *float64) {
	if value != nil {
		s.seconds, s.values = append(s.seconds, seconds), append(s.values, *value)
	}
}

func (s *series) latest() float64 { return s.values[len(s.values)-1] }

// startWithin drops the first values while they lie further than reach from the latest.
func (s *series) startWithin(reach float64) {
	for math.Abs(s.values[0]-s.latest()) > reach {
		s.seconds, s.values = s.seconds[1:], s.values[1:]
	}
}

// Convergence draws the best value of one level and its bound, over time. It is empty until either is known.
func Convergence(label string, samples []Sample) g.Node {
	best, bound := series{name: "best"}, series{name: "bound"}
	times := []float64{0}
	for _, sample := range samples {
		times = append(times, sample.Seconds)
		best.add(sample.Seconds, sample.Best)
		bound.add(sample.Seconds, sample.Bound)
	}
	if len(best.values) > 0 && len(bound.values) > 0 {
		top, bottom := best.latest(), bound.latest()
		reach := max(gapsShown*math.Abs(top-bottom), shareShown*math.Abs(top))
		best.startWithin(reach)
		bound.startWithin(reach)
	}
	values := slices.Concat(best.values, bound.values)
	if len(values) == 0 {
		return g.Group{}
	}
	p := newPlot(convergenceWidth, convergenceHeight, times, values, nil, nil)
	var lines g.Group
	var latest []string
	for _, s := range []series{best, bound} {
		if last := len(s.values) - 1; last >= 0 {
			latest = append(latest, s.name+" "+words.Number(s.values[last]))
			lines = append(lines, svg.Path("curve "+s.name, p.stairs(s.seconds, s.values)),
				svg.Circle("dot "+s.name, p.x.at(s.seconds[last]), p.y.at(s.values[last]), 3))
		}
	}
	return svg.Root("chart convergence", convergenceWidth, convergenceHeight,
		g.Attr("role", "img"), g.Attr("aria-label", label+" over time: "+words.List(latest)),
		p.frame("Seconds", words.Capital(label)), lines, convergenceKey(p.x.from, convergenceHeight-10))
}

func convergenceKey(x, y int) g.Node {
	return svg.At("key", x, y,
		svg.Path("curve best", "M0 0h20"), svg.Text("tick", 26, 4, "Best plan"),
		svg.Path("curve bound", "M100 0h20"), svg.Text("tick", 126, 4, "Bound"))
}
