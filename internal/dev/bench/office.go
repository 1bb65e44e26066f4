package main

import (
	"fmt"
	"slices"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
)

func init() {
	register(section{name: "office", about: "2 GB under a deadline and real products' rules, against the fastest native peer", run: benchOffice})
}

func benchOffice() error {
	problems, err := corpus.OfficeProblems()
	if err != nil {
		return err
	}
	r := newRace(nativePeers, 60, 5)
	for _, problem := range problems {
		net, err := corpus.Network(problem.Instance)
		if err != nil {
			return err
		}
		if !problem.Open {
			if err := r.run(net, problem.Criteria, problem.Levels); err != nil {
				return err
			}
			continue
		}
		small, err := corpus.Network("regions-400-1-1-real")
		if err != nil {
			return err
		}
		yardstick, err := medianRun(5, small, problem.Criteria, nil)
		if err != nil {
			return err
		}
		ours, err := medianRun(3, net, problem.Criteria, nil)
		if err != nil || ours.Status != plan.Optimal {
			return fmt.Errorf("%s has no proof: %w", problem.Instance, err)
		}
		row(net.Name, code(problem.Criteria), seconds(ours.Seconds), megabytes(ours.peakBytes), "not run", "")
		growth := ours.Seconds / yardstick.Seconds
		target(growth <= 150 && ours.peakBytes < 1e9, "25 times the sites take %s as long, against at most 150×", times(growth))
	}
	against := r.byPeer["nativehighs-compact"]
	target(geometricMean(against, 0) >= 10 && slices.Min(against) >= 1,
		"Against HiGHS the geometric mean is %s and the least %s, against at least 10× and 1×", times(geometricMean(against, 0)), times(slices.Min(against)))
	target(geometricMean(r.ratios, 0) >= 30, "Against the fastest peer of each row it is %s, against at least 30×", times(geometricMean(r.ratios, 0)))
	return nil
}
