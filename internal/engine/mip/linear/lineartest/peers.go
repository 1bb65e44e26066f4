package lineartest

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
)

var (
	cbcOptimum  = regexp.MustCompile(`\AOptimal - objective value (\S+)`)
	glpkOptimum = regexp.MustCompile(`Status: +(?:INTEGER )?OPTIMAL\nObjective: .* = (\S+)`)
)

// ExpectPeersToFind has CBC and GLPK solve an LP or MPS file. It skips the test where they are not installed.
func ExpectPeersToFind(tb testing.TB, path string, optimum float64) {
	tb.Helper()
	answer, format := path+".answer", "--freemps"
	if filepath.Ext(path) == ".lp" {
		format = "--lp"
	}
	for pattern, command := range map[*regexp.Regexp][]string{
		cbcOptimum:  {"cbc", path, "preprocess", "off", "solve", "solution", answer},
		glpkOptimum: {"glpsol", format, path, "-o", answer},
	} {
		if _, err := exec.LookPath(command[0]); err != nil {
			tb.Skip(err)
		}
		log, _ := exec.CommandContext(tb.Context(), command[0], command[1:]...).CombinedOutput()
		text, _ := os.ReadFile(answer)
		match := pattern.FindSubmatch(text)
		if match == nil {
			tb.Fatalf("%s finds no optimum:\n%s", command[0], log)
		}
		if value, err := strconv.ParseFloat(string(match[1]), 64); err != nil || math.Abs(value-optimum) > 1e-6*(1+math.Abs(optimum)) {
			tb.Errorf("%s finds %s in %s, want %v", command[0], match[1], filepath.Base(path), optimum)
		}
	}
}
