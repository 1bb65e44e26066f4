package plan_test

import (
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// chain is A, B and C in a row, with ten clients each. A has two servers and C one, for 30 clients each.
func chain(t *testing.T, rules network.Rules, linkToC int64) (*network.Network, *plan.Solution) {
	site := func(id, parent string, bandwidth int64) network.Facility {
		return network.Facility{ID: id, Parent: parent, Bandwidth: bandwidth, Demand: []int64{10}, MaxServers: []int64{2}, MinServers: []int64{0}}
	}
	net := fixture.Network(t, &network.Instance{
		Groups: []string{"Clients"}, ServerTypes: []network.ServerType{{Name: "Server", Capacity: 30}}, MinBandwidth: 1, MaxBandwidth: 1, Rules: rules,
		Facilities: []network.Facility{site("A", "", network.NoLimit), site("B", "A", 100), site("C", "B", linkToC)},
	})
	return net, &plan.Solution{Placement: network.Placement{Servers: [][]int64{{2}, {0}, {1}}}, Flows: []plan.Flow{
		between(0, 0, 0, 2), between(0, 0, 2, 1), between(1, 0, 0, 10), between(1, 0, 1, 10), between(1, 2, 2, 10),
	}}
}

func between(stage, from, to int, connections int64) plan.Flow {
	return plan.Flow{Stage: stage, From: from, To: to, Connections: connections, Bandwidth: float64(connections)}
}

func TestTheVerifierNamesEachBrokenRule(t *testing.T) {
	nearest, relay, failover := network.Rules{Serving: network.ServeNearest}, network.Rules{Feeding: network.FeedRelay}, network.Rules{Failover: true}
	equipB := func(s *plan.Solution) {
		s.Servers[1][0], s.Flows = 1, append(s.Flows, between(0, 0, 1, 1))
	}
	for _, c := range []struct {
		rules network.Rules
		spoil func(*plan.Solution)
		want  string
	}{
		{nearest, func(s *plan.Solution) { s.Flows[4].From = 0 }, `"C": in stage 1 it is served from "A", but its nearest server is at "C"`},
		{network.Rules{}, func(s *plan.Solution) { equipB(s); s.Flows[1].From = 1 }, `"C": in stage 0 it is served from "B", but only the root sends`},
		{relay, equipB, `"C": in stage 0 it is fed from "A", but the nearest server above it is at "B"`},
		{relay, func(s *plan.Solution) { s.Servers[2][0], s.Flows[1] = 2, between(0, 0, 2, 2) }, `"C": in stage 0 it gets 2 copies from above`},
		{failover, func(s *plan.Solution) { s.Servers[0][0], s.Flows[0].Connections = 1, 1 }, `"A": if a pserver of type "Server" fails there, 20 clients in stage 1`},
	} {
		net, solution := chain(t, c.rules, 100)
		if err := plan.Verify(net, solution); err != nil {
			t.Fatal(err)
		}
		c.spoil(solution)
		if err := plan.Verify(net, solution); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
	const narrow = `"C": if a pserver of type "Server" fails there, 4 clients in stage 1 have no other`
	if err := plan.Verify(chain(t, failover, 6)); err == nil || !strings.Contains(err.Error(), narrow) {
		t.Errorf("got %v, want %s", err, narrow)
	}
}
