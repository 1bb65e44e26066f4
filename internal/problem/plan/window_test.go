package plan_test

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

type resource struct {
	kind plan.Resource
	site int
}

// route lists what a copy uses, straight from the table in docs/problem.md.
func route(net *network.Network, from, to int) []resource {
	used := []resource{{plan.Servers, from}}
	if from != to && net.OnCarrier() {
		return append(used, resource{plan.Upload, from}, resource{plan.Link, to})
	}
	for i := to; i != from; i = net.Parent[i] {
		used = append(used, resource{plan.Link, i}, resource{plan.Upload, net.Parent[i]})
	}
	return used
}

func source(net *network.Network, placed network.Placement, i int) int {
	for i != net.Root && !placed.At(i).Equipped() {
		i = net.Parent[i]
	}
	return i
}

func clientRoute(net *network.Network, placed network.Placement, i int) []resource {
	if placed.Cloud[i] {
		return []resource{{plan.Internet, i}}
	}
	return route(net, source(net, placed, i), i)
}

func speed(net *network.Network, placed network.Placement, r resource) int64 {
	return map[plan.Resource]network.Line{
		plan.Link: net.Link(r.site, placed.At(r.site)), plan.Upload: net.Upload(r.site, placed.At(r.site)), plan.Internet: net.Internet(r.site),
	}[r.kind].Usable()
}

// deal hands copies one at a time to the pserver that would be done soonest. It gives each pserver's type and copies.
func deal(net *network.Network, servers []int64, copies int64, capped bool) (types []int, dealt []int64, seconds int64) {
	for k, count := range servers {
		types = append(types, slices.Repeat([]int{k}, int(count))...)
	}
	dealt = make([]int64, len(types))
	for range copies {
		next := -1
		seconds = plan.Never
		for s, k := range types {
			if took := net.Seconds(dealt[s]+1, net.ServerSpeed(k)); took < seconds && (!capped || dealt[s] < net.ServerTypes[k].Capacity) {
				next, seconds = s, took
			}
		}
		if next < 0 {
			break
		}
		dealt[next]++
	}
	return types, dealt, seconds
}

// slowTimes is the longest that any resource of each site's route is busy.
func slowTimes(net *network.Network, placed network.Placement, capped bool, copiesAt func(i int) (int64, []resource)) []int64 {
	loads, times := map[resource]int64{}, make([]int64, net.Size())
	for i := range times {
		copies, used := copiesAt(i)
		for _, r := range used {
			loads[r] += copies
		}
	}
	for i := range times {
		copies, used := copiesAt(i)
		for _, r := range used {
			switch {
			case copies == 0:
			case r.kind == plan.Servers:
				_, _, seconds := deal(net, placed.Servers[r.site], loads[r], capped)
				times[i] = max(times[i], seconds)
			case speed(net, placed, r) == 0:
				times[i] = plan.Never
			default:
				times[i] = max(times[i], net.Seconds(loads[r], speed(net, placed, r)))
			}
		}
	}
	return times
}

func siteTimes(net *network.Network, placed network.Placement) []int64 {
	times := make([]int64, net.Size())
	for g := range net.Groups {
		for i, seconds := range slowTimes(net, placed, true, func(i int) (int64, []resource) { return net.Demand[i][g], clientRoute(net, placed, i) }) {
			times[i] = max(times[i], seconds)
		}
	}
	return times
}

func onTime(net *network.Network, placed network.Placement) bool {
	for i, seconds := range siteTimes(net, placed) {
		if seconds > net.Allowed(i) {
			return false
		}
	}
	return true
}

func survives(net *network.Network, placed network.Placement) bool {
	for i, counts := range placed.Servers {
		for k, count := range counts {
			left := placed.Clone()
			if left.Servers[i][k]--; net.Failover && count > 0 && slices.Max(siteTimes(net, left)) > net.AllowedInFailure() {
				return false
			}
		}
	}
	return true
}

func randomPlacements(count int) iter.Seq2[*network.Network, network.Placement] {
	return func(yield func(*network.Network, network.Placement) bool) {
		rng := rand.New(rand.NewPCG(19, 1))
		for range count {
			net := fixture.RandomEstate(rng, 1+rng.IntN(9))
			placed := net.NewPlacement()
			for i := range net.Facilities {
				for k, least := range net.Min[i] {
					placed.Servers[i][k] = least + rng.Int64N(net.Max[i][k]-least+1)
				}
				placed.Upgraded[i] = net.OffersUpgrade(i) && rng.IntN(2) == 0
				placed.Cloud[i] = net.OffersCloud(i) && !placed.At(i).Equipped() && rng.IntN(2) == 0
			}
			if !yield(net, placed) {
				return
			}
		}
	}
}

func TestTimesTheLeadAndTheVerdictFollowTheRule(t *testing.T) {
	verdicts := map[bool]int{}
	for net, placed := range randomPlacements(3000) {
		got := plan.Assess(net, placed)
		for i, want := range siteTimes(net, placed) {
			if got.Sites[i].Seconds != want {
				t.Fatalf("%+v\n%+v: site %d takes %d s, want %d", net.Instance, placed, i, got.Sites[i].Seconds, want)
			}
		}
		feeder := func(i int) int {
			if net.Feeding == network.FeedRelay {
				return source(net, placed, net.Parent[i])
			}
			return net.Root
		}
		after := slowTimes(net, placed, false, func(i int) (int64, []resource) {
			switch copies := network.Total(placed.Servers[i]); {
			case i == net.Root:
				return 0, nil
			case net.Feeding == network.FeedRelay:
				return min(copies, 1), route(net, feeder(i), i)
			default:
				return copies, route(net, feeder(i), i)
			}
		})
		for _, i := range net.Preorder[1:] {
			after[i] = min(after[i]+after[feeder(i)], plan.Never)
		}
		if got.Delivery.Lead != slices.Max(after) {
			t.Fatalf("%+v\n%+v: the lead is %d s, want %d", net.Instance, placed, got.Delivery.Lead, slices.Max(after))
		}
		want := onTime(net, placed) && survives(net, placed)
		if err := plan.Verify(net, &plan.Solution{Placement: placed}); (err == nil) != want {
			t.Fatalf("%+v\n%+v: got %v, want valid: %v", net.Instance, placed, err, want)
		}
		verdicts[want]++
	}
	if min(verdicts[true], verdicts[false]) < 500 {
		t.Errorf("the cases are lopsided: %v", verdicts)
	}
}

func TestWhyIsWhatHappensWithoutTheServers(t *testing.T) {
	seen := map[plan.Reason]int{}
	for net, placed := range randomPlacements(8000) {
		if plan.Verify(net, &plan.Solution{Placement: placed}) != nil {
			continue
		}
		for i, site := range plan.Assess(net, placed).Sites {
			if !placed.At(i).Equipped() {
				continue
			}
			left, want := placed.Clone(), plan.ForCriteria
			switch clear(left.Servers[i]); {
			case i == net.Root:
				want = plan.IsRoot
			case !onTime(net, left):
				want = plan.Overrun
			case network.Total(net.Min[i]) > 0:
				want = plan.Required
			case !survives(net, left):
				want = plan.ForFailover
			}
			if site.Why.Reason != want || want == plan.Overrun && site.Why.Seconds <= site.Why.Allowed {
				t.Fatalf("%+v\n%+v: site %d: got %+v, want %s", net.Instance, placed, i, site.Why, want)
			}
			seen[want]++
		}
	}
	if len(seen) < 5 {
		t.Errorf("not every reason came up: %v", seen)
	}
}

// pipe is a line or one pserver, which the copies that run share equally.
type pipe struct {
	bytesASecond float64
	running      int
}

type transfer struct {
	site        int
	pipes       []*pipe
	start, left float64
}

// simulate gives the longest that any copy for each site takes, when they start at random and share every pipe fairly.
func simulate(rng *rand.Rand, net *network.Network, placed network.Placement, group int) []float64 {
	lines, slots, served := map[resource]*pipe{}, map[int][]*pipe{}, make([]int64, net.Size())
	for i := range served {
		if !placed.Cloud[i] {
			served[source(net, placed, i)] += net.Demand[i][group]
		}
	}
	for i, copies := range served {
		types, dealt, _ := deal(net, placed.Servers[i], copies, true)
		for s, k := range types {
			slots[i] = append(slots[i], slices.Repeat([]*pipe{{bytesASecond: 125 * float64(net.ServerSpeed(k))}}, int(dealt[s]))...)
		}
	}
	var waiting, running []*transfer
	spread := []float64{0, 600, 5000}[rng.IntN(3)]
	for i := range served {
		for range net.Demand[i][group] {
			next := &transfer{site: i, start: spread * rng.Float64(), left: float64(net.Tightest.Bytes)}
			for _, r := range clientRoute(net, placed, i) {
				if r.kind == plan.Servers {
					next.pipes, slots[r.site] = append(next.pipes, slots[r.site][0]), slots[r.site][1:]
					continue
				}
				if lines[r] == nil {
					lines[r] = &pipe{bytesASecond: 125 * float64(speed(net, placed, r))}
				}
				next.pipes = append(next.pipes, lines[r])
			}
			waiting = append(waiting, next)
		}
	}
	rate := func(c *transfer) float64 {
		slowest := math.Inf(1)
		for _, p := range c.pipes {
			slowest = min(slowest, p.bytesASecond/float64(p.running))
		}
		return slowest
	}
	join := func(c *transfer, change int) {
		for _, p := range c.pipes {
			p.running += change
		}
	}
	longest := make([]float64, net.Size())
	for now := 0.0; len(waiting)+len(running) > 0; {
		step := math.Inf(1)
		for _, c := range waiting {
			step = min(step, c.start-now)
		}
		for _, c := range running {
			step = min(step, c.left/rate(c))
		}
		for _, c := range running {
			c.left -= step * rate(c)
		}
		now += step
		running = slices.DeleteFunc(running, func(c *transfer) bool {
			if c.left < 1e-3 {
				join(c, -1)
				longest[c.site] = max(longest[c.site], now-c.start)
			}
			return c.left < 1e-3
		})
		waiting = slices.DeleteFunc(waiting, func(c *transfer) bool {
			if c.start <= now+1e-9 {
				join(c, 1)
				running = append(running, c)
			}
			return c.start <= now+1e-9
		})
	}
	return longest
}

func TestUnderFairSharingNoCopyTakesLongerThanItsSitesTime(t *testing.T) {
	rng, tight := rand.New(rand.NewPCG(19, 2)), 0
	for net, placed := range randomPlacements(1500) {
		if plan.Verify(net, &plan.Solution{Placement: placed}) != nil {
			continue
		}
		loads := plan.Timing(net, placed)
		for g := range net.Groups {
			for i, seconds := range simulate(rng, net, placed, g) {
				if seconds > float64(loads[i].Seconds)+1e-3 {
					t.Fatalf("%+v\n%+v: a copy for site %d took %v s, and its time is %d", net.Instance, placed, i, seconds, loads[i].Seconds)
				} else if seconds > 1 && seconds > float64(loads[i].Seconds)-1 {
					tight++
				}
			}
		}
	}
	if tight < 100 {
		t.Errorf("only %d sites took their whole time", tight)
	}
}

// nightly is the example of docs/problem.md.
func nightly(t *testing.T) (*network.Network, network.Placement) {
	site := func(id, parent string, bandwidth, clients int64) network.Facility {
		return network.Facility{ID: id, Parent: parent, Bandwidth: bandwidth, Demand: []int64{clients}, MaxServers: []int64{network.Any}, MinServers: []int64{0}}
	}
	in := &network.Instance{
		Groups: []string{"Clients"}, MinBandwidth: 1, MaxBandwidth: 1,
		ServerTypes: []network.ServerType{{Name: "Server", Capacity: 1000, Cost: 300_000, Speed: network.Given[int64](1_000_000), Yearly: network.Given[network.Cents](50_000)}},
		Nights:      network.Nights{Window: 8 * 3600, Packages: []network.Package{network.NewPackage(1e9)}, Years: network.Given[int64](3), CloudPrice: network.Given[network.GBPrice](1000)},
		Facilities: []network.Facility{
			site("HQ", "", network.NoLimit, 200), site("Plant", "HQ", 10_000, 150), site("Office", "HQ", 10_000, 50), site("Shop", "HQ", 2000, 10), site("Kiosk", "HQ", 10_000, 9),
		},
	}
	in.Facilities[2].Upgrade = network.Given(network.Upgrade{Bandwidth: 20_000, Yearly: 60_000})
	in.Facilities[3].Internet = network.Given[int64](50_000)
	net := fixture.Network(t, in)
	placed := net.NewPlacement()
	placed.Servers[0][0], placed.Servers[1][0], placed.Upgraded[2], placed.Cloud[3] = 1, 1, true, true
	return net, placed
}

func TestAPlanExplainsItself(t *testing.T) {
	net, placed := nightly(t)
	p, err := plan.New(net, fixture.Criteria(t, "", net), &plan.Solution{Placement: placed})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []plan.Load{
		{Resource: plan.Servers, Facility: "HQ", Copies: 259, Seconds: 2072}, {Resource: plan.Servers, Facility: "Plant", Copies: 150, Seconds: 1200},
		{Resource: plan.Link, Facility: "Office", Copies: 50, Seconds: 20_000}, {Resource: plan.Internet, Facility: "Shop", Copies: 10, Seconds: 1600},
		{Resource: plan.Link, Facility: "Kiosk", Copies: 9, Seconds: 7200},
	} {
		if got := *p.Sites[i].Busiest; got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	if got, want := *p.Sites[1].Why.Load, (plan.Load{Resource: plan.Link, Facility: "Plant", Copies: 150, Seconds: 120_000}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, want := *p.Delivery.Schedule, (plan.Schedule{Lead: 800, Threads: 1, OneByOne: 800, Last: "Office"}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, want := p.Costs.Cost, (plan.Cost{Once: 6000, Yearly: 1612, Total: 10_836}); got != want || p.Levels[0].Value != want.Total || p.Levels[1].Value != 3 {
		t.Errorf("got %+v and %+v, want %+v and 3 changes", got, p.Levels, want)
	}
	if lost := p.Failures[1]; !lost.Late || !slices.Equal(lost.Moves, []plan.Move{{To: "HQ", Clients: 150}}) || p.Failures[0].Unserved != 259 {
		t.Errorf("got %+v", p.Failures)
	}
}

func TestTheVerifierNamesWhatBreaksAWindow(t *testing.T) {
	for want, spoil := range map[string]func(network.Placement){
		`"Office": 50 copies through the link of "Office" take 11 h 6 min 40 s, and it has 8 h`: func(p network.Placement) { p.Upgraded[2] = false },
		`"Kiosk": it takes an upgrade, and none is on offer`:                                    func(p network.Placement) { p.Upgraded[4] = true },
		`"Kiosk": it takes the cloud, which needs`:                                              func(p network.Placement) { p.Cloud[4] = true },
		`"Shop": it takes the cloud and has a pserver`:                                          func(p network.Placement) { p.Servers[3][0] = 1 },
	} {
		net, placed := nightly(t)
		spoil(placed)
		if err := plan.Verify(net, &plan.Solution{Placement: placed}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
