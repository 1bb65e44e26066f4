package solve

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

func TestFrontsUnderAWindowOrAServerLimitAgreeWithExhaustiveSearch(t *testing.T) {
	points := 0
	for seed := range 300 {
		rng := rand.New(rand.NewPCG(uint64(seed), 8))
		net, goals := fixture.RandomEstate(rng, 2+rng.IntN(5)), []string{"-cost,-conn[stage,1-]", "-changes,-cost", "-pserv,dist_pserv"}[rng.IntN(3)]
		if seed%3 == 0 {
			in := net.Clone()
			in.Window, in.Serving = 0, network.ServeNearest
			net = fixture.Network(t, in)
		}
		if seed%3 < 2 {
			goals += fmt.Sprintf(",-pserv[limit,%d]", 2+rng.IntN(5))
		}
		crit := fixture.Criteria(t, "-lex["+goals+"]", net)
		var all, want [][]float64
		for placed := range fixture.Choices(net) {
			sol := &plan.Solution{Placement: placed}
			if !net.Windowed() {
				sol = assign.Nearest(net, placed.Servers)
			}
			if scored, err := plan.Score(net, crit, sol); err == nil && (len(crit.Levels) == 2 || scored.Values()[2] <= float64(*crit.Levels[2].Limit)) {
				all = append(all, []float64{crit.Levels[0].Read(scored.Values()[0]), crit.Levels[1].Read(scored.Values()[1])})
			}
		}
		slices.SortFunc(all, slices.Compare)
		for _, pair := range all {
			if len(want) == 0 || pair[1] < want[len(want)-1][1] {
				want = append(want, pair)
			}
		}
		front, err := Front(t.Context(), net, crit, nil, Options{})
		if err != nil || !front.Complete || !slices.EqualFunc(front.Points, want, func(p *plan.Plan, pair []float64) bool { return corpus.Same(corpus.Minimised(p), pair) }) {
			t.Fatalf("seed %d, %s: got %+v and %v, want %v", seed, goals, front, err, want)
		}
		points += len(want)
	}
	if points < 150 {
		t.Errorf("only %d points were checked", points)
	}
}
