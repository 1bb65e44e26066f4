package formulation

import (
	"math"
	"math/rand/v2"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Every plan must be a point of the model with its own value, no cut may exclude it, and its point must read back as it.
func TestEveryPlanIsAPointOfTheModel(t *testing.T) {
	plans := 0
	for seed := range 300 {
		rng := rand.New(rand.NewPCG(uint64(seed), 2))
		net := fixture.WithRules(rng, fixture.RandomNetwork(rng, 2+rng.IntN(4)))
		crit := fixture.Criteria(t, []string{"-cost", "-time", "-agregate[-changes[700001],-sites]", "dist_pserv"}[seed%4], net)
		m, err := Build(Request{Net: net, Levels: crit.Levels})
		if err != nil {
			t.Fatal(err)
		}
		elsewhere := make([]float64, len(m.Problem.Columns))
		for j, c := range m.Problem.Columns {
			elsewhere[j] = c.Lower + rng.Float64()/3*min(c.Upper-c.Lower, 9)
		}
		cuts := m.Separate(elsewhere)
		for servers := range fixture.Placements(net) {
			solution := assign.Nearest(net, servers)
			if plan.Verify(net, solution) != nil {
				continue
			}
			plans++
			x, want := m.Point(solution), plan.Values(net, crit, solution)[0]
			withCuts := linear.Problem{Columns: m.Problem.Columns, Rows: append(cuts[:len(cuts):len(cuts)], m.Problem.Rows...)}
			if err := withCuts.Check(x, 1e-6); err != nil || m.Value(m.Problem.Objective(x)) != want {
				t.Fatalf("seed %d, %v: %v; the objective is %v, want %v", seed, servers, err, m.Value(m.Problem.Objective(x)), want)
			}
			if back := m.Solution(x); plan.Verify(net, back) != nil || plan.Values(net, crit, back)[0] != want {
				t.Fatalf("seed %d: %v does not read back", seed, servers)
			}
		}
	}
	if plans < 1000 {
		t.Errorf("only %d plans were tried", plans)
	}
}

func TestAHoldInDigitsAdmitsExactlyThePlansThatMeetIt(t *testing.T) {
	in := fixture.Named(t, "figure2").Clone()
	for k := range in.ServerTypes {
		in.ServerTypes[k].Cost = network.Cents(43_500_000_701 + 1234*k)
	}
	in.Facilities[1].SiteCost = 1
	net := fixture.Network(t, in)
	crit, solution := fixture.Criteria(t, "-lex[-cost,-sites]", net), assign.Nearest(net, net.Max)
	for _, short := range []float64{0, 1} {
		m, err := Build(Request{Net: net, Levels: crit.Levels, Goal: 1, Holds: []Hold{{Most: plan.Values(net, crit, solution)[0] - short}}})
		if err != nil || m.Trust != TrustAll || (m.Problem.Check(m.Point(solution), 1e-6) == nil) != (short == 0) {
			t.Fatalf("%v short: %v", short, err)
		}
		for _, row := range m.Problem.Rows {
			if largest := largestCoefficient(expr{entries: row.Entries}); largest > largestPlain {
				t.Errorf("a row has the coefficient %v", largest)
			}
		}
	}
}

func TestFractionAboveRoundsAsTheTrueOneDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		n, d, most := 1+rng.Int64N(1e9), 1+rng.Int64N(1e7), 1+rng.Int64N(60)
		p, q := fractionAbove(n, d, most)
		for count := range most + 1 {
			if want := (count*n + d - 1) / d; q > most || int64(math.Ceil(float64(count*p)/float64(q))) != want {
				t.Fatalf("%d/%d for %d/%d is wrong at %d", p, q, n, d, count)
			}
		}
	}
}

// Under a window all columns follow from the placement, so the model must admit exactly those that the verifier does.
func TestUnderAWindowThePointsAreThePlans(t *testing.T) {
	plans, others := 0, 0
	for seed := range 250 {
		rng := rand.New(rand.NewPCG(uint64(seed), 3))
		net := fixture.RandomEstate(rng, 2+rng.IntN(5))
		crit := fixture.Criteria(t, []string{
			"-cost", "-agregate[-changes[7],-sites,-conn[stage,1-]]", "dist_pserv", "-agregate[+conn[reliable,0],-local[3],-conn[length,2-][5]]", "+local[level,1-]",
		}[seed%5], net)
		m, err := Build(Request{Net: net, Levels: crit.Levels, Readable: true})
		if err != nil {
			t.Fatal(err)
		}
		for placed := range fixture.Choices(net) {
			solution := plan.Place(net, placed)
			x, broken := m.Point(solution), plan.Verify(net, solution)
			if err := m.Problem.Check(x, 1e-6); err != nil {
				if others++; broken == nil {
					t.Fatalf("seed %d, %v: %v", seed, placed, err)
				}
				continue
			}
			// A cloud that is too slow has no column, and so reads back as none.
			back := m.Solution(x)
			if err := plan.Verify(net, back); err != nil {
				t.Fatalf("seed %d: the model admits %v: %v", seed, back.Placement, err)
			}
			if got, want := m.Value(m.Problem.Objective(x)), plan.Values(net, crit, plan.Place(net, back.Placement))[0]; got != want || broken == nil && got != plan.Values(net, crit, solution)[0] {
				t.Fatalf("seed %d, %v: the objective is %v, want %v", seed, placed, got, want)
			}
			plans++
		}
	}
	if plans < 5000 || others < 5000 {
		t.Errorf("only %d plans and %d other placements were tried", plans, others)
	}
}
