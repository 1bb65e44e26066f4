package main

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"pslp/internal/dev/corpus"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
)

func init() {
	register(section{name: "window-curve", about: "the whole curve of cost against the window, against one plain solve a point", run: benchCurve})
}

const (
	earlySolves = 10
	// After so many solves of the curve, a plain one is timed, so that a change in the machine's speed bears on both.
	solvesPerPlain = 10
)

func benchCurve() error {
	data, err := corpus.Read("tables/estate.json")
	if err != nil {
		return err
	}
	in, err := instancejson.Read(data)
	if err != nil {
		return err
	}
	net, err := network.New(in)
	if err != nil {
		return err
	}
	crit, err := criteria.Compile("", net)
	if err != nil {
		return err
	}
	var solves, plainSolves int
	var plain float64
	early, start := &whatif.Curve{}, time.Now()
	curve, err := whatif.Trace(net, crit, func(stretched *network.Network, same *criteria.Criteria) (*plan.Plan, error) {
		if solves++; solves%solvesPerPlain == 0 {
			p, err := solve.Solve(context.Background(), net, crit, solve.Options{})
			if err != nil {
				return nil, err
			}
			plain, plainSolves = plain+p.Seconds, plainSolves+1
		}
		return solve.Solve(context.Background(), stretched, same, solve.Options{})
	}, func(p whatif.Point) bool {
		if solves <= earlySolves && p.Plan != nil {
			early.Add(p)
		}
		return true
	})
	if err != nil || !curve.Complete {
		return errors.Join(errors.New("the curve is not complete"), err)
	}
	whole, points := time.Since(start).Seconds()-plain, len(curve.Points)-1
	alone, err := medianRun(estateRepeats, net, crit.Text, nil)
	if err != nil {
		return err
	}
	each, repeated := whole/float64(points), plain/float64(plainSolves)
	header("network", "points", "solves", "whole curve", "a point", "`pslp solve`", "the same solve, repeated in one process")
	row("estate.csv", points, solves, seconds(whole), seconds(each), seconds(alone.Seconds), seconds(repeated))
	target(each <= min(alone.Seconds, repeated), "A point takes %s the time of the first and %s that of the second, against at most 1×",
		times(each/alone.Seconds), times(each/repeated))
	say("\nAfter %d solves, the line through their points is within %.1f%% of the least cost, from half the given window up.\n",
		earlySolves, 100*furthestOff(early, curve, net.Window/2))
	return nil
}

// furthestOff is how far the line through some points lies from the whole curve at most, as a share of its cost.
func furthestOff(some, whole *whatif.Curve, from int64) (most float64) {
	for _, p := range whole.Points {
		next := slices.IndexFunc(some.Points, func(known whatif.Point) bool { return known.Seconds > p.Seconds })
		if p.Seconds >= from && next > 0 {
			a, b := some.Points[next-1], some.Points[next]
			line := a.Cost + (b.Cost-a.Cost)*float64(p.Seconds-a.Seconds)/float64(b.Seconds-a.Seconds)
			most = max(most, math.Abs(line/p.Cost-1))
		}
	}
	return most
}
