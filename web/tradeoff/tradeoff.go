// Package tradeoff is the Pareto front of two goals as the page shows it: what to ask, the points as they arrive, and
// what the chosen one buys over the one before.
package tradeoff

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
	"pslp/web/goals"
	"pslp/web/runs"
)

// NoPoint is the choice of a front with none chosen.
const NoPoint = -1

// mostBytes bounds the plans of one front, so that a long one cannot exhaust the tab.
const mostBytes = 256 << 20

// Question is two goals with one value each, as criteria texts, and how far the first may stray from its best.
type Question struct {
	First, Second string
	// Percent is 0 for the whole front.
	Percent int64
}

// Usual is the question that the panel opens with.
var Usual = Question{First: "cost_pserv", Second: "dist_pserv", Percent: 25}

// With is the question after one field has changed. Choosing the other field's goal swaps the two.
func (q Question) With(field, value string) Question {
	switch {
	case field == "percent":
		q.Percent, _ = strconv.ParseInt(value, 10, 64) // the field offers only numbers
	case field == "first" && value == q.Second, field == "second" && value == q.First:
		q.First, q.Second = q.Second, q.First
	case field == "first":
		q.First = value
	default:
		q.Second = value
	}
	return q
}

// Compile gives the arguments of solve.Front.
func (q Question) Compile(net *network.Network, deadline int64) (*criteria.Criteria, *criteria.Slack, error) {
	text := q.First + "," + q.Second
	if deadline > 0 {
		text, _ = criteria.WithLimit(text, "time", deadline, net) // the panel offers only goals that compile
	}
	crit, err := criteria.CompileList(text, net)
	if q.Percent == 0 {
		return crit, nil, err
	}
	return crit, &criteria.Slack{Amount: q.Percent, Percent: true}, err
}

// choices lists the ready-made goals, then those of the user's criteria and of the question that are not among them.
func (q Question) choices(text string, net *network.Network) []goals.Measure {
	measures := goals.Measures()
	var own []string
	if list, err := goals.Read(text, net); err == nil {
		own = goals.MeasuresIn(list)
	}
	for _, goal := range append(own, q.First, q.Second) {
		if slices.ContainsFunc(measures, func(m goals.Measure) bool { return m.Criteria == goal }) {
			continue
		}
		if crit, err := criteria.Compile(goal, net); err == nil {
			measures = append(measures, goals.Measure{Criteria: goal, Words: words.Capital(crit.Words())})
		}
	}
	return measures
}

// Point is a plan of a front.
type Point struct {
	Levels []plan.Level
	// Packed is the plan, in a form that the page need not unpack until the point is chosen.
	Packed []byte
}

// Front is the answer to a question on one network, so far.
type Front struct {
	Question Question
	Net      *network.Network
	Points   []Point
	// End is nil while points may still come. It holds no points of its own.
	End     *plan.Front
	Failure string

	// Chosen is the index of the point on the tree; Run is its plan, and Before that of the point before, if any.
	Chosen      int
	Run, Before *runs.Run

	bytes int
}

// Begin starts a front with no points.
func Begin(q Question, net *network.Network) *Front {
	return &Front{Question: q, Net: net, Chosen: NoPoint}
}

// Running says that more points may come.
func (f *Front) Running() bool { return f != nil && f.End == nil }

// Add puts a point in its place. The front ends by itself when it has no room for more.
func (f *Front) Add(point Point) {
	at, _ := slices.BinarySearchFunc(f.Points, point, func(a, b Point) int { return cmp.Compare(a.Levels[0].Minimised(), b.Levels[0].Minimised()) })
	if f.Points = slices.Insert(f.Points, at, point); f.Chosen != NoPoint && at <= f.Chosen {
		f.Chosen++
	}
	if f.bytes += len(point.Packed); f.bytes > mostBytes {
		f.End = &plan.Front{Stopped: plan.MemoryLimit}
	}
}

// Step is the point that a key, named as browsers do, leads to; false for any other key.
func (f *Front) Step(key string) (point int, ok bool) {
	const page = 10
	last := len(f.Points) - 1
	by, ok := map[string]int{
		"ArrowRight": 1, "ArrowDown": 1, "ArrowLeft": -1, "ArrowUp": -1, "PageDown": page, "PageUp": -page, "End": last + 1, "Home": -last - 1,
	}[key]
	return max(0, min(last, f.Chosen+by)), ok && last >= 0
}

// Goal is the criteria whose best plan is the chosen point. There are none where the first value is not a whole
// number, as a budget must be, or is that of a goal that takes no budget.
func (f *Front) Goal() (text string, ok bool) {
	value := f.Points[f.Chosen].Levels[0].Value
	text = "-lex[" + f.Question.First + "[limit," + plan.Figure(value) + "]," + f.Question.Second + "]"
	_, err := criteria.Parse(text)
	return text, err == nil && value == math.Trunc(value)
}
