package solve

import (
	"context"
	"slices"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
)

// The plain search gives up on this deep network.
func TestATradeOffInADeepNetwork(t *testing.T) {
	fixture.Shared(t, "instances")
	net := fixture.Named(t, "campus-1000-1")
	expectValues(t, net, fixture.Criteria(t, "-lex[cost_pserv[slack,5%],dist_pserv]", net), Options{Threads: 2}, []float64{701, 141022})

	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var came []float64
	front, err := Front(ctx, net, fixture.Criteria(t, "-lex[cost_pserv,dist_pserv]", net), &criteria.Slack{Amount: 10, Percent: true}, Options{Threads: 2, OnPoint: func(p *plan.Plan) {
		if came = append(came, p.Levels[0].Value); len(came) == 3 {
			stop()
		}
	}})
	if err != nil || front.Stopped != plan.Cancelled || len(front.Points) != 3 || came[0] != 668 || slices.Max(came) < 690 ||
		front.Points[2].Levels[0].Value != slices.Max(came) || front.Points[1].Status != plan.Optimal {
		t.Errorf("got %v, %v and the points %v", err, front.Stopped, came)
	}
}
