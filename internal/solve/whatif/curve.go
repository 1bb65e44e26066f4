package whatif

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
)

// Point is the best plan for a range of windows, or of deadlines.
type Point struct {
	// Seconds is the least time in which the plan holds, and Until the most for which it is known to be best.
	Seconds, Until int64
	// Status is Infeasible for the point that stands for all times that are too short.
	Status plan.Status
	// Value is that of the criteria's first goal, minimised.
	Value   float64
	Cost    float64
	Servers int64
	// Setup asks for the time of Seconds.
	Setup setup.Setup
	// Plan is as it was solved, for some time up to Until. Restate gives it for Seconds.
	Plan *plan.Plan
}

func noPlanUntil(seconds int64) Point {
	return Point{Until: seconds, Status: plan.Infeasible, Value: math.MaxFloat64}
}

func (p Point) beats(other Point) bool { return p.Seconds <= other.Seconds && p.Value <= other.Value }

// cover makes the point stand for the times of one that it beats. A proof for a longer time holds for a shorter.
func (p *Point) cover(other Point) {
	if other.Until > p.Until {
		p.Until, p.Status = other.Until, other.Status
	}
}

// Curve is what time buys: points in order of their Seconds, each better than the one before.
type Curve struct {
	Points []Point
	// Complete says that the points cover every time, and that each is proven.
	Complete bool
}

// Add takes one more point. Of two that are as good, the one that needs less time stays.
func (c *Curve) Add(p Point) {
	if at := slices.IndexFunc(c.Points, func(known Point) bool { return known.beats(p) }); at >= 0 {
		better := c.Points[at]
		better.cover(p)
		p = better
	}
	for _, known := range c.Points {
		if p.beats(known) {
			p.cover(known)
		}
	}
	c.Points = append(slices.DeleteFunc(c.Points, p.beats), p)
	slices.SortFunc(c.Points, func(a, b Point) int { return cmp.Compare(a.Seconds, b.Seconds) })
	for n := range c.Points[1:] {
		c.Points[n].Until = min(c.Points[n].Until, c.Points[n+1].Seconds-1)
	}
}

// At is the index of the point that covers a time, or -1.
func (c *Curve) At(seconds int64) int {
	return slices.IndexFunc(c.Points, func(p Point) bool { return p.Seconds <= seconds && seconds <= p.Until })
}

// widestGap is the longest run of times up to the given one that no point covers. It is empty if from passes to.
func (c *Curve) widestGap(longest int64) (from, to int64) {
	from, next := int64(1), int64(1)
	for _, p := range append(slices.Clip(c.Points), Point{Seconds: longest + 1}) {
		if p.Seconds-1-next > to-from {
			from, to = next, p.Seconds-1
		}
		next = p.Until + 1
	}
	return from, to
}
