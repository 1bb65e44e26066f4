package setup_test

import (
	"fmt"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/network"
	"pslp/internal/problem/product"
	"pslp/internal/problem/setup"
	"pslp/internal/solve"
)

func twoTypes() *network.Instance {
	return &network.Instance{
		Groups: []string{"Clients"}, MinBandwidth: 1, MaxBandwidth: 5000,
		ServerTypes: []network.ServerType{{Name: "Big", Capacity: 100, Cost: 900}, {Name: "Small", Capacity: 10, Cost: 100}},
		Facilities: []network.Facility{
			{ID: "HQ", Bandwidth: network.NoLimit, Demand: []int64{5}, MaxServers: []int64{network.Any, 0}, MinServers: []int64{0, 0}},
			{ID: "Lyon", Parent: "HQ", Bandwidth: 9000, Demand: []int64{5}, MaxServers: []int64{1, 3}, MinServers: []int64{0, 1},
				Existing: []int64{1, 2}, Costs: []network.Optional[network.Cents]{{}, network.Given[network.Cents](7)}},
		},
	}
}

func TestASitesFiguresFollowTheirType(t *testing.T) {
	for _, c := range []struct {
		from []int
		want string // the root's maxima, then Lyon's maxima, minima, servers and prices
	}{
		{[]int{0, 1, -1}, "[any 0 any] [1 3 0] [0 1 0] [1 2 0] [{0 false} {0.07 true} {0 false}]"},
		{[]int{1, 0}, "[any any] [3 1] [1 0] [2 1] [{0.07 true} {0 false}]"},
		{[]int{0}, "[any] [4] [1] [3] [{0 false}]"},
		{[]int{1}, "[any] [4] [1] [3] [{0.07 true}]"},
		{[]int{0, 1, 1}, "[any 0 0] [1 3 3] [0 1 0] [1 2 0] [{0 false} {0.07 true} {0.07 true}]"},
	} {
		in := twoTypes()
		setup.Retype(in, product.All[len(product.All)-1].Types[:len(c.from)], c.from)
		lyon := fixture.Network(t, in).Facilities[1]
		got := fmt.Sprint(in.Facilities[0].MaxServers, lyon.MaxServers, lyon.MinServers, lyon.Existing, lyon.Costs)
		if got = strings.ReplaceAll(got, fmt.Sprint(network.Any), "any"); got != c.want {
			t.Errorf("%v: got %s", c.from, got)
		}
	}
}

func TestEveryPresetKeepsTodaysServers(t *testing.T) {
	for _, p := range product.All {
		in := twoTypes()
		setup.Preset(in, p.Types)
		if lyon := fixture.Network(t, in).Facilities[1]; network.Total(lyon.Existing) != 3 || network.Total(lyon.MinServers) != 1 {
			t.Errorf("%s leaves %+v", p.Name, lyon)
		}
	}
}

func TestAForbiddenServerIsRetiredAndARequiredOneIsNew(t *testing.T) {
	action := func(in *network.Instance) string {
		net := fixture.Network(t, in)
		p, err := solve.Solve(t.Context(), net, fixture.Criteria(t, "-cost", net), solve.Options{})
		if err != nil || !p.Found() {
			t.Fatalf("got %v and %+v", err, p)
		}
		return fmt.Sprint(p.Sites[1].Action, " ", p.Summary.ByType)
	}
	in := twoTypes()
	if setup.Forbid(in, 0) == nil || setup.Forbid(in, 1) != nil || action(in) != "retire [1 0]" {
		t.Errorf("forbidden: %s", action(in))
	}
	if in.Facilities[1].Existing = nil; setup.Require(in, 1, 1, 2) != nil || action(in) != "install [1 2]" {
		t.Errorf("required: %s", action(in))
	}
	if setup.Allow(in, 1); action(in) != " [1 0]" {
		t.Errorf("allowed: %s", action(in))
	}
}
