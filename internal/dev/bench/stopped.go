package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/plan"
)

func init() {
	register(section{name: "stopped", about: "the plan of a run that gets a quarter of its time, and when it ends", run: benchStopped})
}

const (
	// A run gets a quarter of its full time, or this many seconds if that is longer. Its full time counts up to longestFullRun.
	shortestStop, longestFullRun = 0.5, 60
	// The last row has so many copies of a list below one root, and so many seconds.
	copiesOfAList, secondsForCopies = 10, 2
)

func benchStopped() error {
	header("network", "in full", "stopped at", "ends after", "above the least cost")
	worst, onTime := 0.0, true
	stop := func(name string, args ...string) error {
		full, _, err := solveWithin(longestFullRun, args)
		if err != nil || !full.Found() {
			return fmt.Errorf("%s has no plan: %w", name, err)
		}
		limit := max(full.Seconds/4, shortestStop)
		run, took, err := solveWithin(limit, args)
		if err != nil {
			return err
		}
		above, text := math.Inf(1), "no plan"
		if least := full.Levels[0].Bound; run.Found() && least != nil {
			above = run.Levels[0].Value / *least - 1
			if text = fmt.Sprintf("%.1f%%", 100*above); !full.Levels[0].Proven {
				text = "at most " + text
			}
		}
		worst, onTime = max(worst, above), onTime && endsOnTime(took, limit)
		row(name, provenIn(full.Status == plan.Optimal, full.Seconds), seconds(limit), seconds(took), text)
		return nil
	}
	var list string
	for _, c := range [][2]string{{"slow-400", "bigfix"}, {"dear-2000", "bigfix"}, {"noplan-4000", "configmgr"}} {
		var err error
		if list, err = corpus.Path("tables/slow/" + c[0] + ".csv"); err != nil {
			return err
		}
		if err := stop(c[0], overnightWithFailover(list, c[1])...); err != nil {
			return err
		}
	}
	for _, name := range []string{"world-2000-1-plain", "world-2000-1-full", "world-10000-1-full", "world-10000-1-safe"} {
		net, err := corpus.Network(name)
		if err != nil {
			return err
		}
		if err := withFile(net, func(path string) error { return stop(name, path) }); err != nil {
			return err
		}
	}
	took, err := stopCopies(list)
	if err != nil {
		return err
	}
	target(worst <= 0.05, "The worst plan is %.1f%% above the least cost, against at most 5%%", 100*worst)
	target(onTime && endsOnTime(took, secondsForCopies), "Every run ends within 10%% or 0.2 s of its limit, from the program's start to its exit")
	return nil
}

func overnightWithFailover(path, product string) []string {
	return []string{path, "--product", product, "--failover", "--package-size", "2GB", "--within", "8h", "--link-share", "50"}
}

func endsOnTime(took, limit float64) bool { return took <= limit+max(limit/10, 0.2) }

// solveWithin also returns the seconds of the whole process, with reading and writing.
func solveWithin(limit float64, args []string) (*plan.Plan, float64, error) {
	start := time.Now()
	done, err := execute(program, slices.Concat([]string{"solve", "--format", "json", "--threads", "1", "--time-limit", fmt.Sprintf("%.3f", limit)}, args)...)
	took, found := time.Since(start).Seconds(), &plan.Plan{}
	if err == nil {
		err = done.decode(found)
	}
	return found, took, err
}

// stopCopies times a run on a list made many times as long. The list's sites are S0, the root, S1 and so on.
func stopCopies(list string) (took float64, err error) {
	data, err := os.ReadFile(list)
	if err != nil {
		return 0, err
	}
	lines := strings.SplitAfterN(string(data), "\n", 3)
	text := lines[0] + lines[1]
	for n := range copiesOfAList {
		text += strings.NewReplacer(",S0,", ",S0,", "S", fmt.Sprintf("C%dS", n)).Replace(lines[2])
	}
	path := filepath.Join(os.TempDir(), fmt.Sprintf("pslp-bench-%d.csv", os.Getpid()))
	defer os.Remove(path)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return 0, err
	}
	run, took, err := solveWithin(secondsForCopies, overnightWithFailover(path, "bigfix"))
	if err != nil || !run.Found() {
		return 0, fmt.Errorf("the long list has no plan: %w", err)
	}
	row(fmt.Sprint(strings.Count(text, "\n")-1, " sites"), "not run", seconds(secondsForCopies), seconds(took), "")
	return took, nil
}
