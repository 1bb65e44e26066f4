package cli

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
)

// mostRows is the longest curve that the text lists whole.
const mostRows = 60

// windowFront is a front whose second goal is the window, which is no term: it changes the instance.
type windowFront struct {
	plan.Front
	Points []windowPoint `json:"points"`
}

// windowPoint is the best plan for each window from one length until another.
type windowPoint struct {
	*plan.Plan
	Window int64 `json:"window"`
	Until  int64 `json:"until"`
	// Setup, on top of the command's own, makes the instance that the plan is for.
	Setup setup.Setup `json:"setup"`
}

// cutWindowGoal takes the goal window off either end of a list of goals, and says whether it was there.
func cutWindowGoal(text string) (rest string, found bool) {
	goals := strings.Split(text, ",")
	for _, at := range []int{len(goals) - 1, 0} {
		if strings.EqualFold(strings.Trim(goals[at], " -"), "window") {
			return strings.Join(slices.Delete(goals, at, at+1), ","), true
		}
	}
	return text, false
}

func traceWindows(ctx context.Context, net *network.Network, crit *criteria.Criteria, slack *criteria.Slack, options solve.Options) (*windowFront, error) {
	goal := crit.Levels[0]
	switch {
	case !net.Windowed():
		return nil, badInput("a front against the window needs one to stretch; give --window, such as --window 8h")
	case len(crit.Limited(len(crit.Levels))) != len(crit.Limited(1))+len(crit.Levels)-1:
		return nil, badInput("a front against the window needs exactly one other goal, such as 'cost,window'")
	}
	start, front := time.Now(), &windowFront{Points: []windowPoint{}}
	if options.TimeLimit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	solver := func(net *network.Network, crit *criteria.Criteria) (*plan.Plan, error) {
		found, err := solve.Solve(ctx, net, crit, options)
		if err == nil {
			front.Stopped, front.Explanation = found.Stopped, found.Explanation
		}
		return found, err
	}
	curve, err := whatif.Trace(net, crit, solver, func(whatif.Point) bool { return front.Stopped == "" })
	if err != nil {
		return nil, err
	}
	if slack != nil {
		goal.Slack = slack
	}
	points := slices.DeleteFunc(slices.Clone(curve.Points), func(p whatif.Point) bool { return p.Status != plan.Optimal })
	for _, point := range slices.Backward(points) {
		if scale := float64(goal.Scale); goal.Slack != nil && point.Value*scale > goal.Allowed(points[len(points)-1].Value*scale)+0.5 {
			break
		}
		p, seconds := point.Plan, float64(point.Seconds)
		p.Levels = append(p.Levels[:1], plan.Level{Label: "shortest window, in seconds", Sense: "min", Value: seconds})
		if curve.At(point.Seconds-1) >= 0 || point.Seconds == 1 {
			p.Levels[1].Bound, p.Levels[1].Proven = &seconds, true
		}
		front.Points = append(front.Points, windowPoint{p, point.Seconds, point.Until, point.Setup})
	}
	if front.Complete, front.Explanation = curve.Complete, nil; curve.Complete && len(points) == 0 {
		_, err = solver(net, crit)
	}
	front.Seconds = time.Since(start).Seconds()
	return front, err
}

func (f *windowFront) text(net *network.Network, crit *criteria.Criteria) []byte {
	var out bytes.Buffer
	if writeFrontStatus(&out, &f.Front, len(f.Points)); len(f.Points) == 0 {
		return out.Bytes()
	}
	shown := f.Points
	if len(shown) > mostRows {
		shown = f.sample(net.Window)
		fmt.Fprintln(&out, "These are the ends, and the points for each hour; --format json lists them all.")
	}
	if shown[0].Setup.Stretch > 0 {
		fmt.Fprintln(&out, "Sites' own windows change by the same factor. For a row's plan, solve with --stretch and its window.")
	}
	figure := words.Number
	if slices.Equal(crit.Levels[0].Members[0], criteria.Whole(criteria.Cost)) {
		figure = (&answer.Answer{Net: net}).Money
	}
	rows := [][]string{{"Window", "", words.Capital(shown[0].Levels[0].Label), "From the row above", "Servers", "Upgrades", "On the cloud"}}
	for n, p := range shown {
		yours, step := "", ""
		if p.covers(net.Window) {
			yours = "as now"
		}
		if n > 0 {
			step = figure(math.Abs(p.Levels[0].Value - shown[n-1].Levels[0].Value))
		}
		rows = append(rows, []string{
			network.Duration(p.Window), yours, figure(p.Levels[0].Value), step, words.Int(p.Summary.Pservers), words.Int(len(p.Upgrades)), words.Int(len(p.Cloud)),
		})
	}
	writeTable(&out, rows)
	return out.Bytes()
}

func (p windowPoint) covers(seconds int64) bool { return p.Window <= seconds && seconds <= p.Until }

// sample keeps the ends, and the best point that holds in the given window and in each whole hour.
func (f *windowFront) sample(given int64) (points []windowPoint) {
	const hour = 3600
	for n, p := range f.Points {
		if n == 0 || n == len(f.Points)-1 || p.covers(given) || (p.Window-1)/hour < (f.Points[n-1].Window-1)/hour {
			points = append(points, p)
		}
	}
	return points
}
