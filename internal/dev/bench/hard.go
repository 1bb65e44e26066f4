package main

import (
	"fmt"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func init() {
	register(section{name: "hard", about: "the kinds of problem on which pslp is slow, against HiGHS", run: benchHard})
}

func benchHard() error {
	const limit = 30
	header("network", "criteria", "engine", "pslp", "HiGHS")
	for _, c := range []struct{ instance, criteria, engine, peer string }{
		{"campus-1000-1", "-lex[cost_pserv[slack,5%],dist_pserv]", solve.Auto, "nativehighs-compact"},
		{"M-201", "-lex[-pserv,sum_bandw]", solve.MILP, "nativehighs"},
	} {
		net, err := corpus.Network(c.instance)
		if err != nil {
			return err
		}
		ours, err := runOurs(net, c.criteria, "--engine", c.engine, "--time-limit", fmt.Sprint(limit))
		if err != nil {
			return err
		}
		theirs, err := runPeer(c.peer, net, c.criteria, limit)
		if err != nil {
			return err
		}
		row(c.instance, code(c.criteria), ours.Engine, provenIn(ours.Status == plan.Optimal, ours.Seconds), provenIn(theirs.Status == "optimal", theirs.Seconds))
	}
	return nil
}
