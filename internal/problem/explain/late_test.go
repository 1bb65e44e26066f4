package explain_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

func hasPlan(net *network.Network) bool {
	for placed := range fixture.Choices(net) {
		if plan.Verify(net, &plan.Solution{Placement: placed}) == nil {
			return true
		}
	}
	return false
}

// In an hour, a kbit/s carries one copy.
func TestEverySiteInTheWayIsNamedWithItsWindow(t *testing.T) {
	const shops = `{"id":"A","parent":"Hub","demand":[30],"maxServers":[0]},{"id":"B","parent":"Hub","demand":[30],"maxServers":[0]%s}`
	for _, c := range []struct{ name, rules, root, sites, want string }{
		{"two links", "", "", `{"id":"A","parent":"HQ","demand":[30],"bandwidth":10,"maxServers":[0]},{"id":"Fine","parent":"HQ","demand":[9],"bandwidth":1},
			{"id":"B","parent":"HQ","demand":[30],"bandwidth":10,"maxServers":[0],"upgrade":{"bandwidth":20}}`, "A 10800 link A; B 5400 link B"},
		{"the cloud is the best choice", `"cloudPrice":1,`, "", `{"id":"A","parent":"HQ","demand":[30],"bandwidth":10,"internet":15,"maxServers":[0]}`, "A 7200 internet A"},
		{"a slower link further up", "", "", `{"id":"Hub","parent":"HQ","bandwidth":5,"maxServers":[0]},{"id":"A","parent":"Hub","demand":[30],"bandwidth":10,"maxServers":[0]}`, "A 21600 link Hub"},
		{"a shared link", "", "", `{"id":"Hub","parent":"HQ","bandwidth":40,"maxServers":[0]},` + fmt.Sprintf(shops, ""), "A 5400 link Hub shared; B 5400 link Hub shared"},
		{"one has time", "", "", `{"id":"Hub","parent":"HQ","bandwidth":40,"maxServers":[0]},` + fmt.Sprintf(shops, `,"window":7200`), "A 5400 link Hub shared"},
		{"a shared upload", `"wan":"carrier",`, `,"upload":50`, `{"id":"Hub","parent":"HQ","bandwidth":1,"maxServers":[0]},` + fmt.Sprintf(shops, ""), "A 4320 upload HQ shared; B 4320 upload HQ shared"},
		{"too little capacity", "", `,"maxServers":[1]`, `{"id":"A","parent":"HQ","demand":[101],"maxServers":[0]}`, "A 0 servers HQ"},
		{"a lone server", `"failover":true,`, "", `{"id":"A","parent":"HQ","demand":[30],"bandwidth":10,"maxServers":[1]}`, "A 10800 link A in failure"},
		{"a lone root", `"failover":true,`, `,"maxServers":[1]`, `{"id":"A","parent":"HQ","demand":[3],"maxServers":[0]},{"id":"B","parent":"HQ","demand":[3]}`, "A 0 servers HQ in failure"},
	} {
		in, err := instancejson.Read([]byte(`{"format":"pslp-instance/3","window":3600,"packageBytes":450000,"serverTypes":[{"name":"T","capacity":100}],` +
			c.rules + `"facilities":[{"id":"HQ"` + c.root + `},` + c.sites + `]}`))
		if err != nil {
			t.Fatal(c.name, err)
		}
		var got []string
		for _, need := range cmp.Or(explain.Infeasible(fixture.Network(t, in)), &plan.Explanation{}).Needs {
			got = append(got, fmt.Sprint(need.Facility, " ", need.Window, " ", need.Busiest.Resource, " ", need.Busiest.Facility,
				map[bool]string{true: " shared"}[need.Shared], map[bool]string{true: " in failure"}[need.InFailure]))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestTheSitesInTheWayAgreeWithExhaustiveSearch(t *testing.T) {
	alone, shared := 0, 0
	for seed := range 400 {
		rng := rand.New(rand.NewPCG(uint64(seed), 4))
		net := fixture.RandomEstate(rng, 2+rng.IntN(5))
		why := explain.Infeasible(net)
		if possible := hasPlan(net); possible != (why == nil) || possible == explain.RulesOut(net) {
			t.Fatalf("seed %d: a plan exists: %v; got %+v", seed, possible, why)
		} else if possible {
			if err := plan.Verify(net, &plan.Solution{Placement: explain.Lavish(net)}); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			continue
		}
		exempting := func(exempt func(id string) bool) *network.Instance {
			in := net.Clone()
			for i := range in.Facilities {
				in.Facilities[i].Exempt = in.Facilities[i].Exempt || exempt(in.Facilities[i].ID)
			}
			return in
		}
		if !hasPlan(fixture.Network(t, exempting(func(id string) bool { return slices.Contains(why.Facilities, id) }))) {
			t.Fatalf("seed %d: there is no plan without %v", seed, why.Facilities)
		}
		for _, need := range why.Needs {
			servedIn := func(seconds int64) bool {
				in := exempting(func(id string) bool { return id != need.Facility })
				if i, _ := net.Index(need.Facility); !need.InFailure {
					in.Facilities[i].Window = network.Given(seconds)
				}
				in.FailoverWindow = max(net.AllowedInFailure()/net.Tightest.Nights, seconds)
				return hasPlan(fixture.Network(t, in))
			}
			switch {
			case need.Shared:
				shared++
			case need.Window == 0 && servedIn(network.MaxWindow),
				need.Window > 0 && need.Window <= network.MaxWindow && (!servedIn(need.Window) || servedIn(need.Window-1)):
				t.Fatalf("seed %d: %+v is not the least window", seed, need)
			default:
				alone++
			}
		}
	}
	if alone < 60 || shared < 10 {
		t.Errorf("only %d sites were late alone, and %d together", alone, shared)
	}
}
