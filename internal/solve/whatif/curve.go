package whatif

import (
	"math"
	"slices"
	"sort"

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
	// Plan is verified for Seconds. Under a window it lacks the rows that follow from its choices, as a curve may hold thousands.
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
	if at := c.after(p.Seconds) - 1; at >= 0 && c.Points[at].beats(p) {
		better := c.Points[at]
		better.cover(p)
		p = better
	}
	at := c.after(p.Seconds - 1)
	end := at
	for ; end < len(c.Points) && p.beats(c.Points[end]); end++ {
		p.cover(c.Points[end])
	}
	if at > 0 {
		c.Points[at-1].Until = min(c.Points[at-1].Until, p.Seconds-1)
	}
	if end < len(c.Points) {
		p.Until = min(p.Until, c.Points[end].Seconds-1)
	}
	c.Points = slices.Replace(c.Points, at, end, p)
}

// after is the index of the first point that needs more than a time.
func (c *Curve) after(seconds int64) int {
	return sort.Search(len(c.Points), func(n int) bool { return c.Points[n].Seconds > seconds })
}

// At is the index of the point that covers a time, or -1.
func (c *Curve) At(seconds int64) int {
	if at := c.after(seconds) - 1; at >= 0 && seconds <= c.Points[at].Until {
		return at
	}
	return -1
}

// widestGap is the longest run of times up to the given one that no point covers. It is empty if from passes to.
func (c *Curve) widestGap(longest int64) (from, to int64) {
	from, to = 1, longest
	if len(c.Points) > 0 {
		from = c.Points[len(c.Points)-1].Until + 1
	}
	next := int64(1)
	for n := range c.Points {
		p := &c.Points[n]
		if p.Seconds-1-next > max(to-from, -1) {
			from, to = next, p.Seconds-1
		}
		next = p.Until + 1
	}
	return from, to
}
