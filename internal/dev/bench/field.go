package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/network"
)

func init() {
	register(section{name: "field", about: "company-like networks, against the fastest native peer", run: benchField})
	register(section{name: "scaling", about: "from 1,000 to 10,000 sites, and from one thread to two", run: benchScaling})
	register(section{name: "variety", about: "more groups and more server types, against the fastest native peer", run: benchVariety})
}

const (
	smallAgency, largeAgency = "agency-1000-1", "agency-10000-1"
	fewestThenBad            = "-lex[-pserv,bad_pserv]"
	fieldRepeats             = 5
	fieldSecondsPerLevel     = 10
)

func compactTakes(criteria string) bool { return !strings.Contains(criteria, "bandw") }

func benchField() error {
	problems, err := corpus.Expected("field.tsv")
	if err != nil {
		return err
	}
	r := newRace(nativePeers, fieldSecondsPerLevel, fieldRepeats)
	for _, problem := range append(problems, corpus.Problem{Instance: largeAgency, Criteria: fewestThenBad}) {
		net, err := corpus.Network(problem.Instance)
		if err != nil {
			return err
		}
		if compactTakes(problem.Criteria) {
			if err := r.run(net, problem.Criteria, problem.Levels); err != nil {
				return err
			}
			continue
		}
		ours, err := medianRun(fieldRepeats, net, problem.Criteria, problem.Levels)
		if err != nil {
			return err
		}
		row(problem.Instance, code(problem.Criteria), seconds(ours.Seconds), megabytes(ours.peakBytes), "cannot model it", "")
	}
	target(slices.Min(r.ratios) >= 10, "All are proven, at least %s as fast, against at least 10×", times(slices.Min(r.ratios)))
	return nil
}

func benchScaling() error {
	small, err := corpus.Network(smallAgency)
	if err != nil {
		return err
	}
	large, err := corpus.Network(largeAgency)
	if err != nil {
		return err
	}
	header("criteria", smallAgency, largeAgency, "time", "memory", "two threads", "gain")
	growth, gain, peak := 0.0, math.Inf(1), int64(0)
	for _, criteria := range []string{fewestThenBad, "-lex[cost_pserv,dist_pserv]", "-lex[cost_pserv,sum_bandw,-leximax[bad_pserv]]"} {
		var runs [3]*ourRun
		for i, net := range []*network.Network{small, large, large} {
			if runs[i], err = medianRun(useCaseRepeats, net, criteria, nil, "--threads", fmt.Sprint(max(i, 1))); err != nil {
				return err
			}
		}
		longer, larger, faster := runs[1].Seconds/runs[0].Seconds, float64(runs[1].peakBytes)/float64(runs[0].peakBytes), runs[1].Seconds/runs[2].Seconds
		growth, gain, peak = max(growth, longer, larger), min(gain, faster), max(peak, runs[1].peakBytes)
		both := func(r *ourRun) string { return seconds(r.Seconds) + ", " + megabytes(r.peakBytes) }
		row(code(criteria), both(runs[0]), both(runs[1]), times(longer), times(larger), seconds(runs[2].Seconds), times(faster))
	}
	target(growth <= 20 && peak < 1e9, "Time and memory grow at most %s, to %s, against at most 20× and 1 GB", times(growth), megabytes(peak))
	target(gain >= 1.5, "Two threads are at least %s as fast as one, against at least 1.5×", times(gain))
	return nil
}

func benchVariety() error {
	base, err := corpus.Network(smallAgency)
	if err != nil {
		return err
	}
	r := newRace(nativePeers, fieldSecondsPerLevel, 3)
	for _, in := range []*network.Instance{withGroups(base, 4), withGroups(base, 8), withTwelveTypes(base)} {
		net, err := network.New(in)
		if err != nil {
			return err
		}
		for _, criteria := range []string{"-lex[cost_pserv]", fewestThenBad} {
			if err := r.run(net, criteria, nil); err != nil {
				return err
			}
		}
	}
	target(slices.Min(r.ratios) >= 1, "At least %s as fast, against at least 1×", times(slices.Min(r.ratios)))
	return nil
}

// withGroups cuts each site's clients at random places.
func withGroups(net *network.Network, groups int) *network.Instance {
	in, rng := net.Clone(), rand.New(rand.NewPCG(1, uint64(groups)))
	in.Name, in.Groups = fmt.Sprintf("%s, %d groups", in.Name, groups), nil
	for g := range groups {
		in.Groups = append(in.Groups, fmt.Sprint("Group ", g+1))
	}
	for i := range in.Facilities {
		f, cuts := &in.Facilities[i], make([]int64, groups+1)
		for _, clients := range f.Demand {
			cuts[groups] += clients
		}
		for g := 1; g < groups; g++ {
			cuts[g] = rng.Int64N(cuts[groups] + 1)
		}
		slices.Sort(cuts)
		f.Demand = make([]int64, groups)
		for g := range f.Demand {
			f.Demand[g] = cuts[g+1] - cuts[g]
		}
	}
	return in
}

// withTwelveTypes adds seven types between the five that there are, each with room at half of the sites.
func withTwelveTypes(net *network.Network) *network.Instance {
	in, rng := net.Clone(), rand.New(rand.NewPCG(1, 12))
	in.Name += ", 12 types"
	for _, kind := range [][2]int64{{2000, 2500}, {600, 1100}, {450, 800}, {200, 500}, {150, 450}, {50, 200}, {35, 150}} {
		in.ServerTypes = append(in.ServerTypes, network.ServerType{Name: fmt.Sprint("For ", kind[0]), Capacity: kind[0], Cost: network.Cents(kind[1])})
		for i := range in.Facilities {
			f := &in.Facilities[i]
			f.MaxServers, f.MinServers = append(f.MaxServers, max(rng.Int64N(4)-1, 0)), append(f.MinServers, 0)
		}
	}
	return in
}
