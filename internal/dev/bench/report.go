package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// header starts a Markdown table. Rows are printed as they are measured.
func header(columns ...string) {
	say("\n| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func row(cells ...any) {
	for _, cell := range cells {
		say("| %v ", cell)
	}
	say("|\n")
}

// target prints a figure beside its target, and whether that is met.
func target(met bool, format string, args ...any) {
	verdict := "met"
	if !met {
		verdict = "MISSED"
	}
	say("\n%s: %s.\n", fmt.Sprintf(format, args...), verdict)
}

func code(text string) string { return "`" + text + "`" }

func seconds(s float64) string {
	switch {
	case s < 0.1:
		return fmt.Sprintf("%.1f ms", s*1000)
	case s < 1:
		return fmt.Sprintf("%.0f ms", s*1000)
	}
	return fmt.Sprintf("%.1f s", s)
}

func provenIn(proven bool, s float64) string {
	if proven {
		return seconds(s)
	}
	return "no proof in " + seconds(s)
}

func times(ratio float64) string {
	if ratio < 10 {
		return fmt.Sprintf("%.2f×", ratio)
	}
	return fmt.Sprintf("%.0f×", ratio)
}

func megabytes(bytes int64) string { return fmt.Sprintf("%.0f MB", float64(bytes)/1e6) }

// geometricMean adds shift to each value first and takes it off again, so that tiny times do not rule the mean.
func geometricMean(values []float64, shift float64) float64 {
	total := 0.0
	for _, value := range values {
		total += math.Log(value + shift)
	}
	return math.Exp(total/float64(len(values))) - shift
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
