package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

func init() {
	register(section{name: "browser", about: "the page in Chromium: its size, its longest pauses, and solving against native", run: func() error {
		for _, part := range []func() error{firstVisit, deadlineChanges, longestPauses, browserSolving} {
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
	net, err := corpus.Network("agency-10000-1")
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
	header("on agency-10000-1, all unfolded", "longest task", "most CPU time in one task")
	longest := 0.0
	for _, pause := range pauses {
		row(pause.Action, seconds(pause.Seconds), seconds(pause.CPUSeconds))
		longest = max(longest, pause.Seconds)
	}
	target(longest <= most, "The longest block is %s, against at most 100 ms", seconds(longest))
	return nil
}

func browserSolving() error {
	const most, repeats = 4, 5
	header("network", "criteria", "native", "Chromium, first run", "Chromium, median", "ratio")
	var ratios []float64
	for _, c := range []struct {
		name     string
		criteria []string
	}{
		{"M-201", []string{"-lex[cost_pserv,sum_bandw]", "-lex[-pserv,bad_pserv]", "-lex[cost_pserv,bad_pserv,dist_pserv]", "-lex[-pserv,-conn[length,2-]]"}},
		{"retail-1200-1", []string{"-lex[cost_pserv]"}},
		{"agency-10000-1", []string{"-lex[-pserv]", "-lex[cost_pserv]"}},
	} {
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
			row(c.name, code(criteria), seconds(native), seconds(inPage[i][0].Seconds), seconds(browser), times(browser/native))
		}
	}
	mean := geometricMean(ratios, 0)
	target(mean <= most, "Chromium takes %s the native time as a geometric mean (%s at worst), against at most 4×", times(mean), times(slices.Max(ratios)))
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

func deadlineChanges() error {
	file, err := corpus.Path("tables/offices-400.tsv")
	if err != nil {
		return err
	}
	var changes []struct{ Hours, Took, Seconds float64 }
	if err := measurePage(&changes, "deadline", nil, file); err != nil {
		return err
	}
	header("deadline on offices-400.tsv", "native", "from the key to “Optimal”", "longest task")
	met := true
	for _, change := range changes {
		var natives []float64
		for range 5 {
			var p plan.Plan
			done, err := execute(program, "solve", file, "--product", "configmgr", "--package-size", "2GB", "--link-share", "50",
				"--within", fmt.Sprint(change.Hours), "--threads", "1", "--format", "json")
			if err = errors.Join(err, done.decode(&p)); err != nil {
				return err
			}
			natives = append(natives, p.Seconds)
		}
		met = met && change.Took <= 2*median(natives)+0.15 && change.Seconds <= 0.1
		row(fmt.Sprint(change.Hours, " h"), seconds(median(natives)), seconds(change.Took), seconds(change.Seconds))
	}
	target(met, "Each within twice the native time plus 150 ms, with no task over 100 ms")
	return nil
}
