package main

import (
	"fmt"
	"slices"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/network"
)

func init() {
	register(section{name: "estates", about: "the least cost under a window, against the faster of native HiGHS and SCIP", run: benchEstates})
}

const (
	// The peers run on estates of so many sites, for so long a level.
	racedSites, racedSeconds = 400, 30
	estateRepeats            = 9
)

func benchEstates() error {
	estates, err := corpus.Estates()
	if err != nil {
		return err
	}
	r, runs := newRace(nativePeers[:2], racedSeconds, estateRepeats), map[string]*ourRun{}
	for _, e := range estates {
		net, err := corpus.Network(e.Instance)
		if err != nil {
			return err
		}
		ours, err := medianRun(estateRepeats, net, e.Criteria, nil)
		if err != nil {
			return err
		}
		if got := corpus.Minimised(&ours.Plan); !e.Agrees(got) {
			return fmt.Errorf("%s: got %v, and the optimum is %v", e.Instance, got, e.Levels)
		}
		if runs[e.Instance] = ours; net.Size() != racedSites {
			row(net.Name, code(e.Criteria), seconds(ours.Seconds), megabytes(ours.peakBytes), "not run", "")
		} else if err := r.run(net, e.Criteria, nil); err != nil {
			return err
		}
	}
	target(geometricMean(r.ratios, 0) >= 100 && slices.Min(r.ratios) >= 10,
		"On %d sites the geometric mean is %s and the least %s, against at least 100× and 10×", racedSites, times(geometricMean(r.ratios, 0)), times(slices.Min(r.ratios)))
	var peak int64
	var slowest float64
	for _, run := range runs {
		peak, slowest = max(peak, run.peakBytes), max(slowest, run.Seconds)
	}
	target(peak <= 500e6 && slowest <= 0.5, "No row takes more than %s or %s, against 500 MB and the half second from which a second thread should help",
		megabytes(peak), seconds(slowest))
	return benchEstateGrowth(estates[0].Criteria)
}

// benchEstateGrowth runs each pair in turns, so that a change in the machine's speed bears on both.
func benchEstateGrowth(criteria string) error {
	header("from", "to", "time", "memory")
	var mostTime, mostMemory float64
	for _, pair := range [][2]string{
		{"world-400-1-full", "world-4000-1-full"}, {"world-400-1-safe", "world-4000-1-safe"},
		{"world-1000-1-full", "world-10000-1-full"}, {"world-1000-1-safe", "world-10000-1-safe"},
	} {
		var nets [2]*network.Network
		var took, peaks [2][]float64
		for run := range 2 * estateRepeats {
			side := run % 2
			if nets[side] == nil {
				var err error
				if nets[side], err = corpus.Network(pair[side]); err != nil {
					return err
				}
			}
			ours, err := medianRun(1, nets[side], criteria, nil)
			if err != nil {
				return err
			}
			took[side], peaks[side] = append(took[side], ours.Seconds), append(peaks[side], float64(ours.peakBytes))
		}
		time, memory := median(took[1])/median(took[0]), median(peaks[1])/median(peaks[0])
		mostTime, mostMemory = max(mostTime, time), max(mostMemory, memory)
		row(pair[0], pair[1], times(time), times(memory))
	}
	target(mostTime <= 15 && mostMemory <= 10, "Ten times the sites take at most %s the time and %s the memory, against 15× and 10×", times(mostTime), times(mostMemory))
	return nil
}
