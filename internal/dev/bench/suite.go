package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"slices"

	"pslp/internal/dev/corpus"
)

func init() {
	register(section{name: "suite", about: "the paper's 960 problems; redraws " + suitePlot, run: benchSuite})
}

const (
	suitePlot = "docs/images/suite.svg"
	// The paper proved this many, with 1,000 s for each level.
	provenInPaper = 835
)

func benchSuite() error {
	problems, err := corpus.Expected("suite.tsv")
	if err != nil {
		return err
	}
	bySize, peak := map[byte][]float64{}, int64(0)
	for _, problem := range problems {
		net, err := corpus.Network(problem.Instance)
		if err != nil {
			return err
		}
		run, err := medianRun(1, net, problem.Criteria, problem.Levels)
		if err != nil {
			return err
		}
		size := problem.Instance[0]
		bySize[size], peak = append(bySize[size], run.Seconds), max(peak, run.peakBytes)
	}
	header("networks", "proven", "median", "slowest")
	for _, size := range []byte("ML") {
		row(string(size), len(bySize[size]), seconds(median(bySize[size])), seconds(slices.Max(bySize[size])))
	}
	target(peak <= 200e6, "All %d are proven, where the paper proved %d, within %s, against at most 200 MB", len(problems), provenInPaper, megabytes(peak))
	return os.WriteFile(suitePlot, plotShares(bySize), 0o644)
}

// plotShares draws the share of problems proven against time, on a logarithmic axis from 1 ms to 1 s.
func plotShares(bySize map[byte][]float64) []byte {
	const left, top, width, height = 60.0, 20.0, 560.0, 260.0
	x := func(s float64) float64 { return left + width*min(max(math.Log10(s)+3, 0), 3)/3 }
	y := func(share float64) float64 { return top + height*(1-share) }
	var svg bytes.Buffer
	svg.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 650 330" font-family="sans-serif" font-size="13" text-anchor="middle">` +
		"\n<title>Share of the paper's problems proven, against time</title>\n" + `<rect width="650" height="330" fill="#fff"/>` + "\n")
	for _, s := range []float64{0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1} {
		fmt.Fprintf(&svg, `<path d="M%.0f %gv%g" stroke="#ddd"/><text x="%.0[1]f" y="%[4]g">%g ms</text>`+"\n", x(s), top, height, y(0)+18, s*1000)
	}
	for _, share := range []float64{0, 0.25, 0.5, 0.75, 1} {
		fmt.Fprintf(&svg, `<path d="M%g %gh%g" stroke="#ddd"/><text x="%g" y="%g">%g%%</text>`+"\n", left, y(share), width, left-24, y(share)+4, share*100)
	}
	fmt.Fprintf(&svg, `<text x="%g" y="%g">time to prove every level, on one thread</text>`+"\n", left+width/2, y(0)+40)
	for i, size := range []byte("ML") {
		sorted, pen := slices.Sorted(slices.Values(bySize[size])), []string{`stroke="#1f5fbf"`, `stroke="#b4530a" stroke-dasharray="7 3"`}[i]
		fmt.Fprintf(&svg, `<path fill="none" stroke-width="2" %s d="M%g %g`, pen, left, y(0))
		for n, s := range sorted {
			fmt.Fprintf(&svg, "H%.1fV%.1f", x(s), y(float64(n+1)/float64(len(sorted))))
		}
		key := y(0.2) + 20*float64(i)
		fmt.Fprintf(&svg, `H%gM440 %gh36"/>`+"\n"+`<text x="484" y="%g" text-anchor="start">%c, %d problems</text>`+"\n", x(1), key, key+4, size, len(sorted))
	}
	return append(svg.Bytes(), "</svg>\n"...)
}
