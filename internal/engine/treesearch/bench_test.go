package treesearch_test

import (
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/solve"
)

// BenchmarkSolve is for profiling. The published figures come from make bench.
func BenchmarkSolve(b *testing.B) {
	for _, name := range []string{"M-201", "agency-10000-1"} {
		for _, text := range []string{"-pserv", "cost_pserv", "-pserv,bad_pserv", "cost_pserv,sum_bandw"} {
			b.Run(name+"/"+text, func(b *testing.B) {
				net := fixture.Named(b, name)
				crit := fixture.Criteria(b, "-lex["+text+"]", net)
				b.ReportAllocs()
				for b.Loop() {
					solveWith(b, net, crit, solve.Options{})
				}
			})
		}
	}
}
