package main

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/network"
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
	if got := corpus.Minimised(&run.Plan); run.Stopped != "" || want != nil && !corpus.Same(got, want) {
		return nil, fmt.Errorf("%s %s: %s %v, and the optimum is %v", net.Name, criteria, run.Status, got, want)
	}
	return run, nil
}

// nativePeers are the general solvers on an expert's model. Whichever is fastest on a problem is its yardstick.
var nativePeers = []string{"nativehighs-compact", "scip-compact", "cbc-compact"}

// race is a table of the tree search against the fastest of some peers.
type race struct {
	peers           []string
	secondsPerLevel int
	repeats         int
	// ratios are to the fastest peer of each row.
	ratios []float64
	byPeer map[string][]float64
}

func newRace(peers []string, secondsPerLevel, repeats int) *race {
	header("network", "criteria", "pslp", "memory", "fastest peer", "ratio")
	return &race{peers: peers, secondsPerLevel: secondsPerLevel, repeats: repeats, byPeer: map[string][]float64{}}
}

// run adds a row. A peer that runs out of time counts with the time that it had used, so its ratio is a floor.
func (r *race) run(net *network.Network, criteria string, want []float64) error {
	ours, err := medianRun(r.repeats, net, criteria, want)
	if err != nil {
		return err
	}
	all, err := runPeers(r.peers, net, criteria, r.secondsPerLevel)
	if err != nil {
		return err
	}
	for _, theirs := range all {
		if got := corpus.Minimised(&ours.Plan); theirs.proven() && !corpus.Same(got[:min(len(got), len(theirs.Levels))], theirs.Levels) {
			return fmt.Errorf("%s %s: pslp finds %v, and %s %v", net.Name, criteria, got, theirs.solver, theirs.Levels)
		}
		r.byPeer[theirs.solver] = append(r.byPeer[theirs.solver], theirs.Seconds/ours.Seconds)
	}
	fastest := all[0]
	r.ratios = append(r.ratios, fastest.Seconds/ours.Seconds)
	row(net.Name, code(criteria), seconds(ours.Seconds), megabytes(ours.peakBytes), fastest, times(fastest.Seconds/ours.Seconds))
	return nil
}

// runPeers returns the run of each peer, the fastest proof first.
func runPeers(peers []string, net *network.Network, criteria string, secondsPerLevel int) (runs []*peerRun, err error) {
	for _, peer := range peers {
		run, err := runPeer(peer, net, criteria, secondsPerLevel)
		if err != nil {
			return nil, err
		}
		runs = append(runs, run)
		if last := len(runs) - 1; run.proven() && (run.Seconds < runs[0].Seconds || !runs[0].proven()) {
			runs[0], runs[last] = run, runs[0]
		}
		secondsPerLevel = min(secondsPerLevel, int(runs[0].Seconds)+1) // a later peer only matters while it can still win
	}
	return runs, nil
}

func fastestPeer(peers []string, net *network.Network, criteria string, secondsPerLevel int) (*peerRun, error) {
	runs, err := runPeers(peers, net, criteria, secondsPerLevel)
	if err != nil {
		return nil, err
	}
	return runs[0], nil
}

func (p *peerRun) proven() bool { return p.Status == "optimal" || p.Status == "infeasible" }

// peerNames turns peers.py's names of solvers into their makers'.
var peerNames = strings.NewReplacer("native", "", "-compact", "", "highs", "HiGHS", "scip", "SCIP", "cbc", "CBC")

func (p *peerRun) String() string {
	return peerNames.Replace(p.solver) + ", " + provenIn(p.proven(), p.Seconds)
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
