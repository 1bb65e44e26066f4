package jobs

import (
	"encoding/json"
	"reflect"
	"testing"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/generator"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/web/pagetest"
)

func TestAServersPlanIsVerified(t *testing.T) {
	const text = "-lex[-pserv]"
	net, _ := network.New(generator.Figure2())
	crit, _ := criteria.Compile(text, net)
	for name, spoil := range map[string]func(*plan.Plan){
		"nothing":        nil,
		"a lost server":  func(p *plan.Plan) { p.Servers = p.Servers[1:] },
		"a better value": func(p *plan.Plan) { p.Levels[0].Value-- },
		"a foreign site": func(p *plan.Plan) { p.Servers[0].Facility = "elsewhere" },
	} {
		p, err := solve.Solve(t.Context(), net, crit, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if spoil != nil {
			spoil(p)
		}
		event, _ := json.Marshal(api.Job{State: api.Done, Plan: p})
		if _, unchecked := HeardWithoutPlan(event); unchecked {
			t.Error("a plan would pass by the verifier")
		}
		if _, err := readEvent(EventRequest{net, text, event}, nil); (err == nil) != (spoil == nil) {
			t.Errorf("with %s: %v", name, err)
		}
	}
}

func TestTheFiguresOfAServersPlanUnderAWindowAreThePagesOwn(t *testing.T) {
	s := pagetest.Paste(t, pagetest.Estate)
	want, sent := s.Result.Plan, *s.Result.Plan
	sent.Costs, sent.Sites, sent.Delivery = nil, nil, nil
	event, _ := json.Marshal(api.Job{State: api.Done, Plan: &sent})
	heard, err := readEvent(EventRequest{s.Net, s.Crit.Text, event}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := heard.Plan; !reflect.DeepEqual([]any{got.Costs, got.Sites, got.Delivery, got.Failures}, []any{want.Costs, want.Sites, want.Delivery, want.Failures}) {
		t.Errorf("got %+v", got)
	}
}
