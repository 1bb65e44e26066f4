package main

import (
	"fmt"
	"strconv"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
)

func init() {
	register(section{name: "use-case", about: "the tree search on M-201, against the fastest native peer", run: benchUseCase})
	register(section{name: "front", about: "the Pareto fronts, against the fastest native peer's time for one point", run: benchFronts})
}

const (
	useCase        = "M-201"
	useCaseRepeats = 11
)

func benchUseCase() error {
	ratio, err := raceOnUseCase("-lex[-pserv]", "-lex[-pserv,bad_pserv]", "-lex[cost_pserv]")
	if err == nil {
		target(ratio >= 100, "The geometric mean is %s, against at least 100×", times(ratio))
	}
	return err
}

func raceOnUseCase(criteria ...string) (float64, error) {
	problems, err := corpus.Expected("use-case.tsv")
	if err != nil {
		return 0, err
	}
	net, err := corpus.Network(useCase)
	if err != nil {
		return 0, err
	}
	r := newRace(nativePeers, 150, useCaseRepeats)
	for _, text := range criteria {
		if err := r.run(net, text, expectedOf(problems, useCase, text)); err != nil {
			return 0, err
		}
	}
	return geometricMean(r.ratios, 0), nil
}

func benchFronts() error {
	problems, err := corpus.Expected("fronts.tsv")
	if err != nil {
		return err
	}
	header("network", "goals", "points", "pslp, all points", "fastest peer, the first point")
	lead := 0.0
	for _, problem := range problems {
		if lead, err = raceFront(problem); err != nil {
			return err
		}
	}
	target(lead > 1, "The last front is %s as fast as the peer's first point, against more than 1×", times(lead))
	return nil
}

func raceFront(problem corpus.Problem) (lead float64, err error) {
	net, err := corpus.Network(problem.Instance)
	if err != nil {
		return 0, err
	}
	var front plan.Front
	if err := withFile(net, func(path string) error {
		done, err := execute(program, "front", path, "--criteria", problem.Criteria, "--slack", strconv.FormatInt(problem.Slack, 10), "--format", "json", "--threads", "1")
		if err != nil {
			return err
		}
		return done.decode(&front)
	}); err != nil {
		return 0, err
	}
	if !front.Complete || len(front.Points) != len(problem.Points) {
		return 0, fmt.Errorf("%s %s: %d points, and the front has %d", problem.Instance, problem.Criteria, len(front.Points), len(problem.Points))
	}
	theirTime := "cannot model it"
	if compactTakes(problem.Criteria) {
		theirs, err := fastestPeer(nativePeers, net, "-lex["+problem.Criteria+"]", 150)
		if err != nil {
			return 0, err
		}
		lead, theirTime = theirs.Seconds/front.Seconds, theirs.String()
	}
	row(problem.Instance, code(problem.Criteria), len(front.Points), seconds(front.Seconds), theirTime)
	return lead, nil
}
