package tradeoff

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

var pairs = [][2]string{{"cost_pserv", "dist_pserv"}, {"-pserv", "-conn[reliable,0]"}, {"cost_pserv", "capa_pserv"}, {"-sites", "+local[stage,1-]"}}

// draw gives a network and two levels that the tree search takes, or nil.
func draw(t *testing.T, seed uint64, format string) (*network.Network, *criteria.Criteria) {
	rng := rand.New(rand.NewPCG(seed, 15))
	net, pair := fixture.RandomNetwork(rng, 4+rng.IntN(14)), pairs[seed%uint64(len(pairs))]
	if seed%3 == 0 {
		net = fixture.WithRules(rng, net)
	}
	crit := fixture.Criteria(t, fmt.Sprintf(format, pair[0], pair[1]), net)
	if treesearch.Check(net, crit) != nil {
		return nil, nil
	}
	return net, crit
}

// plainFront maps each first value of the Pareto front to its second. The plain search is tested against exhaustive search.
func plainFront(net *network.Network, levels []criteria.Level) (points map[int64]int64, first Point) {
	s, points := treesearch.New(net, levels, frontSteps, treesearch.Options{Front: true}), map[int64]int64{}
	for holds := []treesearch.Constraint{}; s.Minimise(0, holds) == treesearch.Optimal; {
		value := int64(s.Bound())
		s.Minimise(1, append(holds, treesearch.Constraint{Most: value}))
		if points[value] = int64(s.Bound()); len(points) == 1 {
			first = Point{First: value, Second: points[value]}
		}
		holds = []treesearch.Constraint{{Level: 1, Most: points[value] - 1}}
	}
	return points, first
}

func TestTwoPhasesFindThePlainSearchsFront(t *testing.T) {
	total := 0
	for seed := range uint64(500) {
		net, crit := draw(t, seed, "-lex[%s,%s]")
		if net == nil {
			continue
		}
		want, first := plainFront(net, crit.Levels)
		if len(want) == 0 {
			continue
		}
		most := []int64{math.MaxInt64, first.First + int64(seed%40)}[seed/4%2]
		maps.DeleteFunc(want, func(value, _ int64) bool { return value > most })
		got := map[int64]int64{first.First: first.Second}
		status := Front(net, crit.Levels, first, most, treesearch.Options{}, func(solution *plan.Solution) {
			scored, err := plan.Score(net, crit, solution)
			if err != nil {
				t.Fatal(err)
			}
			got[int64(scored.Values()[0])] = int64(scored.Values()[1])
		})
		if total += len(want); status != treesearch.Optimal || !maps.Equal(got, want) {
			t.Fatalf("seed %d ends %d with %v, want %v", seed, status, got, want)
		}
	}
	if total < 500 {
		t.Errorf("only %d points were compared", total)
	}
}

func TestTwoPhasesTakeThePlainSearchsSteps(t *testing.T) {
	for seed := range uint64(1500) {
		net, crit := draw(t, seed, "-lex[%s[slack,"+fmt.Sprint(seed%7*seed%23)+"],%s,-pserv[type,0]]")
		if net == nil {
			continue
		}
		steps := crit.Steps()
		plain, ours := treesearch.New(net, crit.Levels, steps, treesearch.Options{}), New(net, crit.Levels, steps, treesearch.Options{})
		var holds []treesearch.Constraint
		for at, step := range steps {
			if plain.Minimise(step.Level, holds) != treesearch.Optimal {
				break
			}
			var status treesearch.Status
			if ours.hull = at == 1; ours.hull {
				status = ours.twoPhases(holds[0].Most)
			} else {
				status = ours.Minimise(step.Level, holds)
			}
			if status != treesearch.Optimal || ours.Bound() != plain.Bound() {
				t.Fatalf("seed %d, %s, step %d ends %d with %v, want %v", seed, crit.Text, at, status, ours.Bound(), plain.Bound())
			}
			most := plain.Bound()
			if !step.Final {
				most = crit.Levels[step.Level].Allowed(most)
			}
			holds = append(holds, treesearch.Constraint{Level: step.Level, Most: int64(most)})
		}
	}
}
