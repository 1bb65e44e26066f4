package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

func init() {
	register(section{name: "browser", about: "the page in Chromium: its size, its longest pauses, and solving against native", run: func() error {
		for _, part := range []func() error{firstVisit, packageChanges, longestPauses, browserSolving, browserEstates} {
			if err := part(); err != nil {
				return err
			}
		}
		return nil
	}})
}

// measurePage runs one of the measures of web/e2e/measure.js, on the network if there is one.
func measurePage(into any, measure string, net *network.Network, args ...string) error {
	run := func(args ...string) error {
		done, err := execute("node", append([]string{"web/e2e/measure.js", measure}, args...)...)
		if err != nil {
			return err
		}
		return done.decode(into)
	}
	if net == nil {
		return run(args...)
	}
	return withFile(net, func(path string) error { return run(append([]string{path}, args...)...) })
}

func firstVisit() error {
	const most = 3.5e6
	var bytes float64
	if err := measurePage(&bytes, "download", nil); err != nil {
		return err
	}
	target(bytes <= most, "A first visit to a plain file server downloads %.2f MB before it can solve, against at most 3.5 MB", bytes/1e6)
	return nil
}

func longestPauses() error {
	const most = 0.1
	longest := 0.0
	for _, name := range []string{"world-10000-1-full", "agency-10000-1"} {
		net, err := corpus.Network(name)
		if err != nil {
			return err
		}
		var pauses []struct {
			Action              string
			Seconds, CPUSeconds float64
		}
		if err := measurePage(&pauses, "blocking", net); err != nil {
			return err
		}
		header("on "+name+", all unfolded", "longest task", "most CPU time in one task")
		for _, pause := range pauses {
			row(pause.Action, seconds(pause.Seconds), seconds(pause.CPUSeconds))
			longest = max(longest, pause.Seconds)
		}
	}
	target(longest <= most, "The longest block is %s, against at most 100 ms", seconds(longest))
	return nil
}

// pageCase is a network, and the criteria that it is solved for.
type pageCase struct {
	name     string
	criteria []string
}

func browserSolving() error {
	return solveInPage(4, []pageCase{
		{"M-201", []string{"-lex[cost_pserv,sum_bandw]", "-lex[-pserv,bad_pserv]", "-lex[cost_pserv,bad_pserv,dist_pserv]", "-lex[-pserv,-conn[length,2-]]"}},
		{"retail-1200-1", []string{"-lex[cost_pserv]"}},
		{"agency-10000-1", []string{"-lex[-pserv]", "-lex[cost_pserv]"}},
	})
}

func browserEstates() error {
	estates, err := corpus.Estates()
	if err != nil {
		return err
	}
	var cases []pageCase
	for _, e := range estates {
		if strings.HasSuffix(e.Instance, "-full") || strings.HasSuffix(e.Instance, "000-1-safe") {
			cases = append(cases, pageCase{e.Instance, []string{e.Criteria}})
		}
	}
	return solveInPage(3, cases)
}

// solveInPage sets Chromium's times beside the command's, of which they may be at most so many times.
func solveInPage(most float64, cases []pageCase) error {
	const repeats = 3
	header("network", "criteria", "native", "Chromium", "ratio")
	var ratios []float64
	for _, c := range cases {
		net, err := corpus.Network(c.name)
		if err != nil {
			return err
		}
		var inPage [][]plan.Plan
		if err := measurePage(&inPage, "solve", net, append([]string{strconv.Itoa(repeats)}, c.criteria...)...); err != nil {
			return err
		}
		for i, criteria := range c.criteria {
			native, browser, err := timesBeside(net, criteria, inPage[i])
			if err != nil {
				return fmt.Errorf("%s, %s: %w", c.name, criteria, err)
			}
			ratios = append(ratios, browser/native)
			row(c.name, code(criteria), seconds(native), seconds(browser), times(browser/native))
		}
	}
	mean := geometricMean(ratios, 0)
	target(mean <= most, "Chromium takes %s the native time as a geometric mean (%s at worst), against at most %g×", times(mean), times(slices.Max(ratios)), most)
	return nil
}

// timesBeside solves natively as often as the page did, and gives the median time of each.
func timesBeside(net *network.Network, criteria string, inPage []plan.Plan) (native, browser float64, err error) {
	var natives, browsers []float64
	for _, theirs := range inPage {
		ours, err := runOurs(net, criteria)
		if err != nil {
			return 0, 0, err
		}
		if !slices.EqualFunc(ours.Levels, theirs.Levels, func(a, b plan.Level) bool { return a.Value == b.Value && a.Proven == b.Proven }) {
			return 0, 0, errors.New("the page's levels differ from the command's")
		}
		natives, browsers = append(natives, ours.Seconds), append(browsers, theirs.Seconds)
	}
	return median(natives), median(browsers), nil
}

func packageChanges() error {
	file, err := corpus.Path("tables/estate.csv")
	if err != nil {
		return err
	}
	var changes []struct {
		Size                 string
		Solve, Took, Seconds float64
	}
	if err := measurePage(&changes, "packages", nil, file); err != nil {
		return err
	}
	header("package on estate.csv", "the browser's solve", "from the key to the drawn plan", "longest task")
	met := true
	for _, change := range changes {
		met = met && change.Took <= 2*change.Solve+0.08 && change.Seconds <= 0.05
		row(change.Size, seconds(change.Solve), seconds(change.Took), seconds(change.Seconds))
	}
	target(met, "Each within twice the browser's solve plus 80 ms, with no task over 50 ms")
	return nil
}
