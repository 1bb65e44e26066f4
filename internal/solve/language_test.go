package solve

import (
	"fmt"
	"slices"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
)

// solvers lists the engines of this build that take any criteria through a model.
func solvers() []string {
	return slices.DeleteFunc(Engines(), func(engine string) bool { return engine == Auto || engine == Tree })
}

// lp_solve needs minutes for the last of these cases, so it meets them all in the benchmark.
func TestLanguageCases(t *testing.T) {
	for _, engine := range []string{Auto, MILP} {
		for n, c := range fixture.Cases(t, corpus.LanguageCases) {
			t.Run(fmt.Sprint(engine, "/", n+1), func(t *testing.T) {
				expectValues(t, c.Net, fixture.Criteria(t, c.Criteria, c.Net), Options{Engine: engine}, c.Levels)
			})
		}
	}
}
