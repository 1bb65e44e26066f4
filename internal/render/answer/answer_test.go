package answer_test

import (
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/format/input"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/solve/whatif"
)

// In 8 h, half of 20 Mbit/s carries 36 copies of 1 GB.
const company = `{"currency": "€", "window": 28800, "years": 3, "cloudPrice": 0.1, "linkShare": 50, "packages": [{"bytes": 1000000000}],
"serverTypes": [{"name": "Relay", "capacity": 1000, "speed": 1000000, "cost": 3000, "yearly": 500}], "facilities": [
{"id": "HQ", "demand": [200], "existing": [2]},
{"id": "Plant", "parent": "HQ", "bandwidth": 20000, "demand": [150]},
{"id": "Office", "parent": "HQ", "bandwidth": 20000, "demand": [50], "upgrade": {"bandwidth": 40000, "yearly": 600}},
{"id": "Shop", "parent": "HQ", "bandwidth": 4000, "demand": [10], "internet": 100000},
{"id": "Kiosk", "parent": "HQ", "bandwidth": 20000, "demand": [9], "existing": [1], "window": 14400},
{"id": "Lab", "parent": "HQ", "bandwidth": 20000, "demand": [1], "minServers": [1]},
{"id": "Ship", "parent": "HQ", "bandwidth": 1000, "demand": [5], "exempt": true},
{"id": "Home", "parent": "HQ", "bandwidth": 20000, "demand": [100], "remote": true}]}`

const chosen = `{"servers": [{"facility": "HQ", "count": 1}, {"facility": "Plant", "count": 1}, {"facility": "Lab", "count": 1}],
"upgrades": ["Office"], "cloud": ["Shop", "Home"]}`

// told is the answer for a plan that is written by hand.
func told(t *testing.T, instance, criteria, choices string) *answer.Answer {
	t.Helper()
	net, _, err := input.Read([]byte(instance), input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.Read([]byte(choices))
	if err != nil {
		t.Fatal(err)
	}
	sol, err := p.Solution(net)
	if err != nil {
		t.Fatal(err)
	}
	if !net.Windowed() {
		sol = assign.Nearest(net, sol.Servers)
	}
	if p, err = plan.New(net, fixture.Criteria(t, criteria, net), sol); err != nil {
		t.Fatal(err)
	}
	return &answer.Answer{Net: net, Plan: p, Product: "bigfix"}
}

func same(t *testing.T, pairs ...string) {
	t.Helper()
	for n := 0; n < len(pairs); n += 2 {
		if got, want := pairs[n], pairs[n+1]; got != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

func TestTheStoryUnderAWindow(t *testing.T) {
	a := told(t, company, "", chosen)
	same(t,
		a.Request(), "Deliver 1 GB in 1 night (12 times a year) to 525 clients at 8 sites, where a night lasts 4 h to 8 h, with BigFix.",
		a.Decision(), "Install 2 relays, keep 1 and retire 2; upgrade 1 line and serve 2 sites from the cloud.",
		a.Cost(), "It costs €6,000 once and €2,232 a year: €12,696 over 3 years.",
		a.Timing(), "Every site that is not exempt is done in its own window. Office finishes last: 1 GB takes 5 h 34 min of its 8 h, held up by its link (40 Mbit/s, 50% usable), busy with 50 copies.",
		a.Sending(), "Send the 1 GB package out at least 14 min before the first night, with 2 transfers at once.",
		a.Home(), "100 clients at home (Home) get the package from the cloud.",
		a.Exempted(), "Ship, with 5 clients, is exempt and may be late: the link to Ship would need 22 h 14 min for 1 GB.",
		a.Resilience(), "If one relay fails, up to 259 clients are left without (at HQ).",
		a.Failure(a.Plan.Failures[1]), "150 clients can move to HQ. Then the link to Plant would need 33 h 20 min for 150 copies, which is past the 8 h allowed.")
}

func TestEachSiteSaysWhatToDoAndWhy(t *testing.T) {
	a := told(t, company, "", chosen)
	for site, want := range []string{
		"Retire 1 of 2 | Every package starts here. 1 relay is enough.",
		"Install | Without it, its link would need 33 h 20 min for 150 copies, and has 8 h.",
		"Upgrade to 40 Mbit/s | It is served from HQ in 5 h 34 min of 8 h. Its line goes from 20 Mbit/s to 40 Mbit/s, for €1,800 over 3 years; a relay would cost €4,500.",
		"Cloud | The cloud serves it in 27 min of 8 h, for €36 over 3 years; a relay would cost €4,500.",
		"Retire | It needs no relay: it is served from HQ in 2 h of 4 h.",
		"Install | A relay is required here.",
		"Exempt | It is exempt: its link would need 22 h 14 min for its 5 clients.",
		"Cloud | The cloud serves it, for €360 over 3 years.",
	} {
		same(t, a.Action(site)+" | "+a.Why(site), want)
	}
	if got := a.Share(4); got != 0.5 {
		t.Errorf("2 h of the Kiosk's own 4 h is a share of %v", got)
	}
}

func TestTheSiteThatFinishesLastIsNotAlwaysTheSlowest(t *testing.T) {
	a := told(t, strings.Replace(company, `"window": 14400`, `"window": 7200`, 1), "", chosen)
	if got := a.Timing(); !strings.Contains(got, "Kiosk finishes last, relative to its window: 1 GB takes 2 h of its 2 h") {
		t.Error(got)
	}
}

func TestSeveralServersAreToldInThePlural(t *testing.T) {
	a := told(t, `{"window": 3600, "failover": true, "packageBytes": 1000000000, "serverTypes": [{"name": "S", "capacity": 1000, "speed": 100000}],
	"facilities": [{"id": "HQ", "demand": [40]}, {"id": "Plant", "parent": "HQ", "demand": [60]}]}`, "",
		`{"servers": [{"facility": "HQ", "count": 2}, {"facility": "Plant", "count": 3}]}`)
	same(t, a.Why(0), "Every package starts here. If one fails, the other takes its clients.",
		a.Why(1), "Without them, the relays at HQ would need 1 h 7 min for 100 copies, and have 1 h. If one fails, the others take its clients.")
}

func TestTheCostComesInParts(t *testing.T) {
	var got []string
	for _, part := range told(t, company, "", chosen).CostTable().Rows[1:] {
		got = append(got, strings.Join(strings.Fields(strings.Join(part.Cells, " ")), " "))
	}
	same(t, strings.Join(got, "; "), "New relays €6,000 €0 €6,000; Running relays €0 €1,500 €4,500; Faster lines €0 €600 €1,800; Cloud traffic €0 €132 €396")
}

func TestAFailureCountsPeopleNotFetches(t *testing.T) {
	const peers = `{"peerShare": 90, "serverTypes": [{"name": "S", "capacity": 1000}], "facilities": [
	{"id": "HQ", "demand": [200]}, {"id": "Shop", "parent": "HQ", "demand": [30]}, {"id": "Plant", "parent": "HQ", "demand": [150]}]}`
	for _, instance := range []string{peers, `{"window": 28800, "packageBytes": 1000,` + peers[1:]} {
		a := told(t, instance, "", `{"servers": [{"facility": "HQ", "count": 1}, {"facility": "Plant", "count": 1}]}`)
		same(t, a.Resilience(), "If one relay fails, up to 230 clients are left without (at HQ).")
		if got := a.Failure(a.Plan.Failures[1]); !strings.HasPrefix(got, "150 clients can move to HQ.") {
			t.Error(got)
		}
	}
}

func TestEachRunMakesItsOwnClaim(t *testing.T) {
	for _, c := range []struct {
		criteria string
		run      func(*answer.Answer)
		want     string
	}{
		{"", func(a *answer.Answer) { a.Plan.Status = plan.Optimal }, "Optimal: the cheapest plan under these assumptions, and that is proven."},
		{"-lex[-changes,-cost]", func(a *answer.Answer) { a.Plan.Status = plan.Optimal }, "Optimal: the best plan for the goals under these assumptions, and that is proven."},
		{"-lex[-cost[slack,10],-changes]", func(a *answer.Answer) { a.Plan.Status = plan.Optimal }, "Optimal: the best plan for the goals under these assumptions, and that is proven."},
		{"", func(*answer.Answer) {}, "Feasible: a valid plan, not proven best."},
		{"", func(a *answer.Answer) { a.Plan.Stopped, a.Plan.Levels[0].Bound = plan.TimeLimit, new(12000.5) },
			"Feasible: a valid plan, not proven cheapest (stopped: time limit); none costs less than €12,000.50."},
		{"", func(a *answer.Answer) { a.Plan.Stopped, a.Plan.Levels[0].Proven = plan.Cancelled, true },
			"Feasible: the cheapest plan under these assumptions, but not proven best on the later goals (stopped: cancelled)."},
		{"-lex[-cost,-pserv]", func(a *answer.Answer) { a.Plan.Status, a.Point = plan.Optimal, true },
			"Trade-off: no plan does better on one of “least cost” and “fewest servers” without doing worse on the other."},
	} {
		a := told(t, company, c.criteria, chosen)
		c.run(a)
		same(t, a.Verdict(), c.want)
	}
}

func TestALinkHasItsSpeedAndTheShareBesideIt(t *testing.T) {
	same(t, answer.Line(network.Line{Speed: 100_000, Share: 50}), "100 Mbit/s, 50% usable", answer.Line(network.Line{Speed: 100_000, Share: 100}), "100 Mbit/s")
}

func TestAlternativesStandBesideThePlanButNotBesideAPointOfACurve(t *testing.T) {
	a := told(t, company, "", chosen)
	a.Alternatives = whatif.Baselines(a.Net, fixture.Criteria(t, "", a.Net), 100)
	same(t, a.Name(a.Alternatives[1]), "A relay at every site above 100 clients",
		a.Outcome(a.Alternatives[0]), "3 relays, €4,500 (€8,196 less); 4 sites late (310 clients), most of all Plant.")
	if today := a.Costs()[1]; today.Works || today.Once != "€0" || today.Yearly != "€1,500" {
		t.Errorf("today's row is %+v", today)
	}
	if a.Point = true; len(a.Costs()) != 1 {
		t.Errorf("a point has the rows %+v", a.Costs())
	}
}

func TestGrowthAndOtherChoices(t *testing.T) {
	a := told(t, company, "", chosen)
	same(t,
		a.Growth(whatif.Margin{Percent: 7.8, Cause: whatif.Upload, Facility: "HQ", OnFailure: true}),
		"These relays absorb a growth of 7.8%; then while a relay is down, the upload of HQ is full.",
		a.Choice(whatif.Choice{Option: whatif.Server, Status: plan.Optimal, More: 2700}), "With a relay here, the best plan costs €2,700 more over 3 years.",
		a.Choice(whatif.Choice{Option: whatif.Cloud, Status: plan.Feasible}), "On the cloud, the best plan that was found costs the same.",
		a.Choice(whatif.Choice{Option: whatif.SameLine, Status: plan.Infeasible}), "Without the faster line, there is no plan.")
}

func TestAPriceOf1IsAPriceAndOnlyAMissingOneIsNot(t *testing.T) {
	a := told(t, `{"serverTypes": [{"name": "BigFix relay", "capacity": 9, "cost": 1}], "facilities": [{"id": "HQ"}]}`, "", `{"servers": [{"facility": "HQ", "count": 1}]}`)
	same(t, a.Story()[0].Text, "Install 1 relay at 1 site, at a cost of 1.")
	a.Net.ServerTypes[0].Unpriced = true
	same(t, a.Story()[0].Text, "Install 1 relay at 1 site.", a.Cost(), "", a.Costs()[0].Total, "")
}
