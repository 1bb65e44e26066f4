package whatif_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
)

func solver(t *testing.T) whatif.Solver {
	return func(net *network.Network, crit *criteria.Criteria) (*plan.Plan, error) {
		return solve.Solve(t.Context(), net, crit, solve.Options{})
	}
}

func solved(t *testing.T, net *network.Network, goals string) (*criteria.Criteria, *plan.Plan) {
	t.Helper()
	crit := fixture.Criteria(t, goals, net)
	p, err := solver(t)(net, crit)
	if err != nil {
		t.Fatal(err)
	}
	return crit, p
}

// In the estate's window of an hour, a kbit/s carries one copy. A server costs 100 and 10 a year, and the cloud 5.40 a client.
func estate(t *testing.T) *network.Network {
	in, err := instancejson.Read([]byte(`{"format":"pslp-instance/3","window":3600,"packageBytes":450000,"cloudPrice":1000,
		"serverTypes":[{"name":"T","capacity":500,"cost":100,"yearly":10}],"facilities":[
		{"id":"HQ","demand":[50],"existing":[1],"upload":100},
		{"id":"Plant","parent":"HQ","demand":[40],"bandwidth":20,"internet":60,"upgrade":{"bandwidth":50,"cost":70}},
		{"id":"Shop","parent":"HQ","demand":[100],"bandwidth":15,"peerShare":90},
		{"id":"Lab","parent":"HQ","demand":[30],"bandwidth":10,"minServers":[1]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	return fixture.Network(t, in)
}

func TestBaselinesUnderAWindow(t *testing.T) {
	net := estate(t)
	baselines := whatif.Baselines(net, fixture.Criteria(t, "", net), 35)
	today, thumb := baselines[0], baselines[1]
	late := []whatif.Late{{Facility: "Lab", Seconds: 10_800, Allowed: 3600}, {Facility: "Plant", Seconds: 7200, Allowed: 3600}}
	if today.Summary.Pservers != 1 || today.Costs.Cost != (plan.Cost{Yearly: 10, Total: 10}) || !slices.Equal(today.Late, late) || today.LateClients != 70 || today.Plan != nil {
		t.Errorf("today: %+v", today)
	}
	if thumb.Summary.Pservers != 4 || thumb.Costs.Cost != (plan.Cost{Once: 300, Yearly: 40, Total: 340}) || thumb.Late != nil || thumb.Plan == nil {
		t.Errorf("the rule of thumb: %+v", thumb)
	}
}

func TestGrowthUnderAWindow(t *testing.T) {
	net := estate(t)
	crit, p := solved(t, net, "")
	sol, _ := p.Solution(net)
	// Plant's faster link takes 50 of its 40.
	if got := whatif.GrowthMargin(net, crit, sol.Placement); got != (whatif.Margin{Percent: 25, Cause: whatif.Link, Facility: "Plant", LinkFull: true}) {
		t.Errorf("got %+v", got)
	}
	// On the cloud it costs 216, beside 120 for servers. A budget of 350 leaves room for two more clients.
	sol.Set(1, network.Choice{Cloud: true})
	if got := whatif.GrowthMargin(net, fixture.Criteria(t, "-cost[limit,350]", net), sol.Placement); got != (whatif.Margin{Percent: 5, Cause: whatif.Budget}) {
		t.Errorf("got %+v", got)
	}
}

func TestExposureCountsPeople(t *testing.T) {
	in := estate(t).Clone()
	in.Facilities[2].Reliable = false
	net := fixture.Network(t, in)
	_, p := solved(t, net, "")
	sol, _ := p.Solution(net)
	if got := whatif.Exposure(net, sol); !reflect.DeepEqual(got, []whatif.CutOff{{Link: "Shop", Clients: 100}}) {
		t.Errorf("got %+v", got)
	}
}

func TestOtherChoicesAgreeWithExhaustiveSearch(t *testing.T) {
	seen := map[whatif.Option]int{}
	for seed := range 250 {
		rng := rand.New(rand.NewPCG(uint64(seed), 6))
		net := fixture.RandomEstate(rng, 2+rng.IntN(4))
		crit, p := solved(t, net, "-cost")
		for site := 0; site < net.Size() && p.Found(); site++ {
			choices, err := whatif.Choices(net, crit, p, site, solver(t))
			if err != nil {
				t.Fatal(seed, err)
			}
			planned, _ := p.Placement(net)
			for _, choice := range choices {
				least, status := 0.0, plan.Infeasible
				for placed := range fixture.Choices(net) {
					if takes(placed.At(site), choice.Option, planned.At(site)) && plan.Verify(net, &plan.Solution{Placement: placed}) == nil {
						if cost := plan.CostParts(net, placed).Total; status == plan.Infeasible || cost < least {
							least, status = cost, plan.Optimal
						}
					}
				}
				// An upgrade that nobody uses need not be paid for.
				idle := choice.Option == whatif.Upgrade && network.Total(net.Demand[site]) == 0
				if seen[choice.Option]++; !idle && (choice.Status != status || choice.Cost != least) || choice.More < 0 {
					t.Fatalf("seed %d, site %d: got %+v, want %v at %v", seed, site, choice, status, least)
				}
			}
		}
	}
	if len(seen) < 5 {
		t.Errorf("only these options came up: %v", seen)
	}
}

func takes(c network.Choice, option whatif.Option, planned network.Choice) bool {
	fromAbove := !c.Equipped() && !c.Cloud
	return map[whatif.Option]bool{
		whatif.Server: c.Equipped(), whatif.Cloud: c.Cloud, whatif.FromAbove: fromAbove && !c.Upgraded, whatif.Upgrade: fromAbove && c.Upgraded,
		whatif.SameLine: !c.Upgraded && c.Cloud == planned.Cloud && c.Equipped() == planned.Equipped(),
	}[option]
}

func TestTheNextBestChoiceComesFirst(t *testing.T) {
	net := estate(t)
	crit, p := solved(t, net, "")
	choices, err := whatif.Choices(net, crit, p, 1, solver(t))
	var got [][3]any
	for _, c := range choices {
		got = append(got, [3]any{c.Option, c.Status, c.More})
	}
	want := [][3]any{{whatif.Server, plan.Optimal, 40.0}, {whatif.Cloud, plan.Optimal, 146.0}, {whatif.FromAbove, plan.Infeasible, 0.0}}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

// Each point must be the optimum at both ends of its range, which leaves no room for another between.
func TestTheCurveIsExact(t *testing.T) {
	points := 0
	for seed := range 120 {
		rng := rand.New(rand.NewPCG(uint64(seed), 7))
		net, goals := fixture.RandomEstate(rng, 2+rng.IntN(6)), "-cost"
		if seed%4 == 0 {
			net = fixture.WithRules(rng, fixture.RandomNetwork(rng, 2+rng.IntN(5)))
			goals, _ = criteria.WithLimit(goals, "time", fixture.RandomDeadline(rng, net)+1, net)
		}
		crit, merged := fixture.Criteria(t, goals, net), &whatif.Curve{Complete: true}
		curve, err := whatif.Trace(net, crit, solver(t), func(p whatif.Point) bool { merged.Add(p); return true })
		if err != nil || !reflect.DeepEqual(curve, merged) {
			t.Fatalf("seed %d: %+v, %v", seed, curve, err)
		}
		for n, point := range curve.Points {
			if n > 0 && (point.Seconds != curve.Points[n-1].Until+1 || point.Value >= curve.Points[n-1].Value) {
				t.Fatalf("seed %d: %+v does not follow %+v", seed, point, curve.Points[n-1])
			}
			for _, seconds := range []int64{max(point.Seconds, 1), point.Until} {
				other, text := net, criteria.WithLimits(goals, []int64{seconds})
				if net.Windowed() {
					other = fixture.Network(t, net.Stretched(seconds))
				}
				if _, p := solved(t, other, text); p.Status != point.Status || p.Found() && p.Summary.Cost != point.Cost {
					t.Fatalf("seed %d: at %d s the best is %+v, and the curve has %+v", seed, seconds, p.Summary, point)
				}
			}
			if point.Plan == nil || !net.Windowed() {
				continue
			}
			request, _ := point.Setup.Apply(net.Instance, "")
			if sol, err := point.Plan.Solution(request.Net); err != nil || plan.Verify(request.Net, sol) != nil || request.Net.Window != point.Seconds {
				t.Fatalf("seed %d: %v", seed, err)
			}
			points++
		}
	}
	if points < 100 {
		t.Errorf("only %d points were checked", points)
	}
}

func TestTheMarginIsTheLastGrowthThatTheVerifierAccepts(t *testing.T) {
	causes := map[whatif.Cause]int{}
	for seed := range 500 {
		rng := rand.New(rand.NewPCG(uint64(seed), 9))
		net, goals := fixture.RandomEstate(rng, 2+rng.IntN(5)), "-lex[-sites,-cost[limit,25]]"
		if seed%2 == 0 {
			net = fixture.WithRules(rng, fixture.RandomNetwork(rng, 2+rng.IntN(5)))
			goals, _ = criteria.WithLimit("-cost", "time", fixture.RandomDeadline(rng, net)+1, net)
		}
		crit, p := solved(t, net, goals)
		if !p.Found() {
			continue
		}
		placed, _ := p.Placement(net)
		margin := whatif.GrowthMargin(net, crit, placed)
		causes[margin.Cause]++
		for _, more := range []float64{0, 0.1}[:min(1+len(margin.Cause), 2)] {
			request, err := setup.Setup{GrowthPercent: margin.Percent + more}.Apply(net.Instance, "")
			if err != nil {
				t.Fatal(err)
			}
			sol := &plan.Solution{Placement: placed}
			if !net.Windowed() {
				sol = assign.Nearest(request.Net, placed.Servers)
			}
			if _, err := plan.New(request.Net, fixture.Criteria(t, goals, request.Net), sol); (err == nil) != (more == 0) {
				t.Fatalf("seed %d: %+v, and with %v more: %v", seed, margin, more, err)
			}
		}
	}
	if len(causes) < 6 {
		t.Errorf("only these causes came up: %v", causes)
	}
}
