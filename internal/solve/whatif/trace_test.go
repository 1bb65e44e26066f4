package whatif_test

import (
	"os"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
)

// BenchmarkCurve sets the time of a point of the whole curve beside that of a plain solve.
func BenchmarkCurve(b *testing.B) {
	data, err := os.ReadFile(fixture.Shared(b, "tables/estate.json"))
	if err != nil {
		b.Fatal(err)
	}
	in, err := instancejson.Read(data)
	if err != nil {
		b.Fatal(err)
	}
	net, solves := fixture.Network(b, in), 0
	counted := func(net *network.Network, crit *criteria.Criteria) (*plan.Plan, error) {
		solves++
		return solve.Solve(b.Context(), net, crit, solve.Options{})
	}
	b.Run("plain solve", func(b *testing.B) {
		for b.Loop() {
			if _, err := counted(net, fixture.Criteria(b, "", net)); err != nil {
				b.Fatal(err)
			}
		}
	})
	for name, goals := range map[string]string{"cost": "-cost", "default criteria": ""} {
		b.Run(name, func(b *testing.B) {
			points := 0
			for solves = 0; b.Loop(); {
				curve, err := whatif.Trace(net, fixture.Criteria(b, goals, net), counted, func(whatif.Point) bool { return true })
				if err != nil {
					b.Fatal(err)
				}
				points += len(curve.Points)
			}
			b.ReportMetric(float64(solves)/float64(points), "solves/point")
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(points), "ns/point")
		})
	}
}
