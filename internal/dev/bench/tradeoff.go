package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func init() {
	register(section{name: "slack", about: "a slack on the cost, against the plain solve", run: benchSlack})
	register(section{name: "curve", about: "fronts within 10% of the least cost, against the plain solve", run: benchCurves})
}

const (
	costThenDistance = "-lex[cost_pserv,dist_pserv]"
	overnight        = "-lex[-cost,-time[limit,28800]]"
	tradeOffSeconds  = 20
)

var tradeOffNetworks = []string{"campus-1000-1", "agency-1000-1", "world-2000-1-2"}

func plainSolve(name, criteria string) (*network.Network, float64, error) {
	net, err := corpus.Network(name)
	if err != nil {
		return nil, 0, err
	}
	run, err := medianRun(fieldRepeats, net, criteria, nil)
	if err != nil {
		return nil, 0, err
	}
	return net, run.Seconds, nil
}

func benchSlack() error {
	header("network", "plain", "after `cost_pserv[slack,5%]`", "pslp", "ratio", "two threads", "gain")
	within, gain := 0, math.Inf(1)
	for _, name := range tradeOffNetworks {
		net, plain, err := plainSolve(name, costThenDistance)
		if err != nil {
			return err
		}
		for _, second := range []string{"dist_pserv", "sum_bandw"} {
			var runs [2]*ourRun
			for i := range runs {
				if runs[i], err = runOurs(net, "-lex[cost_pserv[slack,5%],"+second+"]", "--time-limit", fmt.Sprint(tradeOffSeconds), "--threads", fmt.Sprint(i+1)); err != nil {
					return err
				}
			}
			if runs[0].Status != plan.Optimal {
				row(name, seconds(plain), code(second), provenIn(false, runs[0].Seconds), "", provenIn(runs[1].Status == plan.Optimal, runs[1].Seconds), "")
				continue
			}
			if runs[0].Seconds <= 100*plain {
				within++
			}
			if runs[0].Seconds > 0.5 {
				gain = min(gain, runs[0].Seconds/runs[1].Seconds)
			}
			row(name, seconds(plain), code(second), seconds(runs[0].Seconds), times(runs[0].Seconds/plain), seconds(runs[1].Seconds), times(runs[0].Seconds/runs[1].Seconds))
		}
	}
	target(within == 2*len(tradeOffNetworks), "%d of %d are proven within 100 plain solves", within, 2*len(tradeOffNetworks))
	target(gain >= 1.5, "Past half a second, two threads are at least %s as fast, against 1.5×", times(gain))
	return nil
}

// arrival is a point of a front, and when it came.
type arrival struct{ first, second, seconds float64 }

func benchCurves() error {
	header("network", "goals", "plain", "first point", "after 100 plain solves", "points", "all", "for each point")
	met := true
	for _, name := range append(slices.Clone(tradeOffNetworks), "regions-400-1-1-real") {
		one, goals := costThenDistance, "cost_pserv,dist_pserv"
		if !slices.Contains(tradeOffNetworks, name) {
			one, goals = overnight, "cost,time"
		}
		net, plain, err := plainSolve(name, one)
		if err != nil {
			return err
		}
		crit, err := criteria.CompileList(goals, net)
		if err != nil {
			return err
		}
		var points []arrival
		start := time.Now()
		front, err := solve.Front(context.Background(), net, crit, &criteria.Slack{Amount: 10, Percent: true}, solve.Options{
			TimeLimit: 3 * tradeOffSeconds * time.Second,
			OnPoint: func(p *plan.Plan) {
				points = append(points, arrival{p.Levels[0].Value, p.Levels[1].Value, time.Since(start).Seconds()})
			},
		})
		if err != nil || len(points) == 0 {
			return fmt.Errorf("%s has no point: %w", name, err)
		}
		off, each := farthest(points, 100*plain), front.Seconds/plain/float64(len(points))
		met = met && points[0].seconds <= 2*plain && off <= 0.01 && front.Complete && each <= 3
		row(name, code(goals), seconds(plain), times(points[0].seconds/plain), fmt.Sprintf("within %.1f%%", 100*off), len(points), provenIn(front.Complete, front.Seconds), times(each))
	}
	target(met, "Each has its first point within 2 plain solves, is within 1%% after 100, and is complete at 3 a point")
	return nil
}

// farthest is the share by which the points known at a time miss the worst-served of all that were found, on either goal.
func farthest(points []arrival, seconds float64) (worst float64) {
	for _, p := range points {
		nearest := math.Inf(1)
		for _, known := range points {
			if known.seconds <= seconds {
				nearest = min(nearest, max(known.first/p.first, known.second/p.second)-1)
			}
		}
		worst = max(worst, nearest)
	}
	return worst
}
