package plan_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// sound is a plan for the paper's Figure 2, whose facilities "1" to "6" are 0 to 5. The link above 1 is unreliable.
func sound() *plan.Solution {
	flow := func(stage, from, to int, connections int64, bandwidth float64) plan.Flow {
		return plan.Flow{Stage: stage, From: from, To: to, Connections: connections, Bandwidth: bandwidth}
	}
	return &plan.Solution{Placement: network.Placement{Servers: [][]int64{{2}, {0}, {3}, {0}, {0}, {1}}}, Flows: []plan.Flow{
		flow(1, 0, 0, 400, 0), flow(1, 0, 1, 200, 600), flow(1, 0, 3, 350, 1400), flow(1, 2, 2, 850, 0), flow(1, 2, 4, 500, 1999.5), flow(1, 5, 5, 200, 0),
		flow(0, 0, 0, 2, 0), flow(0, 0, 2, 3, 30), flow(0, 0, 5, 1, 5),
	}}
}

func TestTheVerifierNamesEachBrokenConstraint(t *testing.T) {
	net := fixture.Named(t, "figure2")
	if err := plan.Verify(net, sound()); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*plan.Solution){
		`"1": it has 0 pservers of type "Server", and needs at least 1`: func(s *plan.Solution) { s.Servers[0][0] = 0 },
		`"3": it has 6 pservers of type "Server", and room for 5`:       func(s *plan.Solution) { s.Servers[2][0] = 6 },
		`"4": in stage 1 it is served from "3", which is not on its`:    func(s *plan.Solution) { s.Flows[2].From = 2 },
		`"6": in stage 0 it is served from "3", but only the root`:      func(s *plan.Solution) { s.Flows[8].From = 2 },
		`"6": in stage 1 it gets 199 connections, and needs 200`:        func(s *plan.Solution) { s.Flows[5].Connections-- },
		`"6": in stage 1 it gets 201 connections, and needs 200`:        func(s *plan.Solution) { s.Flows[5].Connections++ },
		`"3": in stage 0 it gets 3 connections, and needs 4`:            func(s *plan.Solution) { s.Servers[2][0]++ },
		`"1": in stage 1 it sends 1150 connections`:                     func(s *plan.Solution) { s.Flows[5].From, s.Flows[5].Bandwidth = 0, 200 },
		`get 199 kbit/s in all, and need 200 to 1000000`:                func(s *plan.Solution) { s.Flows[1].Bandwidth = 199 },
		`get 5001 kbit/s in all, and need 1 to 5000`:                    func(s *plan.Solution) { s.Flows[8].Bandwidth = 5001 },
		`get NaN kbit/s`: func(s *plan.Solution) { s.Flows[8].Bandwidth = math.NaN() },
		`"2": in stage 1 its link carries 2000.5 kbit/s`: func(s *plan.Solution) { s.Flows[2].Bandwidth += 0.5 },
		`"1": it is served in stage 2`:                   func(s *plan.Solution) { s.Flows[0].Stage = 2 },
		`gets -1 connections`:                            func(s *plan.Solution) { s.Flows[0].Connections = -1 },
		"a facility that the network lacks":              func(s *plan.Solution) { s.Flows[0].To = 6 },
	} {
		solution := sound()
		spoil(solution)
		if err := plan.Verify(net, solution); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAPlanIsScoredAsAPersonReadsIt(t *testing.T) {
	net := fixture.Named(t, "figure2")
	crit := fixture.Criteria(t, "-lex[-pserv,+local,dist_pserv,-conn[reliable,0],sum_bandw,-leximax[-pserv[level,0],-pserv[level,1-]]]", net)
	p, err := plan.New(net, crit, sound())
	if err != nil {
		t.Fatal(err)
	}
	// Local: 400 + 850 + 200, and the root's 2 in stage 0. Distance: 200 + 2 × 350 + 500, and 3 + 2 × 1 in stage 0.
	want := []float64{6, 1452, 1405, 1050, 1450*5000 + 3999.5, 4, 2}
	var got []float64
	for _, level := range p.Levels {
		got = append(got, level.Value)
	}
	if !slices.Equal(got, want) || p.Levels[1].Sense != "max" || p.Status != plan.Feasible {
		t.Errorf("got %v %+v, want %v", p.Status, p.Levels, want)
	}
	if s := p.Summary; s.Pservers != 6 || s.Facilities != 3 || s.Cost != 6 || s.SpareCapacity != 500./3000 || p.Assignments[0].Stage != 0 {
		t.Errorf("%+v %+v", s, p.Assignments)
	}
	if _, err := plan.New(net, fixture.Criteria(t, "-pserv[limit,5]", net), sound()); err == nil {
		t.Error("a plan past a limit was accepted")
	}
}
