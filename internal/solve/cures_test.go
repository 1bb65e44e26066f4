package solve

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/plan"
)

// In an hour, a kbit/s carries one copy.
func TestNoPlanGetsItsTrueReasonAndCuresThatWork(t *testing.T) {
	const (
		shops = `{"id":"A","parent":"HQ","demand":[30],"bandwidth":10},{"id":"B","parent":"HQ","demand":[30],"bandwidth":10}`
		stuck = `{"id":"A","parent":"HQ","demand":[25],"bandwidth":10,"maxServers":[0]`
		night = `"window":3600,`
	)
	for _, c := range []struct{ rules, sites, goals, says, cures string }{
		{"", shops, "-lex[-cost[limit,20],-time[limit,3600]]", "any plan that is on time reaches is 30", "Raise the budget to 30"},
		{"", shops, "-lex[-cost,-pserv[limit,2],-time[limit,3600]]", "any plan that is on time reaches is 3", "Allow 3 servers"},
		{"", shops, "-lex[-cost[limit,20],-time[limit,100]]", "No plan meets the deadline", "Allow 6 min 1 s, and raise the budget to 30"},
		{`"failover":true,`, `{"id":"A","parent":"HQ","demand":[5]}`, "-lex[-cost[limit,15]]", "Failover stands in the way", "Raise the budget to 20; Do without failover"},
		{night, shops, "-lex[-cost,-pserv[limit,2]]", "any plan that is on time reaches is 3", "Allow 3 servers"},
		{night, stuck + "}", "", "needs a window of 2 h 30 min", "Exempt A; Allow 2 h 30 min a night; Allow 3 nights"},
		{night, stuck + `,"window":1800}`, "", "and has 30 min", "Exempt A; Stretch every window as from 1 h to 5 h; Allow 5 nights"},
		{night, stuck + "}", "-cost[limit,5]", `"A"`, "Exempt A, and raise the budget to 10; Allow 2 h 30 min a night, and raise the budget to 10; Allow 3 nights, and raise the budget to 10"},
		{night + `"failover":true,`, strings.Replace(stuck, "[0]", "[1]", 1) + "}", "", "while a server is down",
			"Allow 2 h 30 min while a server is down; Exempt A; Allow 2 h 30 min a night; Allow 3 nights; Do without failover"},
	} {
		in, err := instancejson.Read([]byte(`{"format":"pslp-instance/3","packageBytes":450000,"minBandwidth":1,"maxBandwidth":9000,"serverTypes":[{"name":"T","capacity":100,"cost":10}],` +
			c.rules + `"facilities":[{"id":"HQ"},` + c.sites + `]}`))
		if err != nil {
			t.Fatal(err)
		}
		net := fixture.Network(t, in)
		e := mustSolve(t, net, fixture.Criteria(t, c.goals, net), Options{}).Explanation
		var cures []string
		for _, cure := range e.Cures {
			cures = append(cures, cure.Text)
		}
		if !strings.Contains(e.Message, c.says) || strings.Join(cures, "; ") != c.cures {
			t.Errorf("%s %s: %s\n%q", c.rules, c.goals, e.Message, cures)
		}
	}
}

func TestEveryCureGivesAPlan(t *testing.T) {
	cures := 0
	for seed := range 300 {
		rng := rand.New(rand.NewPCG(uint64(seed), 5))
		net, goals := fixture.RandomEstate(rng, 2+rng.IntN(5)), fixture.EstateCriteria(rng)
		if seed%2 == 0 {
			net = fixture.WithRules(rng, fixture.RandomNetwork(rng, 2+rng.IntN(5)))
			goals = fixture.RuleCriteria(rng, net)
		}
		found := mustSolve(t, net, fixture.Criteria(t, goals, net), Options{})
		if found.Status != plan.Infeasible {
			continue
		}
		for _, cure := range found.Explanation.Cures {
			request, err := cure.Setup.Apply(net.Instance, cure.Goals(goals))
			if err != nil || !mustSolve(t, request.Net, fixture.Criteria(t, request.Criteria, request.Net), Options{}).Found() {
				t.Fatalf("seed %d, %s: %q does not work: %v", seed, goals, cure.Text, err)
			}
			cures++
		}
		exempts := func(cure plan.Cure) bool { return slices.Equal(cure.Setup.Exempt, found.Explanation.Facilities) }
		if found.Explanation.Needs != nil && !slices.ContainsFunc(found.Explanation.Cures, exempts) {
			t.Errorf("seed %d: it is no cure to exempt %v", seed, found.Explanation.Facilities)
		}
	}
	if cures < 100 {
		t.Errorf("only %d cures were offered", cures)
	}
}
