package main

import (
	"fmt"
	"slices"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// medianRun solves several times, each in a new process, and returns the run of median time. It fails unless that is
// a proof, of the given minimised values if there are any.
func medianRun(repeats int, net *network.Network, criteria string, want []float64, flags ...string) (*ourRun, error) {
	runs := make([]*ourRun, repeats)
	for i := range runs {
		var err error
		if runs[i], err = runOurs(net, criteria, append([]string{"--time-limit", "120"}, flags...)...); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(runs, func(a, b *ourRun) int { return int(1e9 * (a.Seconds - b.Seconds)) })
	run := runs[repeats/2]
	if got := corpus.Minimised(&run.Plan); run.Status != plan.Optimal || want != nil && !corpus.Same(got, want) {
		return nil, fmt.Errorf("%s %s: %s %v, and the optimum is %v", net.Name, criteria, run.Status, got, want)
	}
	return run, nil
}

// race is a table of the tree search against one peer.
type race struct {
	peer            string
	secondsPerLevel int
	repeats         int
	ratios          []float64
}

func newRace(peer string, secondsPerLevel, repeats int) *race {
	header("network", "criteria", "pslp", "memory", code(peer), "ratio")
	return &race{peer: peer, secondsPerLevel: secondsPerLevel, repeats: repeats}
}

// run adds a row. A peer that runs out of time counts with the time that it had used, so its ratio is a floor.
func (r *race) run(net *network.Network, criteria string, want []float64) error {
	ours, err := medianRun(r.repeats, net, criteria, want)
	if err != nil {
		return err
	}
	theirs, err := runPeer(r.peer, net, criteria, r.secondsPerLevel)
	if err != nil {
		return err
	}
	if got := corpus.Minimised(&ours.Plan); !corpus.Same(got[:len(theirs.Levels)], theirs.Levels) {
		return fmt.Errorf("%s %s: pslp finds %v, and %s %v", net.Name, criteria, got, r.peer, theirs.Levels)
	}
	ratio, theirTime := theirs.Seconds/ours.Seconds, provenIn(theirs.Status == "optimal", theirs.Seconds)
	r.ratios = append(r.ratios, ratio)
	row(net.Name, code(criteria), seconds(ours.Seconds), megabytes(ours.peakBytes), theirTime, times(ratio))
	return nil
}

// expectedOf looks up a problem's values in a table; nil if it has none.
func expectedOf(problems []corpus.Problem, instance, criteria string) []float64 {
	for _, problem := range problems {
		if problem.Instance == instance && problem.Criteria == criteria {
			return problem.Levels
		}
	}
	return nil
}
